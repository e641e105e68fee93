/** With more source files than this, the IDE starts with an overview and leaves the tests until they are asked for. */
export const MOST_FILES_OF_SMALL_PROJECT = 40;

/** Whether a path lies in a usual folder of tests: `src/test`, `src/integrationTest` and the like, or `test` at the top. */
export function isTestPath(relativePath: string): boolean {
  return /^tests?\/|(^|\/)src\/(test|it|testFixtures|[a-z]+Test)\/(java\/|$)/.test(relativePath.replaceAll('\\', '/'));
}
