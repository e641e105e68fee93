import { clausesOf, contractOf, flattenCases } from '../contracts/contract.ts';
import { not } from '../logic/connectives.ts';
import { FALSE, TRUE } from '../logic/term.ts';
import { isError } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { RoutineSpecification, StoreRef } from '../types/specifications.ts';
import type { JmlStatement, StatementOf } from '../types/statements.ts';
import { scopeOf, type Activation } from './activation.ts';
import { setStatement } from './assignments.ts';
import { noteGhostCall } from './callees.ts';
import { anyApplies, holdPreconditions, instantiateCases } from './cases.ts';
import { check, leaveFrom, quote } from './checks.ts';
import { exitsFrom } from './commands.ts';
import { catching, raise } from './exceptions.ts';
import { checkExceptionalCases, checkNormalCases } from './exits.ts';
import { evaluate, hasEffects } from './expressions.ts';
import { forget } from './havoc.ts';
import { checkWrites, writeLicences } from './licences.ts';
import { locationsOf } from './locations.ts';
import { checkPredicate } from './predicates.ts';
import { specification } from './specifications.ts';
import { statement } from './statements.ts';
import { IllFormed, Unsupported, stop } from './translation.ts';

export function jmlStatement(a: Activation, current: JmlStatement & { readonly range: Range }): void {
  const { t } = a;
  const { range } = current;
  switch (current.kind) {
    case 'assume':
      if (!current.predicate.redundant) {
        t.ledger.assumes = true;
        t.ledger.assumptions.add(`The assumption ${quote(current.predicate.expression.range)} is taken to be true`);
        t.out.emit({ kind: 'landmark', range, role: 'assuming' });
        t.out.assume(specification(scopeOf(a), current.predicate.expression));
        return t.out.emit({ kind: 'landmark', range, role: 'assumed' });
      }
      return checkPredicate(scopeOf(a), current.predicate.expression, {
        kind: 'Redundant',
        range,
        message: 'This redundant assumption may not follow',
      });
    case 'assert':
    case 'check':
    case 'hence_by': {
      const { expression, redundant } = current.predicate;
      const obligation = {
        kind: redundant ? 'Redundant' : 'Assert',
        range,
        message: 'The assertion may be false',
      } as const;
      return checkPredicate(scopeOf(a), expression, obligation, { assumed: current.kind !== 'check' });
    }
    case 'unreachable':
      return check(
        t,
        { kind: 'Reachable', range, message: 'This place may be reached, although it is marked unreachable' },
        FALSE,
      );
    case 'halt':
      t.ledger.assumptions.add('What follows a halt statement is not checked');
      t.out.emit({ kind: 'end' });
      return stop(t);
    case 'set':
      if (current.expression.kind === 'call') noteGhostCall(t, current.expression.routine);
      return setStatement(a, current.expression);
    case 'show':
      return t.out.observe(
        range,
        'show',
        current.values.map((each) => ({
          name: quote(each.range),
          term: specification(scopeOf(a, false), each),
          type: each.type,
        })),
      );
    case 'use':
      if (current.call.kind === 'call') noteGhostCall(t, current.call.routine);
      return void evaluate(a, current.call);
    case 'havoc':
      return havocStatement(a, current.locations, range);
    case 'specified':
      return specifiedStatement(a, current.specification, range, (inner) => statement(inner, current.body));
    case 'opaque':
      throw new Unsupported(range, current.name);
  }
}

function havocStatement(a: Activation, refs: readonly StoreRef[], range: Range): void {
  const { t } = a;
  const before = t.out.snapshot('havoc');
  const frames = [{ guard: TRUE, locations: locationsOf({ ...scopeOf(a), state: before }, refs) }];
  checkWrites(a, frames, range, 'This havoc writes to the heap');
  forget(t, { frames, before });
  t.invariants.wrote(
    frames[0].locations.map((each) => each.region),
    t.out.point,
  );
  for (const ref of refs)
    if (ref.kind === 'variable' && a.locals.has(ref.symbol)) t.out.havoc(a.locals.get(ref.symbol)!);
}

/** The locals that a frame inside a body leaves out. Those declared later, and those in `exempt`, need no mention. */
export function frozenLocals(
  a: Activation,
  refs: readonly StoreRef[],
  clause: Range,
  exempt: ReadonlySet<unknown> = new Set(),
): Activation['frozen'] {
  if (refs.some((ref) => ref.kind === 'everything')) return a.frozen;
  const earlier = new Set(a.locals.keys());
  return [
    ...a.frozen,
    {
      clause,
      isFrozen: (symbol) =>
        earlier.has(symbol) &&
        !exempt.has(symbol) &&
        !refs.some((ref) => ref.kind === 'variable' && ref.symbol === symbol),
    },
  ];
}

/** Checks a statement against its own contract. What follows still sees the statement's real effect. */
export function specifiedStatement(
  a: Activation,
  written: RoutineSpecification,
  range: Range,
  run: (a: Activation) => void,
): void {
  const { t } = a;
  if (written.diagnostics.some(isError)) throw new IllFormed(written.diagnostics.filter(isError));
  const cases = flattenCases(a.routine, written.cases);
  if (cases.length === 0) return run(a);
  const contract = { ...contractOf(a.routine), cases, isPure: false, nonNullResult: undefined };
  const before = t.out.snapshot('statement');
  const instances = holdPreconditions(
    t,
    instantiateCases({ ...scopeOf(a), state: before, old: before }, cases, [], { arbitrary: true }),
  );
  const related = cases
    .flatMap((one) => clausesOf(one, 'requires'))
    .map((clause) => ({ range: clause.range, message: 'the precondition' }));
  check(
    t,
    { kind: 'Pre', range, related, message: 'The precondition of this statement may be false' },
    anyApplies(instances),
  );
  const frame = cases.length === 1 ? clausesOf(cases[0], 'assignable') : [];
  const frozen =
    frame.length > 0
      ? frozenLocals(
          a,
          frame.flatMap((clause) => clause.locations),
          frame[0].range,
        )
      : a.frozen;
  const inner = { ...a, frozen, writable: [...a.writable, ...writeLicences(contract, instances, before)] };
  catching(
    inner,
    [],
    (guarded) => {
      const commands = t.out.capture(() => run(guarded));
      if (exitsFrom(commands).some((label) => label !== guarded.thrown.label))
        throw new Unsupported(range, 'a jump out of a statement that has a contract');
      t.out.emit(commands);
      leaveFrom(t, range);
      checkNormalCases(t, instances, { old: before }, 'Post');
    },
    () => checkExceptionalCases(t, contract, instances, before, 'Post', false),
  );
}

export function javaAssert(a: Activation, { condition, detail, range }: StatementOf<'javaAssert'>): void {
  const { t } = a;
  if (t.settings.javaAssertions === 'ignore')
    return void t.ledger.assumptions.add('Java assert statements are taken to be disabled');
  const enabled = (): void => {
    const holds = t.out.hold(evaluate(a, condition));
    if (t.settings.javaAssertions === 'jml')
      return check(t, { kind: 'Assert', range, message: 'The assertion may be false' }, holds);
    t.out.branch(not(holds), () => {
      if (detail) evaluate(a, detail);
      const error = t.program.findClass('java.lang.AssertionError')!;
      raise(a, t.heap.allocate(t.out, error.type), range, error.name);
    });
  };
  // Assertions may be switched off when the program runs, and then their effects do not happen.
  if (t.settings.javaAssertions === 'jml' && hasEffects(condition)) t.out.choose(enabled, () => {});
  else enabled();
}
