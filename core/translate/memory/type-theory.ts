import { NULL, and, bool, equal, implies, nonNull, not, or } from '../../logic/connectives.ts';
import { integer } from '../../logic/integers.ts';
import { BOOL, INT32, REF } from '../../logic/sort.ts';
import {
  TRUE,
  apply,
  bound,
  constant,
  forall,
  type Application,
  type FunctionSymbol,
  type Term,
} from '../../logic/term.ts';
import { erasedName } from '../../types/names.ts';
import { isInterface, isObject, isSubclass, isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';

const ARRAY_SUPERTYPES = ['java.lang.Object', 'java.lang.Cloneable', 'java.io.Serializable'];

/**
 * Run-time types, which are objects as they are in Java. Facts relate only the types that the routine mentions, and are
 * worked out once it is translated and all of those are known.
 */
export class TypeTheory {
  readonly #constants = new Map<string, Application>();
  readonly #types = new Map<Term, Type>();
  readonly #typeOf: FunctionSymbol = { name: 'typeof', parameters: [REF], sort: REF };
  readonly #elementType: FunctionSymbol = { name: 'elemtype', parameters: [REF], sort: REF };
  readonly #number: FunctionSymbol = { name: 'typeNumber', parameters: [REF], sort: INT32, isInternal: true };
  /** The number of the class at a given depth above a type. Two classes of one depth share no subtype. */
  readonly #ancestor: FunctionSymbol = { name: 'ancestor', parameters: [REF, INT32], sort: INT32, isInternal: true };
  readonly #subtype: FunctionSymbol = {
    name: 'subtype',
    parameters: [REF, REF],
    sort: BOOL,
    facts: (each) => this.#subtypeFacts(each),
  };
  #transitive = false;

  get mentioned(): readonly Type[] {
    return [...this.#types.values()];
  }

  typeOf(object: Term): Term {
    return apply(this.#typeOf, object);
  }

  elementType(type: Term): Term {
    const known = this.#types.get(type);
    return known?.kind === 'array' ? this.constant(known.element) : apply(this.#elementType, type);
  }

  constant(written: Type): Term {
    const type = erasure(written);
    const key = erasedName(type);
    const known = this.#constants.get(key);
    if (known) return known;
    const number = integer(this.#constants.size);
    const created = constant(key, REF, {
      facts: (self) =>
        and(
          nonNull(self),
          this.#types.size > 1 ? equal(apply(this.#number, self), number) : TRUE,
          element ? equal(apply(this.#elementType, self), element) : TRUE,
        ),
    });
    this.#constants.set(key, created);
    this.#types.set(created, type);
    const element = type.kind === 'array' ? this.constant(type.element) : undefined;
    if (type.kind === 'class') for (const each of type.symbol.permitted ?? []) this.constant(each.type);
    return created;
  }

  /** `sub <: sup`. Where a user compares two unknown types, the order is stated in full. */
  subtype(sub: Term, sup: Term, written = false): Term {
    const [left, right] = [this.#types.get(sub), this.#types.get(sup)];
    if (left && right) return bool(extendsType(left, right));
    this.#transitive ||= written && !right;
    return sub === sup ? TRUE : apply(this.#subtype, sub, sup);
  }

  /** Whether an object, if it is not null, belongs to a type. */
  conforms(object: Term, type: Type): Term {
    if (type.kind === 'intersection') return and(...type.parts.map((part) => this.conforms(object, part)));
    const erased = erasure(type);
    if (isObject(erased) || (erased.kind !== 'class' && erased.kind !== 'array')) return TRUE;
    // An array of numbers has no subtype, and an equality needs no further facts.
    if (erased.kind === 'array' && erased.element.kind === 'primitive')
      return equal(this.typeOf(object), this.constant(erased));
    return this.subtype(this.typeOf(object), this.constant(erased));
  }

  instanceOf(object: Term, type: Type): Term {
    return and(nonNull(object), this.conforms(object, type));
  }

  nullOr(object: Term, type: Type): Term {
    return or(equal(object, NULL), this.conforms(object, type));
  }

  #subtypeFacts(holds: Application): Term {
    const [sub, sup] = holds.args;
    const type = this.#types.get(sup);
    const all = [...this.#types];
    if (!type) {
      const known = all.map(([other, each]) =>
        and(
          implies(
            equal(sup, other),
            isObject(each) ? this.#belowObject(sub, holds) : equal(holds, this.subtype(sub, other)),
          ),
          each.kind === 'primitive' ? TRUE : implies(and(holds, this.subtype(sup, other)), this.subtype(sub, other)),
        ),
      );
      return and(implies(equal(sub, sup), holds), ...known, this.#transitive ? this.#transitivity() : TRUE);
    }
    if (this.#types.has(sub)) return TRUE;
    const table = all.map(([other, each]) => equal(apply(this.#subtype, other, sup), bool(extendsType(each, type))));
    const above = all.filter(([other, each]) => other !== sup && !isObject(each) && extendsType(type, each));
    const upward = implies(
      holds,
      and(...above.map(([other]) => this.subtype(sub, other)), this.#below(sub, sup, type)),
    );
    const ofElements =
      type.kind === 'array' && type.element.kind !== 'primitive'
        ? this.subtype(this.elementType(sub), this.constant(type.element))
        : undefined;
    return and(
      ...table,
      upward,
      isObject(type) ? this.#belowObject(sub, holds) : TRUE,
      ofElements ? equal(holds, and(this.#isArray(sub), ofElements)) : TRUE,
    );
  }

  #belowObject(sub: Term, holds: Term): Term {
    return this.#isClassOfObject(sub) ? implies(nonNull(sub.args[0]), holds) : TRUE;
  }

  #isClassOfObject(type: Term): type is Application {
    return type.kind === 'application' && type.symbol === this.#typeOf;
  }

  #isArray(type: Term): Term {
    return equal(apply(this.#ancestor, type, integer(0)), integer(-1));
  }

  /** What follows for `sub` from being below a mentioned type. */
  #below(sub: Term, sup: Term, type: Type): Term {
    if (type.kind === 'array')
      return and(this.#isArray(sub), type.element.kind === 'primitive' ? equal(sub, sup) : TRUE);
    if (type.kind !== 'class') return equal(sub, sup);
    const { symbol } = type;
    if (ARRAY_SUPERTYPES.includes(symbol.qualifiedName)) return TRUE;
    const closed = isFinal(symbol) ? equal(sub, sup) : this.#belowSealed(sub, sup, symbol);
    if (isInterface(symbol)) return and(closed, not(this.#isArray(sub)));
    const classes = this.mentioned;
    const excludes = (each: Type): boolean =>
      each.kind !== 'primitive' && !extendsType(each, type) && !extendsType(type, each);
    if (!classes.some(excludes)) return closed;
    const depth = classes.filter(
      (each) =>
        each.kind === 'class' &&
        each.symbol !== symbol &&
        !isObject(each) &&
        !isInterface(each.symbol) &&
        isSubclass(symbol, each.symbol),
    ).length;
    return and(
      closed,
      equal(apply(this.#ancestor, sub, integer(depth)), integer([...this.#types.keys()].indexOf(sup))),
    );
  }

  /**
   * An abstract type is the class of no object. It is still below itself, and it may be the element type of an array,
   * so it is ruled out only where `sub` is known to be an object's class.
   */
  #belowSealed(sub: Term, sup: Term, symbol: ClassSymbol): Term {
    if (!symbol.permitted) return TRUE;
    const cases = or(...symbol.permitted.map((each) => this.subtype(sub, this.constant(each.type))));
    if (!symbol.modifiers.has('abstract') && !isInterface(symbol)) return or(equal(sub, sup), cases);
    if (this.#isClassOfObject(sub)) return cases;
    const object = bound('o', REF);
    const hasNoInstance = forall([object], not(equal(this.typeOf(object), sup)), [this.typeOf(object)]);
    return and(or(equal(sub, sup), cases), sub.free.length > 0 ? hasNoInstance : TRUE);
  }

  #transitivityFact: Term | undefined;

  #transitivity(): Term {
    const [a, b, c] = ['a', 'b', 'c'].map((name) => bound(name, REF));
    return (this.#transitivityFact ??= forall(
      [a, b, c],
      implies(and(this.subtype(a, b), this.subtype(b, c)), this.subtype(a, c)),
    ));
  }
}

/** An enum is left out, because its constants may have bodies. */
function isFinal(symbol: ClassSymbol): boolean {
  return (
    symbol.form === 'record' ||
    (symbol.form === 'class' && symbol.modifiers.has('final') && !symbol.modifiers.has('abstract'))
  );
}

function extendsType(sub: Type, sup: Type): boolean {
  if (sub.kind === 'class' && sup.kind === 'class') return isSubclass(sub.symbol, sup.symbol);
  if (sub.kind === 'array' && sup.kind === 'array') return extendsType(sub.element, sup.element);
  return sub.kind === 'array' && sup.kind === 'class' ? isSubtype(sub, sup) : erasedName(sub) === erasedName(sup);
}
