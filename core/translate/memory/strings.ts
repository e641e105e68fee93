import type { Translated } from '../../commands/emitter.ts';
import { append, concatenate, itemAt, itemsOf, seqOfRow, seqSort, sizeOf } from '../../logic/collections.ts';
import { NULL, and, equal, ite, nonNull } from '../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, integer } from '../../logic/integers.ts';
import { INT, INT32, REF, UINT16 } from '../../logic/sort.ts';
import { TRUE, apply, constant, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Program } from '../../types/program.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { Heap } from './heap.ts';
import type { TypeTheory } from './type-theory.ts';

const TEXT = seqSort(UINT16);
/** Of a longer literal, only the length and this many characters are known. */
const KNOWN_CHARACTERS = 80;
/** Of a concatenation with more operands, only the length is known. */
const KNOWN_OPERANDS = 40;

/** String literals and concatenation. Their characters enter a query only if the routine asks about some string's. */
export class Strings {
  /** The one object for each text that is interned. */
  readonly interned: FunctionSymbol = {
    name: 'interned',
    parameters: [TEXT],
    sort: REF,
    facts: (result) => and(this.isString(result), this.#chars ? equal(this.textOf(result), result.args[0]) : TRUE),
  };
  /** The text of an integer. */
  decimal: FunctionSymbol = {
    name: 'decimal',
    parameters: [INT],
    sort: TEXT,
    facts: (text) => and(atMost(ONE, sizeOf(text)), equal(apply(this.#parsed, text), text.args[0])),
  };
  readonly #parsed: FunctionSymbol = { name: 'parsed', parameters: [TEXT], sort: INT };
  readonly #number: FunctionSymbol = { name: 'literalNumber', parameters: [REF], sort: INT32, isInternal: true };
  readonly #literals = new Map<string, Term>();
  readonly #program: Program;
  readonly #heap: Heap;
  readonly #types: TypeTheory;
  #field: FieldSymbol | null | undefined;

  constructor(program: Program, heap: Heap, types: TypeTheory) {
    this.#program = program;
    this.#heap = heap;
    this.#types = types;
  }

  get type(): Type {
    return this.#program.findClass('java.lang.String')!.type;
  }

  /** `String.chars`, once the routine has read it. */
  get #chars(): FieldSymbol | undefined {
    this.#field ??= this.#heap.platformField('java.lang.String', 'chars') ?? null;
    return this.#field && this.#heap.usesAttribute(this.#field) ? this.#field : undefined;
  }

  get literals(): ReadonlyMap<string, Term> {
    return this.#literals;
  }

  isString(object: Term): Term {
    return and(nonNull(object), equal(this.#types.typeOf(object), this.#types.constant(this.type)));
  }

  literal(value: string): Term {
    let found = this.#literals.get(value);
    if (!found) {
      const number = integer(this.#literals.size);
      this.#types.constant(this.type);
      const facts = (self: Term): Term =>
        and(
          this.isString(self),
          this.#heap.isPermanent(self),
          equal(apply(this.#number, self), number),
          this.#contents(self, value),
        );
      this.#literals.set(value, (found = constant(JSON.stringify(value), REF, { facts })));
    }
    return found;
  }

  #contents(object: Term, value: string): Term {
    if (!this.#chars) return TRUE;
    const text = this.textOf(object);
    const characters = Array.from({ length: Math.min(value.length, KNOWN_CHARACTERS) }, (_, i) =>
      equal(itemAt(text, integer(i)), integer(value.charCodeAt(i))),
    );
    return and(equal(sizeOf(text), integer(value.length)), equal(apply(this.interned, text), object), ...characters);
  }

  textOf(object: Term): Term {
    const field = this.#heap.platformField('java.lang.String', 'chars');
    return field ? this.#heap.attribute(field, object) : constant('text', TEXT);
  }

  /** True where characters do not matter to the routine. */
  hasText(_: Translated, object: Term, text: () => Term): Term {
    return this.#chars ? equal(this.textOf(object), text()) : TRUE;
  }

  /** The text of a concatenation. An object among `parts` has been turned into a string already. */
  joined(
    parts: readonly { readonly value: Term; readonly type: Type }[],
    unknown: (name: string, sort: typeof TEXT) => Term,
  ): Term {
    const ofLiteral = (value: string): Term => this.textOf(this.literal(value));
    const isCharacter = (type: Type): boolean => type.kind === 'primitive' && type.name === 'char';
    const pieceOf = (value: Term): Term => {
      const { kind } = value.sort;
      if (kind === 'ref') return ite(equal(value, NULL), ofLiteral('null'), this.textOf(value));
      if (kind === 'bool') return ite(value, ofLiteral('true'), ofLiteral('false'));
      if (kind !== 'int') return unknown('text', TEXT);
      return value.kind === 'literal' ? ofLiteral(`${value.value}`) : apply(this.decimal, value);
    };
    if (parts.length > KNOWN_OPERANDS) {
      const written = new Map([...this.#literals].map(([text, object]) => [object, integer(text.length)]));
      const sizes = parts.map(({ value, type }) =>
        isCharacter(type) ? ONE : (written.get(value) ?? sizeOf(pieceOf(value))),
      );
      return seqOfRow(itemsOf(unknown('text', TEXT)), sizes.reduce(add, ZERO));
    }
    return parts.reduce<Term | undefined>((text, { value, type }) => {
      if (isCharacter(type)) return append(text ?? ofLiteral(''), value);
      return text ? concatenate(text, pieceOf(value)) : pieceOf(value);
    }, undefined)!;
  }
}
