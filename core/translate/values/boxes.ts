import { and, equal, implies, nonNull, or } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { REF, rangeOf, unranged } from '../../logic/sort.ts';
import { FALSE, TRUE, apply, type Term } from '../../logic/term.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type PrimitiveType, type Type } from '../../types/type.ts';
import { sortOf } from '../memory/sorts.ts';
import type { Translation } from '../context/translation.ts';

const BOXES: Partial<Record<PrimitiveType['name'], string>> = {
  boolean: 'Boolean',
  byte: 'Byte',
  short: 'Short',
  char: 'Character',
  int: 'Integer',
  long: 'Long',
  float: 'Float',
  double: 'Double',
};

function boxClass(translation: Translation, primitive: Type): ClassSymbol {
  return translation.program.findClass(`java.lang.${BOXES[(primitive as PrimitiveType).name]}`)!;
}

/** The primitive type inside a box type. */
export function unboxedType(type: Type): PrimitiveType | undefined {
  const name =
    type.kind === 'class' && type.symbol.packageName === 'java.lang'
      ? Object.entries(BOXES).find(([, box]) => box === type.symbol.name)?.[0]
      : undefined;
  return name ? PRIMITIVES[name as PrimitiveType['name']] : undefined;
}

export function unbox(translation: Translation, box: Term, primitive: Type): Term {
  const symbol = boxClass(translation, primitive);
  const field = translation.heap.platformField(symbol.qualifiedName, 'boxed');
  return field
    ? translation.heap.attribute(field, box)
    : apply(
        translation.symbol(symbol, 'boxed', () => ({ name: 'boxed', parameters: [REF], sort: sortOf(primitive) })),
        box,
      );
}

function holds(translation: Translation, box: Term, value: Term, primitive: Type): Term {
  const exact = equal(translation.types.typeOf(box), translation.types.constant(boxClass(translation, primitive).type));
  return and(
    nonNull(box),
    exact,
    implies(within(value, rangeOf(sortOf(primitive))), equal(unbox(translation, box, primitive), value)),
  );
}

/** The values that always share a box (JLS 5.1.7). */
function isShared(value: Term): Term {
  return value.sort.kind === 'bool'
    ? TRUE
    : value.sort.kind === 'int'
      ? within(value, { min: -128n, max: 127n })
      : FALSE;
}

/** A box as a specification sees it: some box that holds the value. */
export function canonicalBox(translation: Translation, value: Term, primitive: Type): Term {
  const symbol = translation.symbol(boxClass(translation, primitive), 'box', () => ({
    name: 'box',
    parameters: [unranged(sortOf(primitive))],
    sort: REF,
    facts: (box) =>
      and(
        holds(translation, box, box.args[0], primitive),
        implies(isShared(box.args[0]), translation.heap.isPermanent(box)),
      ),
  }));
  const box = apply(symbol, value);
  // The facts are worked out late, and by then what they mention must be known.
  holds(translation, box, value, primitive);
  return box;
}

/** A larger value gets a box that may be new or not. */
export function box(translation: Translation, value: Term, primitive: Type): Term {
  const result = maybeNew(translation, boxClass(translation, primitive).type);
  translation.out.assume(
    and(
      holds(translation, result, value, primitive),
      implies(isShared(value), equal(result, canonicalBox(translation, value, primitive))),
    ),
  );
  return result;
}

/** An object that is either allocated here or reused. */
export function maybeNew(translation: Translation, type: Type): Term {
  const created = translation.heap.reserve(translation.out, 'new');
  const result = translation.out.arbitrary('object', REF);
  translation.out.assume(
    and(
      equal(translation.types.typeOf(created), translation.types.typeOf(result)),
      nonNull(result),
      translation.types.conforms(result, type),
      or(equal(result, created), translation.heap.exists(result)),
    ),
  );
  translation.heap.tick(translation.out);
  return result;
}
