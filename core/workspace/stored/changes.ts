// How today's files differ from those that stored results rest on. Wherever it cannot tell, all results go.
import { basename } from 'node:path';
import { questionNamed } from '../../contracts/questions.ts';
import type { FileSystem } from '../../load/file-system.ts';
import { type Observation, javaFilesChanged } from '../../load/recording.ts';
import type { CompilationUnit } from '../../syntax/tree.ts';
import type { Program } from '../../types/program.ts';
import { isPlatformPackage } from '../../types/platform.ts';
// Each question is defined beside the analysis that asks it.
import '../../verify/verifier.ts';
import type { Analysis, KnownSource } from '../analysis.ts';
import { type Dependency, answerTo } from './dependencies.ts';
import { type Part, wordsOf } from './file-parts.ts';

const PLATFORM_FOLDER = /(?<!(main|test)[\\/]|[^\\/])(java|javax|jdk|sun|jmlspecs)[\\/]/;

export interface Earlier {
  /** By location. */
  readonly sources: Readonly<Record<string, KnownSource>>;
  readonly namesInClassFiles: readonly string[];
}

/** Nothing where the change is not one of the project's own sources alone. */
export function changesSince(
  earlier: Earlier,
  changed: readonly Observation[],
  files: FileSystem,
  analysis: Analysis,
): Changes | undefined {
  const names = new Set<string>();
  for (const observation of changed) {
    if (observation.kind === 'content' && Object.hasOwn(earlier.sources, observation.path)) continue;
    const found = javaFilesChanged(observation, files);
    if (!found) return undefined;
    const known = (file: string): boolean => Object.hasOwn(earlier.sources, file) || analysis.sources.has(file);
    // A file that nothing names may still take the place of a class of the platform.
    if (found.some((file) => !known(file) && PLATFORM_FOLDER.test(file))) return undefined;
    for (const file of found) names.add(basename(file, '.java'));
  }
  // A class file may lead to a source that no other source names.
  for (const [location, { packageName, name, role }] of Object.entries(earlier.sources))
    if (role === 'other' && !analysis.sources.has(location)) analysis.loader.findType(packageName, name);
  const now = analysis.knownSources();
  const changes = new Changes(analysis);
  for (const location of new Set([...Object.keys(earlier.sources), ...Object.keys(now)])) {
    const [before, after] = [earlier.sources[location], now[location]] as (KnownSource | undefined)[];
    if (before && after && before.role === after.role && before.interfaceDigest === after.interfaceDigest) {
      changes.keepInterface(before, after);
      continue;
    }
    for (const source of [before, after].filter((each) => each !== undefined)) {
      if (isPlatformPackage(source.packageName)) return undefined;
      for (const name of [source.name, ...source.typeNames]) names.add(name);
      changes.replaceInterface(source.file);
    }
  }
  // These give defaults to files that do not name them.
  if (names.has('package-info') || names.has('module-info')) return undefined;
  const reached = changes.spread(names, Object.values(now));
  // No source says what a class file names.
  return earlier.namesInClassFiles.some((name) => reached.has(name)) ? undefined : changes;
}

