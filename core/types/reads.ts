// Notes each body and contract that is read, in the getter that gives it out, so that the cache learns what a result depends on.
// The declarations that these name, directly or not, need no note: `workspace/stored/changes.ts` follows names itself.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ClassSymbol, RoutineSymbol } from './symbols.ts';

export type Read =
  /** A routine for its body, or a class for its instance initializers. */
  | RoutineSymbol
  | ClassSymbol
  | { readonly kind: 'contract'; readonly of: RoutineSymbol }
  /** For a class that may have been reached by other means than its name. */
  | { readonly kind: 'declarations'; readonly of: ClassSymbol }
  /** To one of the questions of `contracts/questions.ts`. */
  | { readonly kind: 'answer'; readonly question: string; readonly key: string }
  /** The declarations of all classes. */
  | { readonly kind: 'everything' };

/** What some work read, and what the remembered results that it used had read. */
export class Reads {
  readonly own = new Set<Read>();
  readonly used = new Set<Reads>();

  all(): Read[] {
    const found = new Set<Read>();
    const parts = new Set<Reads>([this]);
    for (const { own, used } of parts) {
      for (const each of own) found.add(each);
      for (const each of used) parts.add(each);
    }
    return [...found];
  }
}

const ofTask = new AsyncLocalStorage<Reads>();
let ofComputation: Reads | undefined;

function current(): Reads | undefined {
  return ofComputation ?? ofTask.getStore();
}

export function noteRead(read: Read): void {
  current()?.own.add(read);
}

/** Charges the work under way with what other work, whose result it uses, has read. */
export function noteReads(reads: Reads): void {
  current()?.used.add(reads);
}

/** Adds to `reads` all that `task` reads, also after it has waited. */
export function recordReads<Value>(reads: Reads, task: () => Value): Value {
  return ofTask.run(reads, task);
}

function within<Value>(reads: Reads, compute: () => Value): Value {
  const outer = ofComputation;
  ofComputation = reads;
  try {
    return compute();
  } finally {
    ofComputation = outer;
  }
}

/** For an answer on which the caller notes its dependence in some other way. */
export function unrecorded<Value>(compute: () => Value): Value {
  return within(new Reads(), compute);
}

/** A value that is computed once. Whoever asks for it is charged with what the computation read. */
export class Remembered<Value> {
  #state: 'new' | 'running' | 'done' = 'new';
  #value: Value | undefined;
  #reads: Reads | undefined;

  /** `meanwhile` is the answer for a computation that asks for its own result. Without it, that computes again. */
  get(compute: () => Value, ...meanwhile: [Value?]): Value {
    if (this.#state === 'new' || (this.#state === 'running' && meanwhile.length === 0)) this.#compute(compute);
    if (this.#reads) current()?.used.add(this.#reads);
    return (this.#state === 'done' ? this.#value : meanwhile[0]) as Value;
  }

  #compute(compute: () => Value): void {
    const reads = (this.#reads ??= new Reads());
    this.#state = 'running';
    try {
      this.#value = within(reads, compute);
    } catch (failure) {
      this.#state = 'new';
      throw failure;
    }
    this.#state = 'done';
    this.#reads = reads.own.size + reads.used.size > 0 ? reads : undefined;
  }
}
