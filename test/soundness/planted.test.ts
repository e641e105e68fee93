// The comparison with the JVM is worth something only if it notices a faulty translator.
import { afterEach, expect, test, vi } from 'vitest';
import { installed } from '../support/installed.ts';
import { project } from '../support/project.ts';
import * as exceptions from '../../core/translate/code/exceptions.ts';
import * as frames from '../../core/translate/code/call-frames.ts';
import * as loopTargets from '../../core/translate/code/loop-targets.ts';
import * as invariants from '../../core/translate/rules/invariants/statements.ts';
import * as operators from '../../core/translate/values/operators.ts';
import { compare, sourceOf, trialsOf } from './compare.ts';
import { generateMany } from './programs.ts';

/** Replaces an exported function by one that may call the right one. */
function plant(module, name, faulty) {
  const right = module[name];
  vi.spyOn(module, name).mockImplementation((...args) => faulty(right, ...args));
}

const confuse = (operator, taken) => () =>
  plant(operators, 'binary', (right, numbers, expression, ...operands) =>
    right(numbers, expression.operator === operator ? { ...expression, operator: taken } : expression, ...operands),
  );

/** Each fault, with a pattern for the programs that it can touch. */
const FAULTS: [string, RegExp, () => void][] = [
  ['>>> keeps the sign', />>>/, confuse('>>>', '>>')],
  [
    'a narrowing conversion keeps the value',
    /\(byte\) [^-\d]/,
    () =>
      plant(operators, 'convert', (right, value, from, to) => (to.name === 'byte' ? value : right(value, from, to))),
  ],
  [
    'a divisor is never zero',
    / \/=? /,
    () => plant(operators, 'binary', (right, numbers, ...rest) => right({ ...numbers, nonZero: () => {} }, ...rest)),
  ],
  [
    'an array store is never refused',
    /new Leaf\[\][^]*ns\)?\[[^;]*\] = (o|p|new Node)/,
    () =>
      plant(
        exceptions,
        'implicitCheck',
        (right, a, check, ...rest) => check.kind === 'ArrayStore' || right(a, check, ...rest),
      ),
  ],
  [
    'finally is skipped',
    /finally/,
    () => plant(exceptions, 'tryStatement', (right, a, statement) => right(a, { ...statement, finalizer: undefined })),
  ],
  ['<= is strict', /\(([ijlbsc]) <= \1\)/, confuse('<=', '<')],
  [
    'a call changes nothing',
    /touch/,
    () => plant(frames, 'framesOfCall', (right, ...args) => ({ ...right(...args), forgotten: [] })),
  ],
  ['no invariant is checked', /\.(lo|hi|at) = /, () => plant(invariants, 'checkInvariant', () => {})],
  ['a loop changes nothing', /loop\d/, () => plant(loopTargets, 'generalize', () => {})],
];

const PROGRAMS = generateMany(0, 4000);
/** Short programs with literal inputs hardly need the solver. */
const suited = (pattern: RegExp) =>
  PROGRAMS.filter(({ inputs, wraps, setUp, body }) => inputs === 'literal' && wraps && pattern.test(setUp + body))
    .sort((one, other) => one.body.length - other.body.length)
    .slice(0, 30);

afterEach(() => void vi.restoreAllMocks());

test.runIf(installed('jdk'))(
  'every planted fault makes a failing program verified, and the comparison says so',
  async () => {
    const { path, write, check } = project();
    const { trials, run } = trialsOf(path('jvm'), [...new Set(FAULTS.flatMap(([, pattern]) => suited(pattern)))]);
    const unsound = async (chosen: typeof trials) => {
      write('Programs.java', sourceOf(chosen));
      const { disagreements } = compare(chosen, await check('--timeout 20 Programs.java'), run);
      return chosen.filter(({ program }) =>
        disagreements.some(({ kind, seed }) => kind === 'unsound' && seed === program.seed),
      );
    };
    const witnesses = new Set<(typeof trials)[number]>();
    for (const [name, pattern, introduce] of FAULTS) {
      const waiting = suited(pattern).map((each) => trials.find(({ program }) => program === each)!);
      let caught: typeof trials = [];
      introduce();
      while (caught.length === 0 && waiting.length > 0) caught = await unsound(waiting.splice(0, 3));
      vi.restoreAllMocks();
      expect.soft(caught.length, name).toBeGreaterThan(0);
      for (const each of caught.slice(0, 1)) witnesses.add(each);
    }
    expect(await unsound([...witnesses])).toEqual([]);
  },
);
