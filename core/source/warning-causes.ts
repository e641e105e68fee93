/** Why a warning is likely to stand, and what to do next, most urgent first. Reports and the IDE read this table. */
export const WARNING_CAUSES = {
  code: { label: 'The code may be wrong', advice: 'read these first' },
  'callee-or-loop': { label: 'A callee or loop says too little', advice: 'add an ensures or a loop_invariant' },
  precondition: { label: 'A precondition is missing', advice: 'add a requires' },
  guard: { label: 'A guard throws on purpose', advice: 'add a signals_only' },
} as const;

export type WarningCause = keyof typeof WARNING_CAUSES;
