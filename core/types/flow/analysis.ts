import { rangeText, type Range } from '../../source/source-file.ts';
import { variablesOf } from '../check/code/patterns.ts';
import type { Assignable, Expression, ExpressionOf, JumpTarget } from '../expressions.ts';
import type { Statement, StatementOf, SwitchCase } from '../statements.ts';
import { childrenOf, isExpression, type Node } from '../traverse.ts';
import { DEAD, join, Variables, type Exit, type State } from './state.ts';

interface Branches {
  readonly whenTrue: State;
  readonly whenFalse: State;
}

const vacuous = (state: State): State => ({ ...DEAD, alive: state.alive });

/** Reachability (JLS 14.22) and definite assignment (JLS 16), in one pass over a typed body. */
export class Analysis {
  readonly variables: Variables;
  exits: Exit[] = [];
  readonly #report: (range: Range, message: string) => void;

  constructor(report: (range: Range, message: string) => void) {
    this.#report = report;
    this.variables = new Variables(report);
  }

  #all(nodes: readonly (Node | undefined)[], start: State): State {
    let state = start;
    for (const node of nodes)
      if (node) state = isExpression(node) ? this.#value(node, state) : this.statement(node, state);
    return state;
  }

  #sequence(statements: readonly Statement[], start: State): State {
    let state = start;
    let mayComplain = start.alive;
    for (const statement of statements) {
      if (!state.alive && mayComplain && isJava(statement)) {
        this.#report(statement.range, 'This statement can never be reached');
        mayComplain = false;
      }
      state = this.statement(statement, state);
    }
    return state;
  }

  #jump(kind: Exit['kind'], target: JumpTarget | undefined, range: Range, state: State): State {
    this.exits.push({ kind, target, range, state });
    return DEAD;
  }

  /** Joins the jumps to `target` into `state`. Only exits from `start` on can have it as their target. */
  #land(kind: Exit['kind'], target: JumpTarget, start: number, state: State): State {
    let joined = state;
    for (const exit of this.exits.splice(start)) {
      if (exit.kind === kind && exit.target === target) joined = join(joined, exit.state);
      else this.exits.push(exit);
    }
    return joined;
  }

  statement(node: Statement, state: State): State {
    const start = this.exits.length;
    switch (node.kind) {
      case 'block':
        return this.#sequence(node.statements, state);
      case 'declare': {
        const { symbol, initializer } = node;
        if (!initializer && !symbol.modifiers.has('ghost')) return this.variables.declareBlank(symbol, state);
        this.variables.declareAssigned(symbol);
        return this.#all(childrenOf(node), state);
      }
      case 'if': {
        const { whenTrue, whenFalse } = this.#condition(node.condition, state);
        return join(this.statement(node.whenTrue, whenTrue), this.#all([node.whenFalse], whenFalse));
      }
      case 'loop':
      case 'forEach':
        return this.#loop(node, state);
      case 'switch': {
        const selected = this.#value(node.selector, state);
        const end = this.#arms(node.cases, selected);
        const isTotal = node.exhaustive || node.cases.some(({ isDefault }) => isDefault);
        return this.#land('break', node.target, start, isTotal ? end : join(end, selected));
      }
      case 'labelled':
        return this.#land('break', node.target, start, this.statement(node.body, state));
      case 'break':
      case 'continue':
        return this.#jump(node.kind, node.target, node.range, state);
      case 'yield':
        return this.#jump('break', node.target, node.range, this.#value(node.value, state));
      case 'return':
        return this.#jump('return', undefined, node.range, this.#all([node.value], state));
      case 'throw':
        this.#value(node.value, state);
        return DEAD;
      case 'try':
        return this.#try(node, state);
      case 'javaAssert': {
        const { whenTrue, whenFalse } = this.#condition(node.condition, state);
        this.#all([node.detail], whenFalse);
        return join(state, whenTrue);
      }
      case 'set': {
        const { expression } = node;
        const isField = expression.kind === 'assign' && expression.target.kind === 'field';
        return isField ? this.#write(expression.target, state) : state;
      }
      default:
        return this.#all(childrenOf(node), state);
    }
  }

  #loop(node: StatementOf<'loop' | 'forEach'>, before: State): State {
    const start = this.exits.length;
    const entry = node.kind === 'forEach' ? this.#value(node.source, before) : before;
    const { mark } = this.variables;
    const run = (state: State): State => this.#land('continue', node.target, start, this.statement(node.body, state));
    const test = (state: State, condition: Expression | undefined): Branches => {
      const branches = condition && this.#condition(condition, state);
      const isEndless = !condition || (condition.kind === 'constant' && condition.value === true);
      return { whenTrue: branches?.whenTrue ?? state, whenFalse: isEndless || !branches ? DEAD : branches.whenFalse };
    };
    let atHead: State;
    let exit: State;
    if (node.kind === 'forEach') {
      this.variables.declareAssigned(node.symbol);
      [atHead, exit] = [run(entry), entry];
    } else if (node.testFirst) {
      const { whenTrue, whenFalse } = test(entry, node.condition);
      if (node.condition?.kind === 'constant' && node.condition.value === false)
        this.#report(node.body.range, 'This statement can never be reached');
      [atHead, exit] = [this.#all(node.updates, run(whenTrue)), whenFalse];
    } else {
      ({ whenTrue: atHead, whenFalse: exit } = test(run(entry), node.condition));
    }
    this.variables.repeatWrites(mark, atHead);
    const after = this.#land('break', node.target, start, exit);
    return { ...after, maybeAssigned: after.maybeAssigned | (atHead.maybeAssigned & mark.outer) };
  }

  #arms(cases: readonly SwitchCase[], selected: State): State {
    let state = DEAD;
    for (const { patterns, guard, body } of cases) {
      for (const symbol of patterns.flatMap(variablesOf)) this.variables.declareAssigned(symbol);
      state = this.#sequence(body, join(state, guard ? this.#condition(guard, selected).whenTrue : selected));
    }
    return state;
  }

  #try({ resources, body, catches, finalizer }: StatementOf<'try'>, before: State): State {
    const start = this.exits.length;
    const { mark } = this.variables;
    const interrupted = (): State => ({
      ...before,
      maybeAssigned: before.maybeAssigned | this.variables.writtenSince(mark),
    });
    for (const { symbol } of [...resources, ...catches]) this.variables.declareAssigned(symbol);
    let end = this.#all([...resources.map(({ initializer }) => initializer), body], before);
    const atCatch = interrupted();
    for (const clause of catches) end = join(end, this.statement(clause.body, atCatch));
    if (!finalizer) return end;
    const passing = this.exits.splice(start);
    const last = this.statement(finalizer, interrupted());
    if (!last.alive) return DEAD;
    const through = (state: State): State =>
      state.alive
        ? {
            alive: true,
            assigned: state.assigned | last.assigned,
            maybeAssigned: state.maybeAssigned | last.maybeAssigned,
          }
        : state;
    for (const exit of passing) this.exits.push({ ...exit, state: through(exit.state) });
    return through(end);
  }

  #condition(node: Expression, state: State): Branches {
    if (node.kind === 'constant' && typeof node.value === 'boolean') {
      return node.value
        ? { whenTrue: state, whenFalse: vacuous(state) }
        : { whenTrue: vacuous(state), whenFalse: state };
    }
    if (node.kind === 'unary' && node.operator === '!') {
      const { whenTrue, whenFalse } = this.#condition(node.operand, state);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      const left = this.#condition(node.left, state);
      const right = this.#condition(node.right, node.operator === '&&' ? left.whenTrue : left.whenFalse);
      return node.operator === '&&'
        ? { whenTrue: right.whenTrue, whenFalse: join(left.whenFalse, right.whenFalse) }
        : { whenTrue: join(left.whenTrue, right.whenTrue), whenFalse: right.whenFalse };
    }
    if (node.kind === 'conditional') {
      const { whenTrue, whenFalse } = this.#condition(node.condition, state);
      const [a, b] = [this.#condition(node.whenTrue, whenTrue), this.#condition(node.whenFalse, whenFalse)];
      return { whenTrue: join(a.whenTrue, b.whenTrue), whenFalse: join(a.whenFalse, b.whenFalse) };
    }
    const after = this.#plainValue(node, state);
    return { whenTrue: after, whenFalse: after };
  }

  #value(node: Expression, state: State): State {
    const branches =
      node.kind === 'conditional' || (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||'));
    if (!branches) return this.#plainValue(node, state);
    const { whenTrue, whenFalse } = this.#condition(node, state);
    return join(whenTrue, whenFalse);
  }

  #plainValue(node: Expression, state: State): State {
    switch (node.kind) {
      case 'constant':
      case 'this':
        return state;
      case 'variable':
        this.variables.read(node.symbol, node.range, state);
        return state;
      case 'field':
        if (namesOwnField(node)) this.variables.requireAssigned(node.symbol, node.range, state);
        return this.#all([node.receiver], state);
      case 'assign':
        return this.#write(node.target, this.#all([...childrenOf(node.target), node.value], state));
      case 'update':
        return this.#write(node.target, this.#all(childrenOf(node), state));
      case 'instanceof':
        for (const symbol of variablesOf(node.pattern)) this.variables.declareAssigned(symbol);
        return this.#value(node.operand, state);
      case 'lambda':
        return this.#lambda(node, this.#all(childrenOf(node), state));
      case 'switch': {
        const start = this.exits.length;
        const end = this.#arms(node.cases, this.#value(node.selector, state));
        if (end.alive) this.#report(endOf(node.range), 'The switch expression can end without a value');
        return { ...this.#land('break', node.target, start, DEAD), alive: state.alive };
      }
      default:
        return this.#all(childrenOf(node), state);
    }
  }

  #write(target: Assignable, state: State): State {
    const isTracked =
      target.kind === 'variable' || (target.kind === 'field' && (target.receiver?.kind ?? 'this') === 'this');
    return isTracked ? this.variables.write(target.symbol, target.range, state) : state;
  }

  #lambda(node: ExpressionOf<'lambda'>, state: State): State {
    const start = this.exits.length;
    this.variables.lambdaDepth++;
    for (const symbol of [...node.parameters, ...(node.bound ? [node.bound.symbol] : [])])
      this.variables.declareAssigned(symbol);
    const end = this.statement(node.body, { ...state, alive: true });
    this.variables.lambdaDepth--;
    this.exits.length = start;
    if (end.alive && node.returnType.kind !== 'void')
      this.#report(endOf(node.body.range), 'The lambda can end without returning a value');
    return state;
  }
}

/** Only `x` and `this.x` need the field to have a value; `T.x` and `T.this.x` do not (JLS 16). */
function namesOwnField({ symbol, range }: ExpressionOf<'field'>): boolean {
  return symbol.modifiers.has('final') && [symbol.name, `this.${symbol.name}`].includes(rangeText(range));
}

export function endOf(range: Range): Range {
  return { ...range, start: Math.max(range.start, range.end - 1) };
}

/** Whether a programmer wrote it as Java. An annotation may stand where no execution arrives. */
function isJava(node: Statement): boolean {
  switch (node.kind) {
    case 'assert':
    case 'assume':
    case 'check':
    case 'hence_by':
    case 'unreachable':
    case 'halt':
    case 'set':
    case 'show':
    case 'use':
    case 'havoc':
    case 'opaque':
      return false;
    case 'declare':
      return !node.symbol.modifiers.has('ghost');
    case 'break':
      return !node.implicit;
    case 'block':
      return node.statements.some(isJava);
    case 'labelled':
      return isJava(node.body);
    default:
      return true;
  }
}
