// From an edit to the verdict of its routine, as the IDE asks for it:  npm run bench:edits -- FOLDER FILE LINE
// LINE holds the whole header of a method in FILE, up to its brace.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Workspace } from '../../core/workspace/workspace.ts';

const ROUNDS = 15;
const EDITS = {
  body: (header, n) => `${header} int edited = ${n};`,
  contract: (header, n) => `/*@ requires ${n} > 0; @*/ ${header}`,
};

const median = (numbers) => Math.round(numbers.toSorted((a, b) => a - b)[numbers.length >> 1]);

async function main([folder, file, number]) {
  const [directory, line] = [resolve(process.env.INIT_CWD ?? '.', folder), Number(number)];
  const lines = readFileSync(resolve(directory, file), 'utf8').split(/\r?\n/);
  let onResult = () => {};
  const onEvent = (event) => event.type === 'result' && onResult();
  const invocation = { directory, words: ['--no-cache'], environment: process.env, isProject: true };
  const workspace = await Workspace.open(invocation, { longLived: true, onEvent });
  const request = { scope: { kind: 'file', file }, focus: { file, line } };
  try {
    await workspace.check(request);
    for (const [name, edit] of Object.entries(EDITS)) {
      const rounds = [];
      for (let round = 1; round <= ROUNDS; round++) {
        const [started, usage] = [performance.now(), process.cpuUsage()];
        let first;
        onResult = () => (first ??= { elapsed: performance.now() - started, ...process.cpuUsage(usage) });
        workspace.setText(file, lines.with(line - 1, edit(lines[line - 1], round)).join('\n'));
        const { translated } = await workspace.check(request);
        rounds.push({ ...first, translated });
      }
      const of = (figure) => median(rounds.map(figure));
      console.log(
        `${name}: ${of((it) => it.elapsed)} ms (${of((it) => (it.user + it.system) / 1000)} ms of processor time), ` +
          `${of((it) => it.translated)} routines of the file translated`,
      );
    }
  } finally {
    await workspace.close();
  }
}

void main(process.argv.slice(2));
