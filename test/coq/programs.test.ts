import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { jdk } from '../runtime/support.ts';
import { Random } from '../soundness/random.ts';
import { installed } from '../support/installed.ts';
import { project, run } from '../support/project.ts';
import { generate } from './generator.ts';
import { EXAMPLES, example, make, messagesOf, succeed } from './support.ts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const PROGRAMS = Number(process.env.FUZZ_RUNS ?? 2);
const [METHODS, TESTS, CALLS] = [6, 10, 150];

describe.runIf(installed('coqc'))('with Coq', () => {
  // One folder takes every export, so that the library is compiled once.
  let folder: string;
  const exportFrom = async (directory: string, ...options: string[]) => {
    const { status, out } = await run(directory, ['--no-cache', '--coq-program', folder, ...options, '.']);
    expect(status, out).toBe(0);
    return out;
  };
  const coq = (text: string) => {
    const imports = 'From Escj Require Import Jml.Semantics Jml.LazyFrames Jml.Merging Programs.Whole_program.';
    writeFileSync(join(folder, 'Question.v'), `${imports}\nOpen Scope string_scope. Open Scope Z_scope.\n${text}`);
    return succeed(folder, 'coqc', '-noglob', '-Q', '.', 'Escj', 'Question.v');
  };
  /** Each answer as its words, such as `Returns Num 3 Pre Post`. */
  const evaluate = (runs: string[]) =>
    coq(runs.map((each) => `Eval vm_compute in run 300 classes ${each}.`).join('\n'))
      .split(/^ *= /m)
      .slice(1)
      .map((answer) =>
        answer
          .split(/^ *: /m)[0]
          .match(/[\w.-]+/g)!
          .join(' '),
      );

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'escj-coq-'));
    expect(await exportFrom(join(EXAMPLES, 'bank'), '--coq', folder, '--timeout', '150')).toMatch(
      /^Exported \d+ lemmas .* and 2 classes to [^(]*$/,
    );
    make(folder);
  }, 300_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('the theorems rest on no axiom, and the bank runs and keeps its fault', () => {
    const theorems = ['merging_keeps_meaning', 'lazy_unfolding_is_exact', 'decide_write_correct'];
    const printed = coq(theorems.map((name) => `Print Assumptions ${name}.`).join('\n'));
    expect(printed).toBe('Closed under the global context\n'.repeat(3));
    expect(readFileSync(join(folder, 'Proofs/Bank_transfer_Account_Account_int.v'), 'utf8')).toMatch(
      /Pre_1\.\nProof\. escj\. Qed\..*Post_1\.\nProof\.\n {2}start\.\nAdmitted\./s,
    );
    expect(evaluate(['"Bank" "open(int)" [Num 5]', '"Bank" "open(int)" [Num (-5)]'])).toEqual([
      'Returns Ref 1',
      'Returns Ref 1 Pre Pre Invariant',
    ]);
  });

  test('a contract that is not met can be refuted, so its premises admit a call', async () => {
    await exportFrom(
      project({ 'A.java': 'class A { /*@ ensures \\result > 0; @*/ static int f(int x) { return x; } }' }).folder,
    );
    make(folder, 'Programs/Whole_program.vo');
    const printed =
      coq(`Goal forall owner r, In (owner, r) (declared "f(int)" Programs.A.declaration) -> ~ meets_contract classes owner r.
      intros owner r [[= <- <-] | []] met. enough ([Post] = []) by discriminate.
      apply (met 5%nat (first_state classes) [Num 0]); try reflexivity; try discriminate.
      - split; [| intros [| [|]] t size [=]]. intros [| [|]] [| m ms] t f first; try destruct (has static (m :: ms)); cbn; intuition discriminate.
      - repeat constructor.
      - intros d known. cbn in known. intuition (subst; constructor).
      - intros [| [|]] d _ [].
      Qed. Check I.`);
    expect(printed).toContain(': True');
  });

  test.runIf(installed('jdk'))(
    'generated programs give the same results and violations as on the JVM',
    { timeout: PROGRAMS * 120_000 },
    async () => {
      const seen = new Set<string>();
      for (let seed = SEED; seed < SEED + PROGRAMS; seed++) {
        const { folder: directory, path, run } = project({ 'src/Main.java': generate(seed, METHODS, TESTS) });
        const random = new Random(seed);
        const number = () => random.pick([0, 1, 2, 3, 4, 5, 6, -1, -9, 2147483647]);
        const calls = Array.from({ length: CALLS }, (_, index) => [`t${index % TESTS}`, number(), number()]);

        expect(await run('--rac-source checked src')).toMatchObject({ status: 0 });
        cpSync(fileURLToPath(new URL('Observer.java', import.meta.url)), path('checked/escj/runtime/Observer.java'));
        const sources = ['checked/Main.java', 'checked/escj/runtime/Observer.java'];
        expect(jdk('javac', ['-d', 'out', '-sourcepath', 'checked', ...sources], directory)).toMatchObject({
          status: 0,
        });
        const onJvm = jdk('java', ['-cp', 'out', 'escj.runtime.Observer', ...calls.map(String)], directory)
          .stdout.trim()
          .split(/\r?\n/);

        expect(await exportFrom(path('src'))).toContain('Exported 3 classes');
        make(folder, 'Programs/Whole_program.vo');
        const inCoq = evaluate(calls.map(([name, x, y]) => `"Main" "${name}(int,int)" [Num (${x}); Num (${y})]`));
        const labelled = (answers: string[]) => calls.map((call, index) => `${call}: ${answers[index]}`);
        expect(labelled(inCoq), `FUZZ_SEED=${seed}`).toEqual(labelled(onJvm));
        for (const word of inCoq.join(' ').split(' ')) seen.add(word);
      }
      const kinds = 'Returns Throws Pre Post Exception Invariant Constraint Initially Modifies Overflow';
      if (SEED === 1) expect([...seen]).toEqual(expect.arrayContaining(kinds.split(' ')));
    },
  );
});

