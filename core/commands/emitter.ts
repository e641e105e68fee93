import { not } from '../logic/connectives.ts';
import { rewriter } from '../logic/rewrite.ts';
import type { Sort } from '../logic/sort.ts';
import { FALSE, TRUE, variable, type Term, type Variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { sequence, type Command, type Label, type Watch } from './commands.ts';

/** A place in the commands, for questions of the form "may this have run before?". */
export interface Point {
  readonly time: number;
  /** Whatever has an earlier time may have run before. Inside a loop that is the whole loop, once it is translated. */
  readonly horizon: { time: number };
}

/** A state in which specifications are read: the current one, or a snapshot. */
export interface State {
  read(variable: Variable): Term;
  /** Emits more commands at the place where this state holds. */
  there(work: () => void): void;
}

declare const afterBody: unique symbol;

/** Shows that the whole body is translated. What may be asked only then, such as which fields it uses, takes one. */
export interface Translated {
  readonly [afterBody]: true;
}

/** Collects guarded commands. Some are deferred until the routine is translated and it is known which state it uses. */
export class Emitter {
  readonly current: State = { read: (each) => each, there: (work) => work() };
  readonly #deferred: ((done: Translated) => void)[] = [];
  readonly #created = new Map<Variable, number>();
  #commands: Command[] = [];
  #time = 0;
  #frozen: Point | undefined;
  #loopHorizon: Point['horizon'] | undefined;

  get point(): Point {
    const time = ++this.#time;
    return this.#frozen ?? { time, horizon: this.#loopHorizon ?? { time } };
  }

  emit(command: Command): void {
    this.#commands.push(command);
  }

  assume(condition: Term): void {
    if (condition !== TRUE) this.emit({ kind: 'assume', condition });
  }

  assign(target: Variable, value: Term): void {
    if (target !== value) this.emit({ kind: 'assign', variable: target, value });
  }

  havoc(...variables: Variable[]): void {
    this.emit({ kind: 'havoc', variables });
  }

  exit(label: Label): void {
    this.emit({ kind: 'exit', label });
  }

  observe(range: Range, message: string, watches: readonly Watch[] = []): void {
    this.emit({ kind: 'observe', note: { range, message }, watches });
  }

  /** A variable that is assigned before it is read, each time that control passes here. */
  local(name: string, sort: Sort, traits?: Parameters<typeof variable>[2]): Variable {
    const created = variable(name, sort, traits);
    this.#created.set(created, this.point.time);
    return created;
  }

  /** When a local was declared; nothing for the heap and for other variables of the whole routine. */
  timeOf(local: Variable): number | undefined {
    return this.#created.get(local);
  }

  /** A term that keeps this value whatever is assigned later. */
  hold(value: Term, name = 'held'): Term {
    if (!value.stateful) return value;
    const copy = this.local(name, value.sort);
    this.assign(copy, value);
    return copy;
  }

  arbitrary(name: string, sort: Sort, traits?: Parameters<typeof variable>[2]): Variable {
    const created = this.local(name, sort, traits);
    this.havoc(created);
    return created;
  }

  /** The commands that `work` emits, which are not emitted here. */
  capture(work: () => void): Command & { kind: 'sequence' } {
    const commands: Command[] = [];
    this.#into(commands, this.#frozen, work);
    return { kind: 'sequence', commands };
  }

  choose(...branches: (() => void)[]): void {
    this.emit({ kind: 'choice', branches: branches.map((branch) => this.capture(branch)) });
  }

  /** Both sides are translated even where the condition is a constant, so that no construct goes unseen. */
  branch(condition: Term, whenTrue: () => void, whenFalse: () => void = () => {}): void {
    const side = (guard: Term, work: () => void) => (): void => {
      this.assume(guard);
      work();
    };
    this.choose(side(condition, whenTrue), side(not(condition), whenFalse));
  }

  /** Runs `work` as a side path that ends with it. */
  aside(work: () => void): void {
    const side = (): void => {
      work();
      this.assume(FALSE);
    };
    this.emit({ kind: 'choice', branches: [this.capture(side), sequence()], isAside: true });
  }

  block(name: string, work: (label: Label) => void): void {
    const label = { name };
    this.emit({ kind: 'block', label, body: this.capture(() => work(label)) });
  }

  inLoop(work: () => void): void {
    const outer = this.#loopHorizon;
    const horizon = (this.#loopHorizon ??= { time: Infinity });
    work();
    if (!outer) horizon.time = ++this.#time;
    this.#loopHorizon = outer;
  }

  /** Leaves a place for commands that `work` emits when `finish` is called. */
  defer(work: (done: Translated) => void): void {
    const fill = this.#reserve();
    this.#deferred.push((done) => fill(() => work(done)));
  }

  /** Ends the body. `prepare` may still add to the state that the routine uses. */
  finish(prepare: (done: Translated) => void): Translated {
    const done = {} as Translated;
    prepare(done);
    for (const work of this.#deferred) work(done);
    return done;
  }

  /** Remembers the state. A variable is copied only if it is read later. */
  snapshot(name: string): State {
    const there = this.#reserve();
    const taken = this.point.time;
    const copies = new Map<Variable, Term>();
    const read = (original: Variable): Term => {
      // A local that did not exist yet has only its current value.
      if ((this.#created.get(original) ?? 0) > taken) return original;
      if (!copies.has(original)) there(() => copies.set(original, this.hold(original, `${original.name}@${name}`)));
      return copies.get(original)!;
    };
    return { read, there };
  }

  #reserve(): (work: () => void) => void {
    const commands: Command[] = [];
    const point = this.point;
    this.emit({ kind: 'sequence', commands });
    return (work) => this.#into(commands, point, work);
  }

  #into(commands: Command[], point: Point | undefined, work: () => void): void {
    const [outer, frozen] = [this.#commands, this.#frozen];
    [this.#commands, this.#frozen] = [commands, point];
    try {
      work();
    } finally {
      [this.#commands, this.#frozen] = [outer, frozen];
    }
  }
}

/** Reads terms over the current variables in another state. */
export function inState(state: State): (term: Term) => Term {
  return rewriter((term) => (!term.stateful ? term : term.kind === 'variable' ? state.read(term) : undefined));
}
