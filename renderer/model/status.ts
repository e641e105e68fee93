import { VERDICT_WORDS } from '../../core/report/verdict-words.ts';
import type { Finding, Verdict } from '../../core/workspace/results.ts';

/** A verdict, or the lack of one that stands. */
export type Status = Verdict | 'stale' | 'pending';

/** The worst first: a group shows the first status that any of its routines has. */
export const STATUSES: Readonly<Record<Status, { readonly label: string; readonly meaning: string }>> = {
  error: VERDICT_WORDS.error,
  warnings: VERDICT_WORDS.warnings,
  vacuous: VERDICT_WORDS.vacuous,
  unknown: VERDICT_WORDS.unknown,
  unsupported: VERDICT_WORDS.unsupported,
  stale: { label: 'Out of date', meaning: 'Something has changed since it was checked.' },
  pending: { label: 'Not checked', meaning: 'It has no verdict yet.' },
  bounded: VERDICT_WORDS.bounded,
  verified: VERDICT_WORDS.verified,
  'no-body': VERDICT_WORDS['no-body'],
};

export const ALL_STATUSES = Object.keys(STATUSES) as Status[];

/** The order of charts and legends. */
export const PROOFS_FIRST: readonly Status[] = [...ALL_STATUSES.slice(0, -1).toReversed(), 'no-body'];

export function worstOf(statuses: Iterable<Status>): Status {
  const present = new Set(statuses);
  return ALL_STATUSES.find((status) => present.has(status)) ?? 'no-body';
}

export const SEVERITIES = {
  fatal: { rank: 0, label: 'Error', shape: 'error' },
  error: { rank: 0, label: 'Error', shape: 'error' },
  warning: { rank: 1, label: 'Warning', shape: 'warnings' },
  caution: { rank: 2, label: 'Caution', shape: 'caution' },
} as const satisfies Record<Finding['severity'], unknown>;
