import { changesReceiver } from '../../analysis/array-frames.ts';
import { holderIn, mayBePrivateArray, withoutCasts } from '../../analysis/array-uses.ts';
import { elementKind, type ElementKind } from '../../analysis/heap-parts.ts';
import { privateArraysOf, type PrivateField } from '../../analysis/private-arrays.ts';
import type { Emitter } from '../../commands/emitter.ts';
import { and, equal, implies, ite, nonNull, not, or } from '../../logic/connectives.ts';
import { ZERO, integer } from '../../logic/integers.ts';
import { BOOL, INT, INT32, REF } from '../../logic/sort.ts';
import { TRUE, apply, type Application, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import type { Program } from '../../types/program.ts';
import { erasure } from '../../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { TypeTheory } from './type-theory.ts';

/** A private array is kept by one field of one object in all its life, so both are functions of the array. */
export class PrivateArrayFacts {
  readonly #keeper: FunctionSymbol = { name: 'keeper', parameters: [REF], sort: REF };
  /** The field's number, negated for a row. Zero for an array that none of the fields used here ever keeps. */
  readonly #field: FunctionSymbol = { name: 'keptIn', parameters: [REF], sort: INT32, isInternal: true };
  readonly #matrix: FunctionSymbol = { name: 'matrixOf', parameters: [REF], sort: REF };
  readonly #position: FunctionSymbol = { name: 'rowNumber', parameters: [REF], sort: INT, isInternal: true };
  readonly #kinds = new Set<ElementKind>();
  readonly #used: PrivateField[] = [];
  readonly #fields: FieldSymbol[] = [];
  readonly #tests = new Map<unknown, FunctionSymbol>();
  readonly #program: Program;
  readonly #types: TypeTheory;

  constructor(program: Program, types: TypeTheory) {
    this.#program = program;
    this.#types = types;
  }

  /** What holds of each value of a field in an object that exists. It is asked once for each field. */
  factsOf(field: FieldSymbol): (array: Term, owner: Term | undefined) => Term {
    if (erasure(field.type).kind !== 'array' || field.modifiers.has('ghost') || field.modifiers.has('model'))
      return () => TRUE;
    const isShared = (array: Term): Term => this.#isShared(array, elementKind(field.type));
    if (!mayBePrivateArray(field)) return isShared;
    const known = privateArraysOf(this.#program, field.owner).get(field);
    if (!known) return isShared;
    const erased = erasure(field.type);
    this.#kinds.add(elementKind(erased));
    if (known.rowHolders && erased.kind === 'array') this.#kinds.add(elementKind(erased.element));
    this.#types.constant(field.owner.type);
    const exactType = elementKind(field.type) === 'Object[]' ? known.exactType : undefined;
    const type = exactType && this.#types.constant(exactType);
    const number = integer(this.#used.push(known));
    this.#fields.push(field);
    return (array, owner) =>
      implies(
        and(nonNull(array), owner ? this.#types.instanceOf(owner, field.owner.type) : TRUE),
        and(
          equal(apply(this.#field, array), number),
          owner ? equal(apply(this.#keeper, array), owner) : TRUE,
          type ? equal(this.#types.typeOf(array), type) : TRUE,
        ),
      );
  }

  /** What holds of each object in an array that exists. It serves as a fact about cells, and those are worked out last. */
  elementFacts(cell: Term, array: Term, index: Term): Term {
    const isRow = (number: number): Term =>
      and(
        equal(apply(this.#field, cell), integer(-number)),
        equal(apply(this.#keeper, cell), apply(this.#keeper, array)),
        equal(apply(this.#matrix, cell), array),
        equal(apply(this.#position, cell), index),
      );
    return this.#used.reduce(
      (otherwise, { rowHolders }, place) =>
        rowHolders ? ite(equal(apply(this.#field, array), integer(place + 1)), isRow(place + 1), otherwise) : otherwise,
      this.#isShared(cell),
    );
  }

  /** Whether one of some fields keeps an array. Of the fields, only those count that the routine uses. */
  isKeptIn(array: Term, isWanted: (field: FieldSymbol) => boolean): Term {
    const facts = (holds: Application): Term => {
      const numbers = this.#fields.flatMap((field, place) => (isWanted(field) ? [place + 1, -place - 1] : []));
      return equal(holds, or(...numbers.map((each) => equal(apply(this.#field, holds.args[0]), integer(each)))));
    };
    if (!this.#tests.has(isWanted)) this.#tests.set(isWanted, { name: 'isKept', parameters: [REF], sort: BOOL, facts });
    return apply(this.#tests.get(isWanted)!, array);
  }

  #isShared(value: Term, kind?: ElementKind): Term {
    const matters = kind ? this.#kinds.has(kind) : this.#kinds.size > 0;
    return matters ? equal(apply(this.#field, value), ZERO) : TRUE;
  }

  /** Code cannot pass a private array. */
  noteArguments(out: Emitter, routine: RoutineSymbol, self: Term, args: readonly Term[]): void {
    out.defer(() => {
      routine.parameters.forEach(({ type }, index) => {
        const isShared = erasure(type).kind === 'array' ? this.#isShared(args[index], elementKind(type)) : TRUE;
        if (isShared !== TRUE && changesReceiver(routine))
          out.assume(or(isShared, not(equal(apply(this.#keeper, args[index]), self))));
      });
    });
  }

  /**
   * An array that code writes under another name is no private one. That is not assumed of an array that is only read,
   * because a specification may hand a private array to a pure method.
   */
  noteWritten(out: Emitter, written: Expression, array: Term): void {
    const name = withoutCasts(written);
    out.defer(() => {
      const [[holder], [matrix]] = [holderIn(name), name.kind === 'element' ? holderIn(name.array) : []];
      const isHolder = this.#used.some(
        ({ holders, rowHolders }) =>
          holders.has(holder) || (rowHolders && (rowHolders.has(holder) || holders.has(matrix))),
      );
      const type = erasure(name.type);
      if (!isHolder) out.assume(this.#isShared(array, type.kind === 'array' ? elementKind(type) : undefined));
    });
  }
}