export class Changes {
  readonly #analysis: Analysis;
  readonly #units = new Map<string, CompilationUnit>();
  /** The files whose interface is another, and those that came or went. */
  readonly #replaced = new Set<string>();
  /** With those whose interface names a type of one of them, directly or not. */
  readonly #affected = new Set<string>();
  /** The types of the affected files. */
  readonly #names = new Set<string>();
  readonly #edited = new Map<string, { readonly before: readonly Part[]; readonly after: readonly Part[] }>();
  readonly #verdicts = new Map<Program, Map<string, boolean>>();

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    for (const { loaded } of analysis.sources.values()) this.#units.set(loaded.unit.file.path, loaded.unit);
  }

  /** Whether any declaration differs, and not just bodies, contracts or layout. */
  get reachesDeclarations(): boolean {
    return this.#names.size > 0;
  }

  keepInterface(before: KnownSource, after: KnownSource): void {
    if (before.textDigest !== after.textDigest)
      this.#edited.set(after.file, { before: before.parts, after: after.parts });
  }

  replaceInterface(file: string): void {
    this.#replaced.add(file);
    this.#affected.add(file);
  }

  /** Simple names decide, so a look-up that found nothing is covered like one that found a class. */
  spread(names: ReadonlySet<string>, sources: readonly KnownSource[]): ReadonlySet<string> {
    for (const name of names) this.#names.add(name);
    // The set grows while it is read.
    for (const name of this.#names) {
      for (const { file, typeNames } of sources) {
        const unit = this.#units.get(file)!;
        if (this.#affected.has(file) || !unit.identifiers.has(name)) continue;
        if (!wordsOf(unit, this.#analysis.program.settings).ofInterface.has(name)) continue;
        this.#affected.add(file);
        for (const each of typeNames) this.#names.add(each);
      }
    }
    return this.#names;
  }

  /** Whether a file's text is the same, and so is all that it names. */
  spares(file: string): boolean {
    return (
      !this.#edited.has(file) && !this.#affected.has(file) && !this.#mentionsChange(this.#units.get(file)?.identifiers)
    );
  }

  /** Whether what was read is still the same. */
  keeps(dependencies: readonly string[], program: Program): boolean {
    const known = this.#verdicts.get(program) ?? new Map<string, boolean>();
    this.#verdicts.set(program, known);
    return dependencies.every((text) => {
      let holds = known.get(text);
      if (holds === undefined) known.set(text, (holds = this.#holds(JSON.parse(text) as Dependency, program)));
      return holds;
    });
  }

  /** Plain data with its spans on today's lines; the same object if none has moved. Nothing if one of those lines has changed. */
  moved<Data extends object>(data: Data): Data | undefined {
    let result = data as Record<string, unknown>;
    const set = (key: string, value: unknown): void => {
      if (result === data) result = (Array.isArray(data) ? [...data] : { ...data }) as typeof result;
      result[key] = value;
    };
    const { file, line, endLine = line } = result;
    if (typeof file === 'string' && typeof line === 'number' && typeof endLine === 'number') {
      const distance = this.#distance(file, line, endLine);
      if (distance === undefined) return undefined;
      if (distance !== 0) set('line', line + distance);
      if (distance !== 0 && 'endLine' in data) set('endLine', endLine + distance);
    }
    for (const [key, value] of Object.entries(data)) {
      if (typeof value !== 'object' || value === null) continue;
      const inner = this.moved(value as object);
      if (!inner) return undefined;
      if (inner !== value) set(key, inner);
    }
    return result as Data;
  }

  #distance(file: string, line: number, endLine: number): number | undefined {
    if (this.#replaced.has(file)) return undefined;
    const versions = this.#edited.get(file);
    if (!versions) return 0;
    // Members that share a line may have parted, so all of those around the span must agree.
    const distances = new Set(
      versions.before.flatMap(([first, last, lines], index) => {
        const [now, , linesNow] = versions.after[index];
        return first <= line && endLine <= last ? [lines === linesNow ? now - first : undefined] : [];
      }),
    );
    return distances.size === 1 ? [...distances][0] : undefined;
  }

  #holds(dependency: Dependency, program: Program): boolean {
    switch (dependency[0]) {
      case 'everything':
        return !this.reachesDeclarations;
      case 'interface':
        return !this.#affected.has(dependency[1]);
      case 'body':
      case 'contract': {
        const [kind, file, index] = dependency;
        const [unit, versions, column] = [this.#units.get(file), this.#edited.get(file), kind === 'body' ? 3 : 4];
        if (!unit || this.#affected.has(file)) return false;
        if (versions && versions.before[index][column] !== versions.after[index][column]) return false;
        return (
          !this.#mentionsChange(unit.identifiers) ||
          !this.#mentionsChange(wordsOf(unit, program.settings).ofParts[index])
        );
      }
      case 'answer': {
        const [, question, key, digest] = dependency;
        if (!this.reachesDeclarations && questionNamed(question)?.restsOn === 'declarations') return true;
        const answer = answerTo(program, question, key);
        return answer?.digest === digest && !answer.files.some((file) => this.#affected.has(file));
      }
    }
  }

  #mentionsChange(words: ReadonlySet<string> | undefined): boolean {
    if (!words) return true;
    for (const name of this.#names) if (words.has(name)) return true;
    return false;
  }
}
