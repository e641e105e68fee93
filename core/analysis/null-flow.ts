// One pass over a body that follows which locals are null, and which conditions that settles.
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import type { Statement } from '../types/statements.ts';
import type { VariableSymbol } from '../types/symbols.ts';
import { childrenOf, isExpression, operandsOf, type Node } from '../types/traverse.ts';
import { assignedVariables, isAllocation } from './usage.ts';

/** What is known of a value: `set` is any reference but null, and nothing is known of `undefined`. */
export type Known = 'null' | 'set' | boolean | bigint | undefined;

export interface Outcome {
  /** False where every execution throws. A null that is only dereferenced does not count, since that is a warning. */
  readonly returns: boolean;
  readonly result?: Known;
}

/** What the pass asks about the rest of the program. */
export interface Surroundings {
  call(call: ExpressionOf<'call'>, args: readonly Known[]): Outcome;
  isSet(read: ExpressionOf<'field'>): boolean;
}

export interface FlowResult extends Outcome {
  /** The assignments that never store null. Those inside a lambda are not among them. */
  readonly setStores: ReadonlySet<Expression>;
}

/** `undefined` where no execution arrives. */
type Locals = ReadonlyMap<VariableSymbol, Known> | undefined;
type Branches = readonly [whenTrue: Locals, whenFalse: Locals];

const ALWAYS_SET: readonly Expression['kind'][] = ['constant', 'concat', 'box', 'lambda', 'classLiteral', 'this'];

/** Whether an expression is non-null by its form alone. */
export function isSetByForm(value: Expression): boolean {
  if (value.kind === 'conditional') return isSetByForm(value.whenTrue) && isSetByForm(value.whenFalse);
  if (value.kind === 'cast') return isSetByForm(value.operand);
  if (value.kind === 'field') return value.symbol.ordinal !== undefined;
  return isAllocation(value) || ALWAYS_SET.includes(value.kind);
}

export function followNulls(
  block: Statement,
  given: ReadonlyMap<VariableSymbol, Known>,
  isVoid: boolean,
  around: Surroundings,
): FlowResult {
  const flow = new Flow(given, around);
  flow.statement(block);
  const { results, setStores } = flow;
  return { returns: results.length > 0 || (isVoid && !!flow.locals), result: common(results), setStores };
}

function common(values: readonly Known[]): Known {
  return values.every((each) => each === values[0]) ? values[0] : undefined;
}

function join(a: Locals, b: Locals): Locals {
  return a && b && a !== b ? new Map([...a].filter(([symbol, known]) => b.get(symbol) === known)) : (a ?? b);
}

/** Adds what is known of an expression, if it is a local. */
function learn(locals: Locals, of: Expression | undefined, known: Known): Locals {
  return locals && of?.kind === 'variable' ? new Map(locals).set(of.symbol, known) : locals;
}

function compare(operator: string, left: Known, right: Known): boolean | undefined {
  if (left === undefined || right === undefined || (left === 'set' && right === 'set')) return undefined;
  if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
  if (typeof left !== 'bigint' || typeof right !== 'bigint') return undefined;
  return { '<': left < right, '<=': left <= right, '>': left > right, '>=': left >= right }[operator];
}

class Flow {
  locals: Locals;
  readonly results: Known[] = [];
  readonly setStores = new Set<Expression>();
  readonly #around: Surroundings;
  /** Counts assignments to locals, after which an operand evaluated earlier says nothing of its variable. */
  #assignments = 0;

  constructor(given: Locals, around: Surroundings) {
    this.locals = given;
    this.#around = around;
  }

  statement(node: Statement | undefined): void {
    if (!node || !this.locals) return;
    switch (node.kind) {
      case 'declare': {
        const known =
          node.initializer && !node.symbol.modifiers.has('ghost') ? this.#value(node.initializer) : undefined;
        this.locals = this.locals && new Map(this.locals).set(node.symbol, known);
        return;
      }
      case 'if': {
        const [whenTrue, whenFalse] = this.#condition(node.condition);
        const first = this.#from(whenTrue, node.whenTrue);
        this.locals = join(first, this.#from(whenFalse, node.whenFalse));
        return;
      }
      case 'return': {
        const result = node.value && this.#value(node.value);
        if (this.locals) this.results.push(result);
        this.locals = undefined;
        return;
      }
      case 'throw':
      case 'yield':
      case 'break':
      case 'continue':
        this.#parts(childrenOf(node));
        this.locals = undefined;
        return;
      case 'block':
      case 'expression':
      case 'constructorCall':
      case 'synchronized':
      case 'specified':
      case 'expose':
        return this.#parts(childrenOf(node));
      default:
        return this.#inAnyOrder(node);
    }
  }

  #parts(parts: readonly (Node | undefined)[]): void {
    for (const part of parts) {
      if (part && isExpression(part)) this.#value(part);
      else this.statement(part);
    }
  }

