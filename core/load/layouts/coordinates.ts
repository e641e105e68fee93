// How Maven and Gradle name a library.

export interface Dependency {
  readonly group: string;
  readonly artifact: string;
  /** Absent where the build does not say it plainly. */
  readonly version?: string;
  /** What the build says in place of one version, such as `[1,2)` or `1.+`. */
  readonly range?: string;
  readonly classifier?: string;
  /** Maven's name for it. Absent means `compile`. */
  readonly scope?: string;
  readonly isOptional?: boolean;
  /** `group:artifact` of what it must not bring along. Either part may be `*`. */
  readonly exclusions?: readonly string[];
  /** The jar itself, where the build names a file. */
  readonly file?: string;
  /** Set where no other version may replace this one. */
  readonly isStrict?: boolean;
}

export function keyOf({ group, artifact, classifier }: Dependency): string {
  return `${group}:${artifact}${classifier ? `:${classifier}` : ''}`;
}

export function isExcluded({ group, artifact }: Dependency, exclusions: readonly string[]): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, '*:*'].some((name) => exclusions.includes(name));
}
