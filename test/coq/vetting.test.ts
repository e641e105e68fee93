import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comment, moduleName } from '../../core/coq/names.ts';
import { lemmasIn } from '../../core/coq/obligations/proof-file.ts';
import { vet } from '../../core/coq/obligations/vetting.ts';
import { runs } from '../support/fuzz.ts';

const COMMANDS = [
  'Declare ML Module plugin.',
  'Load Other.',
  'Cd.',
  'Add LoadPath x as Y.',
  'Extraction Library Datatypes.',
  'Separate Extraction nat.',
  'Unset Guard Checking.',
  'Local Unset Universe Checking.',
  'Global Set Definitional UIP.',
  'Time Load Other.',
  'Fail Load Other.',
  'Module Escj.',
  'Include Other.',
  'Notation Post_1 := True.',
  'Register bool as kernel.ind_bool.',
  'Require Other.',
  'From elpi Require Import elpi.',
  'From Coq Require Import List .Load Other.',
  'Redirect "out" Check I.',
  'Print Universes "out".',
  '#[bypass_check(guard)] Fixpoint f (n : nat) : False := f n.',
];
const LEADS = [
  '',
  '- ',
  '** ',
  '{ ',
  '} ',
  '2: { ',
  '1-2, 3 : ',
  '[x]:{',
  'all: ',
  '(* a. *)',
  'idtac...\t',
  '\u00a0',
  '\f',
];

test.each(COMMANDS)('%s is refused wherever a command can stand', (command) => {
  for (const lead of LEADS) expect(vet(`Goal True.\nProof.\n${lead}${command}\n`).objection?.line, lead).toBe(3);
});

test('what states and proves gets through', () => {
  const text = `\uFEFFFrom Coq Require Import List Psatz.\r\n(* Load "é". (* "*)" *) *)\r
    Ltac both := split; [ idtac | ]. Lemma a_holds : True /\\ True.
    Proof. both. - Z.to_euclidean_division_equations. exact I. - { exact I. } Qed. Lemma b : False. Admitted.`;
  expect(vet(text).objection).toBeUndefined();
  expect(lemmasIn(text).map(({ name, isFinished }) => [name, isFinished])).toEqual([
    ['a_holds', true],
    ['b', false],
  ]);
});

test('Coq is given no comment and no string, so it cannot read one differently', () => {
  const pieces = fc.array(fc.constantFrom('(*', '*)', '(', '*', ')', '"', ' ', '\n', 'x', '.', 'Load x. '), {
    maxLength: 14,
  });
  fc.assert(
    fc.property(pieces, (all) => {
      const { code, objection } = vet(all.join(''));
      expect(code.split('\n')).toHaveLength(all.join('').split('\n').length);
      if (!objection) expect(code).not.toMatch(/\(\*|"|(^|\.\s)\s*Load/);
      expect(vet(`${comment(all.join(''))}x`)).toMatchObject({ code: expect.stringMatching(/^ +x$/) });
    }),
    runs(2000),
  );
});

test('routines whose names differ only in what Coq cannot spell get files of their own', () => {
  const ids = [
    'a.b_c.f()',
    'a_b.c.f()',
    'A$1.f()',
    'A.f(int)',
    'A.f(int[])',
    'A.é()',
    'A.<clinit>()',
    'end',
    `${'A'.repeat(300)}.f()`,
  ];
  const names = ids.map(moduleName);
  expect(new Set(names).size).toBe(ids.length);
  for (const name of names) expect(name).toMatch(/^(?!end$)[A-Za-z]\w{0,110}$/);
});
