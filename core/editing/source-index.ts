import type { Loader, RefinementSequence } from '../load/loader.ts';
import type { Settings } from '../settings/settings.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range, SourceFile } from '../source/source-file.ts';
import { syntaxDiagnostics } from '../syntax/parse.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { derive, Sink, type Env } from '../types/check/context/env.ts';
import { programOver } from '../types/create-program.ts';
import { declared, type DeclaredClass } from '../types/declare/declared-class.ts';
import { DeclaredRoutine } from '../types/declare/declared-routine.ts';
import { unitsOf, World, type Receiver } from '../types/declare/world.ts';
import type { Program } from '../types/program.ts';
import type { AnySymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { touches } from './edits.ts';
import { observeAnnotations, observeClassHeader, observeImports, observeRoutineHeader } from './headers.ts';

export interface Reference {
  readonly range: Range;
  readonly symbol: AnySymbol;
  readonly type: Type;
}

export interface Place {
  readonly range: Range;
  readonly env: Env;
  /** Present after a dot. */
  readonly site?: Receiver;
}

export interface FileIndex {
  readonly references: Reference[];
  readonly places: Place[];
  readonly diagnostics: Set<Diagnostic>;
}

/** A second view of a program's files that records what it meets, so that a plain check pays nothing for an editor. */
export class SourceIndex {
  readonly world: World;
  /** Its symbols are not the same objects as those of the program that is proved. */
  readonly program: Program;
  readonly #files = new Map<SourceFile, FileIndex>();
  readonly #visited = new Set<object>();

  constructor(loader: Loader, settings: Settings) {
    this.world = new World(loader, settings, {
      reference: (range, symbol, type) => void this.#of(range.file).references.push({ range, symbol, type }),
      scope: (range, env, site) => void this.#of(range.file).places.push({ range, env: derive(env), site }),
    });
    this.program = programOver(this.world);
  }

  /** What is known of a file, once its headers and the routines that `isWanted` accepts have been checked. */
  cover(unit: CompilationUnit, isWanted: (declaration: Range) => boolean): FileIndex {
    const index = this.#of(unit.file);
    const sequence = this.sequenceOf(unit);
    const loaded = sequence && unitsOf(sequence).find((each) => each.unit === unit);
    if (!sequence || !loaded) return index;
    for (const owner of this.world.classesOf(sequence)) this.#visit(owner, unit.file, isWanted);
    if (this.#isFirstVisit(unit)) {
      const scope = this.world.fileScope(loaded, sequence);
      observeImports(scope);
      for (const found of [...syntaxDiagnostics(unit), ...scope.importDiagnostics()]) index.diagnostics.add(found);
    }
    return index;
  }

  at(unit: CompilationUnit, offset: number): FileIndex {
    return this.cover(unit, (declaration) => touches(declaration, offset));
  }

  /** Of two records for one name the later wins, because a lambda's last trial is the one that was kept. */
  referenceAt(unit: CompilationUnit, offset: number): Reference | undefined {
    const { references } = this.at(unit, offset);
    return narrowest(references.filter(({ range }) => touches(range, offset) && range.start < range.end));
  }

  /** The innermost scope around an offset. */
  envAt(unit: CompilationUnit, offset: number): Env | undefined {
    return narrowest(this.at(unit, offset).places.filter(({ site, range }) => !site && touches(range, offset)))?.env;
  }

  sequenceOf(unit: CompilationUnit): RefinementSequence | undefined {
    const { loader } = this.world;
    const holds = (sequence: RefinementSequence | undefined): boolean =>
      !!sequence && unitsOf(sequence).some((loaded) => loaded.unit === unit);
    const named = (): (RefinementSequence | undefined)[] =>
      unit.types.map(({ name }) => loader.findType(unit.packageName, name.text));
    return loader.inputs.find(holds) ?? named().find(holds);
  }

  #visit(owner: DeclaredClass, file: SourceFile, isWanted: (declaration: Range) => boolean): void {
    const part = owner.parts.find(({ declaration }) => declaration.range.file === file);
    if (!part || !isWanted(part.declaration.range)) return;
    const { places, diagnostics } = this.#of(file);
    const keep = (...parts: ({ readonly diagnostics: readonly Diagnostic[] } | undefined)[]): void => {
      for (const found of parts.flatMap((each) => each?.diagnostics ?? [])) diagnostics.add(found);
    };
    const inner = [...owner.memberClasses];
    if (this.#isFirstVisit(part)) {
      const env = owner.envOf(part, new Sink());
      places.push({ range: part.declaration.range, env });
      keep(owner.specification, owner.instanceInitializer, owner.staticInitializer?.body);
      observeClassHeader(owner, part);
      observeAnnotations(part.declaration, env);
    }
    for (const routine of [...owner.constructors, ...owner.methods]) {
      if (!(routine instanceof DeclaredRoutine)) continue;
      const declaration = routine.declarations.find((each) => each.part === part && !each.implicit);
      if (!declaration || !isWanted(declaration.node.range) || !this.#isFirstVisit(declaration)) continue;
      places.push({ range: declaration.node.range, env: routine.envOf(declaration, new Sink()) });
      keep(routine.specification, routine.body);
      observeRoutineHeader(routine, declaration);
    }
    inner.push(...this.program.localClassesOf(owner).map(declared));
    for (const each of inner) this.#visit(each, file, isWanted);
  }

  #isFirstVisit(declaration: object): boolean {
    return !this.#visited.has(declaration) && !!this.#visited.add(declaration);
  }

  #of(file: SourceFile): FileIndex {
    let index = this.#files.get(file);
    if (!index) this.#files.set(file, (index = { references: [], places: [], diagnostics: new Set() }));
    return index;
  }
}

/** The last of those with the shortest range. */
function narrowest<Item extends { readonly range: Range }>(items: readonly Item[]): Item | undefined {
  const size = ({ range }: Item): number => range.end - range.start;
  return items.reduce<Item | undefined>((best, next) => (best && size(best) < size(next) ? best : next), undefined);
}