  #from(start: Locals, node: Node | undefined): Locals {
    this.locals = start;
    this.#parts([node]);
    return this.locals;
  }

  /** A loop, switch, `try` or the like: each part starts, and the whole ends, with what none of them can change. */
  #inAnyOrder(node: Node): void {
    const assigned = assignedVariables(
      isExpression(node) ? { kind: 'expression', expression: node, range: node.range } : node,
    );
    const steady = this.locals && new Map([...this.locals].filter(([symbol]) => !assigned.has(symbol)));
    for (const part of childrenOf(node)) this.#from(steady, part);
    this.locals = steady;
  }

  #value(node: Expression): Known {
    if (!this.locals) return undefined;
    switch (node.kind) {
      case 'constant':
        return typeof node.value === 'string' ? 'set' : typeof node.value === 'number' ? undefined : node.value;
      case 'null':
        return 'null';
      case 'variable':
        return this.locals.get(node.symbol);
      case 'cast':
        return this.#value(node.operand);
      case 'field':
        this.#parts([node.receiver]);
        return isSetByForm(node) || this.#around.isSet(node) ? 'set' : undefined;
      case 'conditional':
        return this.#conditional(node);
      case 'assign':
      case 'update':
        return this.#assignment(node);
      case 'call':
        return this.#call(node).result;
      case 'switch':
        return void this.#inAnyOrder(node);
    }
    if (!isTest(node)) {
      this.#parts(operandsOf(node));
      return isSetByForm(node) ? 'set' : undefined;
    }
    const [whenTrue, whenFalse] = this.#condition(node);
    this.locals = join(whenTrue, whenFalse);
    return whenTrue && whenFalse ? undefined : !!whenTrue;
  }

  #conditional({ condition, whenTrue, whenFalse }: ExpressionOf<'conditional'>): Known {
    const values: Known[] = [];
    const [first, second] = this.#condition(condition).map((start, index) => {
      this.locals = start;
      const known = this.#value(index === 0 ? whenTrue : whenFalse);
      if (this.locals) values.push(known);
      return this.locals;
    });
    this.locals = join(first, second);
    return common(values);
  }

  #assignment(node: ExpressionOf<'assign' | 'update'>): Known {
    this.#parts(operandsOf(node.target));
    const known = this.#value(node.value);
    if (known === 'set') this.setStores.add(node);
    if (node.target.kind === 'variable') this.#assignments++;
    this.locals = learn(this.locals, node.target, known);
    return node.kind === 'assign' ? known : undefined;
  }

  /** `ifNull` holds, for each local among the arguments, the result that the call has where that local is null. */
  #call(node: ExpressionOf<'call'>): { result: Known; ifNull: [Expression, Known][] } {
    const before = this.#assignments;
    const receiver = node.receiver && this.#value(node.receiver);
    const args = node.args.map((each) => this.#value(each));
    const isSteady = before === this.#assignments;
    const ifNull: [Expression, Known][] = [];
    if (!this.locals) return { result: undefined, ifNull };
    if (isSteady && receiver === undefined && !isStatic(node.routine))
      this.locals = learn(this.locals, node.receiver, 'set');
    node.args.forEach((each, index) => {
      if (args[index] !== undefined || each.type.kind === 'primitive') return;
      const { returns, result } = this.#around.call(node, args.with(index, 'null'));
      if (!returns) args[index] = 'set';
      if (isSteady && returns) ifNull.push([each, result]);
      else if (isSteady) this.locals = learn(this.locals, each, 'set');
    });
    const { returns, result } = this.#around.call(node, args);
    if (!returns) this.locals = undefined;
    return { result, ifNull };
  }

  #condition(node: Expression): Branches {
    if (!this.locals) return [undefined, undefined];
    if (node.kind === 'call') {
      const { result, ifNull } = this.#call(node);
      let [whenTrue, whenFalse] = this.#split(result);
      for (const [argument, known] of ifNull) {
        if (known === false) whenTrue = learn(whenTrue, argument, 'set');
        if (known === true) whenFalse = learn(whenFalse, argument, 'set');
      }
      return [whenTrue, whenFalse];
    }
    if (!isTest(node)) return this.#split(this.#value(node));
    if (node.kind === 'instanceof') {
      const [whenTrue, whenFalse] = this.#split(this.#value(node.operand) === 'null' ? false : undefined);
      return [learn(whenTrue, node.operand, 'set'), whenFalse];
    }
    if (node.kind === 'unary') {
      const [whenTrue, whenFalse] = this.#condition(node.operand);
      return [whenFalse, whenTrue];
    }
    return node.operator === '&&' || node.operator === '||' ? this.#shortCircuit(node) : this.#comparison(node);
  }

  #split(known: Known): Branches {
    return [known === false ? undefined : this.locals, known === true ? undefined : this.locals];
  }

  #shortCircuit({ operator, left, right }: ExpressionOf<'binary'>): Branches {
    const [leftTrue, leftFalse] = this.#condition(left);
    this.locals = operator === '&&' ? leftTrue : leftFalse;
    const [whenTrue, whenFalse] = this.#condition(right);
    return operator === '&&' ? [whenTrue, join(leftFalse, whenFalse)] : [join(leftTrue, whenTrue), whenFalse];
  }

  #comparison({ operator, left, right }: ExpressionOf<'binary'>): Branches {
    const [whenTrue, whenFalse] = this.#split(compare(operator, this.#value(left), this.#value(right)));
    const tested = right.kind === 'null' ? left : left.kind === 'null' ? right : undefined;
    const [ifTrue, ifFalse] = operator === '==' ? (['null', 'set'] as const) : (['set', 'null'] as const);
    return [learn(whenTrue, tested, ifTrue), learn(whenFalse, tested, ifFalse)];
  }
}

const TESTS = ['!', '&&', '||', '==', '!=', '<', '<=', '>', '>='];

function isTest(node: Expression): node is ExpressionOf<'unary' | 'binary' | 'instanceof'> {
  return (
    node.kind === 'instanceof' || ((node.kind === 'unary' || node.kind === 'binary') && TESTS.includes(node.operator))
  );
}
