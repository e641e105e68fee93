// Times the bundled Z3 beside a native one, on the queries of real checks:
//   npm run bench:solvers -- [--profile NAME] [--prover PATH] INPUT...
// Each input is checked on its own.
import { parseArgs } from 'node:util';
import { nativeBackend } from '../../core/prover/native-backend.ts';
import { SolverPool } from '../../core/prover/pool.ts';
import type { AskOptions, Query, Reply } from '../../core/prover/solver.ts';
import { tuneEngine } from '../../core/prover/threads.ts';
import { Workspace } from '../../core/workspace/workspace.ts';

const { values, positionals } = parseArgs({
  options: { profile: { type: 'string', default: 'default' }, prover: { type: 'string', default: 'z3' } },
  allowPositionals: true,
});
const native = new SolverPool({ jobs: 1, backend: nativeBackend(values.prover) });
const totals = { all: { queries: 0, bundled: 0, native: 0 }, 'settled by both': { queries: 0, bundled: 0, native: 0 } };
const isSettled = ({ answers }: Reply) => answers.every(({ status }) => status !== 'unknown');

/** Gives each query to both solvers, one at a time so that neither slows the other. */
class ComparingPool extends SolverPool {
  #last: Promise<unknown> = Promise.resolve();

  override ask(query: Query, options: AskOptions): Promise<Reply> {
    const compare = async () => {
      const replies = [await super.ask(query, options), await native.ask(query, options)];
      for (const total of replies.every(isSettled) ? Object.values(totals) : [totals.all]) {
        total.queries++;
        total.bundled += replies[0].milliseconds;
        total.native += replies[1].milliseconds;
      }
      return replies[0];
    };
    return (this.#last = this.#last.then(compare, compare));
  }
}

async function main() {
  tuneEngine();
  const pool = new ComparingPool({ jobs: 1 });
  for (const input of positionals) {
    const words = ['--no-cache', '--profile', values.profile, input];
    const workspace = await Workspace.open({ directory: process.cwd(), words, environment: process.env }, { pool });
    await workspace.check({ scope: { kind: 'all' } });
    await workspace.close();
  }
  for (const each of [pool, native]) each.close();
  const seconds = (milliseconds: number) => `${(milliseconds / 1000).toFixed(1)} s`;
  for (const [name, { queries, bundled, native }] of Object.entries(totals)) {
    const ratio = (bundled / native).toFixed(2);
    console.log(`${name}: ${queries} queries, bundled ${seconds(bundled)}, native ${seconds(native)}, ratio ${ratio}`);
  }
}

void main();
