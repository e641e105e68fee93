import type { Dependency } from './coordinates.ts';

/** What a build says of one module, whichever tool it is written for. Paths are absolute. */
export interface Module {
  readonly tool: 'maven' | 'gradle';
  readonly children: readonly string[];
  readonly sourceFolders: readonly string[];
  readonly testFolders: readonly string[];
  readonly encoding?: string;
  /** The release of Java that it is written for. */
  readonly release?: number;
  readonly dependencies: readonly Dependency[];
  /** By key. Maven's replace the versions that other libraries ask for; Gradle's compete with them. */
  readonly managed: ReadonlyMap<string, Dependency>;
  /** Set where the build has rules of its own for choosing versions, which are not followed. */
  readonly hasVersionRules?: boolean;
}
