// The methods of org.jmlspecs.lang.JMLKeys, by which the specifications of the collections speak of `equals`.
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { contains, valueAt } from '../logic/collections.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or } from '../logic/connectives.ts';
import { atMost } from '../logic/integers.ts';
import { BOOL, REF, unranged } from '../logic/sort.ts';
import { FALSE, TRUE, apply, bound, forall, type Application, type FunctionSymbol, type Term } from '../logic/term.ts';
import { isInterface, supertypesOf } from '../types/relations.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { ClassType, Type } from '../types/type.ts';
import { unbox, unboxedType } from './boxes.ts';
import type { Translation } from './translation.ts';

const STABLE_KEYS =
  'Collections are taken to compare by equals (a sorted one without failing) and not to reorder when read, and an element or key to stay equal to the same objects';

/** Whether a routine looks anything up. If it only stores, nothing need be known of keys. */
const usage = memoize<Translation, { seeks: boolean }>(() => ({ seeks: false }));

export function storedKey(t: Translation, object: Term): Term {
  if (object === NULL) return NULL;
  const symbol = t.symbol(t, 'key', () => ({
    name: 'key',
    parameters: [REF],
    sort: REF,
    facts: (key) => {
      const [of] = key.args;
      const exact = usage(t).seeks ? t.types.mentioned.map((type) => keyWithin(t, type, of, key)) : [];
      return and(equal(equal(key, NULL), equal(of, NULL)), ...exact);
    },
  }));
  return apply(symbol, object);
}

export function soughtKey(t: Translation, object: Term): Term {
  usage(t).seeks = true;
  t.ledger.assumptions.add(STABLE_KEYS);
  // Facts are worked out late, and by then it must be known that characters matter.
  t.strings.textOf(t.strings.literal(''));
  return storedKey(t, object);
}

/** What the key of an object is, if it belongs to a type whose `equals` we know. */
function keyWithin(t: Translation, type: Type, object: Term, key: Application): Term {
  if (type.kind !== 'class') return TRUE;
  const { types, strings } = t;
  const isExactly = and(nonNull(object), equal(types.typeOf(object), types.constant(type)));
  const primitive = unboxedType(type);
  if (primitive || type.symbol.qualifiedName === 'java.lang.String') {
    const valueOf = (each: Term): Term => (primitive ? unbox(t, each, primitive) : strings.textOf(each));
    return implies(types.instanceOf(object, type), isKeyOfValue(t, type, key, valueOf(object), valueOf(key)));
  }
  if (type.symbol.form === 'enum') return implies(types.instanceOf(object, type), equal(key, object));
  return keepsIdentity(type.symbol) ? implies(isExactly, equal(key, object)) : TRUE;
}

/**
 * The key of a string or a box is an object of the same value that has always existed, and that code never meets. So what
 * held of all strings in a map before an allocation holds of the new ones too.
 */
function isKeyOfValue(t: Translation, type: ClassType, key: Application, value: Term, valueOfKey: Term): Term {
  const symbol = t.symbol(type.symbol, 'key', () => ({
    name: 'keyFor',
    parameters: [unranged(value.sort)],
    sort: REF,
  }));
  const [object] = key.args;
  const isKeyAlready = object.kind === 'application' && object.symbol === key.symbol;
  return and(
    equal(key, apply(symbol, value)),
    equal(valueOfKey, value),
    t.types.conforms(key, type),
    t.heap.isPermanent(key),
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

export function isValueIn(t: Translation, map: Term, key: Term): Term {
  const parameters = [map.sort, REF];
  const symbol = t.symbol(t, 'isValueIn', () => {
    const witness: FunctionSymbol = { name: 'keyOfValue', parameters, sort: REF };
    const facts: FunctionSymbol['facts'] = (holds) => {
      const [entries, sought] = holds.args;
      const isAt = (at: Term): Term => and(contains(entries, at), equal(storedKey(t, valueAt(entries, at)), sought));
      const any = bound('k', REF);
      return ite(holds, isAt(apply(witness, entries, sought)), forall([any], not(isAt(any)), [valueAt(entries, any)]));
    };
    return { name: 'isValueIn', parameters, sort: BOOL, facts };
  });
  return apply(symbol, map, key);
}

/** Whether an object belongs to a source class that implements an interface and has its own body for a method of it. */
export function isOwnImplementation(t: Translation, object: Term, name: string, method: string): Term {
  const root = t.program.findClass(name);
  if (!root) return FALSE;
  const hasOwnBody = (symbol: ClassSymbol): boolean =>
    supertypesOf(symbol).some((each) => each.origin === 'source' && each.methodsNamed(method).length > 0);
  const classes = hierarchyOf(t.program).subclassesOf(root).filter(hasOwnBody);
  return or(...classes.map((each) => t.types.conforms(object, each.type)));
}

export function predates({ heap }: Translation, first: Term, second: Term): Term {
  return or(equal(first, NULL), atMost(heap.born(first), heap.born(second)));
}
