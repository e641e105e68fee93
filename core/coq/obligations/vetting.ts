// Reads a file of proofs before Coq does. Coq's commands can load code, read and write files, and switch off the kernel's
// checks, so only those that state and prove things get through.
import { ROOT } from '../coqc.ts';

export interface Sentence {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Vetted {
  /** What Coq is given: the file with spaces for its comments, so that it cannot read a comment differently. */
  readonly code: string;
  readonly sentences: readonly Sentence[];
  readonly objection?: { readonly line: number; readonly reason: string };
}

const COMMANDS = new Set(
  `Lemma Theorem Corollary Fact Remark Proposition Example Goal Proof Qed Defined Admitted Abort Definition Fixpoint
  Inductive Record Ltac Hint Section End Variable Variables Hypothesis Hypotheses Context Let Axiom Parameter Import
  Open Close Opaque Transparent Arguments Unshelve Check Search About Show Compute Eval`.split(/\s+/),
);
const REQUIRE = new RegExp(`^From\\s+(Coq|${ROOT})\\s+Require(\\s+[A-Za-z][\\w.]*)+\\.$`);
/** Bullets, braces and goal selectors, after any of which a command may stand. */
const LEADERS = /^(?:[\s\-+*{}]|(?:[\d\s,-]+|\[[^\]]*\]|all|par|!)\s*:)*/;

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function vet(text: string): Vetted {
  const { code, isClosed } = withoutComments(text.replace(/^\uFEFF/, ' '));
  const sentences = Array.from(code.matchAll(/(?=\S).*?(?:\.(?=\s|$)|$)/gs), ({ 0: whole, index }) => {
    const lead = LEADERS.exec(whole)![0].length;
    return { start: index + lead, end: index + whole.length, text: whole.slice(lead) };
  });
  const objecting = (offset: number, reason: string): Vetted => ({
    code,
    sentences,
    objection: { line: lineAt(code, offset), reason },
  });
  if (!isClosed) return objecting(code.trimEnd().length, 'a comment is not closed');
  const odd = /[^ -~\t\r\n]|["#]/.exec(code);
  if (odd) {
    const what = { '"': 'a string', '#': 'an attribute' }[odd[0]] ?? 'a character that is not plain ASCII';
    return objecting(odd.index, `${what} may not stand outside a comment`);
  }
  for (const sentence of sentences) {
    // Tactics begin with a small letter or a bracket, or have a qualified name.
    const [, word, isQualified] = /^([A-Z][\w']*)(\.[A-Za-z_])?/.exec(sentence.text) ?? [];
    if (/^infoH\b/.test(sentence.text)) return objecting(sentence.start, 'the command infoH is not allowed');
    if (!word || isQualified || COMMANDS.has(word) || REQUIRE.test(sentence.text)) continue;
    const isImport = word === 'Require' || word === 'From';
    const reason = isImport ? 'a library must be named as in "From Coq Require Import List."' : undefined;
    return objecting(sentence.start, reason ?? `the command ${word} is not allowed`);
  }
  return { code, sentences };
}

function withoutComments(text: string): { code: string; isClosed: boolean } {
  let [code, depth, inString] = ['', 0, false];
  for (const [token] of text.matchAll(/\(\*|\*\)|[^]/g)) {
    if (token === '"' && depth > 0) inString = !inString;
    if (token === '(*' && !inString) depth++;
    code += depth > 0 ? blank(token) : token;
    if (token === '*)' && !inString && depth > 0) depth--;
  }
  return { code, isClosed: depth === 0 };
}
