import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Backend, Engine, EngineEvents } from './engine.ts';
import { Session, type SolverContext } from './session.ts';
import { type Dialect, STRATEGIES, preamble } from './strategies.ts';

const ARGUMENTS: Record<Dialect, string[]> = { z3: ['-smt2', '-in'], cvc5: ['--lang=smt2', '--quiet'] };

/**
 * A busy solver does not notice that its input has closed. So a shell waits on a pipe that only we hold open, and
 * kills its process group when that closes, however we ended. On Windows, Node's job object does the same.
 */
const WATCHDOG = '(read line <&3; kill -9 0) >/dev/null 2>&1 & exec "$@" 3<&-';
const END = 'end-of-reply';

/** A `z3` or `cvc5` executable. Throws, with a message for the user, where `path` is neither. */
export function nativeBackend(path: string): Backend {
  const probe = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 10_000, killSignal: 'SIGKILL' });
  if (probe.error) throw new Error(`The prover ${path} cannot be run: ${probe.error.message}`);
  const version = probe.stdout.split('\n')[0].trim();
  const dialect = /\bcvc5\b/i.test(version) ? 'cvc5' : /^Z3 version/.test(version) ? 'z3' : undefined;
  if (!dialect) throw new Error(`The prover ${path} is neither z3 nor cvc5.`);
  return {
    identity: `${version} ${JSON.stringify(STRATEGIES[dialect])}`,
    start: (events) => start(path, dialect, events),
  };
}

function start(path: string, dialect: Dialect, events: EngineEvents): Engine {
  const processes = new Set<SolverProcess>();
  const session = new Session(dialect, (strategy) => {
    const started = new SolverProcess([path, ...ARGUMENTS[dialect]], preamble(dialect, strategy), processes);
    processes.add(started);
    return started;
  });
  queueMicrotask(() => events.ready());
  return {
    run(query) {
      const started = performance.now();
      session.run(query, events.answered).then(() => events.finished(performance.now() - started), events.failed);
    },
    hold: (busy) => processes.forEach((solver) => solver.hold(busy)),
    kill: () => processes.forEach((solver) => solver.close()),
  };
}

/** One process for each context, so that no option or history outlives it. */
class SolverProcess implements SolverContext {
  readonly #child: ChildProcess;
  readonly #siblings: Set<SolverProcess>;
  #pending: string;
  #output = '';
  #ended = false;
  #waiting: { resolve(output: string): void; reject(error: Error): void } | undefined;

  constructor(command: readonly string[], preamble: string, siblings: Set<SolverProcess>) {
    this.#pending = preamble;
    this.#siblings = siblings;
    this.#child =
      process.platform === 'win32'
        ? spawn(command[0], command.slice(1), { stdio: ['pipe', 'pipe', 'ignore'], windowsHide: true })
        : spawn('/bin/sh', ['-c', WATCHDOG, 'escj', ...command], {
            stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
            detached: true,
          });
    // A broken pipe means that the solver has ended, which the end of its output reports.
    for (const pipe of this.#child.stdio) pipe?.on('error', () => {});
    this.#child.on('error', () => this.#end());
    this.#child.stdout?.setEncoding('utf8').on('data', (chunk: string) => this.#receive(chunk));
    this.#child.stdout?.on('close', () => this.#end());
  }

  send(script: string): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      if (this.#ended) return this.#end();
      this.#child.stdin?.write(`${this.#pending}${script}\n(echo "${END}")\n`);
      this.#pending = '';
    });
  }

  hold(busy: boolean): void {
    for (const handle of [this.#child, ...(this.#child.stdio as (Socket | null)[])]) {
      if (busy) handle?.ref();
      else handle?.unref();
    }
  }

  close(): void {
    this.#siblings.delete(this);
    this.#child.kill('SIGKILL');
    for (const pipe of this.#child.stdio) pipe?.destroy();
  }

  #receive(chunk: string): void {
    this.#output += chunk;
    const end = new RegExp(`"?${END}"?\\r?\\n$`).exec(this.#output.slice(-END.length - 4));
    if (!end) return;
    this.#waiting?.resolve(this.#output.slice(0, -end[0].length));
    this.#waiting = undefined;
    this.#output = '';
  }

  #end(): void {
    this.#ended = true;
    this.#waiting?.reject(new Error(`The solver stopped unexpectedly. ${this.#output.slice(0, 500)}`.trim()));
  }
}
