// Edits a project as the IDE does, and prints what the workspace holds:  npm run bench:memory [-- EDITS]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hover } from '../../core/workspace/editing.ts';
import { Workspace } from '../../core/workspace/workspace.ts';

const EDITS = Number(process.argv[2] ?? 1800);
const CLASSES = 3;

/** Each text has names, numbers and literals that no earlier one had, so nothing that is kept of it is ever used again. */
function source(index, { body = 0, contract = 0, fault = '' } = {}) {
  return `class Tank${index} {
  int level;
  //@ invariant 0 <= level && level <= ${500 + contract};

  //@ requires 0 <= litres && litres <= 100;
  //@ assignable level;
  //@ ensures level + \\result == \\old(level) + litres;
  int fill(int litres) {
    int room${body} = level < 400 && litres != ${body} ? litres : 0;
    level += room${body};
    System.out.println("step ${body}: " + level);
    return litres - room${body} ${fault};
  }

  //@ requires next != null;
  void pour(Tank${(index + 1) % CLASSES} next) { next.fill(1); }
}`;
}

/** Of ten edits, one changes a contract, one breaks a proof, one is half typed, and one is overtaken by the next. */
async function edit(workspace, step) {
  const index = step % CLASSES;
  const file = `Tank${index}.java`;
  const fault = { 3: '+ 1', 6: '+' }[step % 10] ?? '';
  workspace.setText(file, source(index, { body: step, contract: step - (step % 10), fault }));
  const checked = workspace.check({ scope: { kind: 'all' }, focus: { file, line: 9 } });
  if (step % 10 === 8) return nextTurn();
  await checked;
  hover(await workspace.analysis(), { file, line: 10, column: 6 });
  const { verdict } = workspace.report().routines.find(({ id }) => id === `Tank${index}.fill(int)`);
  if (verdict !== { '': 'verified', '+ 1': 'warnings', '+': 'error' }[fault])
    throw new Error(`Edit ${step}: ${verdict}`);
}

async function main() {
  const directory = mkdtempSync(join(tmpdir(), 'escj-bench-'));
  for (let index = 0; index < CLASSES; index++) writeFileSync(join(directory, `Tank${index}.java`), source(index));
  const words = ['--jobs', '1', '--cache', '.cache/proofs.db'];
  const invocation = { directory, words, environment: process.env, isProject: true };
  const workspace = await Workspace.open(invocation, { longLived: true });
  try {
    for (let step = 1; step <= EDITS; step++) {
      await edit(workspace, step);
      if (step % (EDITS / 6) !== 0) continue;
      // What a finalizer lets go of is collected in the second round.
      for (let round = 0; round < 2; round++) await nextTurn().then(globalThis.gc);
      const { heapUsed, rss } = process.memoryUsage();
      console.log(
        `${step} edits: heap ${(heapUsed / 2 ** 20).toFixed(1)} MiB, process ${Math.round(rss / 2 ** 20)} MiB`,
      );
    }
  } finally {
    await workspace.close();
    rmSync(directory, { recursive: true });
  }
}

void main();
