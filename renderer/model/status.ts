import type { Finding, Verdict } from '../../core/workspace/results.ts';

/** A verdict, or the lack of one that stands. */
export type Status = Verdict | 'stale' | 'pending';

/** The worst first: a group shows the first status that any of its routines has. */
export const STATUSES: Readonly<Record<Status, { readonly label: string; readonly meaning: string }>> = {
  error: { label: 'Error', meaning: 'The routine, or a specification that it needs, is ill-formed.' },
  warnings: { label: 'Warnings', meaning: 'At least one check may fail.' },
  vacuous: { label: 'Vacuous', meaning: 'The contract admits no call, or an assumption cuts off every path.' },
  unknown: { label: 'Unknown', meaning: 'The solver did not finish within its limits.' },
  unsupported: { label: 'Unsupported', meaning: 'It uses a construct that is not modelled.' },
  stale: { label: 'Out of date', meaning: 'Something has changed since it was checked.' },
  pending: { label: 'Not checked', meaning: 'It has no verdict yet.' },
  bounded: { label: 'Bounded', meaning: 'No fault was found, but a loop was only unrolled. This is not a proof.' },
  verified: { label: 'Verified', meaning: 'Every check is proved for all executions.' },
  'no-body': { label: 'No body', meaning: 'It is abstract, native or only specified, so there is nothing to prove.' },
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
