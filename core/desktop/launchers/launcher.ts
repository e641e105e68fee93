/** An entry in the system's menu of applications, for one user. */
export interface Launcher {
  /** The file or folder that the user would see. */
  readonly path: string;
  /** Whether something else stands at `path`, such as the application of an installer. That is never touched. */
  isTaken(): boolean;
  /** `command` is a program and its arguments. */
  install(command: readonly string[]): void;
  remove(): void;
}
