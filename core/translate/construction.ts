import { isStatic } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { fieldsOf, hierarchyOf } from '../contracts/hierarchy.ts';
import { isField } from '../contracts/regions.ts';
import { NULL, and, equal, implies, nonNull, or, select, store } from '../logic/connectives.ts';
import { BOOL } from '../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isSubclass } from '../types/relations.ts';
import type { StatementOf } from '../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Activation, Construction } from './activation.ts';
import { callRoutine } from './calls.ts';
import { check } from './checks.ts';
import { nonNullOperand, operands } from './expressions.ts';
import { forgetPlaces } from './havoc.ts';
import { specifiedStatement } from './jml-statements.ts';
import { place } from './locations.ts';
import { defaultValue, sortOf } from './sorts.ts';
import { bodyOf, statement } from './statements.ts';
import { inferred, type Translation } from './translation.ts';

export function startConstruction(t: Translation, object: Term, of: ClassSymbol): Construction {
  const leaked = t.out.local('leaked', BOOL);
  t.out.assign(leaked, FALSE);
  t.invariants.owe(of, t.out.point);
  return { object, of, leaked };
}

/** Notes that these values are handed to other code, or stored where it can find them. */
export function leak({ t, constructing }: Activation, values: readonly (Term | undefined)[]): void {
  if (!constructing) return;
  const { object, leaked, of } = constructing;
  t.out.assign(
    leaked,
    or(leaked, ...values.map((value) => (value?.sort.kind === 'ref' && value !== NULL ? equal(value, object) : FALSE))),
  );
  // The object may belong to a subclass, whose invariants then count too.
  if (values.includes(object)) for (const each of hierarchyOf(t.program).subclassesOf(of)) t.invariants.seeds.add(each);
}

function isStored(field: FieldSymbol): boolean {
  return !field.modifiers.has('model') && field.constant === undefined && field.ordinal === undefined;
}

/** Gives a class's own fields their default values: those of an object, or the static ones. */
export function clearFields(t: Translation, of: ClassSymbol, object: Term | undefined): void {
  t.out.defer(() => {
    for (const field of of.fields) {
      const target = t.heap.variables.get(field);
      if (!target || !isStored(field) || isStatic(field) !== !object) continue;
      const value = defaultValue(sortOf(field.type));
      t.out.assign(target, object ? store(target, object, value) : value);
    }
  });
}

/** Assumes what holds of the fields that a finished constructor of `of` has set. */
export function assumeFieldsSet(
  t: Translation,
  object: Term,
  of: ClassSymbol,
  guard: Term = TRUE,
  nonNullOnly = false,
): void {
  t.out.defer(() => {
    for (const [field, target] of t.heap.variables) {
      if (!isField(field) || isStatic(field) || !isSubclass(of, field.owner) || sortOf(field.type).kind !== 'ref')
        continue;
      const value = select(target, object);
      if (!nonNullOnly) t.out.assume(implies(guard, t.heap.established(field)(value)));
      else if (field.nullness.nonNull) t.out.assume(implies(guard, nonNull(value)));
    }
  });
}

/** An object has no owner until its constructor has ended. */
export function ownerIsNull(t: Translation, object: Term, use: (condition: Term) => void): void {
  t.out.defer(() => {
    const owner = [...t.heap.variables].find(
      ([field]) => isField(field) && field.name === 'owner' && field.owner.qualifiedName === 'java.lang.Object',
    );
    if (owner) use(equal(select(owner[1], object), NULL));
  });
}

/** Checks that `non_null` fields are set: at the end of construction, or where a callee can see the object before then. */
export function checkFieldsSet(
  a: Pick<Activation, 't'>,
  subject: Construction | ClassSymbol,
  at: { range: Range; when: string; atExit?: boolean },
  callee?: RoutineSymbol,
  isBound = false,
): void {
  const { t } = a;
  const construction = 'leaked' in subject ? subject : undefined;
  const of = construction?.of ?? (subject as ClassSymbol);
  const classes = callee
    ? [
        of,
        ...hierarchyOf(t.program)
          .subclassesOf(of)
          .filter((each) => t.invariants.seeds.has(each)),
      ]
    : [of];
  const candidates = [...new Set(classes.flatMap((each) => (callee ? fieldsOf(each) : each.fields)))];
  const fields = candidates.filter(
    (each) =>
      each.nullness.nonNull && isStored(each) && isStatic(each) === !construction && each.owner.origin === 'source',
  );
  const sight =
    fields.length > 0 && callee?.hasBody && isBound ? inferred(t, effectsOf(t.program).sight(callee)) : undefined;
  for (const field of fields.filter((each) => !sight || sight.has(each))) {
    const holder = t.heap.variableOf(field);
    const applies =
      construction && callee ? and(construction.leaked, t.types.conforms(construction.object, field.owner.type)) : TRUE;
    const related = field.range
      ? [{ range: field.nullness.written ?? field.range, message: 'the non_null field' }]
      : [];
    const obligation = {
      kind: 'NonNullInit',
      range: at.range,
      related,
      message: `The non_null field ${field.name} may be null ${at.when}`,
    } as const;
    check(t, obligation, implies(applies, nonNull(construction ? select(holder, construction.object) : holder)), {
      atExit: at.atExit,
    });
  }
}

/** `this(...)` or `super(...)`, and after the latter the initializers of the class. */
export function constructorCall(a: Activation, call: StatementOf<'constructorCall'>): void {
  const { t } = a;
  const { routine, which, range } = call;
  const { object, leaked } = a.constructing!;
  const { owner } = a.routine;
  const [outer, ...args] = operands(a, [call.outer, ...call.args]);
  if (outer && call.outer) {
    nonNullOperand(a, outer, call.outer, call.outer.range);
    t.out.assume(equal(t.heap.outerOf(routine.owner, object), outer));
  }
  if (which === 'super') clearFields(t, owner, object);
  if (routine.owner.qualifiedName === 'java.lang.Object')
    ownerIsNull(t, object, (condition) => t.out.assume(condition));
  else {
    const escapes = routine.hasBody && !inferred(t, effectsOf(t.program).keepsThis(routine));
    if (escapes) t.out.assign(leaked, TRUE);
    callRoutine(a, {
      routine,
      receiver: object,
      args: args as Term[],
      direct: true,
      constructs: 'delegated',
      range,
      argumentTypes: call.args.map((each) => each.type),
      argumentRanges: call.args.map((each) => each.range),
      type: routine.returnType,
    });
    // The object is new to that constructor, so an override that it calls may write our fields whatever its frame says.
    if (escapes && which === 'super') forgetFields(t, object, (field) => field.owner === owner);
  }
  const initializer = which === 'super' ? owner.instanceInitializer : undefined;
  const specification = which === 'super' ? owner.specification.initializer : undefined;
  const run = (inner: Activation): void => initializer && statement(inner, bodyOf(initializer));
  if (specification) specifiedStatement(a, specification, range, run);
  else run(a);
}

/** The fields that a delegated constructor sets get arbitrary values, `final` ones too. */
export function forgetFields(t: Translation, object: Term, isSet: (field: FieldSymbol) => boolean): void {
  t.out.defer(() => {
    for (const [field, target] of t.heap.variables) {
      if (field === 'anything') t.out.havoc(target);
      else if (isField(field) && !isStatic(field) && isSet(field)) forgetPlaces(t, target, [place(field, object)]);
    }
  });
}
