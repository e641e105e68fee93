import type { State } from '../../commands/emitter.ts';
import { clausesOf, contractOf, flattenCases } from '../../contracts/contract.ts';
import { equal, not } from '../../logic/connectives.ts';
import { integer } from '../../logic/integers.ts';
import { INT32 } from '../../logic/sort.ts';
import { TRUE } from '../../logic/term.ts';
import { isError } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import type { RoutineSpecification } from '../../types/specifications.ts';
import { scopeOf, type Activation, type Target } from '../context/activation.ts';
import { check, leaveFrom, quote } from '../context/checks.ts';
import type { CaseInstance } from '../context/events.ts';
import { IllFormed } from '../context/refusals.ts';
import { noteTranslated, stop, type Translation } from '../context/translation.ts';
import { anyApplies, assumeFreeClauses, holdPreconditions, instantiateCases } from '../specifications/cases.ts';
import { checkExceptionalCases, checkNormalCases } from '../specifications/postconditions.ts';
import { checkPredicate } from '../specifications/predicates.ts';
import { catching, jump } from './exceptions.ts';

/** Checks a statement against its own contract. What follows still sees the statement's real effect. */
export function specifiedStatement(
  activation: Activation,
  written: RoutineSpecification,
  range: Range,
  run: (activation: Activation) => void,
): void {
  const { translation } = activation;
  if (written.diagnostics.some(isError)) throw new IllFormed(written.diagnostics.filter(isError));
  const own = flattenCases(activation.routine, written.cases);
  // Redundant clauses are held against the statement itself.
  const cases = [...own, ...flattenCases(activation.routine, written.redundantCases)].map((one) => ({
    ...one,
    clauses: [...one.clauses, ...one.redundantClauses],
  }));
  if (cases.length === 0) return run(activation);
  const contract = { ...contractOf(activation.routine), cases, isPure: false, nonNullResult: undefined };
  const before = translation.out.snapshot('statement');
  const instances = holdPreconditions(
    translation,
    instantiateCases({ ...scopeOf(activation), state: before, old: before }, cases, [], { arbitrary: true }),
  );
  const related = own
    .flatMap((one) => clausesOf(one, 'requires'))
    .map((clause) => ({ range: clause.range, message: 'the precondition' }));
  check(
    translation,
    { kind: 'Pre', range, related, message: 'The precondition of this statement may be false' },
    own.length > 0 ? anyApplies(instances.slice(0, own.length)) : TRUE,
  );
  assumeFreeClauses(instances, 'requires_free');
  for (const one of cases) noteTranslated(translation, [...clausesOf(one, 'jumps'), ...clausesOf(one, 'leaves')]);
  const inner = translation.rules.enter(activation, { kind: 'statement', contract, instances, before });
  catching(
    inner,
    [],
    (guarded) => {
      watchingJumps(guarded, run, (target) => checkJump(guarded, target, instances, before));
      leaveFrom(translation, range);
      checkWayOut(translation, instances, 'end normally');
      checkNormalCases(translation, instances, { old: before }, 'Post');
      assumeFreeClauses(instances, 'ensures_free', { state: translation.out.current, old: before });
    },
    () => {
      checkWayOut(translation, instances, 'throw an exception');
      checkExceptionalCases(translation, contract, instances, before, 'Post', false);
    },
  );
}

/** Runs `onJump` on the way of each `break`, `continue`, `yield` or `return` that leaves `work`. */
function watchingJumps(
  activation: Activation,
  work: (activation: Activation) => void,
  onJump: (target: Target) => void,
): void {
  const { out } = activation.translation;
  const [route, pending] = [out.local('route', INT32), [] as Target[]];
  out.block('completed', (completed) => {
    out.block('jump', (label) => {
      work({ ...activation, finalizer: { label, route, pending } });
      out.exit(completed);
    });
    pending.forEach((target, index) =>
      out.branch(equal(route, integer(index + 1)), () => {
        if (target !== activation.thrown) onJump(target);
        jump(activation, target);
      }),
    );
    stop(activation.translation);
  });
}

function checkJump(activation: Activation, target: Target, instances: readonly CaseInstance[], before: State): void {
  const { translation, jumps, returned, result } = activation;
  const [named, ways] = [...jumps].find(([, each]) => each.break === target || each.continue === target) ?? [];
  const by = target === returned ? 'returns' : ways?.continue === target ? 'continues' : 'breaks';
  checkWayOut(translation, instances, by);
  for (const { one, scope, applies } of instances) {
    const message = `This statement may be left by a jump, although its ${one.behavior}_behavior case applies`;
    if (one.behavior === 'normal' || one.behavior === 'exceptional')
      check(translation, { kind: 'Post', range: one.range!, message }, not(applies));
    for (const { expression, range } of clausesOf(one, 'jumps').filter(
      (each) => each.by === by && each.target === named,
    ))
      checkPredicate(
        { ...scope, state: translation.out.current, old: before, result },
        expression,
        { kind: 'Post', range, message: `The ${by} clause may be false` },
        {},
        applies,
      );
  }
}

/** A case such as `break_behavior` allows one way out. */
function checkWayOut(translation: Translation, instances: readonly CaseInstance[], way: string): void {
  const what = way.endsWith('s') ? `be left by ${way.slice(0, -1)}` : way;
  for (const { one, applies } of instances)
    for (const { range } of clausesOf(one, 'leaves').filter(({ by }) => by !== way))
      check(
        translation,
        { kind: 'Post', range, message: `This statement may ${what}, although its ${quote(range)} case applies` },
        not(applies),
      );
}
