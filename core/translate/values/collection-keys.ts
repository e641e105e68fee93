// The methods of org.jmlspecs.lang.JMLKeys, by which the specifications of the collections speak of `equals`.
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { contains, valueAt } from '../../logic/collections.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or } from '../../logic/connectives.ts';
import { atMost } from '../../logic/integers.ts';
import { BOOL, REF, unranged } from '../../logic/sort.ts';
import {
  FALSE,
  TRUE,
  apply,
  bound,
  forall,
  type Application,
  type FunctionSymbol,
  type Term,
} from '../../logic/term.ts';
import { isInterface, supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import type { ClassType, Type } from '../../types/type.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { unbox, unboxedType } from './boxes.ts';

const STABLE_KEYS =
  'Collections are taken to compare by equals (a sorted one without failing) and not to reorder when read, and an element or key to stay equal to the same objects';

/** Whether a routine looks anything up. If it only stores, nothing need be known of keys. */
const usage = perTranslation(() => ({ seeks: false }));

export function storedKey(translation: Translation, object: Term): Term {
  if (object === NULL) return NULL;
  const symbol = translation.symbol(translation, 'key', () => ({
    name: 'key',
    parameters: [REF],
    sort: REF,
    facts: (key) => {
      const [of] = key.args;
      const exact = usage(translation).seeks
        ? translation.types.mentioned.map((type) => keyWithin(translation, type, of, key))
        : [];
      return and(equal(equal(key, NULL), equal(of, NULL)), ...exact);
    },
  }));
  return apply(symbol, object);
}

export function soughtKey(translation: Translation, object: Term): Term {
  usage(translation).seeks = true;
  translation.notes.assumptions.add(STABLE_KEYS);
  // Facts are worked out late, and by then it must be known that characters matter.
  translation.strings.textOf(translation.strings.literal(''));
  return storedKey(translation, object);
}

/** What the key of an object is, if it belongs to a type whose `equals` we know. */
function keyWithin(translation: Translation, type: Type, object: Term, key: Application): Term {
  if (type.kind !== 'class') return TRUE;
  const { types, strings } = translation;
  const isExactly = and(nonNull(object), equal(types.typeOf(object), types.constant(type)));
  const primitive = unboxedType(type);
  if (primitive || type.symbol.qualifiedName === 'java.lang.String') {
    const valueOf = (each: Term): Term => (primitive ? unbox(translation, each, primitive) : strings.textOf(each));
    return implies(types.instanceOf(object, type), isKeyOfValue(translation, type, key, valueOf(object), valueOf(key)));
  }
  if (type.symbol.form === 'enum') return implies(types.instanceOf(object, type), equal(key, object));
  return keepsIdentity(type.symbol) ? implies(isExactly, equal(key, object)) : TRUE;
}

/**
 * The key of a string or a box is an object of the same value that has always existed, and that code never meets. So what
 * held of all strings in a map before an allocation holds of the new ones too.
 */
function isKeyOfValue(
  translation: Translation,
  type: ClassType,
  key: Application,
  value: Term,
  valueOfKey: Term,
): Term {
  const symbol = translation.symbol(type.symbol, 'key', () => ({
    name: 'keyFor',
    parameters: [unranged(value.sort)],
    sort: REF,
  }));
  const [object] = key.args;
  const isKeyAlready = object.kind === 'application' && object.symbol === key.symbol;
  return and(
    equal(key, apply(symbol, value)),
    equal(valueOfKey, value),
    translation.types.conforms(key, type),
    translation.heap.isPermanent(key),
    equal(isKeyAlready ? object : apply(key.symbol, key), key),
  );
}

/** A library class may be known only in part, so only `Object` and the user's own classes qualify. */
function keepsIdentity(symbol: ClassSymbol): boolean {
  const mayOverride = (each: ClassSymbol): boolean =>
    each.qualifiedName !== 'java.lang.Object' &&
    !isInterface(each) &&
    (each.origin === 'library' || each.methodsNamed('equals').length > 0);
  return symbol.form === 'class' && !supertypesOf(symbol).some(mayOverride);
}

export function isValueIn(translation: Translation, map: Term, key: Term): Term {
  const parameters = [map.sort, REF];
  const symbol = translation.symbol(translation, 'isValueIn', () => {
    const witness: FunctionSymbol = { name: 'keyOfValue', parameters, sort: REF };
    const facts: FunctionSymbol['facts'] = (holds) => {
      const [entries, sought] = holds.args;
      const isAt = (at: Term): Term =>
        and(contains(entries, at), equal(storedKey(translation, valueAt(entries, at)), sought));
      const any = bound('k', REF);
      return ite(holds, isAt(apply(witness, entries, sought)), forall([any], not(isAt(any)), [valueAt(entries, any)]));
    };
    return { name: 'isValueIn', parameters, sort: BOOL, facts };
  });
  return apply(symbol, map, key);
}

/** Whether an object belongs to a source class that implements an interface and has its own body for a method of it. */
export function isOwnImplementation(translation: Translation, object: Term, name: string, method: string): Term {
  const root = translation.program.findClass(name);
  if (!root) return FALSE;
  const hasOwnBody = (symbol: ClassSymbol): boolean =>
    supertypesOf(symbol).some((each) => each.origin === 'source' && each.methodsNamed(method).length > 0);
  const classes = hierarchyOf(translation.program).subclassesOf(root).filter(hasOwnBody);
  return or(...classes.map((each) => translation.types.conforms(object, each.type)));
}

export function predates({ heap }: Translation, first: Term, second: Term): Term {
  return or(equal(first, NULL), atMost(heap.born(first), heap.born(second)));
}
