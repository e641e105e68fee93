// One input's results, and their form in the cache.
import { type Store, digest, getJson } from '../../cache/store.ts';
import type { FileOutline, RoutineOutcome } from '../results.ts';

/** The known results of one input's routines, by id. */
export interface Outcomes {
  readonly outcomes: Map<string, RoutineOutcome>;
  /** Routines whose result depends on the machine or on a failure, so that it is not stored. */
  readonly unfinished: Set<string>;
  /** What each result read. The outline's stand under `OUTLINE`. */
  readonly dependencies: Map<string, readonly string[]>;
}

export const OUTLINE = '';

export interface Entry extends Outcomes {
  readonly outline: FileOutline;
  /** Where it is stored; absent while it has changed since. */
  key?: string;
}

interface StoredEntry {
  readonly outline: FileOutline;
  readonly outcomes: readonly RoutineOutcome[];
  /** Routines of one file read much the same, so each text stands once, and they give its index. */
  readonly texts: readonly string[];
  readonly dependencies: readonly (readonly [id: string, indices: readonly number[]])[];
}

export function noOutcomes(): Outcomes {
  return { outcomes: new Map(), unfinished: new Set(), dependencies: new Map() };
}

export function loadEntry(store: Store, key: string): Entry | undefined {
  const stored = getJson<StoredEntry>(store, key);
  if (!stored) return undefined;
  const { outline, outcomes, texts, dependencies } = stored;
  return {
    outline,
    outcomes: new Map(outcomes.map((outcome) => [outcome.id, outcome])),
    unfinished: new Set(),
    dependencies: new Map(dependencies.map(([id, indices]) => [id, indices.map((index) => texts[index])])),
    key,
  };
}

/** An entry is stored under the digest of its text, so two processes cannot mix each other's. */
export function saveEntry(store: Store, { outline, outcomes, unfinished, dependencies }: Entry): string | undefined {
  if (outline.findings.some((finding) => finding.kind === 'Internal')) return undefined;
  const indices = new Map<string, number>();
  const indexOf = (text: string): number => indices.get(text) ?? indices.set(text, indices.size).size - 1;
  const numbered = Array.from(dependencies, ([id, texts]) => [id, texts.map(indexOf)] as const);
  const text = JSON.stringify({
    outline,
    outcomes: [...outcomes.values()].filter(({ id }) => !unfinished.has(id)),
    texts: [...indices.keys()],
    dependencies: numbered,
  } satisfies StoredEntry);
  const key = digest('entry', text);
  store.put(key, text);
  return key;
}
