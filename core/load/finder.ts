import type { LoadContext } from './context.ts';
import type { SearchPaths } from './search-paths.ts';
import type { UnitReader } from './unit-reader.ts';

/** Where the files of a type are sought, and how they are read. */
export interface Finder {
  readonly context: LoadContext;
  readonly paths: SearchPaths;
  readonly read: UnitReader;
}
