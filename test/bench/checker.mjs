// Times the command beside javac on a generated project:  npm run bench [-- SCENARIO...]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ESCJ = fileURLToPath(new URL('../../dist/escj.js', import.meta.url));
const PRINT_PEAK = `--import=data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
const ROUTINES_PER_CLASS = 5;
const SCENARIOS = {
  'one-class': { routines: 10 },
  project: { routines: 1000 },
  unchanged: { routines: 1000, cached: true },
  'one-edit': { routines: 1000, cached: true, edit: ['raw < 0', (n) => `raw < ${n}`] },
  'contract-edit': {
    routines: 1000,
    cached: true,
    edit: ['ensures 0 <= \\result', (n) => `ensures -${n} <= \\result`],
  },
  failing: { routines: 50, rounds: 1, source: unfinishedSource, verifiedPerClass: 1 },
  large: { routines: 10_000, rounds: 1 },
};

/** The capacity differs from class to class, so that no two classes share a proof. */
function finishedSource(index) {
  const capacity = 500 + index;
  return `public class Tank${index} {
  int level;
  //@ invariant 0 <= level && level <= ${capacity};

  //@ ensures level == 0;
  /*@ pure @*/ Tank${index}() { }

  //@ requires 0 <= litres;
  //@ assignable level;
  //@ ensures level + \\result == \\old(level) + litres && 0 <= \\result && \\result <= litres;
  int fill(int litres) {
    int room = ${capacity} - level;
    int taken = litres < room ? litres : room;
    level += taken;
    return litres - taken;
  }

  //@ requires other != null && other != this;
  //@ assignable level, other.level;
  //@ ensures level + other.level == \\old(level + other.level);
  void pourInto(Tank${index} other) { level = other.fill(level); }

  //@ requires readings != null;
  //@ ensures \\result <==> (\\forall int k; 0 <= k && k < readings.length; readings[k] <= ${capacity});
  static boolean allFit(int[] readings) {
    //@ loop_invariant 0 <= i && i <= readings.length && (\\forall int k; 0 <= k && k < i; readings[k] <= ${capacity});
    for (int i = 0; i < readings.length; i++) if (readings[i] > ${capacity}) return false;
    return true;
  }

  //@ ensures 0 <= \\result && \\result <= ${capacity};
  static int gauge(int raw) { return raw < 0 ? 0 : raw % ${capacity}; }
}
`;
}

/** Code as it is before anyone has annotated it: all but the constructor draw warnings, and some checks are costly. */
function unfinishedSource(index) {
  const bins = 7 + index;
  return `public class Tank${index} {
  static int[] histogram(int[] readings, int low, int high) {
    int[] counts = new int[${bins}];
    double width = (high - low) / ${bins}.0;
    for (int reading : readings) counts[(int) ((reading - low) / width)]++;
    return counts;
  }

  static void smooth(int[][] grid, int rounds) {
    for (int round = 0; round < rounds; round++)
      for (int row = 1; row < grid.length; row++)
        for (int cell = 0; cell < grid[row].length; cell++) grid[row][cell] = (grid[row][cell] + grid[row - 1][cell]) / ${bins};
  }

  static long[] without(long[] readings, int from, int count) {
    long[] rest = new long[readings.length - count];
    System.arraycopy(readings, 0, rest, 0, from);
    System.arraycopy(readings, from + count, rest, from, rest.length - from + ${index});
    return rest;
  }

  static int slotOf(String[] names, String name) {
    int slot = (name.length() * ${bins} ^ name.charAt(0)) % names.length;
    while (!names[slot].equals(name)) slot = (slot * slot + 1) % names.length;
    return slot;
  }
}
`;
}

function seconds(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function measure(
  { routines, cached, edit, source = finishedSource, verifiedPerClass = ROUTINES_PER_CLASS, rounds = 3 },
  cwd,
) {
  const files = Array.from({ length: routines / ROUTINES_PER_CLASS }, (_, index) => `Tank${index}.java`);
  files.forEach((name, index) => writeFileSync(join(cwd, name), source(index)));
  let mebibytes = 0;
  const check = () => {
    const cache = cached ? ['--cache', join(cwd, '.cache', 'proofs.db')] : ['--no-cache'];
    const { stdout, stderr } = spawnSync(process.execPath, [PRINT_PEAK, ESCJ, '--format', 'json', ...cache, ...files], {
      cwd,
      maxBuffer: 1 << 28,
    });
    mebibytes = Math.max(mebibytes, Math.round(Number(stderr) / 1024));
    const { verified } = JSON.parse(stdout).summary.verdicts;
    if (verified !== files.length * verifiedPerClass)
      throw new Error(`${verified} of ${routines} routines were verified.`);
  };
  if (cached) check();
  mebibytes = 0;
  const first = readFileSync(join(cwd, files[0]), 'utf8');
  const times = Array.from({ length: rounds }, (_, round) => {
    if (edit) writeFileSync(join(cwd, files[0]), first.replace(edit[0], edit[1](round + 1)));
    return [seconds(check), seconds(() => execFileSync('javac', ['-d', '.classes', ...files], { cwd }))];
  });
  return `${median(times.map(([own]) => own)).toFixed(2)} s, ${median(times.map(([own, javac]) => own / javac)).toFixed(2)} times javac, ${mebibytes} MiB`;
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS)) {
  if (!SCENARIOS[name]) throw new Error(`The scenarios are ${Object.keys(SCENARIOS).join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'escj-bench-'));
  try {
    console.log(`${name}: ${measure(SCENARIOS[name], folder)}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
