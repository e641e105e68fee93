import { isField, type ElementKind, type HeapPart } from '../../analysis/heap-parts.ts';
import { nullFactsOf } from '../../analysis/non-null.ts';
import type { Emitter, State, Translated } from '../../commands/emitter.ts';
import { usesRegions } from '../../contracts/read-frames.ts';
import { NULL, and, bool, equal, implies, nonNull, not, or, select } from '../../logic/connectives.ts';
import { add, atMost, integer, less } from '../../logic/integers.ts';
import { LOCSET, allMembers } from '../../logic/location-sets.ts';
import { INT32, LENGTH, REF, TIME, arraySort, type Sort } from '../../logic/sort.ts';
import {
  FALSE,
  TRUE,
  apply,
  constant,
  variable,
  type FunctionSymbol,
  type Term,
  type Variable,
  type WellFormed,
} from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { isSubclass } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, type PrimitiveName, type Type } from '../../types/type.ts';
import { ownershipVariable } from './positions.ts';
import { PrivateArrayFacts } from './private-array-facts.ts';
import { LOCKSET, sortOf } from './sorts.ts';
import type { TypeTheory } from './type-theory.ts';

const START = integer(0, TIME);
/** Past this many constants, that a value is one of them costs more than it proves. */
const MOST_ENUM_CONSTANTS = 100;

/** The state that is still being set up, of which `non_null` and inferred facts need not hold yet. */
export interface Unfinished {
  readonly object?: Term;
  readonly of?: ClassSymbol;
  readonly statics?: ClassSymbol;
}

/** One map for each field, one for each kind of array element, and allocation by time stamp. */
export class Heap {
  /** Objects born before this time exist. */
  readonly now = variable('now', TIME, { wellFormed: (value) => atMost(START, value) });
  readonly locks = variable('locks', LOCKSET);
  readonly #variables = new Map<HeapPart, Variable>();
  readonly #slots = new Map<FieldSymbol, Term>();
  readonly #attributes = new Map<FieldSymbol, FunctionSymbol>();
  /** Whether a claim about all objects needs each time stamp to belong to one object only. */
  countsObjects = false;
  allocates = false;

