import { resolve } from 'node:path';
import { digest } from '../cache/store.ts';
import { createLoader } from '../load/create-loader.ts';
import type { FileSystem } from '../load/file-system.ts';
import type { LoadedUnit, Loader, RefinementSequence } from '../load/loader.ts';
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

/** One consistent, lazily typed view of the project, which knows all that it has read. It is dropped at any change. */
export class Analysis {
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
  readonly #classesByFile = new Map<SourceFile | undefined, ClassSymbol[]>();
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
    const loader = createLoader({ ...load, environment }, settings, this.#recording ?? files, units);
    loader.inputs.forEach((sequence) => this.#note(sequence));
    this.loader = {
      inputs: loader.inputs,
      findType: (packageName, name) => this.#note(loader.findType(packageName, name)),
      packageExists: (name) => loader.packageExists(name),
      packageAnnotations: (name) => loader.packageAnnotations(name),
      missingTypeAdvice: (name) => loader.missingTypeAdvice(name),
      get diagnostics() {
        return loader.diagnostics;
      },
    };
    this.program = createProgram(this.loader, settings);
    for (const type of this.program.inputClasses) {
      if (!this.#classesByFile.get(type.range?.file)?.push(type)) this.#classesByFile.set(type.range?.file, [type]);
    }
    void this.program.sourceClasses;
    this.#early = new Set(this.#looseDiagnostics());
    this.findings = Array.from(this.#early, (diagnostic) => new Positions().finding(diagnostic));
  }

  get inputNames(): string[] {
    return this.loader.inputs.map(inputName);
  }

  /** Covers which classes are in view, since an invariant or an override in any of them can change a verdict. */
  scopeDigest(): string {
    return digest(this.inputNames.join('\n'), this.program.sourceClasses.map((type) => type.qualifiedName).join('\n'));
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

  input(index: number): OutlinedInput {
    const sequence = this.loader.inputs[index];
    const classes = (): ClassSymbol[] =>
      unitsOf(sequence).flatMap(({ unit }) => this.#classesByFile.get(unit.file) ?? []);
    const outlined = this.#outlined.get(index) ?? outlineInput(this.program, sequence, classes());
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

  #note(sequence: RefinementSequence | undefined): RefinementSequence | undefined {
    if (!sequence || this.#sequences.has(sequence)) return sequence;
    this.#sequences.add(sequence);
    const { packageName, name } = sequence;
    for (const loaded of unitsOf(sequence)) this.sources.set(loaded.location, { loaded, packageName, name });
    return sequence;
  }

  #looseDiagnostics(): Diagnostic[] {
    const inputs = new Set(this.loader.inputs);
    const referred = [...this.#sequences].filter((sequence) => !inputs.has(sequence));
    return [...this.loader.diagnostics, ...referred.flatMap((sequence) => sequence.diagnostics)];
  }
}
