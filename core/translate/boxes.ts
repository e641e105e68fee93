import { and, equal, implies, nonNull, or } from '../logic/connectives.ts';
import { within } from '../logic/integers.ts';
import { REF, rangeOf, unranged } from '../logic/sort.ts';
import { FALSE, TRUE, apply, type Term } from '../logic/term.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import { PRIMITIVES, type PrimitiveType, type Type } from '../types/type.ts';
import { sortOf } from './sorts.ts';
import type { Translation } from './translation.ts';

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

function boxClass(t: Translation, primitive: Type): ClassSymbol {
  return t.program.findClass(`java.lang.${BOXES[(primitive as PrimitiveType).name]}`)!;
}

/** The primitive type inside a box type. */
export function unboxedType(type: Type): PrimitiveType | undefined {
  const name =
    type.kind === 'class' && type.symbol.packageName === 'java.lang'
      ? Object.entries(BOXES).find(([, box]) => box === type.symbol.name)?.[0]
      : undefined;
  return name ? PRIMITIVES[name as PrimitiveType['name']] : undefined;
}

export function unbox(t: Translation, box: Term, primitive: Type): Term {
  const symbol = boxClass(t, primitive);
  const field = t.heap.platformField(symbol.qualifiedName, 'boxed');
  return field
    ? t.heap.attribute(field, box)
    : apply(
        t.symbol(symbol, 'boxed', () => ({ name: 'boxed', parameters: [REF], sort: sortOf(primitive) })),
        box,
      );
}

function holds(t: Translation, box: Term, value: Term, primitive: Type): Term {
  const exact = equal(t.types.typeOf(box), t.types.constant(boxClass(t, primitive).type));
  return and(
    nonNull(box),
    exact,
    implies(within(value, rangeOf(sortOf(primitive))), equal(unbox(t, box, primitive), value)),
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
export function canonicalBox(t: Translation, value: Term, primitive: Type): Term {
  const symbol = t.symbol(boxClass(t, primitive), 'box', () => ({
    name: 'box',
    parameters: [unranged(sortOf(primitive))],
    sort: REF,
    facts: (box) => and(holds(t, box, box.args[0], primitive), implies(isShared(box.args[0]), t.heap.isPermanent(box))),
  }));
  const box = apply(symbol, value);
  // The facts are worked out late, and by then what they mention must be known.
  holds(t, box, value, primitive);
  return box;
}

/** A larger value gets a box that may be new or not. */
export function box(t: Translation, value: Term, primitive: Type): Term {
  const result = maybeNew(t, boxClass(t, primitive).type);
  t.out.assume(
    and(holds(t, result, value, primitive), implies(isShared(value), equal(result, canonicalBox(t, value, primitive)))),
  );
  return result;
}

/** An object that is either allocated here or reused. */
export function maybeNew(t: Translation, type: Type): Term {
  const created = t.heap.reserve(t.out, 'new');
  const result = t.out.arbitrary('object', REF);
  t.out.assume(
    and(
      t.types.conforms(created, type),
      nonNull(result),
      t.types.conforms(result, type),
      or(equal(result, created), t.heap.exists(result)),
    ),
  );
  t.heap.tick(t.out);
  return result;
}
