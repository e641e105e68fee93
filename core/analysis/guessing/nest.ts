// The guesses about one top-level class, with the routines that may assume each and those that must prove it.
import { contractOf } from '../../contracts/contract.ts';
import { nestOf } from '../../contracts/hierarchy.ts';
import type { ContractGuess, Formula, Guess, InvariantGuess } from '../../contracts/inferred.ts';
import { addTo, memoize } from '../../contracts/memo.ts';
import { someExpression, walkExpression, walkStatement } from '../../contracts/walk.ts';
import { isError } from '../../source/diagnostic.ts';
import { isJmlOnly, isStatic, isStaticallyBound, outermost } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { isField } from '../heap-parts.ts';
import { invariantIndexOf } from '../invariants.ts';
import { bodyUsage, contractUsage, statementUsage } from '../usage.ts';
import { isInt, lengthOf, never, operandFor } from './formulas.ts';
import { guessDefinition, guessPostconditions, isPlainField, operandsOf, relationsAmong } from './templates.ts';

export interface NestGuesses {
  /** What a routine may assume, once it is proved. */
  usableIn(routine: RoutineSymbol): readonly Guess[];
  /** What it must prove. */
  owedBy(routine: RoutineSymbol): readonly Guess[];
  proversOf(guess: Guess): readonly RoutineSymbol[];
  /** `false`, guessed in the same place. Where nothing refutes that, no execution gets there, and the guess says nothing. */
  controlOf(guess: Guess): Guess | undefined;
}

/** Serialization calls these behind the program's back. */
const CALLED_UNSEEN = ['readObject', 'readObjectNoData', 'readResolve', 'writeObject', 'writeReplace'];

/** Nothing where the class has a body that cannot be read, or a helper, whose callers answer for what it does. */
export const guessesOf = memoize((program: Program) =>
  memoize((top: ClassSymbol): NestGuesses | undefined => {
    const classes = nestOf(program, top);
    const all = classes.flatMap((each) => [
      ...each.constructors,
      ...each.methods,
      ...(each.staticInitializer ? [each.staticInitializer] : []),
    ]);
    const routines = all.filter((each) => each.hasBody);
    const isUnreadable = (each: RoutineSymbol): boolean =>
      each.modifiers.has('native') ||
      contractOf(each).isHelper ||
      (each.hasBody && (bodyUsage(each).isOpaque || isIllFormed(each)));
    if (classes.some((each) => each.specification.diagnostics.some(isError)) || all.some(isUnreadable))
      return undefined;
    return gather(program, classes, routines);
  }),
);

function isIllFormed({ body, specification }: RoutineSymbol): boolean {
  return [...specification.diagnostics, ...(body?.diagnostics ?? [])].some(isError);
}

function gather(program: Program, classes: readonly ClassSymbol[], routines: readonly RoutineSymbol[]): NestGuesses {
  const [usable, owed] = [new Map<RoutineSymbol, Guess[]>(), new Map<RoutineSymbol, Guess[]>()];
  const [provers, controls] = [new Map<Guess, readonly RoutineSymbol[]>(), new Map<Guess, Guess>()];
  const add = (guess: Guess, users: readonly RoutineSymbol[], debtors: readonly RoutineSymbol[]): void => {
    for (const each of users) addTo(usable, each, guess);
    for (const each of debtors) addTo(owed, each, guess);
    provers.set(guess, debtors);
  };
  const addContract = (
    kind: ContractGuess['kind'],
    routine: RoutineSymbol,
    formulas: readonly Formula[],
    callers: readonly RoutineSymbol[],
  ): void => {
    if (formulas.length === 0) return;
    const [users, debtors] = kind === 'requires' ? [[routine], callers] : [callers, [routine]];
    const control = { ...never(routine.range!), kind, routine };
    add(control, [], debtors);
    for (const formula of formulas) {
      const guess = { ...formula, kind, routine };
      add(guess, users, debtors);
      controls.set(guess, control);
    }
  };

  const callers = new Map<RoutineSymbol, RoutineSymbol[]>();
  for (const caller of routines) for (const callee of calleesOf(caller)) addTo(callers, callee, caller);
  const isClosed = closedAmong(classes, routines);
  const reached = new Set(routines.filter((each) => !isClosed(each)));
  for (const caller of reached)
    for (const callee of calleesOf(caller)) if (routines.includes(callee)) reached.add(callee);
  for (const [routine, from] of callers) {
    const { range, owner } = routine;
    if (!range || !hasNoContract(routine)) continue;
    const isOwn = outermost(owner) === classes[0];
    if (isOwn && isClosed(routine) && reached.has(routine))
      addContract('requires', routine, relationsAmong(operandsOf(routine, range)), from);
    if (!isStaticallyBound(routine) && !(isOwn && isClosed(routine))) continue;
    const definition = guessDefinition(routine, range);
    addContract(
      'ensures',
      routine,
      definition.length > 0 || !isOwn ? definition : guessPostconditions(routine, range),
      from,
    );
  }

  const writtenLater = fieldsWrittenByLambdas(classes, routines);
  for (const guess of classes.flatMap((owner) => guessInvariants(program, owner, writtenLater))) {
    const fields: FieldSymbol[] = [];
    walkExpression(guess.expression, {
      expression: (each) => void (each.kind === 'field' && fields.push(each.symbol)),
    });
    // Nothing else can make it false, and these prove it before any other code can see the object.
    const debtors = routines.filter(
      (each) =>
        guess.clause.owner.constructors.includes(each) || fields.some((field) => bodyUsage(each).allWrites.has(field)),
    );
    const users = routines.filter(
      (each) => debtors.includes(each) || fields.some((field) => bodyUsage(each).reads.has(field)),
    );
    add(guess, users, debtors);
  }
  return {
    usableIn: (routine) => usable.get(routine) ?? [],
    owedBy: (routine) => owed.get(routine) ?? [],
    proversOf: (guess) => provers.get(guess) ?? [],
    controlOf: (guess) => controls.get(guess),
  };
}

