// Whether generic code makes a null `T` of its own. Code that does not keeps the promise of a `non_null` argument.
import { hierarchyOf, nestOf } from '../../../contracts/hierarchy.ts';
import { memoize } from '../../../contracts/memo.ts';
import { walkExpression, walkStatement } from '../../../contracts/walk.ts';
import type { Expression } from '../../../types/expressions.ts';
import type { Program } from '../../../types/program.ts';
import { constructorCallOf, type Statement } from '../../../types/statements.ts';
import type {
  ClassSymbol,
  FieldSymbol,
  RoutineSymbol,
  TypeVariableSymbol,
  VariableSymbol,
} from '../../../types/symbols.ts';
import type { Findings, Value } from './findings.ts';
import { followClass, followRoutine, type Captured } from './flows.ts';
import { passesValuesOn } from './library.ts';
import { fieldShape } from './members.ts';
import { isLibrary, type Context, type Generic, type Shape } from './shapes.ts';

/** The findings of a routine or of a class, as its check needs them. */
export const findingsIn = memoize((program: Program) => {
  const trialsIn = memoize((of: Generic) => memoize((variable: TypeVariableSymbol) => trialOf(program, variable, of)));
  const makesNoNull = (variable: TypeVariableSymbol, generic: Generic): boolean => trialsIn(generic)(variable);
  const findingsOf: (of: Generic) => Findings = memoize((of: Generic) => follow({ makesNoNull }, of, findingsOf));
  return findingsOf;
});

function follow(context: Context, of: Generic, outer: (around: RoutineSymbol) => Findings): Findings {
  const captured: Captured = (variable) =>
    enclosingRoutines(of.kind === 'class' ? of : of.owner)
      .map((around) => outer(around).inferred.get(variable))
      .find(Boolean);
  return of.kind === 'class' ? followClass(context, of, captured) : followRoutine(context, of, captured);
}

/** A class that is declared in an instance initializer is part of each constructor. */
function enclosingRoutines({ enclosingClass, enclosingRoutine, name }: ClassSymbol): RoutineSymbol[] {
  if (!enclosingClass) return [];
  const isMember = enclosingClass.memberClasses.some((each) => each.name === name);
  const initializers = isMember
    ? []
    : [
        ...enclosingClass.constructors.slice(0, 1),
        ...(enclosingClass.staticInitializer ? [enclosingClass.staticInitializer] : []),
      ];
  return [...(enclosingRoutine ? [enclosingRoutine] : initializers), ...enclosingRoutines(enclosingClass)];
}

/**
 * Generic code may hand its `T` to other generic code, and that back to it. So all the variables that are met are first
 * taken to make no null, and those that fail are struck out until the rest bear each other out.
 */
function trialOf(program: Program, variable: TypeVariableSymbol, of: Generic): boolean {
  const failed = new Set<TypeVariableSymbol>();
  for (let before = -1; before < failed.size && !failed.has(variable);) {
    before = failed.size;
    const met = new Map<TypeVariableSymbol, Generic>();
    const makesNoNull = (each: TypeVariableSymbol, generic: Generic): boolean => {
      if (isLibrary(generic) && !passesValuesOn(generic)) failed.add(each);
      else if (!isLibrary(generic) && !failed.has(each)) met.set(each, generic);
      return !failed.has(each);
    };
    makesNoNull(variable, of);
    for (const [subject, generic] of met)
      if (!keepsNullOut(program, { subject, makesNoNull }, generic)) failed.add(subject);
  }
  return !failed.has(variable);
}

function keepsNullOut(program: Program, context: Context, of: Generic): boolean {
  const classes =
    of.kind === 'class'
      ? nestOf(program, of)
      : nestOf(program, ...program.localClassesOf(of.owner).filter((each) => each.enclosingRoutine === of));
  const routines = [...(of.kind === 'routine' ? [of] : []), ...classes.flatMap((each) => program.routinesOf(each))];

  const findingsOf: (each: Generic) => Findings = memoize((each: Generic) => follow(context, each, findingsOf));
  const all = [...routines, ...classes].map(findingsOf);
  const assigned = all.flatMap((each) => each.assigned);
  const isSubject = (shape: Shape | undefined): boolean => shape?.reason === 'subject';
  const isSet = ({ nullity, local }: Value, met: Set<VariableSymbol>): boolean => {
    if (nullity === 'nonNull' || !local || met.has(local)) return nullity === 'nonNull' || !!local;
    const values = assigned.filter(([symbol]) => symbol === local);
    return values.length > 0 && values.every(([, value]) => isSet(value, met.add(local)));
  };
  const isClean = ({ faults, trusted, demands }: Findings): boolean =>
    ![...faults.map(({ strict }) => strict), ...trusted.values()].some(isSubject) &&
    [...demands.values()].every(({ value, place }) => !isSubject(place) || isSet(value, new Set()));
  const fieldsOf = (symbol: ClassSymbol): FieldSymbol[] =>
    symbol.fields.filter((each) => isSubject(fieldShape(context, each, 'read')));
  const position = of.typeParameters.indexOf(context.subject!);
  const overriders = of.kind === 'routine' ? hierarchyOf(program).overridersOf(of) : [];
  return (
    all.every(isClean) &&
    classes.every((each) => fieldsOf(each).every((field) => isSetInTime(field))) &&
    overriders.every(
      (each) => each.typeParameters.length > position && context.makesNoNull(each.typeParameters[position], each),
    )
  );
}

/** Whether each constructor assigns a field before anything could read its default value. */
function isSetInTime(field: FieldSymbol): boolean {
  const { constructors, instanceInitializer } = field.owner;
  return constructors.every((constructor) => {
    const call = constructorCallOf(constructor);
    if (!call || call.which === 'this') return !!call;
    if (mayUseThis(call.routine)) return false;
    const steps = [instanceInitializer?.block, constructor.body!.block].flatMap(stepsOf);
    const end = steps.findIndex((step) => assignedField(step) === field);
    return end >= 0 && !steps.slice(0, end + 1).some(usesThis);
  });
}

function stepsOf(statement: Statement | undefined): readonly Statement[] {
  return statement?.kind === 'block' ? statement.statements.flatMap(stepsOf) : statement ? [statement] : [];
}

function assignedField(step: Statement): FieldSymbol | undefined {
  const target = step.kind === 'expression' && step.expression.kind === 'assign' ? step.expression.target : undefined;
  return target?.kind === 'field' && target.receiver?.kind === 'this' ? target.symbol : undefined;
}

/** Whether a statement may leave the constructor, or use `this` for more than to assign a field. */
function usesThis(step: Statement): boolean {
  let uses = false;
  const visitor = {
    statement: ({ kind }: Statement): void => void (uses ||= kind === 'return'),
    expression(each: Expression): boolean {
      uses ||= each.kind === 'this';
      if (each.kind !== 'assign' || each.target.kind !== 'field' || each.target.receiver?.kind !== 'this') return true;
      walkExpression(each.value, visitor);
      return false;
    },
  };
  walkStatement(step, visitor);
  return uses;
}

function mayUseThis(constructor: RoutineSymbol): boolean {
  const { owner, body } = constructor;
  if (owner.origin === 'library') return !/^java\.(lang\.(Object|Record)|util\.Abstract\w+)$/.test(owner.qualifiedName);

  const call = constructorCallOf(constructor);
  if (!body || !call || call.routine === constructor) return true;
  return [owner.instanceInitializer?.block, body.block].flatMap(stepsOf).some(usesThis) || mayUseThis(call.routine);
}
