import { SourceFile } from '../source/source-file.ts';
import { parseUnit, type SyntaxSettings } from '../syntax/parse.ts';
import type { CompilationUnit } from '../syntax/tree.ts';

/** Keeps the latest tree of each file between loads, so its size follows the project and not the number of edits. */
export class UnitCache {
  readonly #latest = new Map<string, { readonly settings: string; readonly unit: CompilationUnit }>();

  /** The same tree as last time, if the text and the settings are the same. `path` is the one that reports show. */
  parse(path: string, text: string, settings: SyntaxSettings): CompilationUnit {
    const key = `${settings.comments} ${settings.assertIsKeyword}`;
    const known = this.#latest.get(path);
    if (known?.settings === key && known.unit.file.text === text) return known.unit;
    const unit = parseUnit(new SourceFile(path, text), settings);
    this.#latest.set(path, { settings: key, unit });
    return unit;
  }
}
