import { theoryOf } from './abstraction.ts';
import { PLAIN_OPERATORS, floatFormat, numeral, type Encoding } from './smt-integers.ts';
import type { Sort } from './sort.ts';
import {
  childrenOf,
  isOperation,
  type Application,
  type FunctionSymbol,
  type Literal,
  type Operation,
  type Quantifier,
  type Term,
} from './term.ts';

/** A closed term that is longer than this is written once, and named. */
const LONG_TEXT = 400;

/** Writes terms as SMT-LIB. Names are numbered in order of appearance, so no source name reaches the solver. */
export class SmtWriter {
  readonly #encoding: Encoding;
  readonly #sorts = new Set<string>();
  readonly #declarations: string[] = [];
  readonly #symbols = new Map<FunctionSymbol, string>();
  readonly #texts = new Map<Term, string>();
  #count = 0;

  constructor(encoding: Encoding) {
    this.#encoding = encoding;
  }

  /** What the terms written so far need. */
  declarations(): string {
    return [
      ...[...this.#sorts].map((name) => `(declare-sort ${name} 0)`),
      ...this.#encoding.prelude,
      ...this.#declarations,
    ].join('\n');
  }

  write(term: Term): string {
    if (term.kind === 'literal') return this.#literal(term);
    let text = this.#texts.get(term);
    if (text !== undefined) return text;
    text = this.#compose(term);
    if (isNamedChoice(term)) {
      const name = `t${this.#count++}`;
      this.#declarations.push(
        `(declare-fun ${name} () ${this.#sort(term.sort, term)})`,
        `(assert (= ${name} ${text}))`,
      );
      text = name;
    } else if (text.length > LONG_TEXT && term.free.length === 0) {
      const name = `t${this.#count++}`;
      this.#declarations.push(`(define-fun ${name} () ${this.#sort(term.sort, term)} ${text})`);
      text = name;
    }
    this.#texts.set(term, text);
    return text;
  }

  #compose(term: Exclude<Term, Literal>): string {
    switch (term.kind) {
      case 'variable':
        throw new Error(`the program variable ${term.name} reached a query`);
      case 'bound':
        return `b${this.#count++}`;
      case 'application':
        return this.#application(term);
      case 'operation':
        return this.#operation(term);
      case 'quantifier':
        return this.#quantifier(term);
    }
  }

  #sort(sort: Sort, term?: Term): string {
    switch (sort.kind) {
      case 'int':
        return this.#encoding.sort(sort, term);
      case 'time':
        return 'Int';
      case 'array':
        return `(Array ${this.#sort(sort.index)} ${this.#sort(sort.element)})`;
      case 'bool':
      case 'real':
      case 'float':
        return sort.key;
      default:
        this.#sorts.add(sort.key);
        return sort.key;
    }
  }

  #literal(term: Literal): string {
    const { value, sort } = term;
    if (typeof value === 'boolean') return `${value}`;
    if (typeof value === 'number') return floatLiteral(value, sort);
    return sort.kind === 'int' ? this.#encoding.literal(value, term) : numeral(value, sort.kind === 'real' ? '.0' : '');
  }

  #slot(term: Term, slot: Sort): string {
    return slot.kind === 'int' ? this.#encoding.fit(this.write(term), term, slot) : this.write(term);
  }

  #application(term: Application): string {
    const { symbol } = term;
    let name = this.#symbols.get(symbol);
    if (!name) {
      this.#symbols.set(symbol, (name = `s${this.#count++}`));
      const parameters = symbol.parameters.map((sort) => this.#sort(sort)).join(' ');
      this.#declarations.push(`(declare-fun ${name} (${parameters}) ${this.#sort(symbol.sort, term)})`);
    }
    return term.args.length === 0
      ? name
      : `(${name} ${term.args.map((arg, i) => this.#slot(arg, symbol.parameters[i])).join(' ')})`;
  }

  #operation(term: Operation): string {
    const { operator, sort, args } = term;
    const [first] = args;
    if (operator === 'constantArray' && sort.kind === 'array')
      return `((as const ${this.#sort(sort)}) ${this.#slot(first, sort.element)})`;
    if ((operator === 'select' || operator === 'store') && first.sort.kind === 'array') {
      const stored = operator === 'store' ? ` ${this.#slot(args[2], first.sort.element)}` : '';
      return `(${operator} ${this.write(first)} ${this.#slot(args[1], first.sort.index)}${stored})`;
    }
    const texts = args.map((arg) => this.write(arg));
    if (sort.kind === 'int' || first.sort.kind === 'int') return this.#encoding.operation(term, texts);
    if (operator === 'toFloat') return `((_ to_fp ${floatFormat(sort)}) RNE ${texts[0]})`;
    return `(${operator === 'toReal' ? 'fp.to_real' : PLAIN_OPERATORS[operator]} ${texts.join(' ')})`;
  }

  #quantifier(term: Quantifier): string {
    const variables = term.variables.map((each) => `(${this.write(each)} ${this.#sort(each.sort, each)})`).join(' ');
    const body = this.write(term.body);
    const patterns = term.triggers
      .filter(isPattern)
      .map((trigger) => ` :pattern (${this.write(trigger)})`)
      .join('');
    return `(forall (${variables}) ${patterns ? `(! ${body}${patterns})` : body})`;
  }
}

/** A choice between objects or collections gets a name of its own, so that it may stand in a pattern. */
function isNamedChoice(term: Term): boolean {
  return (
    isOperation(term, 'ite') && term.free.length === 0 && !['bool', 'int', 'real', 'float'].includes(term.sort.kind)
  );
}

/** The solver refuses a pattern with a connective in it, even inside a definition that it expands. */
function isPattern(term: Term): boolean {
  const plain = (part: Term): boolean =>
    part.kind === 'operation'
      ? isNamedChoice(part) ||
        (['select', 'store', 'add', 'subtract', 'multiply'].includes(part.operator) &&
          !theoryOf(part) &&
          part.args.every(plain))
      : part.kind !== 'quantifier' && childrenOf(part).every(plain);
  return childrenOf(term).length > 0 && plain(term);
}

function floatLiteral(value: number, sort: Sort): string {
  if (Number.isNaN(value)) return `(_ NaN ${floatFormat(sort)})`;
  const view = new DataView(new ArrayBuffer(8));
  const single = sort.kind === 'float' && sort.bits === 32;
  if (single) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  const digits = view
    .getBigUint64(0)
    .toString(2)
    .padStart(64, '0')
    .slice(0, single ? 32 : 64);
  const exponentEnd = single ? 9 : 12;
  return `(fp #b${digits[0]} #b${digits.slice(1, exponentEnd)} #b${digits.slice(exponentEnd)})`;
}
