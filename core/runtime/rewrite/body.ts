// The state of the rewriting, from a whole class down to one statement.
import type { Arithmetic } from '../../settings/settings.ts';
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Expression, JumpTarget } from '../../types/expressions.ts';
import { Analysis } from '../../types/flow/analysis.ts';
import { START, type State } from '../../types/flow/state.ts';
import { isJmlOnly } from '../../types/members.ts';
import type { Statement } from '../../types/statements.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Activation } from '../describe/activation.ts';
import type { Context, Moment } from '../describe/context.ts';
import { variable, type Node } from '../describe/nodes.ts';
import { keep } from '../describe/olds.ts';
import type { Unit } from '../describe/unit.ts';
import type { Edits } from './edits.ts';
import { objectArray } from './java-text.ts';
import type { SyntaxIndex } from './syntax-index.ts';

/** One top-level class. */
export interface Rewriting {
  readonly unit: Unit;
  readonly edits: Edits;
  readonly syntax: SyntaxIndex;
  /** The Java expression for the class's `Hooks`. */
  readonly hooks: string;
  /** A name that no other inserted variable has. */
  fresh(stem: string): string;
  /** Whether a lambda or a local class may name this variable of the code around it. */
  isEffectivelyFinal(symbol: VariableSymbol): boolean;
}

/** Where in a class some code stands. */
export interface Place extends Rewriting {
  readonly owner: ClassSymbol;
  readonly declaration: Syntax.TypeDeclaration;
  readonly routine?: RoutineSymbol;
  readonly arithmetic: Arithmetic;
  readonly hasThis: boolean;
  /** Set in a constructor or an initializer, outside its lambdas. */
  readonly initializing?: 'instance' | 'static';
  /** Absent where no statement can go before the code, as in the initializer of a field. */
  readonly body?: Body;
  readonly loops: readonly OpenLoop[];
  /** Set inside a loop or a statement that has a frame of its own. */
  readonly hasInnerFrame?: boolean;
  /** The walk, so that its rules need not import it. */
  statement(statement: Statement | undefined, place: Place, inBlock?: boolean): void;
  expression(expression: Expression | undefined, place: Place): void;
}

export interface OpenLoop {
  /** The targets of the `break`s that leave it. */
  readonly exits: readonly JumpTarget[];
  /** The statement that goes before such a `break`, if one is needed. */
  leave(): string;
  count(): Node;
  moment(label: 'LoopInit' | 'LoopBody'): Moment;
}

/** Java's own flow analysis, remembering what it knew before each statement. */
class RecordedFlow extends Analysis {
  readonly before = new Map<Statement, State>();

  override statement(node: Statement, state: State): State {
    this.before.set(node, state);
    return super.statement(node, state);
  }
}

/** A body that may have a `Call` of the library, which keeps the ghost variables and earlier values of one run. */
export class Body {
  readonly activation: Activation;
  /** The names of the variables that hold the `Call` and the result. */
  readonly call: string;
  readonly result: string;
  readonly labels = new Map<string, Moment>();
  /** The variables that keep an object which this run has made. */
  readonly newObjects = new Set<VariableSymbol>();
  /** Nothing can be inserted before this offset, where a constructor's `super(...)` ends. */
  earliest = 0;
  /** Whether a statement needs the `Call`. */
  isUsed = false;
  /** What goes before and after the value of a `return`. */
  returning?: readonly [string, string];
  readonly #block: Statement;
  readonly #extent: Range;
  readonly #slots = new Map<VariableSymbol, number>();
  #flow?: RecordedFlow;

  constructor(rewriting: Rewriting, activation: Activation, block: Statement, extent: Range) {
    this.activation = activation;
    this.call = rewriting.fresh('call');
    this.result = rewriting.fresh('result');
    this.#block = block;
    this.#extent = extent;
  }

  get isNeeded(): boolean {
    return this.isUsed || this.activation.checksEntry || this.activation.checksExit;
  }

  #stateBefore(statement: Statement): State {
    if (!this.#flow) (this.#flow = new RecordedFlow(() => undefined)).statement(this.#block, START);
    return this.#flow.before.get(statement) ?? START;
  }

  /** `javac` refuses a statement where no execution arrives. */
  reaches(statement: Statement): boolean {
    return this.#stateBefore(statement).alive;
  }

  declares(symbol: VariableSymbol): boolean {
    const { range } = symbol;
    const isInside =
      range?.file === this.#extent.file && this.#extent.start <= range.start && range.end <= this.#extent.end;
    return isInside || this.activation.arguments.includes(symbol);
  }

  hasValue(symbol: VariableSymbol, statement: Statement): boolean {
    const state = this.#stateBefore(statement);
    return this.#flow?.variables.isAssigned(symbol, state) ?? true;
  }

  /** The slot for the present value of a Java variable. A parameter's value on entry has another. */
  slotOf(symbol: VariableSymbol): number {
    if (!this.#slots.has(symbol)) this.#slots.set(symbol, this.activation.slots.add());
    return this.#slots.get(symbol) as number;
  }
}

/** The Java variables that the clauses at one point name, whose values the inserted code hands over. */
export class Locals {
  readonly #place: Place;
  readonly #body: Body;
  readonly #before: Statement;
  readonly #symbols = new Set<VariableSymbol>();

  constructor(place: Place, body: Body, before: Statement) {
    this.#place = place;
    this.#body = body;
    this.#before = before;
  }

  get slots(): number[] {
    return [...this.#symbols].map((symbol) => this.#body.slotOf(symbol));
  }

  get java(): string {
    return objectArray([...this.#symbols]);
  }

  variable(symbol: VariableSymbol): Node | undefined {
    const body = this.#body;
    const own = body.activation.slots.find(symbol);
    if (own !== undefined) return variable(own);
    const isNameable = body.declares(symbol)
      ? body.hasValue(symbol, this.#before)
      : this.#place.isEffectivelyFinal(symbol);
    const isWritten = symbol.range && !this.#place.edits.commentAt(symbol.range.start);
    if (isJmlOnly(symbol) || !isNameable || !isWritten) return undefined;
    this.#symbols.add(symbol);
    return variable(body.slotOf(symbol));
  }

  /** The moment at which this point is passed. The variables that are declared before `offset` have values then. */
  moment(offset: number): Moment {
    const kept = new Map<VariableSymbol, Node | undefined>();
    const captures: Node[] = [];
    const { slots } = this.#body.activation;
    const valueOf = (symbol: VariableSymbol): Node | undefined => {
      const isBound = slots.find(symbol) !== undefined && !isJmlOnly(symbol);
      const value = !isBound && symbol.range && symbol.range.start < offset ? this.variable(symbol) : undefined;
      return value && keep({ captures }, value, { slots });
    };
    const keptValue = (symbol: VariableSymbol): Node | undefined =>
      kept.has(symbol) ? kept.get(symbol) : kept.set(symbol, valueOf(symbol)).get(symbol);
    return { captures, hasSelf: true, variable: keptValue };
  }

  context(): Context {
    const { owner, routine, hasThis, loops } = this.#place;
    const { activation, labels } = this.#body;
    const loop = loops.at(-1);
    return {
      ...activation.context(owner, routine),
      hasSelf: hasThis,
      variable: (symbol) => this.variable(symbol),
      count: loop && (() => loop.count()),
      moment(label) {
        if (label !== undefined && labels.has(label)) return labels.get(label);
        return label === 'LoopInit' || label === 'LoopBody' ? loop?.moment(label) : activation.entry;
      },
    };
  }
}
