import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** An environment in which none is sought. */
export const NO_JDK = { PATH: undefined, JAVA_HOME: undefined, HOME: undefined };

/** Runs a program of the JDK at `home`, or else of the one on the path. */
export function jdk(program: 'java' | 'javac', args: string[], cwd: string, home?: string) {
  const quick = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'].map((it) => (program === 'javac' ? `-J${it}` : it));
  const { status, stdout, stderr } = spawnSync(home ? join(home, 'bin', program) : program, [...quick, ...args], {
    cwd,
    env: { ...process.env, ...(process.platform === 'linux' && { LC_ALL: 'C.UTF-8' }) },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** Each report as its kind, with its own line and those of its associated declarations. */
export function violationsIn(output: string) {
  return output.split(/^(?=.+:\d+: Violation: )/m).flatMap((report) => {
    const [, line, kind] = /^.+:(\d+): Violation: .*\((\w+)\)$/m.exec(report) ?? [];
    const related = [...report.matchAll(/^Associated declaration is ".*", line (\d+)/gm)].map((found) => found[1]);
    return kind ? [{ kind, lines: [line, ...related].map(Number) }] : [];
  });
}
