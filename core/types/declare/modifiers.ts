import type * as Syntax from '../../syntax/tree.ts';
import { meaningOf } from './annotations.ts';
import type { FileScope } from './file-scope.ts';

export const JAVA_MODIFIERS: ReadonlySet<string> = new Set(
  'public protected private abstract static final synchronized transient volatile native strictfp default sealed non-sealed'.split(
    ' ',
  ),
);

const IMPLIED: ReadonlyMap<string, readonly string[]> = new Map([
  ['spec_pure', ['pure']],
  ['strictly_pure', ['pure']],
  ['no_state', ['pure']],
  ['heap_free', ['pure', 'no_state']],
  ['two_state', ['pure']],
  ['function', ['pure', 'no_state']],
]);

/** The modifiers on one declaration of a symbol, with the file that gives their annotations a meaning. */
export interface Written {
  readonly modifiers: Syntax.Modifiers;
  readonly file: FileScope;
  /** A body keeps its own annotations even where those on the file's declarations do not count. */
  readonly inBody?: boolean;
}

export const NO_MODIFIERS: Syntax.Modifiers = { words: [], annotations: [] };

export function hasWord(modifiers: Syntax.Modifiers, word: string): boolean {
  return modifiers.words.some(({ text }) => text === word);
}

/** Java's modifiers come from the first declaration, and JML's from all of them. */
export function mergeModifiers(declarations: readonly Written[]): Set<string> {
  const merged = new Set<string>();
  const add = (word: string): void => {
    merged.add(word);
    for (const implied of IMPLIED.get(word) ?? []) merged.add(implied);
  };
  declarations.forEach(({ modifiers, file, inBody }, index) => {
    for (const { text } of modifiers.words)
      if (JAVA_MODIFIERS.has(text) ? index === 0 : inBody || file.specifies) add(text);
    for (const annotation of modifiers.annotations) {
      const word = meaningOf(annotation, file)?.word;
      if (word !== undefined && word !== 'model' && word !== 'ghost') add(word);
    }
  });
  return merged;
}
