import type { LoadedUnit, Loader, RefinementSequence } from '../load/loader.ts';
import { SourceFile } from '../source/source-file.ts';
import { parseUnit } from '../syntax/parse.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { unitsOf } from '../types/declare/world.ts';
import { type Edit, editedText } from './edits.ts';
import { SourceIndex } from './source-index.ts';

/** The program as it would be after some edits. */
export interface Revision {
  readonly index: SourceIndex;
  unitOf(earlier: CompilationUnit): CompilationUnit;
}

/** `units` are those that the edits may touch. Nothing is read from the disk again. */
export function revise(base: SourceIndex, units: readonly CompilationUnit[], edits: readonly Edit[]): Revision {
  const { loader, settings } = base.world;
  const edited = units.filter(({ file }) => edits.some(({ range }) => range.file === file));
  const parsed = new Map(
    edited.map((unit) => [unit, parseUnit(new SourceFile(unit.file.path, editedText(unit.file, edits)), settings)]),
  );
  const unitOf = (unit: CompilationUnit): CompilationUnit => parsed.get(unit) ?? unit;
  const reloaded = (loaded: LoadedUnit): LoadedUnit => ({ ...loaded, unit: unitOf(loaded.unit) });
  const sequences = new Map<RefinementSequence | undefined, RefinementSequence>();
  for (const sequence of edited.flatMap((unit) => base.sequenceOf(unit) ?? [])) {
    const { implementation } = sequence;
    sequences.set(sequence, {
      ...sequence,
      units: sequence.units.map(reloaded),
      implementation: implementation && reloaded(implementation),
    });
  }
  // A class that has been renamed is found under its new name.
  const declaring = new Map(
    [...sequences.values()].flatMap((sequence) =>
      unitsOf(sequence).flatMap(({ unit }) =>
        unit.types.map(({ name }) => [`${sequence.packageName}.${name.text}`, sequence] as const),
      ),
    ),
  );
  const revised: Loader = {
    ...loader,
    inputs: loader.inputs.map((sequence) => sequences.get(sequence) ?? sequence),
    findType(packageName, name) {
      const found = declaring.get(`${packageName}.${name}`) ?? loader.findType(packageName, name);
      return sequences.get(found) ?? found;
    },
  };
  return { index: new SourceIndex(revised, settings), unitOf };
}
