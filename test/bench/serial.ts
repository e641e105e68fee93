// The share of a cold run's work that is on the checker's one thread:  npm run bench:serial -- ARGUMENT...
import { Workspace } from '../../core/workspace/workspace.ts';

const CORES = 16;

async function main(words) {
  const directory = process.env.INIT_CWD ?? process.cwd();
  const workspace = await Workspace.open({
    directory,
    words: ['--no-cache', '--jobs', '1', ...words],
    environment: process.env,
  });
  const before = performance.eventLoopUtilization();
  await workspace.check({ scope: { kind: 'all' } });
  const serial = performance.eventLoopUtilization(before).active / 1000;
  const solving = workspace.report().routines.reduce((sum, { milliseconds }) => sum + milliseconds / 1000, 0);
  await workspace.close();
  const timeOn = (cores) => Math.max(serial, (serial + solving) / cores);
  console.log(
    `${serial.toFixed(1)} s on one thread and ${solving.toFixed(1)} s in solvers: ${Math.round((100 * serial) / (serial + solving))}%. ` +
      `${CORES} cores can be ${(timeOn(2) / timeOn(CORES)).toFixed(1)} times as quick as two.`,
  );
}

void main(process.argv.slice(2));
