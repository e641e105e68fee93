// Statements, in the notations of `resources/coq/Jml/Notations.v`.
import type { Expression } from '../../types/expressions.ts';
import type { Predicate } from '../../types/specifications.ts';
import type { LoopSpecification, Statement, StatementOf } from '../../types/statements.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import { Refusal } from '../refusal.ts';
import { list, type Context } from './context.ts';
import { construction, embedded, expression } from './expressions.ts';

const REFUSED = {
  localClass: 'a local class',
  yield: 'yield',
  synchronized: 'synchronized',
  hence_by: 'hence_by',
  readable_if: 'readable_if',
  halt: 'halt',
  show: 'show',
  use: 'use',
  havoc: 'havoc',
  expose: 'an expose statement',
  specified: 'a statement contract',
};

export const indented = (text: string): string => text.replace(/^/gm, '  ');

export function predicateOf({ expression: e, redundant, range }: Predicate): Expression {
  if (redundant) throw new Refusal('a redundant clause', range);
  return e;
}

function loopClauses({ specification, range }: StatementOf<'loop' | 'forEach'>): LoopSpecification {
  const { invariants, variants, ...others } = specification;
  if (Object.values(others).flat().some(Boolean))
    throw new Refusal('a loop clause besides invariants and variants', range);
  return { invariants, variants, assumed: [] };
}

/** Writes the bodies of one class. */
export class StatementWriter {
  readonly #context: Context;
  readonly #owner: ClassSymbol;

  constructor(context: Context, owner: ClassSymbol) {
    this.#context = context;
    this.#owner = owner;
  }

  block(...statements: readonly (Statement | undefined)[]): string {
    const lines = statements.flatMap((each) => (each ? this.#lines(each) : []));
    return lines.length === 0 ? 'skip' : `{\n${indented(lines.join(';\n'))}\n}`;
  }

  /** Names are resolved, so a block inside a block needs no braces. */
  #lines(s: Statement): string[] {
    const context = this.#context;
    const text = (e: Expression): string => expression(e, context);
    const { range } = s;
    switch (s.kind) {
      case 'block':
        return s.statements.flatMap((each) => this.#lines(each));
      case 'declare': {
        const { symbol, initializer } = s;
        context.type(symbol.type, range);
        if (symbol.nullness.nonNull || symbol.nullness.nonNullElements) throw new Refusal('a non_null local', range);
        const mark = symbol.modifiers.has('ghost') ? 'set ' : '';
        return initializer ? [`${mark}${context.variable(symbol)} = ${text(initializer)}`] : [];
      }
      case 'expression': {
        // The initializer of a ghost field.
        const { expression: e } = s;
        const isGhost = e.kind === 'assign' && e.target.kind === 'field' && e.target.symbol.modifiers.has('ghost');
        return [`${isGhost ? 'set ' : ''}${text(e)}`];
      }
      case 'constructorCall': {
        const call = `call ${context.class(s.routine.owner, range)} ${construction(s.routine, s.args, context, ['this'])}`;
        const initializer = s.which === 'super' ? this.#owner.instanceInitializer : undefined;
        return [call, ...(initializer ? this.#lines(initializer.block) : [])];
      }
      case 'if':
        return [`if (${text(s.condition)}) ${this.block(s.whenTrue)} else ${this.block(s.whenFalse)}`];
      case 'loop':
        return [this.#loop(s)];
      case 'forEach': {
        const { invariants, variants } = loopClauses(s);
        if (s.source.type.kind !== 'array') throw new Refusal('a loop over an Iterable', range);
        if (invariants.length + variants.length > 0) throw new Refusal('an annotated for-each loop', range);
        // This refuses a conversion that does more than widen.
        text(s.element);
        return [
          `for ${context.label(s.target)} (${context.variable(s.symbol)} : ${text(s.source)}) ${this.block(s.body)}`,
        ];
      }
      case 'switch':
        return [this.#switch(s)];
      case 'labelled':
        return [`label ${context.label(s.target)} ${this.block(s.body)}`];
      case 'break':
      case 'continue':
        return [`${s.kind} ${context.label(s.target)}`];
      case 'return':
      case 'throw':
        return [`${s.kind} ${s.value ? text(s.value) : 'null'}`];
      case 'try': {
        if (s.resources.length > 0) throw new Refusal('try with resources', range);
        const handlers = s.catches.map(({ types, symbol, body }) => {
          const caught = list(types.map((type) => context.type(type, range)));
          return `handler ${caught} ${context.variable(symbol)} <{ ${this.block(body)} }>`;
        });
        return [`try ${this.block(s.body)} catch ${list(handlers)} finally ${this.block(s.finalizer)}`];
      }
      case 'javaAssert': {
        if (s.detail && s.detail.kind !== 'constant') throw new Refusal('an assert whose message is computed', range);
        const error = context.class(context.program.findClass('java.lang.AssertionError')!, range);
        return [`if (${text(s.condition)}) skip else throw new ${error} "new()" ()`];
      }
      case 'assert':
      case 'assume':
      case 'check':
        return [`assert ${text(predicateOf(s.predicate))}`];
      case 'unreachable':
        return ['unreachable'];
      case 'set':
        return [`set ${text(s.expression)}`];
      case 'opaque':
        throw new Refusal(s.name, range);
      default:
        throw new Refusal(REFUSED[s.kind], range);
    }
  }

  #loop(loop: StatementOf<'loop'>): string {
    const { target, condition, body, updates, testFirst } = loop;
    const context = this.#context;
    const specification = loopClauses(loop);
    const clauses = [
      ...specification.invariants.map((each) => `loop_invariant ${embedded(predicateOf(each), context)}`),
      ...specification.variants.map((each) => `decreases ${embedded(predicateOf(each), context)}`),
    ];
    const head = `${context.label(target)} ${clauses.length > 0 ? `[\n${indented(clauses.join(';\n'))}\n]` : '[]'}`;
    const test = `(${condition ? expression(condition, context) : 'true'})`;
    return testFirst
      ? `while ${head} ${test} ${this.block(body)} step ${this.block(...updates)}`
      : `do ${head} ${this.block(body)} while ${test}`;
  }

  #switch({ selector, cases, target, range }: StatementOf<'switch'>): string {
    const context = this.#context;
    if (selector.type.kind !== 'primitive') throw new Refusal('a switch on objects', range);
    const arms = cases.map(({ constants, isDefault, body }) => {
      const values = constants.map((each) => {
        if (each.kind !== 'constant') throw new Refusal('a case that is no number', each.range);
        return `Some (${each.value})`;
      });
      return `case ${list([...values, ...(isDefault ? ['None'] : [])])} <{ ${this.block(...body)} }>`;
    });
    return `switch ${context.label(target)} (${expression(selector, context)}) [\n${indented(arms.join(';\n'))}\n]`;
  }
}