test('every bundled example is exported, or its refusal is named', async () => {
  const refusals = {};
  for (const name of readdirSync(EXAMPLES).filter((each) => !each.includes('.')))
    refusals[name] = messagesOf(await project(example(name)).check('--coq-program out .'));
  expect(refusals).toMatchObject({
    algorithms: [],
    bank: [],
    'by-hand': [],
    refinement: [],
    checks: ['Playlist is not exported, because it uses the clone of an array'],
    library: [expect.stringMatching(/^Inventory is not exported, because it uses /)],
  });
});

test.each([
  ['double f(double x) { return x; }', 'the type double'],
  ['int f(int x) { return (int) (x * 0.5); }', 'the type double'],
  ['int f(int x) { return Math.abs(x); }', 'a call of java.lang.Math.abs'],
  ['Object f() { return "a"; }', 'a string'],
  ['Object f(int x) { return x; }', 'boxing'],
  ['synchronized void f() { }', 'the modifier synchronized'],
  ['static int[] a = new int[1];', 'static initialization by more than a constant'],
  ['/*@ diverges true; @*/ void f() { }', 'the clause diverges'],
  ['/*@ ensures (* fine *); @*/ void f() { }', 'an informal predicate'],
  ['/*@ model int m; invariant m > 0; @*/', 'the model field m, which some class does not define'],
  ['void f() { /*@ loop_modifies \\nothing; @*/ for (;;) { } }', 'a loop clause besides invariants and variants'],
  ['/*@ axiom true; @*/', 'the clause axiom'],
  ['public int hashCode() { return 1; }', 'an override of java.lang.Object.hashCode'],
])('%s is refused by name, and so is a class that uses it', async (member, construct) => {
  const { check, read } = project({ 'A.java': `class A { ${member} }\nclass B { A a; }\nclass C { }` });
  expect(messagesOf(await check('--coq-program out A.java'))).toEqual([
    `A is not exported, because it uses ${construct}`,
    'B is not exported, because it uses A, which is not exported',
  ]);
  expect(read('out/_CoqProject').match(/Programs\/.*/g)).toEqual(['Programs/C.v', 'Programs/Whole_program.v']);
});
