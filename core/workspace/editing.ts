// What an editor asks about the place under its cursor, in lines and columns. It is loaded when first needed.
import { resolve } from 'node:path';
import { ClassCatalogue } from '../editing/class-catalogue.ts';
import { classFileText, declarationOf } from '../editing/class-file-text.ts';
import { completionsAt } from '../editing/completion.ts';
import { type Edit, lineAround } from '../editing/edits.ts';
import { hoverAt } from '../editing/hover.ts';
import { usageOf } from '../editing/references.ts';
import { renameAt, renameTarget } from '../editing/rename.ts';
import { signatureHelpAt } from '../editing/signature-help.ts';
import { skeletonFor } from '../editing/skeleton.ts';
import { SourceIndex } from '../editing/source-index.ts';
import { createLoader } from '../load/create-loader.ts';
import type { RefinementSequence } from '../load/loader.ts';
import { prefixOf } from '../load/suffixes.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import type { Analysis } from './analysis.ts';
import { compare } from './assemble.ts';
import type { Configuration } from './configuration.ts';
import type * as Protocol from './editing-protocol.ts';
import { Positions } from './positions.ts';
import type { ParametersOf, Results, SequenceView, Span } from './protocol.ts';
import { type CheckedRoutine, quickFixes } from './quick-fixes.ts';
import { contractClauses, findSequence, sequenceView } from './refinement-view.ts';

type Place = ParametersOf<'hover'>;

export function catalogueOf({ load, settings }: Configuration): ClassCatalogue {
  return new ClassCatalogue(createLoader(load, settings));
}

/** The answers for one state of the project's text. */
export class Editing {
  readonly analysis: Analysis;
  readonly #directory: string;
  readonly #catalogue: () => ClassCatalogue;
  readonly #index: SourceIndex;

  constructor(analysis: Analysis, directory: string, catalogue: () => ClassCatalogue) {
    this.analysis = analysis;
    this.#directory = directory;
    this.#catalogue = catalogue;
    this.#index = new SourceIndex(analysis.loader, analysis.program.settings);
  }

  source(file: string): Protocol.Source | null {
    const binary = file.endsWith('.class') ? this.#sequenceAt(file) : undefined;
    const type = binary && this.#index.world.topLevel(binary.packageName, binary.name);
    if (type) return { text: classFileText(type).file.text, library: true };
    const loaded = this.#unitAt(file) && this.analysis.unitAt(file);
    return loaded ? { text: loaded.unit.file.text, library: loaded.origin === 'library' } : null;
  }

  sequences(): SequenceView[] {
    // The inputs come last and win, since only they are read with their unsaved text.
    const all = [...this.#catalogue().specified(), ...this.analysis.loader.inputs].map(sequenceView);
    const byType = new Map(all.map((view) => [view.type, view]));
    return [...byType.values()].filter(({ chain }) => chain.length > 1).sort((a, b) => compare(a.type, b.type));
  }

  skeleton(type: string): Results['skeleton'] {
    const found = findSequence(this.analysis, type);
    if (!found) throw new Error(`${type} has no file in this project to refine.`);
    return skeletonFor(this.#index.world, found.sequence);
  }

  hover(place: Place): Protocol.Hover | null {
    const found = this.#at(place, hoverAt);
    if (!found) return null;
    const { range, text, description, symbol } = found;
    const clauses = symbol?.kind === 'routine' ? contractClauses(symbol) : [];
    return { span: new Positions().span(range), text, description, clauses };
  }

  definition(place: Place): Span | null {
    const found = this.#at(place, (index, unit, offset) => index.referenceAt(unit, offset));
    const range = found && declarationOf(found.symbol);
    return range ? new Positions().span(range) : null;
  }

  completion(place: Place): Protocol.Completions {
    const found = this.#at(place, (index, unit, offset) => completionsAt(index, this.#catalogue, unit, offset));
    if (!found)
      return { span: { ...place, endLine: place.line, endColumn: place.column }, items: [], incomplete: false };
    const items = found.items.map(({ edits, ...item }) => ({ ...item, edits: edits?.map(textEdit) }));
    return { span: new Positions().span(found.range), items, incomplete: found.isIncomplete };
  }

  signatureHelp(place: Place): Protocol.SignatureHelp | null {
    const found = this.#at(place, signatureHelpAt);
    if (!found) return null;
    const signatures = found.signatures.map(({ routine, ...rest }) => ({ ...rest, clauses: contractClauses(routine) }));
    return { ...found, signatures };
  }

  references(place: Place): Protocol.References | null {
    const found = this.#at(place, (index, unit, offset) => {
      const symbol = index.referenceAt(unit, offset)?.symbol;
      return symbol && { name: symbol.name, ...usageOf(index, symbol, unit) };
    });
    if (!found) return null;
    const positions = new Positions();
    const items = found.occurrences.map(({ range, isDeclaration }) => ({
      ...positions.span(range),
      excerpt: positions.excerpt(range),
      isDeclaration,
    }));
    return { name: found.name, items };
  }

