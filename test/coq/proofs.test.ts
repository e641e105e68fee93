import { chmodSync, existsSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';
import { example, make, messagesOf, succeed } from './support.ts';

/** Every postcondition is false, so no proof may ever count. */
const faulty = (count: number) => `class A {
${Array.from({ length: count }, (_, i) => `  //@ ensures x != ${i + 1};\n`).join('')}  static void f(int x) { }
}`;
const HALF = `class A {
  //@ requires x >= 0;
  //@ ensures 2 * \\result <= x;
  static int f(int x) { return x / 2; }
}`;
const [PROOFS, STATEMENTS] = ['coq/Proofs/A_f_int.v', 'coq/Statements/A_f_int.v'];
const HEADER = 'From Escj Require Import Prelude Statements.A_f_int.\n';
const NO_COQ = { environment: { PATH: '' } };
const inCoq = ({ routines }) => routines.flatMap(({ provedInCoq = [] }) => provedInCoq.flatMap(({ lemmas }) => lemmas));

describe.runIf(installed('coqc'))('with Coq', () => {
  test('the example is open for Z3, and verified with its proof, which the cache keeps only while it stands', async () => {
    const { check, run, edit } = project(example('by-hand'));
    const cached = async (words: string) => JSON.parse((await run(`--format json --cache c.db ${words} .`)).out);
    expect(verdicts(await check('--timeout 2 .')).fifthPower).toBe('unknown');
    expect((await run('--cache c.db --proofs coq .')).out).toContain(
      'verified    Digits.fifthPower(long)  (in Coq: Post at line 5)',
    );
    expect((await cached('--proofs coq')).routines[1]).toMatchObject({
      verdict: 'verified',
      cached: true,
      provedInCoq: [{ kind: 'Post', line: 5, lemmas: ['Post_1'] }],
    });
    edit('Digits.java', 'n % 10;', 'n % 9;');
    const changed = await cached('--proofs coq');
    expect(verdicts(changed).fifthPower).toBe('warnings');
    expect(messagesOf(changed)).toContainEqual(expect.stringMatching(/Post_1_holds .* is out of date/));
  });

  test('a kept result is served neither without --proofs nor after the proof has changed', async () => {
    const { run, write } = project({ 'A.java': HALF, [PROOFS]: `${HEADER}Lemma Post_1_holds : Post_1. escj. Qed.` });
    const proved = async (words: string) =>
      inCoq(JSON.parse((await run(`--format json --cache c.db ${words} A.java`)).out));
    expect(await proved('--proofs coq')).toEqual(['Post_1']);
    expect(await proved('')).toEqual([]);
    write(PROOFS, `${HEADER}Lemma Post_1_holds : Post_1. Admitted.`);
    expect(await proved('--proofs coq')).toEqual([]);
  });

  test('no admitted lemma, axiom, other statement or redefined name counts', async () => {
    const { check } = project({
      'A.java': faulty(8).replace('ensures x != 8', 'ensures x * x >= 0'),
      [PROOFS]: `${HEADER}
        Lemma Post_1_holds : Post_1. Admitted.
        Lemma helper : False. Admitted.
        Lemma Post_2_holds : Post_2. Proof. destruct helper. Qed.
        Axiom anything : forall P : Prop, P.
        Lemma Post_3_holds : Post_3. Proof. apply anything. Qed.
        Lemma Post_4_holds : False -> Post_4. Proof. intros []. Qed.
        Definition Post_5 := True.
        Lemma Post_5_holds : Post_5. Proof. exact I. Qed.
        Section Hidden. Hypothesis absurd : False.
        Lemma Post_6_holds : Post_6. Proof. destruct absurd. Qed.
        End Hidden.
        Lemma Post_7_holds : Post_7. Proof. admit. Qed.
        Lemma Post_8_holds : Post_8. Proof. start. nia. Qed.`,
    });
    const report = await check('--proofs coq A.java');
    expect(inCoq(report)).toEqual(['Post_8']);
    expect(report.summary.warnings).toBe(7);
    expect(
      messagesOf(report)
        .filter((message) => message.startsWith('The proof'))
        .sort(),
    ).toEqual([
      expect.stringMatching(/Post_2_holds .* admitted: helper$/),
      expect.stringMatching(/Post_3_holds .* admitted: anything$/),
      expect.stringMatching(/Post_4_holds .* other than today's Post_4$/),
      expect.stringMatching(/Post_5_holds .* other than today's Post_5$/),
      expect.stringMatching(/Post_6_holds .* other than today's Post_6$/),
      expect.stringMatching(/Post_7_holds \(coq.Proofs.A_f_int.v:14\) .* Coq does not accept it/),
    ]);
  });

  test("the folder's own statements, prelude and compiled files are never used", async () => {
    const { check, path } = project({
      'A.java': faulty(1),
      'coq/Prelude.v': '',
      [STATEMENTS]: 'Definition Post_1 := True.',
      [PROOFS]: `${HEADER}Lemma Post_1_holds : Post_1. exact I. Qed.`,
    });
    for (const file of ['Prelude.v', 'Statements/A_f_int.v', 'Proofs/A_f_int.v'])
      succeed(path('coq'), 'coqc', '-Q', '.', 'Escj', file);
    const report = await check('--proofs coq A.java', { environment: { COQPATH: path('coq') } });
    expect([verdicts(report).f, inCoq(report)]).toEqual(['warnings', []]);
  });

  test('a file that would write a file or switch off a check is not run', async () => {
    const { check, write, path } = project({ 'A.java': faulty(1) });
    const loop = 'Fixpoint loop (n : nat) : False := loop n. Lemma Post_1_holds : Post_1. destruct (loop O). Qed.';
    for (const [command, reason] of [
      [`Redirect "${path('written')}" Check I.`, 'a string may not stand outside a comment'],
      ['Unset Guard Checking.', 'the command Unset is not allowed'],
    ]) {
      write(PROOFS, `${HEADER}${command}\n${loop}`);
      const report = await check('--proofs coq A.java');
      expect(verdicts(report).f).toBe('warnings');
      expect(messagesOf(report)).toContainEqual(expect.stringMatching(`A_f_int.v:2 counts, because ${reason}`));
    }
    expect(existsSync(path('written.out'))).toBe(false);
  });

  test('a proof that does not end is stopped', async () => {
    const endless = 'Lemma Post_1_holds : Post_1. do 1000000 (do 1000000 idtac). Qed.';
    const report = await project({ 'A.java': faulty(1), [PROOFS]: HEADER + endless }).check(
      '--timeout 2 --proofs coq A.java',
    );
    expect(verdicts(report).f).toBe('warnings');
    expect(messagesOf(report)).toContainEqual(expect.stringContaining('Coq did not end within 2 s'));
  });

  test("the statements mean what Java does: the tactic proves the right ones, and a faulty twin's is refuted", async () => {
    const { run, write, path, read } = project({
      'A.java': `class A {
        int n; boolean on;
        //@ invariant n >= 0;
        //@ requires x == -7 && y == 2; ensures \\result == -31;
        static int f(int x, int y) { return (x / y) * 10 + x % y; }
        //@ requires x == -8 && d == 33; ensures (x >> d) == -4 && (x >>> d) == 2147483644 && (x << d) == -16 && (byte) (x ^ d) == -39;
        static void bits(int x, int d) { }
        //@ requires Z != null; assignable Z.on; ensures Z.on ==> update >= 0 || é;
        static void names(A Z, int update, boolean é) { Z.on = update > 0 || é; }
        //@ ensures \\result > x;
        static double inexact(double x) { return x + 1; }
        //@ ensures \\result > 0;
        int twin() { return n; }
      }`,
    });
    expect(await run('--no-cache --timeout 300 --coq coq A.java')).toMatchObject({ status: 0 });
    expect(read('coq/Statements/A_inexact_double.v')).toContain('Nothing is known here of floating-point');
    write(
      'coq/Proofs/Meaning.v',
      `From Escj Require Import Prelude Statements.A_f_int_int Statements.A_bits_int_int Statements.A_twin.
       From Escj Require Statements.A_inexact_double Proofs.A_names_A_int_boolean.
       Goal A_f_int_int.Post_1. start. subst. reflexivity. Qed.
       Goal A_bits_int_int.Post_1 /\\ A_bits_int_int.Post_2 /\\ A_bits_int_int.Post_3 /\\ A_bits_int_int.Post_4.
       split; [| split; [| split]]; start; subst; reflexivity. Qed.
       Goal 7 * 3 mod 4 = 1 /\\ 7 mod 4 * 3 = 9. split; reflexivity. Qed.
       (* One object, 1, whose field is 0. *)
       Goal excluded_middle -> ~ A_twin.Post_1.
       intros decide claim. apply (Z.lt_irrefl 0).
       apply (claim decide) with (this := 1) (A := 2) (null := 0) (now := 1) (A_n := fun _ => 0) (born := fun _ => 0)
         (typeof := fun _ => 2) (subtype := fun _ _ => true); unfold ref; intuition lia.
       Qed.`,
    );
    expect(read('coq/Proofs/A_names_A_int_boolean.v')).not.toContain('Admitted');
    write('coq/_CoqProject', `${read('coq/_CoqProject')}Proofs/Meaning.v\n`);
    make(path('coq'), 'Proofs/Meaning.vo');
  });
});

test('exporting again keeps every edited proof, and says which are out of date', async () => {
  const { run, read, edit, path } = project({ 'A.java': HALF });
  const first = await run('--no-cache --coq coq A.java', NO_COQ);
  expect(first.status).toBe(0);
  expect(first.out).toContain('every new lemma is left admitted: there is no coqc on the PATH');
  expect(read('coq/_CoqProject')).toContain('Statements/A_f_int.v\nProofs/A_f_int.v');
  expect(read(STATEMENTS)).toContain('(* A.java:3: //@ ensures 2 * \\result <= x; *)\nDefinition Post_1');

  const untouched = read(PROOFS);
  edit('A.java', 'x >= 0', 'x >= 1');
  expect((await run('--no-cache --coq coq A.java', NO_COQ)).out).not.toContain('out of date');
  expect(read(PROOFS)).not.toBe(untouched);

  edit(PROOFS, 'Admitted.', '  (* déjà vu *) escj.\nQed.');
  const [mine, written] = [read(PROOFS), statSync(path('coq/Prelude.v')).mtimeMs];
  edit('A.java', 'class A', '\n\nclass A');
  expect((await run('--no-cache --coq coq A.java', NO_COQ)).out).toBe(
    'Exported 1 lemma of 1 routine to coq, 0 left admitted\n',
  );
  edit('A.java', 'x >= 1;', 'x >= 2; ensures \\result > 0;');
  expect((await run('--no-cache --coq coq A.java', NO_COQ)).out).toMatch(
    /Post_1_holds \(.*\) is kept, but is out of date/,
  );
  expect(read(PROOFS).startsWith(mine)).toBe(true);
  expect(read(PROOFS)).toContain('Lemma Post_2_holds');
  expect(statSync(path('coq/Prelude.v')).mtimeMs).toBe(written);
});

test('a missing Coq or folder is an error, and a project cannot ask for Coq to be run', async () => {
  const { check, write, path } = project({
    'A.java': faulty(1),
    [PROOFS]: `${HEADER}Lemma Post_1_holds : Post_1. Qed.`,
  });
  const missing = await check('--proofs coq A.java', NO_COQ);
  expect([missing.status, messagesOf(missing)]).toEqual([2, [expect.stringContaining('--proofs needs Coq')]]);

  write('bin/coqc', '#!/bin/sh\necho "Error: no standard library" >&2\nexit 1\n');
  chmodSync(path('bin/coqc'), 0o755);
  const broken = { environment: { PATH: path('bin') } };
  expect(messagesOf(await check('--proofs nowhere A.java', broken))[0]).toContain(
    'The proofs in nowhere cannot be read',
  );
  expect(messagesOf(await check('--proofs coq A.java', broken))).toContainEqual(
    expect.stringContaining('no standard library'),
  );

  for (const option of ['--proofs', '--coq']) {
    write('escj.json', JSON.stringify({ options: [option, 'coq'] }));
    expect(messagesOf(await check('A.java'))).toEqual([expect.stringContaining('only on the command line')]);
  }
});
