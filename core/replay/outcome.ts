export interface Replay {
  /** `fails` where the same check failed on the JVM, `passes` where it did not, and `skipped` where no run can tell. */
  readonly outcome: 'fails' | 'passes' | 'skipped';
  readonly detail: string;
}
