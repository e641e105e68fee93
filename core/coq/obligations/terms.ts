// Terms in Coq's syntax. A formula is a `Prop`, and a stored Boolean is a `bool`.
import { conjunctsOf } from '../../logic/connectives.ts';
import { INT16, INT32, INT64, INT8, UINT16, rangeOf, signedBits, type Sort } from '../../logic/sort.ts';
import {
  isOperation,
  type Bound,
  type FunctionSymbol,
  type Literal,
  type Operation,
  type Operator,
  type Quantifier,
  type Term,
} from '../../logic/term.ts';
import { Identifiers } from '../names.ts';
import { Refusal } from '../refusal.ts';

const MACHINE = Object.entries({ byte: INT8, short: INT16, char: UINT16, int: INT32, long: INT64 });
/** Every name that a statement takes from Coq or the prelude. A variable with one of these would capture it. */
export const RESERVED = `Z bool true false True False ref update decide excluded_middle start escj flatten
  ${MACHINE.map(([name]) => `is_${name} to_${name}`).join(' ')}`;
const LONGEST_TERM = 200_000;

/** Coq's levels: a text needs parentheses where only a lower one may stand. */
const LEVEL = {
  atom: 0,
  call: 10,
  product: 40,
  sum: 50,
  relation: 70,
  not: 75,
  and: 80,
  or: 85,
  iff: 95,
  arrow: 99,
  any: 200,
};
type Text = readonly [text: string, level: number];

const INFIX: Partial<Record<Operator, Text>> = {
  add: ['+', LEVEL.sum],
  subtract: ['-', LEVEL.sum],
  multiply: ['*', LEVEL.product],
  floorDivide: ['/', LEVEL.product],
  floorModulo: ['mod', LEVEL.product],
};
const BITWISE: Partial<Record<Operator, string>> = { bitAnd: 'Z.land', bitOr: 'Z.lor', bitXor: 'Z.lxor' };
const STRUCTURAL: readonly Operator[] = ['ite', 'equal', 'select', 'store', 'constantArray'];

const at = ([text, level]: Text, most: number): string => (level > most ? `(${text})` : text);
const call = (head: string, ...args: readonly Text[]): Text =>
  args.length === 0 ? [head, LEVEL.atom] : [[head, ...args.map((arg) => at(arg, LEVEL.atom))].join(' '), LEVEL.call];
const isInexact = ({ kind }: Sort): boolean => kind === 'float' || kind === 'real';

/** Writes the terms of one statement, and gathers the variables that it must bind. */
export class TermWriter {
  /** Each name with its type, in the order of first use. */
  readonly binders = new Map<string, string>();
  /** Whether floating-point or real operations were left without a meaning. */
  isInexact = false;
  readonly #identifiers: Identifiers;
  readonly #symbols: ReadonlyMap<FunctionSymbol, string>;
  readonly #abstract = new Map<string, string>();
  readonly #scope: [Bound, string][] = [];
  readonly #closed = { value: new Map<Term, Text>(), formula: new Map<Term, Text>() };

  constructor(identifiers: Identifiers, symbols: ReadonlyMap<FunctionSymbol, string>) {
    this.#identifiers = identifiers;
    this.#symbols = symbols;
  }

  /** The conjunction of some formulas. */
  conjunction(facts: readonly Term[]): string {
    return this.#conjunction(facts)[0];
  }

  #type(sort: Sort): Text {
    switch (sort.kind) {
      case 'bool':
      case 'ref':
        return [sort.kind, LEVEL.atom];
      case 'int':
      case 'time':
        return ['Z', LEVEL.atom];
      case 'array':
        return [this.#arrow([sort.index], sort.element), LEVEL.arrow];
      default:
        return [this.#unknown(sort.key, sort.key, 'Type'), LEVEL.atom];
    }
  }

  #arrow(parameters: readonly Sort[], result: Sort): string {
    return [...parameters.map((sort) => at(this.#type(sort), LEVEL.call)), this.#type(result)[0]].join(' -> ');
  }

  /** A type or function of which nothing is known. A proof then holds for every meaning, the right one among them. */
  #unknown(key: string, name: string, type: string): string {
    // No variable ends in a prime, so none captures it.
    if (!this.#abstract.has(key)) this.#abstract.set(key, `${this.#identifiers.take(name)}'`);
    this.binders.set(this.#abstract.get(key)!, type);
    return this.#abstract.get(key)!;
  }

  #remembered(table: Map<Term, Text>, term: Term, write: () => Text): Text {
    const text = table.get(term) ?? write();
    if (text[0].length > LONGEST_TERM) throw new Refusal(`a term of more than ${LONGEST_TERM} characters`);
    if (term.free.length === 0) table.set(term, text);
    return text;
  }

  #formula(term: Term): Text {
    return this.#remembered(this.#closed.formula, term, () => {
      if (term.kind === 'literal') return [term.value ? 'True' : 'False', LEVEL.atom];
      if (term.kind === 'quantifier') return this.#quantifier('forall', term, this.#formula);
      if (isStored(term)) return [`${at(this.#value(term), LEVEL.sum)} = true`, LEVEL.relation];
      return this.#connective(term as Operation);
    });
  }

