// The upper level of the cache: finished results for each input, with all that they rest on. See docs/cache.md.
import { type Store, digest, getJson } from '../cache/store.ts';
import type { FileSystem } from '../load/file-system.ts';
import { type Observation, changedObservations } from '../load/recording.ts';
import type { Analysis } from './analysis.ts';
import type { FileOutline, Finding, RoutineOutcome } from './results.ts';

/** One input's outline and those of its results that are known. */
export interface Entry {
  readonly outline: FileOutline;
  readonly outcomes: Map<string, RoutineOutcome>;
  /** Routines whose result depends on the machine or on a failure, so that it is not stored. */
  readonly unfinished: Set<string>;
  /** The files whose whole text matters: its own, those that it has positions in, and those whose bodies it read. */
  readonly reads: Set<string>;
  /** Where it is stored; absent while it has changed since. */
  key?: string;
}

interface StoredEntry {
  readonly outline: FileOutline;
  readonly outcomes: readonly RoutineOutcome[];
  readonly reads: readonly string[];
}

interface KnownSource {
  readonly file: string;
  readonly packageName: string;
  readonly name: string;
  readonly interfaceDigest: string;
}

/** What all entries rest on together. Types are resolved once for the whole program, so this is not split by entry. */
interface Grounds {
  readonly inputs: readonly string[];
  /** The analysis's digest of the classes in view. Empty where no entry may be kept. */
  readonly scope: string;
  readonly observations: readonly Observation[];
  readonly environment: Readonly<Record<string, string | null>>;
  /** By location. */
  readonly sources: Readonly<Record<string, KnownSource>>;
  readonly findings: readonly Finding[];
  readonly lateFindings: readonly Finding[];
}

const NO_GROUNDS: Grounds = {
  inputs: [],
  scope: '',
  observations: [],
  environment: {},
  sources: {},
  findings: [],
  lateFindings: [],
};

export class StoredResults {
  /** Covers the build, the settings, the paths and the solver. */
  readonly key: string;
  /** One place for each input. */
  entries: (Entry | undefined)[] = [];
  readonly #store: Store | undefined;
  #grounds = NO_GROUNDS;
  #saved: string | undefined;

  constructor(key: string, store: Store | undefined) {
    this.key = key;
    this.#store = store;
    this.#saved = store?.get(key);
    if (!store || this.#saved === undefined) return;
    const { grounds, keys } = JSON.parse(this.#saved) as { grounds: Grounds; keys: (string | null)[] };
    this.#grounds = grounds;
    this.entries = keys.map((entryKey) => (entryKey ? loadEntry(store, entryKey) : undefined));
  }

  get inputs(): readonly string[] {
    return this.#grounds.inputs;
  }

  /** Those that belong to no input. */
  get findings(): readonly Finding[] {
    return [...this.#grounds.findings, ...this.#grounds.lateFindings];
  }

  /** Whether the files still hold what the entries rest on, as they do after a save that changed nothing. */
  isAbout(files: FileSystem): boolean {
    return changedObservations(this.#grounds.observations, files).length === 0;
  }

  /** Drops every entry that today's files could change. Where nothing has changed, it asks for no analysis. */
  async reconcile(files: FileSystem, environment: NodeJS.ProcessEnv, analyse: () => Promise<Analysis>): Promise<void> {
    const old = this.#grounds;
    const comparable =
      old.scope !== '' &&
      Object.entries(old.environment).every(([name, value]) => (environment[name] ?? null) === value);
    const changed = comparable ? changedObservations(old.observations, files) : undefined;
    if (changed?.length === 0) return;

    const analysis = await analyse();
    const scope = this.#store ? analysis.scopeDigest() : '';
    // Nobody knows which entry brought a late finding to light, so none is kept beside one.
    const local = changed && scope === old.scope && old.lateFindings.length === 0;
    if (local && changed.every((observation) => keepsInterface(observation, old, analysis))) {
      const edited = changed.map(({ path }) => old.sources[path].file);
      this.entries = this.entries.map((entry) => (edited.some((file) => entry?.reads.has(file)) ? undefined : entry));
      const gone = new Set(changed);
      const observations = old.observations.filter((observation) => !gone.has(observation));
      this.#grounds = { ...old, observations, findings: analysis.findings };
    } else {
      this.entries = analysis.inputNames.map(() => undefined);
      this.#grounds = { ...NO_GROUNDS, inputs: analysis.inputNames, scope, findings: analysis.findings };
    }
  }

  /** Adds all that an analysis has read. It must follow every use of one, before the next `reconcile`. */
  absorb(analysis: Analysis): void {
    const old = this.#grounds;
    const sources = { ...old.sources };
    for (const [location, { loaded, packageName, name }] of this.#store ? analysis.sources : []) {
      if (loaded.origin !== 'source' || location in sources) continue;
      const interfaceDigest = analysis.interfaceDigest(loaded);
      sources[location] = { file: loaded.unit.file.path, packageName, name, interfaceDigest };
    }
    const observations = union(old.observations, analysis.observations());
    this.#grounds = {
      ...old,
      // Where a file changed in mid-check, nobody knows which text an entry rests on, so the next check keeps none.
      scope: isSteady(observations) ? old.scope : '',
      sources,
      environment: { ...old.environment, ...analysis.environment },
      observations,
      lateFindings: union(old.lateFindings, analysis.lateFindings()),
    };
  }

  /** Entries are stored under the digest of their text, so two processes cannot mix each other's. */
  save(): void {
    const store = this.#store;
    if (!store) return;
    const keys = this.entries.map((entry) => entry && (entry.key ??= saveEntry(store, entry)));
    const text = JSON.stringify({ grounds: this.#grounds, keys });
    if (text !== this.#saved) store.put(this.key, (this.#saved = text));
  }
}

function keepsInterface({ kind, path }: Observation, { sources }: Grounds, analysis: Analysis): boolean {
  if (kind !== 'content' || !Object.hasOwn(sources, path)) return false;
  const { packageName, name, interfaceDigest } = sources[path];
  if (!analysis.sources.has(path)) analysis.loader.findType(packageName, name);
  const now = analysis.sources.get(path);
  return now !== undefined && analysis.interfaceDigest(now.loaded) === interfaceDigest;
}

function isSteady(observations: readonly Observation[]): boolean {
  const subjects = new Set(observations.map(({ kind, path }) => `${kind} ${path}`));
  return subjects.size === observations.length && !observations.some(({ value }) => value === 'unstable');
}

function union<Item>(first: readonly Item[], second: readonly Item[]): Item[] {
  return [...new Map([...first, ...second].map((item) => [JSON.stringify(item), item])).values()];
}

function loadEntry(store: Store, key: string): Entry | undefined {
  const stored = getJson<StoredEntry>(store, key);
  if (!stored) return undefined;
  const outcomes = new Map(stored.outcomes.map((outcome) => [outcome.id, outcome]));
  return { outline: stored.outline, outcomes, unfinished: new Set(), reads: new Set(stored.reads), key };
}

function saveEntry(store: Store, { outline, outcomes, unfinished, reads }: Entry): string | undefined {
  if (outline.findings.some((finding) => finding.kind === 'Internal')) return undefined;
  const finished = [...outcomes.values()].filter(({ id }) => !unfinished.has(id));
  const text = JSON.stringify({ outline, outcomes: finished, reads: [...reads] } satisfies StoredEntry);
  const key = digest('entry', text);
  store.put(key, text);
  return key;
}
