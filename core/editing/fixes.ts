import type { Diagnostic, Remedy } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { clausesBefore, modifierEdits } from './annotation-edits.ts';
import type { ClassCatalogue } from './class-catalogue.ts';
import { type Edit, textOf } from './edits.ts';
import { importEdit, qualifiedName } from './imports.ts';
import type { SourceIndex } from './source-index.ts';

export interface Fix {
  readonly title: string;
  readonly kind: Remedy['kind'] | 'precondition' | 'invariants' | 'nowarn';
  readonly edits: readonly Edit[];
}

const MOST_IMPORTS = 5;

/** The fixes for the errors and cautions that start in a stretch of a file. */
export function fixesIn(
  index: SourceIndex,
  catalogue: () => ClassCatalogue,
  unit: CompilationUnit,
  { start, end }: Range,
): (Fix & { readonly diagnostic: Diagnostic })[] {
  const { diagnostics, references } = index.cover(
    unit,
    (declaration) => declaration.start <= end && start <= declaration.end,
  );
  const fixesFor = (remedy: Remedy, range: Range): Omit<Fix, 'kind'>[] => {
    switch (remedy.kind) {
      case 'replace':
        return [{ title: `Change ${textOf(range)} to ${remedy.text}`, edits: [{ range, text: remedy.text }] }];
      case 'also':
        return [{ title: 'Add also', edits: [clausesBefore(range.file, range.start, ['also'], index.world.settings)] }];
      case 'modifier': {
        const member = references.findLast(
          (each) => each.range.start === range.start && 'owner' in each.symbol,
        )?.symbol;
        return member
          ? [{ title: `Declare ${member.name} ${remedy.word}`, edits: modifierEdits(member, remedy.word) }]
          : [];
      }
      case 'import': {
        const inJml = index.envAt(unit, range.start)?.seesModel ?? false;
        return catalogue()
          .find(({ name }) => name === textOf(range), unit.packageName, MOST_IMPORTS)
          .filter(({ isModel }) => inJml || !isModel)
          .map((type) => ({ title: `Import ${qualifiedName(type)}`, edits: [importEdit(unit, type, inJml)] }));
      }
    }
  };
  return [...diagnostics].flatMap((diagnostic) => {
    const { range, remedies = [] } = diagnostic;
    if (range?.file !== unit.file || range.start < start || range.start > end) return [];
    return remedies
      .flatMap((remedy) => fixesFor(remedy, range).map((fix) => ({ ...fix, kind: remedy.kind, diagnostic })))
      .filter(({ edits }) => edits.length > 0);
  });
}
