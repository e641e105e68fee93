import type { Report, RoutineReport } from '../workspace/results.ts';

export const EXIT = { clean: 0, usage: 1, input: 2, internal: 3, unproved: 4, interrupted: 130 } as const;

export interface Policy {
  /** Whether `bounded` fails too. */
  readonly strict: boolean;
  readonly warningExitStatus: 0 | 4;
}

export function passes({ verdict, baselined }: RoutineReport, strict: boolean): boolean {
  return baselined === true || verdict === 'verified' || verdict === 'no-body' || (verdict === 'bounded' && !strict);
}

export function exitStatus({ routines, diagnostics, summary }: Report, { strict, warningExitStatus }: Policy): number {
  if (diagnostics.some((finding) => finding.kind === 'Internal')) return EXIT.internal;
  if (summary.errors > 0 || summary.verdicts.error > 0) return EXIT.input;
  const tolerated = (routine: RoutineReport): boolean =>
    passes(routine, strict) || (routine.verdict === 'warnings' && warningExitStatus === 0 && !strict);
  return routines.every(tolerated) ? EXIT.clean : EXIT.unproved;
}
