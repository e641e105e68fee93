// The upper level of the cache: finished results for each input, with all that they rest on. See docs/cache.md.
import type { Store } from '../../cache/store.ts';
import type { FileSystem } from '../../load/file-system.ts';
import { type Observation, changedObservations, observedAgain } from '../../load/recording.ts';
import type { Program } from '../../types/program.ts';
import type { Analysis } from '../analysis.ts';
import type { Changes, Earlier } from './changes.ts';
import { type Entry, OUTLINE, type Outcomes, loadEntry, noOutcomes, saveEntry } from './entries.ts';
import type { OutlinedInput } from '../outline.ts';
import type { Finding } from '../results.ts';

/** What all entries rest on together. */
interface Grounds extends Earlier {
  readonly inputs: readonly string[];
  /** The analysis's digest of what any result may depend on. Empty where no entry may be kept. */
  readonly scope: string;
  readonly observations: readonly Observation[];
  readonly environment: Readonly<Record<string, string | null>>;
  readonly findings: readonly Finding[];
  readonly lateFindings: readonly Finding[];
}

const NO_GROUNDS: Grounds = {
  inputs: [],
  scope: '',
  observations: [],
  environment: {},
  sources: {},
  namesInClassFiles: [],
  findings: [],
  lateFindings: [],
};

export class StoredResults {
  /** Covers the build, the settings, the paths and the solver. */
  readonly key: string;
  /** One place for each input. */
  entries: (Entry | undefined)[] = [];
  /** The ids of the routines that have lost a result to an edit. */
  readonly outdated = new Set<string>();
  readonly #store: Store | undefined;
  /** By input: the results that stand while its outline is yet to be made again. */
  #waiting = new Map<string, Outcomes>();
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

  /** Makes the entry of an input that has none. */
  enter(index: number, input: OutlinedInput): Entry {
    const known = this.#waiting.get(this.inputs[index]) ?? noOutcomes();
    this.#waiting.delete(this.inputs[index]);
    known.dependencies.set(OUTLINE, this.#store ? input.dependencies() : []);
    return (this.entries[index] = { ...known, outline: input.outline });
  }

  /** Drops every result that today's files could change. Where nothing has changed, it asks for no analysis. */
  async reconcile(files: FileSystem, environment: NodeJS.ProcessEnv, analyse: () => Promise<Analysis>): Promise<void> {
    const old = this.#grounds;
    const comparable =
      old.scope !== '' &&
      Object.entries(old.environment).every(([name, value]) => (environment[name] ?? null) === value);
    const changed = comparable ? changedObservations(old.observations, files) : undefined;
    if (changed?.length === 0) return;

    const analysis = await analyse();
    const { inputNames: inputs, findings } = analysis;
    const scope = this.#store ? analysis.scopeDigest() : '';
    // Nobody knows which entry brought a late finding to light, so none is kept beside one.
    const isLocal = changed && scope === old.scope && old.lateFindings.length === 0;
    const changes = isLocal ? (await import('./changes.ts')).changesSince(old, changed, files, analysis) : undefined;
    const earlier = new Map<string, Outcomes | Entry | undefined>([
      ...this.entries.map((entry, index) => [old.inputs[index], entry] as const),
      ...this.#waiting,
    ]);
    const waiting = new Map<string, Outcomes>();
    this.entries = inputs.map((name, index) => {
      const before = earlier.get(name);
      const after = before && changes && surviving(before, changes, analysis.programOf(index));
      for (const id of before?.outcomes.keys() ?? []) if (!after?.outcomes.has(id)) this.outdated.add(id);
      if (!after || 'outline' in after) return after;
      waiting.set(name, after);
      return undefined;
    });
    this.#waiting = waiting;
    if (changed && changes) {
      const gone = new Set(changed);
      const sources = analysis.knownSources();
      const isOfLostSource = ({ kind, path }: Observation): boolean =>
        kind === 'content' && Object.hasOwn(old.sources, path) && !Object.hasOwn(sources, path);
      // A result that stays may rest on a listing that the new analysis has no reason to make.
      const observations = old.observations
        .filter((each) => !isOfLostSource(each))
        .map((each) => (gone.has(each) ? observedAgain(each, files) : each));
      this.#grounds = { ...old, inputs, sources, observations, findings };
    } else {
      this.#grounds = { ...NO_GROUNDS, inputs, scope, findings };
    }
  }

  /** Adds all that an analysis has read. It must follow every use of one, before the next `reconcile`. */
  absorb(analysis: Analysis): void {
    const old = this.#grounds;
    const observations = union(
      old.observations,
      analysis.observations(),
      ({ kind, path, value }) => kind + path + value,
    );
    this.#grounds = {
      ...old,
      // Where a file changed in mid-check, nobody knows which text an entry rests on, so the next check keeps none.
      scope: isSteady(observations) ? old.scope : '',
      sources: this.#store ? { ...old.sources, ...analysis.knownSources() } : {},
      namesInClassFiles: union(old.namesInClassFiles, analysis.namesInClassFiles(), String),
      environment: { ...old.environment, ...analysis.environment },
      observations,
      lateFindings: union(old.lateFindings, analysis.lateFindings(), JSON.stringify),
    };
  }

  save(): void {
    const store = this.#store;
    if (!store) return;
    const keys = this.entries.map((entry) => entry && (entry.key ??= saveEntry(store, entry)));
    const text = JSON.stringify({ grounds: this.#grounds, keys });
    if (text !== this.#saved) store.put(this.key, (this.#saved = text));
  }
}

/** What still stands of an input's results, on today's lines. It is the same object where all of it does. */
function surviving(before: Outcomes | Entry, changes: Changes, program: Program): Outcomes | Entry {
  const stands = (id: string, findings: readonly Finding[]): boolean => {
    const read = before.dependencies.get(id);
    // An error may suggest the name of any class, or stand at the first of many imports.
    const hasError = findings.some(({ severity }) => severity === 'error' || severity === 'fatal');
    return !!read && !(hasError && changes.reachesDeclarations) && changes.keeps(read, program);
  };
  const after = noOutcomes();
  let isSame = true;
  for (const [id, outcome] of before.outcomes) {
    const moved = stands(id, outcome.findings) ? changes.moved(outcome) : undefined;
    isSame &&= moved === outcome;
    if (!moved) continue;
    after.outcomes.set(id, moved);
    after.dependencies.set(id, before.dependencies.get(id)!);
    if (before.unfinished.has(id)) after.unfinished.add(id);
  }
  if (!('outline' in before)) return after;
  const { outline } = before;
  const isOutlined =
    outline.files.every((file) => changes.spares(file)) &&
    stands(OUTLINE, outline.findings) &&
    changes.moved(outline.findings) === outline.findings;
  if (!isOutlined) return after;
  after.dependencies.set(OUTLINE, before.dependencies.get(OUTLINE)!);
  return isSame ? before : { ...after, outline };
}

function isSteady(observations: readonly Observation[]): boolean {
  const subjects = new Set(observations.map(({ kind, path }) => `${kind} ${path}`));
  return subjects.size === observations.length && !observations.some(({ value }) => value === 'unstable');
}

function union<Item>(first: readonly Item[], second: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map([...first, ...second].map((item) => [keyOf(item), item])).values()];
}
