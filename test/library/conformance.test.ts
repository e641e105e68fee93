// Runs the specified methods on a real JVM, and holds each call against its contract. LIBRARY_SEED picks other calls.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { clausesOf, contractOf } from '../../core/contracts/contract.ts';
import { rangeText } from '../../core/source/source-file.ts';
import { erasedName } from '../../core/types/names.ts';
import { folderWith } from '../load/support.ts';
import { installed } from '../support/installed.ts';
import { SPECS } from '../types/support.ts';
import { judge } from './judge.ts';
import { State } from './state.ts';
import { bundled, signatureOf } from './support.ts';
import { decode } from './values.ts';

const SEED = process.env.LIBRARY_SEED ?? '1';
const CALLS_OF_EACH = 55;
const RUNS_ON_COLLECTIONS = 500;
/** All that a program can call, but for the one method that would end the JVM. */
const isRunnable = (routine) =>
  routine.owner.packageName.startsWith('java.') &&
  contractOf(routine).isSpecified &&
  !routine.modifiers.has('model') &&
  routine.modifiers.has('public') &&
  !(routine.form === 'constructor' && routine.owner.modifiers.has('abstract')) &&
  signatureOf(routine) !== 'java.lang.System exit int';

let routines;
let signatures;
/** Each is a list of calls that share objects. */
let runs;
let outcome;

beforeAll(() => {
  const library = bundled();
  routines = library.routines.filter(isRunnable);
  signatures = routines.map(signatureOf);
  const classes = folderWith({});
  const sources = ['Observe', 'Probe', 'Samples', 'Snapshots'].map((name) =>
    join(import.meta.dirname, 'jvm', `${name}.java`),
  );
  execFileSync('javac', ['-J-XX:TieredStopAtLevel=1', '-d', '.', ...sources], { cwd: classes });
  const words = ['-Xmx96m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', '.', 'Observe'];
  const printed = execFileSync('java', [...words, SEED, `${CALLS_OF_EACH}`, `${RUNS_ON_COLLECTIONS}`], {
    cwd: classes,
    input: signatures.join('\n'),
    stdio: 'pipe',
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  runs = printed.split(/\r?\n\r?\n/).map((run) => run.split(/\r?\n/).filter(Boolean).map(decode));
  outcome = replay(library);
}, 120_000);

/** The first call of each method that its contract does not admit, and the cases and clauses that each call tested. */
function replay({ program, routines: declared }) {
  const contracts = declared.filter(isRunnable);
  const faults = new Map();
  const tested = new Map(signatures.map((name) => [name, new Set()]));
  for (const run of runs) {
    let state = new State({});
    for (const call of run) {
      const before = state.next(call.before);
      state = before.next(call.after);
      state.remember({ ...call.before, ...call.after });
      const name = signatures[call.target];
      try {
        for (const part of judge(program, contracts[call.target], call, before, state)) tested.get(name).add(part);
      } catch (failure) {
        if (!faults.has(name)) faults.set(name, `${name}: ${failure.message}, in ${shown(call)}`);
        break;
      }
    }
  }
  return { faults, tested };
}

const shown = (call) =>
  JSON.stringify(call, (key, value) =>
    key === 'types' || key === 'thrown'
      ? value[0]
      : typeof value === 'bigint' || typeof value === 'number'
        ? `${value}`
        : value,
  );

test.runIf(installed('jdk'))('every contract admits what the JVM did', () => {
  expect([...outcome.faults.values()]).toEqual([]);
});

const isJudged = (name) => outcome.tested.get(name).size > 0;

/** It takes and returns primitives, strings, boxes and arrays of them, whatever its class. */
function isPlain({ form, parameters, returnType }): boolean {
  const PLAIN = /^(\w+|java\.lang\.(String\w*|Integer|Long|Short|Byte|Character|Boolean|Float|Double))(\[\])?$/;
  const types = [...(form === 'method' ? [returnType] : []), ...parameters.map(({ type }) => type)];
  return types.every((type) => PLAIN.test(erasedName(type)));
}

test.runIf(installed('jdk'))('every method on primitives, strings and arrays was judged', () => {
  const plain = routines.filter(isPlain).map(signatureOf);
  expect(plain.length).toBeGreaterThan(550);
  expect(plain.filter((name) => !isJudged(name))).toEqual([]);
});

test.runIf(installed('jdk'))(
  'each case of those methods applied, and each postcondition was settled by what the JVM showed',
  () => {
    const untested = routines.filter(isPlain).flatMap((routine) => {
      const name = signatureOf(routine);
      const isMissed = (part) => !outcome.tested.get(name).has(part);
      return contractOf(routine).cases.flatMap((one, index) =>
        isMissed(one)
          ? [`${name}: case ${index + 1}`]
          : clausesOf(one, 'ensures')
              .filter(isMissed)
              .map(({ expression }) => `${name}: ${rangeText(expression.range)}`),
      );
    });
    // That case is for the iterators of the program itself.
    expect(untested).toEqual(['java.util.Iterator remove: case 2']);
  },
);

test.runIf(installed('jdk'))('the methods of the collections were judged', () => {
  const OWNERS = /^java\.util\.(Collections?|\w*List|\w*Set|\w*Map|\w*Queue|\w*Deque|Vector|Stack|Hashtable|Iterator) /;
  const wanted = signatures.filter((name) => OWNERS.test(name));
  expect(wanted.length).toBeGreaterThan(100);
  expect(wanted.filter((name) => !isJudged(name))).toEqual([]);
});

const LIES = [
  ['lang/Math', 'a < 0 && a != Integer.MIN_VALUE ?', 'a < 0 ?', 'java.lang.Math abs int'],
  [
    'lang/String',
    'signals_only StringIndexOutOfBoundsException',
    'signals_only ArithmeticException',
    'java.lang.String charAt int',
  ],
  [
    'util/Arrays',
    'assignable array[from .. to - 1]',
    'assignable array[from .. to - 2]',
    'java.util.Arrays fill int[] int int int',
  ],
  [
    'util/Deque',
    '\\old(contents).prepend(element)',
    '\\old(contents).add(element)',
    'java.util.Deque addFirst java.lang.Object',
  ],
  ['util/Hashtable', '!permitsNull', 'permitsNull', 'it threw java.lang.NullPointerException'],
  ['util/Stack', 'assignable backing.version', 'assignable \\nothing', 'Stack push java.lang.Object: it changed'],
  ['util/List', 'backing.version, array[*]', 'backing.version', 'java.util.List set int java.lang.Object: it wrote'],
  ['util/Scanner', 'only InputMismatchException', 'only IllegalStateException', 'java.util.Scanner nextInt'],
  ['io/Reader', '-1 <= \\result', '0 <= \\result', 'java.io.Reader read'],
  ['util/Optional', 'JMLFunctions.givesNoNull(mapper)', 'true', 'java.util.Optional map'],
];

test.runIf(installed('jdk'))('contracts that are falsified on purpose are found', () => {
  const specs = folderWith({});
  cpSync(SPECS, specs, { recursive: true });
  for (const [file, truth, lie] of LIES) {
    const path = join(specs, 'java', `${file}.jml`);
    const text = readFileSync(path, 'utf8');
    expect(text).toContain(truth);
    writeFileSync(
      path,
      text.replaceAll(truth, () => lie),
    );
  }
  const faults = [...replay(bundled({ bundledSpecs: specs })).faults.values()].join('\n');
  expect(LIES.map((each) => each[3]).filter((blame) => !faults.includes(blame))).toEqual([]);
});
