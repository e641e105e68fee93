import { resolve } from 'node:path';
import { digest } from '../cache/store.ts';
import { createLoader } from '../load/create-loader.ts';
import type { FileSystem } from '../load/file-system.ts';
import type { ListingLoader, LoadedUnit, Loader, RefinementSequence } from '../load/loader.ts';
import { type Observation, RecordingFileSystem } from '../load/recording.ts';
import { UnitCache } from '../load/unit-cache.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { interfaceText } from '../syntax/interface-text.ts';
import { createProgram } from '../types/create-program.ts';
import type { Program } from '../types/program.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { Configuration } from './configuration.ts';
import { type OutlinedInput, inputName, outlineInput, unitsOf } from './outline.ts';
import { Positions } from './positions.ts';
import type { Finding } from './results.ts';

export { UnitCache };

/** A source or specification file that was loaded, with the type that leads to it. */
export interface LoadedSource {
  readonly loaded: LoadedUnit;
  readonly packageName: string;
  readonly name: string;
}

interface View {
  readonly program: Program;
  readonly classesByFile: ReadonlyMap<SourceFile | undefined, ClassSymbol[]>;
}

function viewOf(program: Program): View {
  const classesByFile = new Map<SourceFile | undefined, ClassSymbol[]>();
  for (const type of program.inputClasses) {
    if (!classesByFile.get(type.range?.file)?.push(type)) classesByFile.set(type.range?.file, [type]);
  }
  void program.sourceClasses;
  return { program, classesByFile };
}

/** One consistent, lazily typed view of the project, which knows all that it has read. It is dropped at any change. */
export class Analysis {
  /** For questions about the whole project. A routine is checked in `programOf` its input. */
  readonly program: Program;
  readonly loader: Loader;
  /** Each variable that was read, with null where it was not set. */
  readonly environment: Record<string, string | null> = {};
  /** By location. */
  readonly sources = new Map<string, LoadedSource>();
  /** What finding the inputs and the sources that they name has shown. */
  readonly findings: readonly Finding[];
  readonly #directory: string;
  readonly #recording: RecordingFileSystem | undefined;
  readonly #sequences = new Set<RefinementSequence>();
  readonly #early: ReadonlySet<Diagnostic>;
  /** One for each group of modules that can share a class path. All have the same inputs. */
  readonly #views: readonly View[];
  readonly #groups: readonly number[];
  readonly #outlined = new Map<number, OutlinedInput>();

  constructor({ load, settings }: Configuration, files: FileSystem, units: UnitCache, record: boolean) {
    this.#directory = load.directory;
    this.#recording = record ? new RecordingFileSystem(files) : undefined;
    const environment = new Proxy(load.environment, {
      get: (values, name: string) => {
        this.environment[name] = values[name] ?? null;
        return values[name];
      },
    });
    const open = (libraryGroup: number): ListingLoader =>
      createLoader({ ...load, environment, libraryGroup }, settings, this.#recording ?? files, units);
    const first = open(0);
    this.#groups = first.libraryGroups;
    const others = this.#groups.reduce((most, group) => Math.max(most, group), 0);
    const loaders = [first, ...Array.from({ length: others }, (_, index) => open(index + 1))];
    this.#views = loaders.map((loader) => viewOf(createProgram(this.#noting(loader), settings)));
    this.program = this.#views[0].program;
    this.loader = this.program.loader;
    this.#early = new Set(this.#looseDiagnostics());
    this.findings = Array.from(this.#early, (diagnostic) => new Positions().finding(diagnostic));
  }

  get inputNames(): string[] {
    return this.loader.inputs.map(inputName);
  }

  /** Covers which classes are in view, since an invariant or an override in any of them can change a verdict. */
  scopeDigest(): string {
    const classes = this.#views.flatMap(({ program }) => program.sourceClasses.map((type) => type.qualifiedName));
    return digest(this.inputNames.join('\n'), classes.join('\n'));
  }

  /** Covers all of a file that can matter to another, apart from positions and the bodies that a proof reads. */
  interfaceDigest({ unit }: LoadedUnit): string {
    // A `nowarn` holds for its line, so layout matters in a file that has one.
    return digest(unit.nowarns.length > 0 ? unit.file.text : interfaceText(unit, this.program.settings));
  }

  observations(): readonly Observation[] {
    return this.#recording?.observations() ?? [];
  }

  /** What has come to light since, as checks sought further types. */
  lateFindings(): Finding[] {
    const late = this.#looseDiagnostics().filter((diagnostic) => !this.#early.has(diagnostic));
    return late.map((diagnostic) => new Positions().finding(diagnostic));
  }

  /** The program in which an input has the libraries of its own module. */
  programOf(index: number): Program {
    return this.#views[this.#groups[index]].program;
  }

  input(index: number): OutlinedInput {
    const { program, classesByFile } = this.#views[this.#groups[index]];
    const sequence = program.loader.inputs[index];
    const classes = (): ClassSymbol[] => unitsOf(sequence).flatMap(({ unit }) => classesByFile.get(unit.file) ?? []);
    const outlined = this.#outlined.get(index) ?? outlineInput(program, sequence, classes());
    this.#outlined.set(index, outlined);
    return outlined;
  }

  /** The input that a file belongs to, or -1. */
  inputIndexOf(file: string): number {
    const unit = this.unitAt(file);
    return this.loader.inputs.findIndex((sequence) => unit !== undefined && unitsOf(sequence).includes(unit));
  }

  /** Takes a location, or the name that reports show. */
  unitAt(file: string): LoadedUnit | undefined {
    const found = this.sources.get(resolve(this.#directory, file));
    return (found ?? [...this.sources.values()].find(({ loaded }) => loaded.unit.file.path === file))?.loaded;
  }

  #noting(loader: Loader): Loader {
    loader.inputs.forEach((sequence) => this.#note(sequence));
    return {
      inputs: loader.inputs,
      findType: (packageName, name) => this.#note(loader.findType(packageName, name)),
      packageExists: (name) => loader.packageExists(name),
      packageAnnotations: (name) => loader.packageAnnotations(name),
      missingTypeAdvice: (name) => loader.missingTypeAdvice(name),
      get diagnostics() {
        return loader.diagnostics;
      },
    };
  }

  #note(sequence: RefinementSequence | undefined): RefinementSequence | undefined {
    if (!sequence || this.#sequences.has(sequence)) return sequence;
    this.#sequences.add(sequence);
    const { packageName, name } = sequence;
    for (const loaded of unitsOf(sequence))
      if (!this.sources.has(loaded.location)) this.sources.set(loaded.location, { loaded, packageName, name });
    return sequence;
  }

  #looseDiagnostics(): Diagnostic[] {
    const loaders = this.#views.map(({ program }) => program.loader);
    const inputs = new Set(loaders.flatMap((loader) => loader.inputs));
    const referred = [...this.#sequences].filter((sequence) => !inputs.has(sequence));
    return [...loaders, ...referred].flatMap(({ diagnostics }) => diagnostics);
  }
}
