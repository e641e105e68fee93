import { dirname, resolve } from 'node:path';
import { digest } from '../cache/store.ts';
import { createLoader } from '../load/create-loader.ts';
import type { FileSystem } from '../load/file-system.ts';
import type { ListingLoader, LoadedUnit, Loader, RefinementSequence } from '../load/loader.ts';
import { type Observation, RecordingFileSystem } from '../load/recording.ts';
import { UnitCache } from '../load/unit-cache.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { createProgram } from '../types/create-program.ts';
import type { Program } from '../types/program.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { Configuration } from './configuration.ts';
import { type FileParts, partsOf } from './stored/file-parts.ts';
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

/** A source file as the cache remembers it. */
export interface KnownSource extends FileParts {
  readonly file: string;
  readonly packageName: string;
  readonly name: string;
  /** The classes of an `other` file are not among those in which invariants and overrides are sought. */
  readonly role: 'input' | 'named' | 'other';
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
  /** The locations of the inputs, and of the sources that they name. */
  readonly #inView: ReadonlySet<string>;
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
    this.#inView = new Set(this.sources.keys());
    this.#early = new Set(this.#looseDiagnostics());
    this.findings = Array.from(this.#early, (diagnostic) => new Positions().finding(diagnostic));
  }

  get inputNames(): string[] {
    return this.loader.inputs.map(inputName);
  }

  /** Covers what the sources decide for all results at once: the paths that the inputs' places imply, and nullable type arguments. */
  scopeDigest(): string {
    const places = this.loader.inputs.flatMap((sequence, index) =>
      unitsOf(sequence).map(({ location, unit }) => `${this.#groups[index]} ${unit.packageName} ${dirname(location)}`),
    );
    const nullable = this.#views.flatMap(({ program }) => [...program.nullableParameters].sort());
    return digest([...new Set(places)].join('\n'), nullable.join('\n'));
  }

  /** The user's files that have been loaded, by location. */
  knownSources(): Record<string, KnownSource> {
    const inputs = new Set(this.loader.inputs.flatMap(unitsOf).map(({ location }) => location));
    const known: Record<string, KnownSource> = {};
    for (const [location, { loaded, packageName, name }] of this.sources) {
      if (loaded.origin !== 'source') continue;
      const role = inputs.has(location) ? 'input' : this.#inView.has(location) ? 'named' : 'other';
      const parts = partsOf(loaded.unit, this.program.settings);
      known[location] = { file: loaded.unit.file.path, packageName, name, role, ...parts };
    }
    return known;
  }

  namesInClassFiles(): string[] {
    return this.#views.flatMap(({ program }) => [...program.namesInClassFiles]);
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
      sourceNamesIn: (name) => loader.sourceNamesIn(name),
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
