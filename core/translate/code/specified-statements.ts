import { exitsFrom } from '../../commands/commands.ts';
import { clausesOf, contractOf, flattenCases } from '../../contracts/contract.ts';
import { TRUE } from '../../logic/term.ts';
import { isError } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import type { RoutineSpecification } from '../../types/specifications.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { check, leaveFrom } from '../context/checks.ts';
import { IllFormed, Unsupported } from '../context/refusals.ts';
import { anyApplies, holdPreconditions, instantiateCases } from '../specifications/cases.ts';
import { checkExceptionalCases, checkNormalCases } from '../specifications/postconditions.ts';
import { catching } from './exceptions.ts';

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
  const inner = translation.rules.enter(activation, { kind: 'statement', contract, instances, before });
  catching(
    inner,
    [],
    (guarded) => {
      const commands = translation.out.capture(() => run(guarded));
      if (exitsFrom(commands).some((label) => label !== guarded.thrown.label))
        throw new Unsupported(range, 'a jump out of a statement that has a contract');
      translation.out.emit(commands);
      leaveFrom(translation, range);
      checkNormalCases(translation, instances, { old: before }, 'Post');
    },
    () => checkExceptionalCases(translation, contract, instances, before, 'Post', false),
  );
}
