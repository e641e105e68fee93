// `--proofs`: spares the solver the checks that a user has proved in Coq.
import { join } from 'node:path';
import { digest, getJson, type Store } from '../../cache/store.ts';
import { caution } from '../../source/diagnostic.ts';
import { InputError } from '../../source/input-error.ts';
import type { Range } from '../../source/source-file.ts';
import type { OutsideProofs, OutsideProver } from '../../verify/outside-proofs.ts';
import { PROOFS } from '../folder.ts';
import { moduleName } from '../names.ts';
import { Refusal } from '../refusal.ts';
import { Kernel, type Judgement } from './kernel.ts';
import { lemmaFor, outOfDate } from './proof-file.ts';
import type { ProofFolder } from './proof-folder.ts';
import { lemmaNames, statementOf, type Statement } from './statements.ts';

/** A digest of the checker's own source, which the build defines. */
declare const BUILD_ID: string;

export interface Subject {
  readonly id: string;
  readonly range: Range | undefined;
  readonly signal: AbortSignal;
  /** Called where the clock or a broken Coq decided something, so that the result must not be kept. */
  onUnrepeatable(): void;
}

export class ProofChecker {
  readonly #folder: ProofFolder;
  readonly #kernel: Kernel;
  readonly #store: Store | undefined;

  constructor(folder: ProofFolder, seconds: number, store: Store | undefined) {
    this.#folder = folder;
    this.#kernel = new Kernel(folder.coq, folder.prelude, seconds);
    this.#store = store;
  }

  /** Absent where the routine has no file of proofs. */
  proverFor(subject: Subject): OutsideProver | undefined {
    const module = moduleName(subject.id);
    const path = `${PROOFS}/${module}.v`;
    const text = this.#folder.files.get(path);
    if (text === undefined) return undefined;
    return async (passive) => {
      const statements = [...lemmaNames(passive)].flatMap(([condition, name]) => {
        try {
          return statementOf(condition, name);
        } catch (error) {
          // It stays the solver's.
          if (error instanceof Refusal) return [];
          throw error;
        }
      });
      const judgement = await this.#judge(subject, module, statements, text);
      return resultOf(judgement, statements, text, join(this.#folder.shown, path), subject.range);
    };
  }

  async #judge(subject: Subject, module: string, statements: readonly Statement[], text: string): Promise<Judgement> {
    const { coq, prelude } = this.#folder;
    const key = digest('coq', BUILD_ID, coq.identity, prelude, module, text, ...statements.map((each) => each.text));
    const stored = this.#store && getJson<Judgement>(this.#store, key);
    if (stored) return stored;
    try {
      const judgement = await this.#kernel.judge(module, statements, text, subject.signal);
      // A fault without a line may be Coq's own, as when it ran out of time or memory.
      if (judgement.rejections.some(({ line }) => line === undefined)) subject.onUnrepeatable();
      else this.#store?.put(key, JSON.stringify(judgement));
      return judgement;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      subject.onUnrepeatable();
      return { proved: [], rejections: [{ reason: error.message }] };
    }
  }
}

function resultOf(
  { proved, rejections }: Judgement,
  statements: readonly Statement[],
  text: string,
  file: string,
  routine: Range | undefined,
): OutsideProofs {
  const stale = new Set(outOfDate(text, statements).map(({ name }) => name));
  const cautions = rejections.map(({ lemma, line, reason }) => {
    const place = line === undefined ? file : `${file}:${line}`;
    const range = statements.find(({ name }) => lemmaFor(name) === lemma)?.condition.obligation.range ?? routine;
    if (lemma === undefined) return caution(range, `No proof in ${place} counts, because ${reason}`);
    const verdict = stale.has(lemma)
      ? 'is out of date, since its statement has changed, and'
      : 'does not count, because';
    return caution(range, `The proof ${lemma} (${place}) ${verdict} ${reason}`);
  });
  const lemmas = statements.flatMap(({ name, condition }) =>
    proved.includes(name) ? [[condition, name] as const] : [],
  );
  return { lemmas: new Map(lemmas), cautions };
}
