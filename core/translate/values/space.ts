// The bytes allocated so far, and the sizes of objects. No size is known as a number.
import { NULL, and, equal, implies, ite } from '../../logic/connectives.ts';
import { ZERO, atMost, integer } from '../../logic/integers.ts';
import { INT, INT64, REF, type Sort } from '../../logic/sort.ts';
import {
  TRUE,
  apply,
  variable,
  type Application,
  type FunctionSymbol,
  type Term,
  type Variable,
} from '../../logic/term.ts';
import { isInterface, isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import { PRIMITIVES, arrayOf, type Type } from '../../types/type.ts';
import { perTranslation, type Translation } from '../context/translation.ts';

const PRIMITIVE_ELEMENTS = ['boolean', 'byte', 'short', 'char', 'int', 'long', 'float', 'double'] as const;

const counters = perTranslation(() => variable('space', INT));

/** Whoever reads the count asks for it to be kept. The routine is then translated again, if it was not. */
export function spaceCounter(translation: Translation): Variable {
  translation.notes.readsSpace = true;
  return counters(translation);
}

function sizeFunction(
  translation: Translation,
  name: string,
  parameters: readonly Sort[],
  traits: Pick<FunctionSymbol, 'facts' | 'relation'>,
): FunctionSymbol {
  const facts = (size: Application): Term => and(atMost(ZERO, size), traits.facts?.(size) ?? TRUE);
  return translation.symbol(translation, name, () => ({ name, parameters, sort: INT64, ...traits, facts }));
}

function hasInstances(type: Type): boolean {
  return type.kind === 'class' && !isInterface(type.symbol) && !type.symbol.modifiers.has('abstract');
}

export function objectSpace(translation: Translation, type: Term): Term {
  const { types } = translation;
  const known = types.mentioned.find((each) => types.constant(each) === type);
  if (known && !hasInstances(known)) return ZERO;
  const facts = (size: Application): Term =>
    and(
      ...types.mentioned
        .filter((each) => !hasInstances(each))
        .map((each) => implies(equal(size.args[0], types.constant(each)), equal(size, ZERO))),
    );
  return apply(sizeFunction(translation, 'objectSpace', [REF], { facts }), type);
}

/** All types of reference share the number 0. */
function elementNumber(type: Type): Term {
  return integer(type.kind === 'primitive' ? (PRIMITIVE_ELEMENTS as readonly string[]).indexOf(type.name) + 1 : 0);
}

function numberedArraySpace(translation: Translation, element: Term, length: Term): Term {
  const grows = (small: Application, large: Application): Term =>
    implies(and(equal(small.args[0], large.args[0]), atMost(small.args[1], large.args[1])), atMost(small, large));
  const relation = (one: Application, other: Application): Term => and(grows(one, other), grows(other, one));
  return apply(sizeFunction(translation, 'arraySpace', [INT, INT], { relation }), element, length);
}

/** `element` is a type, or a term for one. */
export function arraySpace(translation: Translation, element: Type | Term, length: Term): Term {
  const { types } = translation;
  if (!('sort' in element)) return numberedArraySpace(translation, elementNumber(element), length);
  const known = types.mentioned.find((each) => types.constant(each) === element);
  const number = known
    ? elementNumber(known)
    : PRIMITIVE_ELEMENTS.map((name) => PRIMITIVES[name]).reduce<Term>(
        (rest, each) => ite(equal(element, types.constant(each)), elementNumber(each), rest),
        ZERO,
      );
  return numberedArraySpace(translation, number, length);
}

/** The size of one object by its run-time type, without what it refers to. */
export function shallowSpace(translation: Translation, object: Term, written: Type): Term {
  const { types, heap } = translation;
  const sizeAs = (type: Type, of: Term): Term =>
    type.kind === 'array'
      ? arraySpace(translation, type.element, heap.length(of))
      : objectSpace(translation, types.typeOf(of));
  const type = erasure(written);
  const mayBeArray = type.kind === 'class' && isSubtype(arrayOf(PRIMITIVES.int), type);
  const facts = (size: Application): Term =>
    and(
      ...types.mentioned
        .filter((each) => each.kind !== 'primitive')
        .map((each) => {
          const [of] = size.args;
          const isBelow = each.kind === 'array' || !isSubtype(arrayOf(PRIMITIVES.int), each);
          const holds = isBelow ? types.conforms(of, each) : equal(types.typeOf(of), types.constant(each));
          return implies(holds, equal(size, sizeAs(each, of)));
        }),
    );
  const size = mayBeArray ? apply(sizeFunction(translation, 'space', [REF], { facts }), object) : sizeAs(type, object);
  return ite(equal(object, NULL), ZERO, size);
}
