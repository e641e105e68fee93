// A routine's file of proofs. It is the user's: an export adds to it, and replaces only what an export wrote.
import { ROOT } from '../coqc.ts';
import { comment } from '../names.ts';
import type { Statement } from './statements.ts';
import { lineAt, vet, type Vetted } from './vetting.ts';

export interface Lemma {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  /** Whether it ends in `Qed` or `Defined`. */
  readonly isFinished: boolean;
  /** That of the statement for which it was written. */
  readonly stamp?: string;
}

const OPENING = /^(?:Lemma|Theorem|Corollary|Fact|Remark|Proposition|Example)\s+([A-Za-z_][\w']*)/;
const ENDING = /^(Qed|Defined|Admitted|Abort)\s*\.$/;
const STAMP = /\(\* statement ([0-9a-f]{8}) \*\)\s*$/;
const UNTOUCHED =
  /\(\* statement (\w+) \*\)\r?\nLemma (\w+)_holds : \2\.\r?\nProof\.(?: escj\. Qed\.|\r?\n {2}start\.\r?\nAdmitted\.)\r?\n(?:\r?\n)?/g;

/** The name of the lemma that proves a statement. */
export function lemmaFor(statement: string): string {
  return `${statement}_holds`;
}

export function lemmasIn(text: string, { sentences }: Vetted = vet(text)): Lemma[] {
  const lemmas: Lemma[] = [];
  sentences.forEach(({ start, text: opening }, index) => {
    const name = OPENING.exec(opening)?.[1];
    if (!name) return;
    let last = index;
    while (last + 1 < sentences.length && !ENDING.test(sentences[last].text) && !OPENING.test(sentences[last + 1].text))
      last++;
    const isFinished = /^(Qed|Defined)\s*\.$/.test(sentences[last].text);
    const stamp = STAMP.exec(text.slice(sentences[index - 1]?.end ?? 0, start))?.[1];
    lemmas.push({ name, start, end: sentences[last].end, line: lineAt(text, start), isFinished, stamp });
  });
  return lemmas;
}

/** The statements that have no lemma yet, or only one that an export wrote for another statement. */
export function lackingLemmas(text: string | undefined, statements: readonly Statement[]): Statement[] {
  const present = new Set(lemmasIn(withoutStale(text ?? '', statements)).map(({ name }) => name));
  return statements.filter(({ name }) => !present.has(lemmaFor(name)));
}

function withoutStale(text: string, statements: readonly Statement[]): string {
  const stamps = new Map(statements.map(({ name, stamp }) => [name, stamp]));
  return text.replace(UNTOUCHED, (whole, stamp: string, name: string) => (stamps.get(name) === stamp ? whole : ''));
}

/** `text` with a lemma for every statement. The tactic closes those in `easy`. */
export function updatedProofs(
  text: string | undefined,
  { id, module }: { readonly id: string; readonly module: string },
  statements: readonly Statement[],
  easy: ReadonlySet<Statement>,
): string {
  const header = [
    comment(
      `The proofs for ${id.replace(/[^ -~]/g, '?')}. An export never changes or removes one that you have edited.`,
    ),
    `From ${ROOT} Require Import Prelude Statements.${module}.`,
    '',
  ].join('\n');
  const added = lackingLemmas(text, statements).map((each) => {
    const proof = easy.has(each) ? 'Proof. escj. Qed.' : 'Proof.\n  start.\nAdmitted.';
    return `\n(* statement ${each.stamp} *)\nLemma ${lemmaFor(each.name)} : ${each.name}.\n${proof}\n`;
  });
  const kept = withoutStale(text ?? header, statements);
  return added.length === 0 ? kept : `${kept.trimEnd()}\n${added.join('')}`;
}

/** The lemmas that were written for a statement that has changed or gone. */
export function outOfDate(text: string, statements: readonly Statement[]): Lemma[] {
  const stamps = new Map(statements.map(({ name, stamp }) => [lemmaFor(name), stamp]));
  return lemmasIn(text).filter(({ name, stamp }) => stamp !== undefined && stamp !== stamps.get(name));
}
