// Has Coq judge a file of proofs against statements that were made just now.
import { inScratchFolder } from '../../runtime/compile.ts';
import { ROOT, Scratch, type Coq } from '../coqc.ts';
import { PRELUDE, PROOFS, STATEMENTS } from '../folder.ts';
import { lemmaFor, lemmasIn } from './proof-file.ts';
import { STATEMENTS_HEADER, type Statement } from './statements.ts';
import { blank, lineAt, vet } from './vetting.ts';

/** Why a lemma does not count or, without one, why none of the file does. */
export interface Rejection {
  readonly lemma?: string;
  readonly line?: number;
  readonly reason: string;
}

export interface Judgement {
  /** The names of the statements that are proved. */
  readonly proved: readonly string[];
  readonly rejections: readonly Rejection[];
}

const CLEAN = 'Closed under the global context';
const MISMATCH = 'another_statement';
/** Each lemma that Coq refuses costs another run. */
const MOST_REFUSED = 20;
/** Our own files are quick, so this only stops a Coq that is broken. */
const OWN_SECONDS = 120;

export class Kernel {
  readonly #coq: Coq;
  readonly #prelude: string;
  readonly #seconds: number;
  #compiledPrelude: Buffer | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  /** `seconds` limits each run of Coq on a user's file. */
  constructor(coq: Coq, prelude: string, seconds: number) {
    this.#coq = coq;
    this.#prelude = prelude;
    this.#seconds = seconds;
  }

  /** Runs `work` in a folder that holds just the prelude. One runs at a time, since Coq takes half a gigabyte. */
  inScratch<Result>(signal: AbortSignal | undefined, work: (scratch: Scratch) => Promise<Result>): Promise<Result> {
    const run = (): Promise<Result> =>
      inScratchFolder(async (folder) => {
        const scratch = new Scratch(this.#coq, folder, signal);
        if (this.#compiledPrelude) scratch.write(`${PRELUDE}o`, this.#compiledPrelude);
        else await scratch.compileOwn(PRELUDE, this.#prelude, Math.min(OWN_SECONDS, this.#seconds * 10));
        this.#compiledPrelude ??= scratch.read(`${PRELUDE}o`);
        return work(scratch);
      });
    return (this.#turn = this.#turn.then(run, run));
  }

  async judge(
    module: string,
    statements: readonly Statement[],
    text: string,
    signal?: AbortSignal,
  ): Promise<Judgement> {
    const vetted = vet(text);
    if (vetted.objection) return { proved: [], rejections: [vetted.objection] };
    const lemmas = lemmasIn(text, vetted);
    const finished = new Map(lemmas.filter((each) => each.isFinished).map((each) => [each.name, each]));
    const claimed = (): Statement[] => statements.filter(({ name }) => finished.has(lemmaFor(name)));
    const rejections: Rejection[] = [];
    if (claimed().length === 0) return { proved: [], rejections };

    return this.inScratch(signal, async (scratch) => {
      const stated = [STATEMENTS_HEADER, ...statements.map((each) => each.text)].join('\n');
      await scratch.compileOwn(`${STATEMENTS}/${module}.v`, stated, OWN_SECONDS);
      // Coq stops at the first error, so a lemma that it refuses is taken out, and the others get their turn.
      for (let { code } = vetted; claimed().length > 0;) {
        const { failure } = await scratch.compile(`${PROOFS}/${module}.v`, code, this.#seconds);
        if (!failure) break;
        const { line = 0, message: reason } = failure;
        const lemma = lemmas.find(
          (each) => each.line <= line && line <= lineAt(code, each.end) && code.slice(each.start, each.end).trim(),
        );
        if (!lemma || rejections.length >= MOST_REFUSED)
          return { proved: [], rejections: [...rejections, { line: failure.line, reason }] };
        rejections.push({ lemma: lemma.name, line, reason: `Coq does not accept it: ${reason}` });
        finished.delete(lemma.name);
        code = code.slice(0, lemma.start) + blank(code.slice(lemma.start, lemma.end)) + code.slice(lemma.end);
      }

      const names = claimed().map(({ name }) => name);
      // Listing assumptions is slow, so all the lemmas are first taken together.
      for (const groups of [[names], ...(names.length > 1 ? [names.map((name) => [name])] : [])]) {
        if (names.length === 0) break;
        const { failure } = await scratch.compile('Audit.v', auditFile(module, names, groups), this.#seconds);
        if (failure) return { proved: [], rejections: [...rejections, { reason: failure.message }] };
        const answers = groups.map((_, index) => scratch.read(`assumptions${index}.out`).toString().trim());
        if (groups.length < names.length && answers[0] !== CLEAN) continue;
        groups.forEach(([name], index) => {
          const { name: lemma, line } = finished.get(lemmaFor(name))!;
          if (answers[index] !== CLEAN) rejections.push({ lemma, line, reason: explain(answers[index], name) });
        });
        return { proved: groups.filter((_, index) => answers[index] === CLEAN).flat(), rejections };
      }
      return { proved: [], rejections };
    });
  }
}

/** The statements are pinned down before the proofs are loaded, and nothing of those is imported. */
function auditFile(module: string, names: readonly string[], groups: readonly (readonly string[])[]): string {
  return [
    `Require ${ROOT}.${STATEMENTS}.${module}.`,
    ...names.map((name) => `Definition wanted_${name} : Prop := ${ROOT}.${STATEMENTS}.${module}.${name}.`),
    `Axiom ${MISMATCH} : forall P : Prop, P.`,
    `Require ${ROOT}.${PROOFS}.${module}.`,
    ...names.map(
      (name) =>
        `Lemma given_${name} : wanted_${name}.
         Proof. first [exact ${ROOT}.${PROOFS}.${module}.${lemmaFor(name)} | apply ${MISMATCH}]. Qed.`,
    ),
    ...groups.flatMap((group, index) => [
      `Definition group${index} := ${group.reduce((rest, name) => `conj given_${name} (${rest})`, 'I')}.`,
      `Redirect "assumptions${index}" Print Assumptions group${index}.`,
    ]),
  ].join('\n');
}

function explain(assumptions: string, statement: string): string {
  const names = Array.from(assumptions.matchAll(/^(?!Axioms:)\S+/gm), ([name]) => name.split('.').at(-1));
  if (names.includes(MISMATCH)) return `it proves something other than today's ${statement}`;
  return `it rests on what is assumed or admitted: ${names.join(', ')}`;
}
