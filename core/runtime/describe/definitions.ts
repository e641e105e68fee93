// Model fields, model methods and the first values of ghost fields, as the library's `Definitions` runs them.
import { clausesOf } from '../../contracts/contract.ts';
import type { Range } from '../../source/source-file.ts';
import { isFloating } from '../../types/conversions.ts';
import type { Expression, JumpTarget } from '../../types/expressions.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import { isLocationSet, isValueType } from '../../types/relations.ts';
import type { Statement, StatementOf } from '../../types/statements.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { executable } from './clauses.ts';
import { Slots, gap, type Context } from './context.ts';
import { contextOf, valueOf } from './expressions.ts';
import { methodKey, representedValue, resultCases } from './members.ts';
import { FALSE, TRUE, UNKNOWN, and, integer, node, variable, type Node } from './nodes.ts';
import { constant, fitted, fromJava } from './numbers.ts';
import { keyOf, type Unit } from './unit.ts';

export function defaultValue(type: Type): Node {
  if (isLocationSet(type)) return node('locations', []);
  if (type.kind === 'class' && isValueType(type)) return node('mathematical', type.symbol.name, 'empty', []);
  if (type.kind !== 'primitive') return node('null');
  return type === PRIMITIVES.boolean ? FALSE : isFloating(type) ? constant(0, type) : integer(0);
}

export function definitionsOf(unit: Unit, owner: ClassSymbol): Node[] {
  const define = (
    key: string,
    range: Range | undefined,
    body: (context: Context) => Node,
    routine?: RoutineSymbol,
  ): Node => {
    const slots = new Slots();
    const parameters = (routine?.parameters ?? []).map((symbol) => slots.declare(symbol));
    const statement = executable(range, contextOf(unit, slots, routine?.owner ?? owner, routine), body);
    return node('definition', key, slots.count, parameters, statement);
  };
  const giving = (value: Expression | undefined, type: Type) => (context: Context) =>
    node('return', value ? valueOf(value, context) : defaultValue(type));
  const represented = owner.specification.represents.flatMap((clause) => {
    const value = clause.redundant ? undefined : representedValue(clause);
    if (!value) unit.skip(clause.range, 'This clause', 'it gives no value to compute');
    return value ? [define(keyOf(clause.field), clause.range, giving(value, value.type))] : [];
  });
  const ghosts = owner.fields
    .filter(({ modifiers }) => modifiers.has('ghost'))
    .map((field) => define(keyOf(field), field.range, giving(field.initializer, field.type)));
  const methods = [...owner.methods, ...modelMethodsIn(owner)]
    .filter((routine) => isJmlOnly(routine) && (routine.hasBody || resultCases(routine).length > 0))
    .map((routine) => define(methodKey(routine), routine.range, (context) => bodyOf(routine, context), routine));
  return [...represented, ...ghosts, ...methods];
}

function modelMethodsIn({ memberClasses }: ClassSymbol): RoutineSymbol[] {
  return memberClasses.filter(isJmlOnly).flatMap((each) => [...each.methods.filter(isStatic), ...modelMethodsIn(each)]);
}

function bodyOf(routine: RoutineSymbol, context: Context): Node {
  if (routine.body) return block([new Statements(context).of(routine.body.block), node('return', UNKNOWN)]);
  const value = resultCases(routine).reduceRight((otherwise, { one, result }) => {
    const applies = and(clausesOf(one, 'requires').map(({ expression }) => valueOf(expression, context)));
    return node('if', applies, valueOf(result, context), otherwise);
  }, UNKNOWN);
  return node('return', value);
}

const block = (statements: readonly Node[]): Node => node('block', statements);

class Statements {
  readonly #context: Context;
  readonly #targets: JumpTarget[] = [];

  constructor(context: Context) {
    this.#context = context;
  }

  /** Each target has one number for `break`, and the next for `continue`. */
  #number(target: JumpTarget, kind: 'break' | 'continue'): number {
    if (!this.#targets.includes(target)) this.#targets.push(target);
    return 2 * this.#targets.indexOf(target) + Number(kind === 'continue');
  }

  #assign(symbol: VariableSymbol, value: Node): Node {
    return node('assign', variable(this.#context.slots.declare(symbol)), fitted(value, symbol.type));
  }

  of(statement: Statement | undefined): Node {
    const value = (expression: Expression | undefined): Node =>
      expression ? valueOf(expression, this.#context) : TRUE;
    switch (statement?.kind) {
      case 'block':
        return block(statement.statements.map((each) => this.of(each)));
      case 'declare': {
        const { symbol, initializer } = statement;
        return this.#assign(symbol, initializer ? value(initializer) : defaultValue(symbol.type));
      }
      case 'expression':
      case 'set':
        return value(statement.expression);
      case 'if':
        return node('branch', value(statement.condition), this.of(statement.whenTrue), this.of(statement.whenFalse));
      case 'loop': {
        const updates = statement.updates.map((each) => this.of(each));
        return this.#loop(statement, value(statement.condition), [], updates);
      }
      case 'forEach':
        return this.#forEach(statement);
      case 'labelled':
        return node('target', this.#number(statement.target, 'break'), this.of(statement.body));
      case 'break':
      case 'continue':
        return node('jump', this.#number(statement.target, statement.kind));
      case 'return':
        return node('return', value(statement.value));
      case 'throw':
        return node('throw');
      // What a specification calls runs unchecked.
      case undefined:
      case 'assert':
      case 'assume':
      case 'check':
      case 'hence_by':
      case 'show':
      case 'use':
        return block([]);
      default:
        return gap(this.#context, 'this kind of statement cannot be executed in a model method');
    }
  }

  #loop(loop: StatementOf<'loop' | 'forEach'>, condition: Node, before: Node[], after: Node[]): Node {
    const end = this.#number(loop.target, 'break');
    const test = node('branch', condition, block([]), node('jump', end));
    const turn = [...before, node('target', this.#number(loop.target, 'continue'), this.of(loop.body)), ...after];
    return node(
      'target',
      end,
      node('repeat', block(loop.kind === 'loop' && !loop.testFirst ? [...turn, test] : [test, ...turn])),
    );
  }

  #forEach(loop: StatementOf<'forEach'>): Node {
    const context = this.#context;
    if (loop.source.type.kind !== 'array') return gap(context, 'a model method can iterate only over an array');
    const [array, index] = [variable(context.slots.add()), variable(context.slots.add())];
    const current = fromJava(node('element', array, index), loop.source.type.element);
    const next = this.#assign(loop.symbol, valueOf(loop.element, { ...context, current }));
    const step = node('assign', index, node('arithmetic', '+', index, integer(1)));
    return block([
      node('assign', array, valueOf(loop.source, context)),
      node('assign', index, integer(0)),
      this.#loop(loop, node('compare', '<', index, node('length', array)), [next], [step]),
    ]);
  }
}
