// What the window may say of a result: no more than was proved.
import type { CheckOutcome, RoutineOutcome } from '../../core/workspace/results.ts';
import type { RoutineView, Snapshot } from './snapshot.ts';
import { STATUSES } from './status.ts';
import { counted } from './words.ts';

export function isSilenced({ outcome, status }: RoutineView): boolean {
  return status !== 'stale' && !!outcome?.assumptions.some((assumption) => /\bnowarn\b/.test(assumption));
}

/** `assumptions` include those about its callees. */
export function meaningOf(routine: RoutineView, assumptions = routine.outcome?.assumptions ?? []): string {
  if (routine.status !== 'verified') return STATUSES[routine.status].meaning;
  if (isSilenced(routine)) return 'What nowarn silences is assumed, not proved. The other checks are proved from that.';
  if (assumptions.length === 0) return 'Every check is proved for all executions.';
  return `Its checks are proved under ${counted(assumptions.length, 'assumption')}.`;
}

/**
 * Why a check that the solver passed is still no proof. A check that fails is assumed from there on, and the result does
 * not say which others rest on it: one at a loop's end serves those before it too.
 */
export function reservationAbout({ verdict, checks }: RoutineOutcome): string | undefined {
  const has = (wanted: CheckOutcome['status']): boolean => checks.some(({ status }) => status === wanted);
  if (has('failed') || verdict === 'warnings') return 'if the failed ones are assumed';
  if (has('unknown') || verdict === 'unknown') return 'if the undecided ones are assumed';
  if (verdict === 'bounded') return 'for the iterations that were unrolled';
  return verdict === 'verified' || verdict === 'no-body' ? undefined : 'perhaps only because no execution gets through';
}

/** What an empty list of problems means. */
export function withoutProblems({ counts, routines, files }: Snapshot, isChecking: boolean): string {
  const open = counts.pending + counts.stale;
  if (files.length === 0) return isChecking ? 'Reading the project…' : 'There is nothing to check.';
  if (counts.pending > 0 && counts.pending === routines.length) return 'Nothing has been checked yet.';
  if (open > 0) return `No problems so far, with ${counted(open, 'routine')} still to check.`;
  const silenced = routines.filter(isSilenced).length;
  const limits = [
    ...(silenced > 0 ? [`nowarn silences checks in ${counted(silenced, 'routine')}`] : []),
    ...(counts.bounded > 0 ? [`${counted(counts.bounded, 'routine is', 'routines are')} bounded, not proved`] : []),
  ];
  return limits.length > 0 ? `No problems were found, but ${limits.join(', and ')}.` : 'No problems.';
}
