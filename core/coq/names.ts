// Java's names and texts, made safe for a Coq file.
import { digest } from '../cache/store.ts';

const KEYWORDS = `as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return struct then
  using where with Axiom CoFixpoint Definition Fixpoint Hypothesis Inductive Parameter Prop SProp Set Theorem Type
  Variable`;

/** Hands out identifiers, each once. */
export class Identifiers {
  readonly #taken: Set<string>;

  /** `reserved` lists, between spaces, the names that the text around needs. */
  constructor(reserved = '') {
    this.#taken = new Set(`${KEYWORDS} ${reserved}`.split(/\s+/));
  }

  /** The first free identifier that looks like `name`. It stays free. */
  peek(name: string, alsoTaken: readonly string[] = []): string {
    const base = identifier(name);
    for (let number = 0; ; number++) {
      const candidate = number === 0 ? base : `${base}_${number}`;
      if (!this.#taken.has(candidate) && !alsoTaken.includes(candidate)) return candidate;
    }
  }

  take(name: string): string {
    const free = this.peek(name);
    this.#taken.add(free);
    return free;
  }
}

export function identifier(name: string): string {
  const plain = name
    .replaceAll('[]', '_array')
    .replace(/[^\0-\x7f]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`)
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
  return /^[A-Za-z]/.test(plain) ? plain : `x${plain}`;
}

/** The name of the file for a routine's id or a class's name. A digest stands for whatever the name loses. */
export function moduleName(id: string): string {
  const name = identifier(id);
  const isFaithful =
    /^[A-Za-z][A-Za-z0-9.,()[\]]*$/.test(id) && name.length <= 100 && new Identifiers().peek(id) === name;
  return isFaithful ? name : `${name.slice(0, 100)}_${digest(id).slice(0, 6)}`;
}

/** Coq reads nested comments and strings inside a comment, so the text may open or close neither. */
export function comment(text: string): string {
  const safe = text
    .replace(/[\s\p{C}]+/gu, ' ')
    .replaceAll('"', "''")
    .replaceAll('(*', '( *')
    .replaceAll('*)', '* )');
  return `(* ${safe.trim()} *)`;
}