/** With those of its lambdas and method references, and for a constructor those of the initializers. */
function calleesOf(routine: RoutineSymbol): Set<RoutineSymbol> {
  return new Set(bodyUsage(routine).calls.map((site) => site.routine));
}

export function hasNoContract(routine: RoutineSymbol): boolean {
  const isOrdinary = routine.owner.origin === 'source' && routine.hasBody && !routine.implicit && !isJmlOnly(routine);
  return isOrdinary && !contractOf(routine).isSpecified && !contractOf(routine).isHelper;
}

/** Whether every call of a routine stands in the code of these routines, and names it. */
function closedAmong(
  classes: readonly ClassSymbol[],
  routines: readonly RoutineSymbol[],
): (routine: RoutineSymbol) => boolean {
  const extended = new Set(classes.map(({ superclass }) => superclass?.symbol));
  const inSpecifications = new Set(
    routines
      .flatMap((each) => [
        ...bodyUsage(each).calls.filter((site) => site.inSpecification),
        ...contractUsage(each).calls,
      ])
      .map((site) => site.routine),
  );
  return (routine) => {
    const { owner, modifiers, form, name } = routine;
    if (form === 'staticInitializer' || CALLED_UNSEEN.includes(name) || inSpecifications.has(routine)) return false;
    if (form === 'constructor' && owner.form === 'record') return false;
    if (modifiers.has('private')) return true;
    // A subclass could show it to other code, and the launcher calls `main`.
    const isHidden =
      (owner.modifiers.has('private') || !!owner.enclosingRoutine) && owner.form === 'class' && !extended.has(owner);
    return isHidden && routine.overridden.length === 0 && !owner.missingSupertype && name !== 'main';
  };
}

/** A lambda is bound by the method that it implements, which may be a helper that keeps no invariant. */
function fieldsWrittenByLambdas(classes: readonly ClassSymbol[], routines: readonly RoutineSymbol[]): Set<FieldSymbol> {
  const written = new Set<FieldSymbol>();
  for (const body of [...routines.map((each) => each.body), ...classes.map((each) => each.instanceInitializer)])
    walkStatement(body?.block, {
      expression(each) {
        if (each.kind === 'lambda')
          for (const part of statementUsage(each.body).allWrites) if (isField(part)) written.add(part);
      },
    });
  return written;
}

function guessInvariants(program: Program, owner: ClassSymbol, excluded: ReadonlySet<FieldSymbol>): InvariantGuess[] {
  const { range, superclass, constructors } = owner;
  // The constructor of any other superclass could call an override before ours has run, and is checked without our guesses.
  const isRoot = ['java.lang.Object', 'java.lang.Enum'].includes(superclass?.symbol.qualifiedName ?? '');
  if (
    !range ||
    !isRoot ||
    !constructors.every((each) => each.hasBody) ||
    program.settings.invariantsAtCalls !== 'visible'
  )
    return [];
  const operands = owner.fields
    .filter(
      (each) =>
        each.modifiers.has('private') && !each.modifiers.has('transient') && !isStatic(each) && isPlainField(each),
    )
    .filter((each) => !excluded.has(each) && invariantIndexOf(program).reading(each).length === 0)
    .map((each) => operandFor(each, range))
    .filter((each) => isInt(each) || lengthOf(each).some(({ expression }) => expression.kind === 'length'));
  // Any code may write the elements of an array that it has been given.
  const formulas = relationsAmong(operands).filter(
    ({ expression }) => !someExpression(expression, ({ kind }) => kind === 'builtin'),
  );
  return formulas.map((formula) => ({
    ...formula,
    kind: 'invariant',
    clause: {
      owner,
      range,
      expression: formula.expression,
      isStatic: false,
      redundant: false,
      illFormed: false,
      isInferred: true,
    },
  }));
}