  prepareRename(place: Place): Protocol.RenameTarget {
    const { range, symbol } = this.#at(place, renameTarget) ?? notInProject(place);
    const start = range.start + Math.max(range.file.text.slice(range.start, range.end).indexOf(symbol.name), 0);
    return { name: symbol.name, span: new Positions().span({ ...range, start, end: start + symbol.name.length }) };
  }

  rename({ name, ...place }: ParametersOf<'rename'>): Protocol.Renaming {
    const { edits, moves } = this.#at(place, (...at) => renameAt(...at, name)) ?? notInProject(place);
    return { edits: edits.map(textEdit), moves };
  }

  fixes(
    { file, line, endLine = line, reason }: ParametersOf<'fixes'>,
    checked: readonly CheckedRoutine[],
  ): Protocol.Fix[] {
    const unit = this.analysis.unitAt(file)?.unit;
    if (!unit) return [];
    const lineAt = (number: number): ReturnType<typeof lineAround> =>
      lineAround(unit.file, unit.file.offset({ line: number, column: 1 }));
    const range = { ...lineAt(line), end: lineAt(endLine).end };
    const context = { analysis: this.analysis, index: this.#index, catalogue: this.#catalogue, unit, range };
    return quickFixes(context, checked, reason).map((fix) => ({ ...fix, edits: fix.edits.map(textEdit) }));
  }

  #at<Result>(
    place: Place,
    ask: (index: SourceIndex, unit: CompilationUnit, offset: number) => Result,
  ): Result | undefined {
    const unit = this.#unitAt(place.file);
    return unit && ask(this.#index, unit, unit.file.offset(place));
  }

  #unitAt(file: string): CompilationUnit | undefined {
    if (!this.analysis.unitAt(file)) this.#sequenceAt(file);
    return this.analysis.unitAt(file)?.unit;
  }

  /** An editor may still show a library's file that nothing has asked for since the last edit. Its path ends in its package. */
  #sequenceAt(file: string): RefinementSequence | undefined {
    const location = resolve(this.#directory, file);
    const folders = location.split(/[\\/]/);
    const name = prefixOf(folders.pop() ?? '');
    for (
      let first = folders.length;
      first === folders.length || /^[\p{ID_Continue}$]+$/u.test(folders[first]);
      first--
    ) {
      const sequence = this.analysis.loader.findType(folders.slice(first).join('.'), name);
      const places = [sequence?.binary, sequence?.implementation, ...(sequence?.units ?? [])];
      if (places.some((each) => each && resolve(each.location) === location)) return sequence;
      if (first === 0) break;
    }
    return undefined;
  }
}

function textEdit({ range, text }: Edit): Protocol.TextEdit {
  return { ...new Positions().span(range), text };
}

function notInProject({ file }: Place): never {
  throw new Error(`${file} is not one of the project's sources.`);
}
