import type { Verdict } from '../workspace/results.ts';

/** What the IDE and the language server call each verdict, and how they explain it. */
export const VERDICT_WORDS: Readonly<Record<Verdict, { readonly label: string; readonly meaning: string }>> = {
  error: { label: 'Error', meaning: 'The routine, or a specification that it needs, is ill-formed.' },
  warnings: { label: 'Warnings', meaning: 'At least one check may fail.' },
  vacuous: { label: 'Vacuous', meaning: 'The contract admits no call, or an assumption cuts off every path.' },
  unknown: { label: 'Unknown', meaning: 'The solver did not finish within its limits.' },
  unsupported: { label: 'Unsupported', meaning: 'It uses a construct that is not modelled.' },
  bounded: { label: 'Bounded', meaning: 'No fault was found, but a loop was only unrolled. This is not a proof.' },
  verified: { label: 'Verified', meaning: 'Its checks are proved for all executions, under its assumptions.' },
  'no-body': { label: 'No body', meaning: 'It is abstract, native or only specified, so there is nothing to prove.' },
};