  unfinished: Unfinished = {};
  readonly privateArrays: PrivateArrayFacts;
  readonly #bornAt: FunctionSymbol = { name: 'bornAt', parameters: [TIME], sort: REF };
  readonly #born: FunctionSymbol = {
    name: 'born',
    parameters: [REF],
    sort: TIME,
    facts: (time) => (this.countsObjects && this.allocates ? equal(apply(this.#bornAt, time), time.args[0]) : TRUE),
  };
  readonly #length: FunctionSymbol = { name: 'length', parameters: [REF], sort: LENGTH };
  /** The clock on entry, and the classes whose objects born since then may be half-built. */
  readonly #entered = constant('entered', TIME);
  readonly #builtInline = new Set<ClassSymbol>();
  readonly #outers = new Map<ClassSymbol, FunctionSymbol>();
  readonly #enumConstants = new Map<FieldSymbol, Term>();
  readonly #program: Program;
  readonly #types: TypeTheory;

  constructor(program: Program, types: TypeTheory) {
    this.#program = program;
    this.#types = types;

    this.privateArrays = new PrivateArrayFacts(program, types);
  }

  /** The heap parts that the routine uses. */
  variables(_: Translated): ReadonlyMap<HeapPart, Variable> {
    return this.#variables;
  }

  /** The fields that it uses and that never change. */
  attributes(_: Translated): FieldSymbol[] {
    return [...this.#attributes.keys()];
  }

  /** Until the body is translated, the answer may still turn true. */
  usesAttribute(field: FieldSymbol): boolean {
    return this.#attributes.has(field);
  }

  /** The slot of a field in a set of locations. An element's is its index. */
  slotOf(field: FieldSymbol): Term {
    if (!this.#slots.has(field)) this.#slots.set(field, integer(-1 - this.#slots.size));
    return this.#slots.get(field)!;
  }

  born(object: Term): Term {
    return apply(this.#born, object);
  }

  exists(object: Term, now: Term = this.now): Term {
    return less(this.born(object), now);
  }

  /** Only instances of `classes` hold such a value. Were it said of all objects, the value would be older than itself. */
  isOlderThan(value: Term, holder: Term, classes: Iterable<ClassSymbol>): Term {
    const holds = or(...[...classes].map((each) => this.#types.instanceOf(holder, each.type)));
    return implies(holds, less(this.born(value), this.born(holder)));
  }

  /** Holds of literals and other objects that are older than any call. */
  isPermanent(object: Term): Term {
    return and(nonNull(object), this.exists(object, START));
  }

  length(array: Term): Term {
    return apply(this.#length, array);
  }

  /** The object that the next allocation gives. It does not exist until the clock moves on. */
  reserve(out: Emitter, name: string): Term {
    const object = out.arbitrary(name, REF, { isNewObject: true });
    out.assume(this.isNext(object));
    return object;
  }

  isNext(object: Term): Term {
    this.allocates = true;
    return and(nonNull(object), equal(this.born(object), this.now));
  }

  tick(out: Emitter): void {
    out.assign(this.now, add(this.now, integer(1, TIME)));
  }

  allocate(out: Emitter, type: Type): Term {
    const object = this.reserve(out, 'new');
    out.assume(equal(this.#types.typeOf(object), this.#types.constant(type)));
    this.tick(out);
    return object;
  }

  /** Notes that a constructor is translated in place, so that its object is met before its fields are set. */
  buildInline(of: ClassSymbol, out: Emitter, entry: State): void {
    if (this.#builtInline.size === 0) entry.there(() => out.assume(equal(this.now, this.#entered)));
    this.#builtInline.add(of);
  }

  /** What type safety says of a reference: it is null, or it is of its type. */
  hasType(value: Term, type: Type): Term {
    if (value.sort.kind !== 'ref') return TRUE;
    const erased = erasure(type);
    const constants =
      erased.kind === 'class' && erased.symbol.form === 'enum'
        ? erased.symbol.fields.filter((each) => each.ordinal !== undefined)
        : [];
    const beingMade =
      this.unfinished.of?.form === 'enum' ||
      this.unfinished.statics?.form === 'enum' ||
      this.unfinished.of?.superclass?.symbol.form === 'enum';
    const listed =
      constants.length > 0 && constants.length <= MOST_ENUM_CONSTANTS && !beingMade
        ? or(...constants.map((each) => equal(value, this.enumConstant(each))))
        : TRUE;
    return or(equal(value, NULL), and(this.#types.conforms(value, type), listed));
  }

  isTypedAndExists(value: Term, type: Type, now: Term = this.now): Term {
    return value.sort.kind === 'ref'
      ? and(this.hasType(value, type), or(equal(value, NULL), this.exists(value, now)))
      : TRUE;
  }

  /** The traits of a variable of this type. */
  traitsOf(type: Type): { wellFormed?: WellFormed } {
    if (sortOf(type).kind !== 'ref') return {};
    // The types in a fact must be known before any fact is worked out.
    this.hasType(constant('example', REF), type);
    return { wellFormed: (value, _, now) => this.isTypedAndExists(value, type, now) };
  }

  variableOf(heapPart: HeapPart): Variable {
    if (heapPart === 'allocation') return this.now;
    let found = this.#variables.get(heapPart);
    if (!found) this.#variables.set(heapPart, (found = this.#create(heapPart)));
    return found;
  }

  #create(heapPart: Exclude<HeapPart, 'allocation'>): Variable {
    if (isField(heapPart)) return this.#fieldVariable(heapPart);
    if (heapPart === 'anything' || heapPart === 'hidden') return variable(heapPart, REF);
    if (heapPart === 'owners' || heapPart === 'open')
      return ownershipVariable(heapPart, this.#program, this.#types, (...args) => this.exists(...args));
    const name = heapPart.slice(0, -2);
    const element: Sort = name === 'Object' ? REF : sortOf(PRIMITIVES[name as PrimitiveName]);
    const wellFormed: WellFormed = (cell, [array, index], now) =>
      or(
        equal(cell, NULL),
        and(
          this.fitsArray(cell, array),
          implies(
            this.exists(array, now),
            and(this.exists(cell, now), this.privateArrays.elementFacts(cell, array, index)),
          ),
        ),
      );
    return variable(heapPart, arraySort(REF, arraySort(INT32, element)), element === REF ? { wellFormed } : {});
  }

  fitsArray(value: Term, array: Term): Term {
    return this.#types.subtype(this.#types.typeOf(value), this.#types.elementType(this.#types.typeOf(array)));
  }

  #fieldVariable(field: FieldSymbol): Variable {
    const sort = sortOf(field.type);
    const name = `${field.owner.name}.${field.name}`;
    if (sort === LOCSET || (sort.kind === 'set' && field.owner.origin === 'source' && usesRegions(this.#program))) {
      const wellFormed: WellFormed = (cell, [owner], now) =>
        implies(
          owner ? this.exists(owner, now) : TRUE,
          allMembers(cell, (each) => this.exists(each, now)),
        );
      return variable(name, isStatic(field) ? sort : arraySort(REF, sort), {
        family: field,
        wellFormed: field.modifiers.has('ghost') ? wellFormed : undefined,
      });
    }
    if (sort.kind !== 'ref') return variable(name, isStatic(field) ? sort : arraySort(REF, sort), { family: field });
    this.traitsOf(field.type);
    const established = this.established(field);
    const kept = this.privateArrays.factsOf(field);
    // A map has a cell for objects of other classes too. If that cannot be null, it must not bring an object into being.
    const holder = !isStatic(field) && established(NULL) !== TRUE ? field.owner.type : undefined;
    const hasField = (owner: Term): Term => (holder ? this.#types.instanceOf(owner, holder) : TRUE);
    if (holder) this.#types.constant(holder);
    const { object, of, statics } = this.unfinished;
    const pending = object && of && (isSubclass(of, field.owner) || isSubclass(field.owner, of)) ? object : undefined;
    const wellFormed: WellFormed = (cell, [owner], now) => {
      const exists = implies(owner ? and(this.exists(owner, now), hasField(owner)) : TRUE, this.exists(cell, now));
      const excused = owner
        ? or(
            pending ? equal(owner, pending) : FALSE,
            this.#builtInline.has(field.owner) ? not(this.exists(owner, this.#entered)) : FALSE,
          )
        : bool(statics === field.owner);
      return and(
        this.hasType(cell, field.type),
        or(equal(cell, NULL), exists),
        or(excused, established(cell)),
        implies(owner ? this.exists(owner, now) : TRUE, kept(cell, owner)),
      );
    };
    return variable(name, isStatic(field) ? sort : arraySort(REF, sort), { family: field, wellFormed });
  }

  /** What holds of a field's value once its object is constructed. */
  established(field: FieldSymbol): (value: Term) => Term {
    const facts = nullFactsOf(this.#program).field(field);
    const isSet = field.nullness.nonNull || facts?.nonNull;
    const exactType = facts?.exactType && this.#types.constant(facts.exactType);
    return (value) =>
      and(
        isSet ? nonNull(value) : TRUE,
        exactType ? equal(this.#types.typeOf(value), exactType) : TRUE,
        facts?.length === undefined ? TRUE : equal(this.length(value), integer(facts.length)),
      );
  }

  row(kind: ElementKind, array: Term, read: (variable: Variable) => Term = (each) => each): Term {
    return select(read(this.variableOf(kind)), array);
  }

  /** A `final` model field without a representation, such as the characters of a string, is a plain function. */
  attribute(field: FieldSymbol, object: Term): Term {
    let symbol = this.#attributes.get(field);
    if (!symbol) {
      this.traitsOf(field.type);
      const facts = (value: Term): Term =>
        and(this.hasType(value, field.type), field.nullness.nonNull ? nonNull(value) : TRUE);
      this.#attributes.set(
        field,
        (symbol = { name: field.name, parameters: [REF], sort: sortOf(field.type), family: field, facts }),
      );
    }
    return apply(symbol, object);
  }

  /** A model field that the bundled specification of a platform class declares for the translation's use. */
  platformField(className: string, name: string): FieldSymbol | undefined {
    return this.#program.findClass(className)?.fields.find((each) => each.name === name && each.modifiers.has('model'));
  }

  outerOf(inner: ClassSymbol, object: Term): Term {
    let symbol = this.#outers.get(inner);
    if (!symbol) {
      const { type } = inner.enclosingClass!;
      for (const each of [type, inner.type]) this.#types.constant(each);
      symbol = {
        name: `${inner.name}.outer`,
        parameters: [REF],
        sort: REF,
        facts: (outer) => and(this.#types.instanceOf(outer, type), this.isOlderThan(outer, outer.args[0], [inner])),
      };
      this.#outers.set(inner, symbol);
    }
    return apply(symbol, object);
  }

  get enumConstants(): ReadonlyMap<FieldSymbol, Term> {
    return this.#enumConstants;
  }

  namedConstants(): [Term, string][] {
    return [...this.#enumConstants].map(([field, term]) => [term, `${field.owner.name}.${field.name}`]);
  }

  enumConstant(field: FieldSymbol): Term {
    let found = this.#enumConstants.get(field);
    if (!found) {
      const ordinal = this.platformField('java.lang.Enum', 'position');
      const facts = (self: Term): Term =>
        and(
          this.isPermanent(self),
          this.#types.conforms(self, field.owner.type),
          equal(ordinal ? this.attribute(ordinal, self) : apply(this.#position, self), integer(field.ordinal!)),
        );
      this.#enumConstants.set(field, (found = constant(field.name, REF, { facts })));
      facts(found);
    }
    return found;
  }

  readonly #position: FunctionSymbol = { name: 'position', parameters: [REF], sort: INT32 };
}
