// Runs generated programs on the real JVM. One compilation serves a whole batch, and any inputs.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program } from './programs.ts';

export const SUPPORT = readFileSync(new URL('Support.java', import.meta.url), 'utf8');

/** The observed values, the simple name of the exception that ended the run, or `BrokenInvariant`. */
export type Outcome = { values: string[]; thrown?: undefined } | { thrown: string };

export type Run = (calls: { program: Program; values: string[] }[]) => Outcome[];

const MAIN = `
public static void main(String[] none) throws Exception {
  var lines = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
  for (String line; (line = lines.readLine()) != null; ) {
    String[] words = line.split(" ");
    try {
      Object values = Class.forName(words[0]).getDeclaredMethod("run", String[].class).invoke(null, (Object) words);
      line = java.util.Arrays.toString((Object[]) values);
      Span.ALL.forEach(Runnable::run);
    } catch (java.lang.reflect.InvocationTargetException e) {
      line = e.getCause().getClass().getSimpleName();
    }
    System.out.println(Span.broken ? "BrokenInvariant" : line);
    Span.broken = false;
    Span.ALL.clear();
  }
}`;

function parsed(type: string, word: string): string {
  if (type === 'boolean') return `Boolean.parseBoolean(${word})`;
  if (type === 'float') return `Float.parseFloat(${word})`;
  return type === 'double' ? `Double.parseDouble(${word})` : `(${type}) Long.parseLong(${word})`;
}

function runnable({ seed, scalars, setUp, body, callees, observed }: Program): string {
  return `class P${seed} {
static Object[] run(String[] words) {
${scalars.map(({ name, type }, at) => `${type} ${name} = ${parsed(type, `words[${at + 1}]`)};`).join(' ')}
${setUp}
${body}
return new Object[] { ${observed.map(({ name, type, onJvm = name }) => (type === 'char' ? `(int) ${name}` : onJvm)).join(', ')} };
}
${callees.join('\n')}
}`;
}

export function compile(folder: string, programs: readonly Program[]): Run {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'Main.java'),
    [SUPPORT.replace(/^ *\/\/jvm /gm, ''), `class Main {${MAIN}}`, ...programs.map(runnable)].join('\n'),
  );
  const quick = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe' } as const;
  execFileSync('javac', [...quick.map((flag) => `-J${flag}`), '-nowarn', '-proc:none', 'Main.java'], options);
  return (calls) => {
    if (calls.length === 0) return [];
    const input = calls.map(({ program, values }) => `P${program.seed} ${values.join(' ')}\n`).join('');
    return execFileSync('java', [...quick, '-cp', '.', 'Main'], { ...options, input })
      .trim()
      .split(/\r?\n/)
      .map((line) => (line.startsWith('[') ? { values: line.slice(1, -1).split(', ') } : { thrown: line }));
  };
}
