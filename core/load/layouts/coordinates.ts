// How Maven and Gradle name a library.

export interface Dependency {
  readonly group: string;
  readonly artifact: string;
  /** Absent where the build does not say it plainly. */
  readonly version?: string;
  readonly classifier?: string;
  /** Whether those who depend on the declaring project compile against it too. */
  readonly isExported?: boolean;
}

export function keyOf({ group, artifact }: Dependency): string {
  return `${group}:${artifact}`;
}