  #connective({ operator, args }: Operation): Text {
    const [a, b, c] = args;
    const part = (term: Term, level: number): string => at(this.#formula(term), level);
    switch (operator) {
      case 'not':
        return this.#negation(a);
      case 'and':
        return this.#conjunction(args);
      case 'or':
        return [args.map((arg) => part(arg, LEVEL.and)).join(' \\/ '), LEVEL.or];
      case 'implies':
        return [[...conjunctsOf(a), b].map((each) => part(each, LEVEL.or)).join(' -> '), LEVEL.arrow];
      case 'ite':
        return [`if ${this.#test(a)} then ${part(b, LEVEL.any)} else ${part(c, LEVEL.any)}`, LEVEL.any];
      case 'equal':
        if (a.sort.kind === 'bool' && !args.every(isStored))
          return [`${part(a, LEVEL.or)} <-> ${part(b, LEVEL.or)}`, LEVEL.iff];
        return this.#relation(a, '=', b);
      case 'less':
      case 'atMost':
        return this.#relation(a, operator === 'less' ? '<' : '<=', b);
      default:
        throw new Refusal(`the operation ${operator}`);
    }
  }

  #negation(term: Term): Text {
    if (term.kind === 'quantifier') return this.#quantifier('exists', term, this.#negation);
    if (isOperation(term, 'not')) return this.#formula(term.args[0]);
    if (isOperation(term, 'equal') && term.args[0].sort.kind !== 'bool')
      return this.#relation(term.args[0], '<>', term.args[1]);
    return [`~ ${at(this.#formula(term), LEVEL.relation)}`, LEVEL.not];
  }

  #relation(left: Term, sign: string, right: Term): Text {
    return [`${at(this.#value(left), LEVEL.sum)} ${sign} ${at(this.#value(right), LEVEL.sum)}`, LEVEL.relation];
  }

  /** The two bounds of a machine type are written as one, such as `is_int x`. */
  #conjunction(facts: readonly Term[]): Text {
    const parts: Text[] = [];
    for (let index = 0; index < facts.length; index++) {
      const range = machineRange(facts[index], facts[index + 1]);
      parts.push(range ? call(`is_${range.name}`, this.#value(range.of)) : this.#formula(facts[index]));
      if (range) index++;
    }
    return parts.length === 1 ? parts[0] : [parts.map((each) => at(each, LEVEL.not)).join(' /\\ '), LEVEL.and];
  }

  #quantifier(word: string, { variables, body }: Quantifier, write: (body: Term) => Text): Text {
    const binders = variables.map((variable) => {
      const name = this.#identifiers.peek(
        variable.name,
        this.#scope.map(([, each]) => each),
      );
      this.#scope.push([variable, name]);
      return `(${name} : ${this.#type(variable.sort)[0]})`;
    });
    const [text] = write.call(this, body);
    this.#scope.length -= variables.length;
    return [`${word} ${binders.join(' ')}, ${text}`, LEVEL.any];
  }

  #test(condition: Term): string {
    return isStored(condition) ? at(this.#value(condition), LEVEL.call) : call('decide', this.#formula(condition))[0];
  }

  #value(term: Term): Text {
    return this.#remembered(this.#closed.value, term, () => {
      if (term.kind === 'literal') return this.#literal(term);
      if (term.sort.kind === 'bool' && !isStored(term))
        return [`if ${this.#test(term)} then true else false`, LEVEL.any];
      switch (term.kind) {
        case 'bound':
          return [this.#scope.findLast(([variable]) => variable === term)![1], LEVEL.atom];
        case 'application': {
          const name = this.#symbols.get(term.symbol)!;
          this.binders.set(name, this.#arrow(term.symbol.parameters, term.symbol.sort));
          return call(name, ...term.args.map((arg) => this.#value(arg)));
        }
        case 'operation':
          return isInexactOperation(term) ? this.#inexact(term) : this.#operation(term);
        default:
          throw new Error(`a ${term.kind} reached a statement`);
      }
    });
  }

  #literal({ value, sort }: Literal): Text {
    if (!isInexact(sort))
      return typeof value === 'bigint' && value < 0n ? [`(${value})`, LEVEL.atom] : call(`${value}`);
    this.isInexact = true;
    const name = `${sort.key} ${Object.is(value, -0) ? '-0' : value}`;
    return call(this.#unknown(name, name.replace(' -', ' minus '), this.#type(sort)[0]));
  }

  /** The standard library's reals and floats rest on axioms. */
  #inexact({ operator, sort, args }: Operation): Text {
    this.isInexact = true;
    const sorts = args.map((arg) => arg.sort);
    const key = [operator, ...[sort, ...sorts].map((each) => each.key), rangeOf(sort)?.max].join(' ');
    return call(this.#unknown(key, operator, this.#arrow(sorts, sort)), ...args.map((arg) => this.#value(arg)));
  }

  #operation({ operator, sort, args }: Operation): Text {
    if (operator === 'ite') {
      const test = this.#test(args[0]);
      return [`if ${test} then ${this.#value(args[1])[0]} else ${this.#value(args[2])[0]}`, LEVEL.any];
    }
    const [a, b, c] = args.map((arg) => this.#value(arg));
    const infix = INFIX[operator];
    if (infix) return [`${at(a, infix[1])} ${infix[0]} ${at(b, infix[1] - 1)}`, infix[1]];
    switch (operator) {
      case 'select':
        return call(at(a, LEVEL.call), b);
      case 'store':
        if (['int', 'ref', 'time'].includes(args[1].sort.kind)) return call('update', a, b, c);
        throw new Refusal(`a map that is indexed by ${args[1].sort.key}`);
      case 'constantArray':
        return [`fun _ : ${this.#type((sort as Sort & { kind: 'array' }).index)[0]} => ${a[0]}`, LEVEL.any];
      case 'quotient':
      case 'remainder':
        return call(operator === 'quotient' ? 'Z.quot' : 'Z.rem', a, b);
    }
    const range = rangeOf(sort);
    const machine = MACHINE.find(([, each]) => each.range.min === range?.min && each.range.max === range.max);
    if (!machine || !range) throw new Refusal(`the operation ${operator}`);
    const wrapped = (text: Text): Text => call(`to_${machine[0]}`, text);
    // The distance of a shift is masked already, so it is never negative.
    switch (operator) {
      case 'wrap':
        return wrapped(a);
      case 'shiftLeft':
        return wrapped(call('Z.shiftl', a, b));
      case 'shiftRight':
        return wrapped(call('Z.shiftr', a, b));
      case 'shiftRightUnsigned':
        return wrapped(
          call('Z.shiftr', [`${at(a, LEVEL.product)} mod ${1n << BigInt(signedBits(range))}`, LEVEL.product], b),
        );
    }
    if (!BITWISE[operator]) throw new Refusal(`the operation ${operator}`);
    return wrapped(call(BITWISE[operator], a, b));
  }
}

function isInexactOperation({ operator, sort, args }: Operation): boolean {
  return !STRUCTURAL.includes(operator) && (isInexact(sort) || args.some((arg) => isInexact(arg.sort)));
}

/** Whether a Boolean term is a `bool` by nature. */
function isStored(term: Term): boolean {
  if (term.kind === 'operation') return term.operator === 'select' || isInexactOperation(term);
  return term.kind !== 'quantifier';
}

function machineRange(lower: Term, upper: Term | undefined): { name: string; of: Term } | undefined {
  if (!isOperation(lower, 'atMost') || !upper || !isOperation(upper, 'atMost')) return undefined;
  const [[min, of], [same, max]] = [lower.args, upper.args];
  if (of !== same || min.kind !== 'literal' || max.kind !== 'literal' || isInexact(of.sort)) return undefined;
  const found = MACHINE.find(([, { range }]) => range.min === min.value && range.max === max.value);
  return found && { name: found[0], of };
}
