// Follows the library from the objects that it is handed to the overrides that it may run on them.
import { clausesOf, contractOf, isPlatform, ownCases } from '../contracts/contract.ts';
import { areRelated, hierarchyOf, inheritedImplementationsOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import type { Program } from '../types/program.ts';
import { isInterface, isObject, isSubclass, supertypesOf } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { isMutable } from './library.ts';

/** How a library uses a value: it calls these methods, or those of a type, or any. */
export type Use = readonly RoutineSymbol[] | ClassSymbol | 'any';

export const OBJECT_METHODS = ['equals', 'hashCode', 'toString'];

/** Their methods call no override, but for `Object.toString`. */
const PLAIN_BASES = /^java\.lang\.(Object|Enum|Record)$/;

/** Their constructors call no override. */
const PLAIN_CONSTRUCTORS =
  /^java\.(lang\.(Object|Enum|Record|Number|Thread)|io\.(Reader|Writer|InputStream|OutputStream)|util\.(Spliterators\.)?Abstract\w+)$/;

/** The `equals` of a library's collection looks into a collection of the program. */
const COMPARED_BY_CONTENT = /^java\.util\.(Collection|List|Set|Map|Map\.Entry)$/;

/** Whether the platform supplies the body. */
export function isLibraryCode({ owner, implicit }: RoutineSymbol): boolean {
  return owner.origin === 'library' || implicit === 'recordMethod';
}

/** A type, and those of what its values hold as elements or as the contents of a library's container. */
export function typesWithin(type: Type): Type[] {
  const found: Type[] = [];
  const seen = new Set<object>();
  const visit = (part: Type): void => {
    if (part.kind === 'array') return visit(part.element);
    if (part.kind === 'intersection') return part.parts.forEach(visit);
    if (part.kind === 'wildcard' && part.upper) return visit(part.upper);
    if (part.kind === 'variable')
      return seen.has(part.symbol) ? undefined : (seen.add(part.symbol), visit(part.symbol.upperBound));
    found.push(erasure(part));
    if (part.kind !== 'class' || !isMutable(part)) return;
    // A record's components are followed where its implicit methods are, and no other class of the program is looked into.
    if (supertypesOf(part.symbol).every((each) => each.origin === 'source' || each.typeParameters.length === 0)) return;
    (part.typeArguments.length > 0 ? part.typeArguments : part.symbol.type.typeArguments).forEach(visit);
  };
  visit(type);
  return found;
}

export function callableOf(routine: RoutineSymbol): readonly RoutineSymbol[] | undefined {
  const clauses = contractOf(routine).cases.flatMap((one) => clausesOf(one, 'callable'));
  return clauses.length > 0 && clauses.every((each) => each.routines)
    ? clauses.flatMap((each) => each.routines!)
    : undefined;
}

/** The methods of a library's types for which a class may have code of the program, its own or inherited. */
const overriddenIn = memoize((symbol: ClassSymbol): RoutineSymbol[] => [
  ...new Set(
    supertypesOf(symbol)
      .filter(({ origin }) => origin === 'source')
      .flatMap((each) => [
        ...each.methods.flatMap(({ overridden }) => overridden),
        ...inheritedImplementationsOf(each).map(({ required }) => required),
      ])
      .filter(({ owner }) => owner.origin === 'library'),
  ),
]);

/** The bodies that a call of a method may run on an object of just this class. */
export function implementationsIn(symbol: ClassSymbol, method: RoutineSymbol): RoutineSymbol[] {
  const supertypes = supertypesOf(symbol);
  const isConcrete = ({ modifiers }: RoutineSymbol): boolean => !modifiers.has('abstract');
  const all = [
    ...supertypes
      .flatMap((each) => each.methodsNamed(method.name))
      .filter((each) => each === method || each.overridden.includes(method)),
    ...supertypes
      .flatMap(inheritedImplementationsOf)
      .flatMap(({ required, provided }) => (required === method ? provided : [])),
  ].filter(isConcrete);
  return all.filter((each) => !all.some((other) => other.overridden.includes(each)));
}

export class CallbackSearch {
  readonly overrides = new Set<RoutineSymbol>();
  /** Whether an object of the program runs a method that it inherits from the library, other than a plain one. */
  ranLibraryCode = false;
  readonly #program: Program;
  readonly #done = new Map<object, Set<unknown>>();

  constructor(program: Program) {
    this.#program = program;
  }

  /** What a library does with an `Object`, all told or for one purpose. A sorted or hashed collection compares its own way. */
  objectMethods(purpose = 'any'): RoutineSymbol[] {
    const of = (type: string, name: string): readonly RoutineSymbol[] =>
      this.#program.findClass(`java.lang.${type}`)?.methodsNamed(name) ?? [];
    if (purpose === 'toString' || purpose === 'hashCode') return [...of('Object', purpose)];
    const comparing = [...of('Object', 'equals'), ...of('Object', 'hashCode'), ...of('Comparable', 'compareTo')];
    return purpose === 'equals' ? comparing : [...comparing, ...of('Object', 'toString')];
  }

  use(type: Type, use: Use): void {
    for (const symbol of hierarchyOf(this.#program).sourceClassesWithin(type)) {
      if (use !== 'any' && !('kind' in use)) for (const method of use) this.#call(symbol, method);
      else if ((use === 'any' || isSubclass(symbol, use)) && this.#isFirst(symbol, use)) {
        const methods = overriddenIn(symbol).filter(
          ({ owner }) => use === 'any' || areRelated(owner, use) || this.#inherits(symbol, owner),
        );
        for (const method of [...methods, ...this.objectMethods()]) this.#call(symbol, method);
      }
    }
  }

  dispatch(symbol: ClassSymbol, method: RoutineSymbol): void {
    if (!isSubclass(symbol, method.owner) || !this.#isFirst(symbol, method)) return;
    for (const each of implementationsIn(symbol, method)) {
      if (isLibraryCode(each)) this.runInherited(symbol, each);
      else this.overrides.add(each);
    }
  }

  /** Follows a body of the platform that runs on an object of the program. */
  runInherited(symbol: ClassSymbol, method: RoutineSymbol): void {
    const isObjectMethod = OBJECT_METHODS.includes(method.name);
    const ofContents = this.objectMethods(isObjectMethod ? method.name : 'any');
    if (method.implicit) {
      this.ranLibraryCode = true;
      for (const { type } of method.owner.components) for (const part of typesWithin(type)) this.use(part, ofContents);
    } else if (PLAIN_BASES.test(method.owner.qualifiedName)) {
      if (isObject(method.owner.type) && method.name === 'toString')
        this.#callAll(symbol, this.objectMethods('hashCode'));
    } else {
      this.ranLibraryCode = true;
      const isOwnClause =
        ownCases(method).some((one) => clausesOf(one, 'callable').length > 0) && method.owner.form !== 'interface';
      const listed = isOwnClause ? callableOf(method) : undefined;
      // To describe or to compare an object, a library asks it questions and gives it no orders.
      const related = overriddenIn(symbol).filter(
        ({ owner, returnType }) =>
          (areRelated(owner, method.owner) || this.#inherits(symbol, owner)) &&
          !(isObjectMethod && (returnType.kind === 'void' || isObject(owner.type))),
      );
      this.#callAll(symbol, listed ?? related);
      for (const each of listed ? [] : supertypesOf(symbol)) {
        const written = each.origin === 'source' ? [each.superclass ?? [], each.interfaces].flat() : [];
        for (const part of written.flatMap((type) => typesWithin(type).slice(1))) this.use(part, ofContents);
      }
    }
  }

  /** Follows the constructor of a library's superclass, which may call overrides as that of `Random` calls `setSeed`. */
  construct(symbol: ClassSymbol, constructor: RoutineSymbol): void {
    const bases = supertypesOf(constructor.owner).filter(({ form }) => form === 'class');
    if (bases.every(({ qualifiedName }) => PLAIN_CONSTRUCTORS.test(qualifiedName))) return;
    const methods = overriddenIn(symbol).filter(
      ({ owner }) => isSubclass(constructor.owner, owner) && !isObject(owner.type),
    );
    const isThrowable =
      bases.some(({ qualifiedName }) => qualifiedName === 'java.lang.Throwable') && isPlatform(constructor.owner);
    const early = methods.filter(({ name }) => name === 'fillInStackTrace' || name === 'initCause');
    this.#callAll(symbol, isThrowable ? early : (callableOf(constructor) ?? methods));
  }

  #callAll(symbol: ClassSymbol, methods: readonly RoutineSymbol[]): void {
    for (const method of methods) this.#call(symbol, method);
  }

  /** The library calls a method, and may go on to use its result, as it does an iterator. */
  #call(symbol: ClassSymbol, method: RoutineSymbol): void {
    if (!isSubclass(symbol, method.owner)) return;
    this.dispatch(symbol, method);
    if (method.name === 'equals' && this.#isFirst(symbol, 'equals')) {
      const questions = overriddenIn(symbol).filter(
        (each) => COMPARED_BY_CONTENT.test(each.owner.qualifiedName) && contractOf(each).isSpecified,
      );
      this.#callAll(
        symbol,
        questions.filter(({ returnType }) => returnType.kind !== 'void'),
      );
    }
    const result = method.returnType;
    if (result.kind === 'class' && isInterface(result.symbol) && this.#isFirst(result.symbol, 'result'))
      this.use(erasure(result), result.symbol);
  }

  /** Whether a class gets code from a library's class that has this type among its own. */
  #inherits(symbol: ClassSymbol, type: ClassSymbol): boolean {
    let base: ClassSymbol | undefined = symbol;
    while (base?.origin === 'source') base = base.superclass?.symbol;
    return !!base && isSubclass(base, type);
  }

  #isFirst(subject: object, step: unknown): boolean {
    const steps = this.#done.get(subject) ?? new Set();
    return !steps.has(step) && !!this.#done.set(subject, steps.add(step));
  }
}
