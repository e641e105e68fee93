import type { Range } from '../../source/source-file.ts';
import type { JumpTarget } from '../expressions.ts';
import type { FieldSymbol, VariableSymbol } from '../symbols.ts';

export type Tracked = VariableSymbol | FieldSymbol;

/** What is known at one point of a body. Each variable that starts without a value has one bit. */
export interface State {
  /** Whether the point is reachable by the rules of JLS 14.22, which ignore most conditions. */
  readonly alive: boolean;
  readonly assigned: bigint;
  readonly maybeAssigned: bigint;
}

export const START: State = { alive: true, assigned: 0n, maybeAssigned: 0n };

/** Where no execution arrives, everything holds (JLS 16). */
export const DEAD: State = { alive: false, assigned: -1n, maybeAssigned: 0n };

export function join(a: State, b: State): State {
  if (a === b) return a;
  return {
    alive: a.alive || b.alive,
    assigned: a.assigned & b.assigned,
    maybeAssigned: a.maybeAssigned | b.maybeAssigned,
  };
}

/** A jump that has not yet reached its target. A `return` has none. */
export interface Exit {
  readonly kind: 'break' | 'continue' | 'return';
  readonly target?: JumpTarget;
  readonly range: Range;
  readonly state: State;
}

/** Locals that are not effectively final. A local class is checked after the body around it, and looks here. */
const reassigned = new WeakSet<Tracked>();

/** The variables of one body, and the rules on reading and writing them. */
export class Variables {
  readonly #bits = new Map<Tracked, bigint>();
  /** For each variable of this body, the number of lambdas around its declaration. */
  readonly #depths = new Map<Tracked, number>();
  readonly #writes: { readonly symbol: Tracked; readonly range: Range }[] = [];
  readonly #captures: { readonly symbol: VariableSymbol; readonly range: Range }[] = [];
  readonly #reported = new Set<Tracked>();
  readonly #report: (range: Range, message: string) => void;
  lambdaDepth = 0;

  constructor(report: (range: Range, message: string) => void) {
    this.#report = report;
  }

  /** A variable that has a value from the start. */
  declareAssigned(symbol: Tracked): void {
    this.#depths.set(symbol, this.lambdaDepth);
  }

  declareBlank(symbol: Tracked, state: State): State {
    this.declareAssigned(symbol);
    const bit = 1n << BigInt(this.#bits.size);
    this.#bits.set(symbol, bit);
    return state.alive ? { ...state, assigned: state.assigned & ~bit } : state;
  }

  isAssigned(symbol: Tracked, state: State): boolean {
    const bit = this.#bits.get(symbol);
    return bit === undefined || (state.assigned & bit) !== 0n;
  }

  requireAssigned(symbol: Tracked, range: Range, state: State): void {
    if (!this.isAssigned(symbol, state))
      this.complain(symbol, range, `${symbol.name} may be used before it has a value`);
  }

  read(symbol: VariableSymbol, range: Range, state: State): void {
    this.requireAssigned(symbol, range, state);
    if (this.#depths.get(symbol) !== this.lambdaDepth) this.#captures.push({ symbol, range });
  }

  write(symbol: Tracked, range: Range, state: State): State {
    const bit = this.#bits.get(symbol);
    if (symbol.kind === 'variable' && this.#depths.get(symbol) !== this.lambdaDepth) {
      this.complain(symbol, range, `${symbol.name} belongs to the code around, so it cannot be assigned here`);
    } else if (bit === undefined ? symbol.kind === 'variable' : (state.maybeAssigned & bit) !== 0n) {
      this.#reassign(symbol, range, bit === undefined ? 'so it cannot be assigned' : 'and may already have a value');
    }
    if (bit === undefined) return state;
    this.#writes.push({ symbol, range });
    return { ...state, assigned: state.assigned | bit, maybeAssigned: state.maybeAssigned | bit };
  }

  /** A mark for `writtenSince` and `repeatWrites`. */
  get mark(): { readonly writes: number; readonly outer: bigint } {
    return { writes: this.#writes.length, outer: (1n << BigInt(this.#bits.size)) - 1n };
  }

  writtenSince({ writes }: Variables['mark']): bigint {
    return this.#writes.slice(writes).reduce((bits, { symbol }) => bits | (this.#bits.get(symbol) ?? 0n), 0n);
  }

  /** A loop's writes happen again, if they reach its head and their variables are declared outside it. */
  repeatWrites({ writes, outer }: Variables['mark'], atHead: State): void {
    for (const { symbol, range } of this.#writes.slice(writes)) {
      if (((this.#bits.get(symbol) ?? 0n) & outer & atHead.maybeAssigned) !== 0n) {
        this.#reassign(symbol, range, 'and the loop may assign it again');
      }
    }
  }

  #reassign(symbol: Tracked, range: Range, reason: string): void {
    reassigned.add(symbol);
    if (symbol.modifiers.has('final')) this.complain(symbol, range, `${symbol.name} is final, ${reason}`);
  }

  checkCaptures(): void {
    for (const { symbol, range } of this.#captures.filter((use) => reassigned.has(use.symbol))) {
      this.complain(
        symbol,
        range,
        `${symbol.name} changes, so a lambda or an inner class cannot use it; copy it to a new variable`,
      );
    }
  }

  complain(symbol: Tracked, range: Range, message: string): void {
    if (!this.#reported.has(symbol)) this.#report(range, message);
    this.#reported.add(symbol);
  }
}
