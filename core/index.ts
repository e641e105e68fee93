// The package's API: check these inputs, get this report.
import { checkInThread } from './cli/api.ts';
import type { Report } from './workspace/results.ts';

export type { Finding, Related, Report, RoutineReport, Span, Step, Summary, Verdict } from './workspace/results.ts';

export interface CheckOptions {
  /** Files, folders, packages or class names. */
  readonly inputs: readonly string[];
  /** Where relative paths start, here and in the report. By default, the working folder. */
  readonly directory?: string;
  readonly profile?: 'default' | 'escjava2' | 'openjml' | 'key';
  readonly sourcePath?: readonly string[];
  readonly classPath?: readonly string[];
  /** The proof cache's file, or false for none. By default, the user's. */
  readonly cache?: string | false;
  /** Any other options, as words of the command line. Those about the form of the output have no effect. */
  readonly arguments?: readonly string[];
  readonly signal?: AbortSignal;
}

/**
 * Checks the inputs in a thread of its own. Faults in the inputs are diagnostics of the report; it rejects only where
 * the options are wrong, or when it is aborted.
 */
export function check(options: CheckOptions): Promise<Report> {
  const { inputs, directory, profile, sourcePath, classPath, cache, signal } = options;
  const separator = process.platform === 'win32' ? ';' : ':';
  const words = [
    ...(profile ? ['--profile', profile] : []),
    ...(sourcePath ? ['-sourcepath', sourcePath.join(separator)] : []),
    ...(classPath ? ['-classpath', classPath.join(separator)] : []),
    ...(cache === false ? ['--no-cache'] : cache === undefined ? [] : ['--cache', cache]),
    ...(options.arguments ?? []),
    '--',
    ...inputs,
  ];
  return checkInThread(words, directory ?? '.', signal);
}
