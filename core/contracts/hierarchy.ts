import { hasSignatureOf } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { noteRead, unrecorded } from '../types/reads.ts';
import { isInterface, isSubclass, supertypesOf } from '../types/relations.ts';
import type { GroupMembership, Represents, StoreRef } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { addTo, memoize } from './memo.ts';
import { defineQuestion } from './questions.ts';

/** What the source classes of a program add to the classes that they extend. */
export interface Hierarchy {
  /** A result that reads this is lost at every change of a declaration. `classesWhere` avoids that. */
  readonly classes: readonly ClassSymbol[];
  /** The source classes at or below a class. */
  subclassesOf(symbol: ClassSymbol): readonly ClassSymbol[];
  overridersOf(routine: RoutineSymbol): readonly RoutineSymbol[];
  membersOf(group: FieldSymbol): readonly GroupMembership[];
  representationsOf(field: FieldSymbol): readonly Represents[];
  hasReadFrame(field: FieldSymbol): boolean;
  /** The source classes whose instances a value of this type may be. */
  sourceClassesWithin(type: Type): readonly ClassSymbol[];
}

/** To read these notes no dependence, so each use goes through a question. */
const indexOf = memoize((program: Program) => {
  const classes = nestOf(program, ...program.sourceClasses);
  const below = new Map<ClassSymbol, ClassSymbol[]>();
  for (const symbol of classes) for (const parent of supertypesOf(symbol)) addTo(below, parent, symbol);
  const belowName = new Map<string, ClassSymbol[]>();
  for (const [{ qualifiedName }, all] of below)
    belowName.set(qualifiedName, all.concat(belowName.get(qualifiedName) ?? []));
  return { classes, below, belowName };
});

const askSubclasses = defineQuestion('subclasses', {
  restsOn: 'declarations',
  answer: (program, name) => indexOf(program).belowName.get(name) ?? [],
});

const askOverriders = defineQuestion('overriders', {
  restsOn: 'declarations',
  answer(program, key) {
    const [owner, method] = key.split(' ');
    return (indexOf(program).belowName.get(owner) ?? []).filter((each) => mayOverride(each, method));
  },
});

function mayOverride(symbol: ClassSymbol, name: string): boolean {
  return (
    symbol.methodsNamed(name).length > 0 ||
    inheritedImplementationsOf(symbol).some(({ required }) => required.name === name)
  );
}

/** The source classes that pass a test of their declarations. A result that uses them depends on no other class. */
export function classesWhere(
  name: string,
  passes: (symbol: ClassSymbol, program: Program) => boolean,
): (program: Program) => readonly ClassSymbol[] {
  const select = memoize((program: Program) =>
    unrecorded(() => indexOf(program).classes.filter((each) => passes(each, program))),
  );
  const ask = defineQuestion(`classes ${name}`, { restsOn: 'declarations', answer: select });
  return memoize((program: Program) => {
    ask();
    return select(program);
  });
}

const EVERYTHING = { kind: 'everything' } as const;

export const hierarchyOf = memoize((program: Program): Hierarchy => {
  // Building the index types the bodies that declare a class, which a routine without calls or writes can do without.
  const index = (): ReturnType<typeof indexOf> => unrecorded(() => indexOf(program));
  const subclassesOf = memoize((symbol: ClassSymbol): readonly ClassSymbol[] => {
    askSubclasses(symbol.qualifiedName);
    return index().below.get(symbol) ?? [];
  });
  // A library class may put its fields in a group of its own superclass, so the supertypes of each count too.
  const declarers = memoize((symbol: ClassSymbol) =>
    [...new Set([symbol, ...subclassesOf(symbol).flatMap(supertypesOf)])].filter((each) => isSubclass(each, symbol)),
  );
  return {
    get classes() {
      noteRead(EVERYTHING);
      return index().classes;
    },
    subclassesOf,
    overridersOf: memoize((routine: RoutineSymbol) => {
      askOverriders(`${routine.owner.qualifiedName} ${routine.name}`);
      return (index().below.get(routine.owner) ?? []).flatMap((each) => [
        ...each.methodsNamed(routine.name).filter((method) => method.overridden.includes(routine)),
        ...inheritedImplementationsOf(each).flatMap(({ required, provided }) =>
          required === routine ? [provided] : [],
        ),
      ]);
    }),
    membersOf: memoize((group: FieldSymbol) =>
      declarers(group.owner).flatMap((each) => each.specification.memberships.filter((one) => one.group === group)),
    ),
    representationsOf: memoize((field: FieldSymbol) =>
      declarers(field.owner).flatMap((each) =>
        each.specification.represents.filter((one) => one.field === field && !one.redundant),
      ),
    ),
    hasReadFrame: memoize(
      (field: FieldSymbol) =>
        field.modifiers.has('model') &&
        subclassesOf(field.owner).some((each) => each.specification.readFrames.some((frame) => frame.field === field)),
    ),
    sourceClassesWithin(type) {
      let erased = erasure(type);
      while (erased.kind === 'array') erased = erased.element;
      return erased.kind === 'class' ? subclassesOf(erased.symbol) : [];
    },
  };
});

/** The overrides that a receiver of this static type may run. */
export function overridersWithin(hierarchy: Hierarchy, routine: RoutineSymbol, receiverType: Type): RoutineSymbol[] {
  const receivers = hierarchy.sourceClassesWithin(receiverType);
  return hierarchy.overridersOf(routine).filter(({ owner }) => receivers.some((symbol) => isSubclass(symbol, owner)));
}

/** An inherited method that implements an interface method only because a subclass names the interface. */
export interface InheritedImplementation {
  readonly required: RoutineSymbol;
  readonly provided: RoutineSymbol;
}

export const inheritedImplementationsOf = memoize((symbol: ClassSymbol): InheritedImplementation[] => {
  const parent = symbol.superclass?.symbol;
  if (!parent) return [];
  const classes = supertypesOf(symbol).filter((each) => each.form !== 'interface');
  const added = supertypesOf(symbol).filter((each) => each.form === 'interface' && !isSubclass(parent, each));
  return added
    .flatMap((each) => each.methods)
    .flatMap((required) => {
      const candidates = required.modifiers.has('static')
        ? []
        : classes.flatMap((each) => each.methodsNamed(required.name));
      if (candidates.some((each) => each.overridden.includes(required))) return [];
      const visible = candidates.filter(
        (each) =>
          hasSignatureOf(each, required, symbol.type) &&
          each.modifiers.has('public') &&
          !each.modifiers.has('abstract'),
      );
      return visible
        .filter((provided) => !candidates.some((other) => other.overridden.includes(provided)))
        .map((provided) => ({ required, provided }));
    });
});

/** The classes at and below which `provided` implements `required`. Elsewhere the two may be unrelated overloads. */
export function implementersOf(hierarchy: Hierarchy, required: RoutineSymbol, provided: RoutineSymbol): ClassSymbol[] {
  if (provided === required || provided.overridden.includes(required)) return [provided.owner];
  const adopts = (each: InheritedImplementation): boolean => each.required === required && each.provided === provided;
  return hierarchy.subclassesOf(required.owner).filter((each) => inheritedImplementationsOf(each).some(adopts));
}

/** The fields that `e.*` or `T.*` lists for a class. */
export function fieldsOf(symbol: ClassSymbol): FieldSymbol[] {
  return supertypesOf(symbol).flatMap((each) => each.fields.filter((field) => field.constant === undefined));
}

/** The fields that an object of this type may have, as far as we know them. */
export function possibleFields(hierarchy: Hierarchy, type: Type): FieldSymbol[] {
  const erased = erasure(type);
  if (erased.kind !== 'class') return [];
  const fields = [erased.symbol, ...hierarchy.subclassesOf(erased.symbol)].flatMap(fieldsOf);
  return [...new Set(fields)].filter((field) => !field.modifiers.has('static'));
}

/** The members that a library class adds to a group, where a store-ref names the group of an object of that class. */
export function libraryMembersOf({ symbol, receiver }: StoreRef & { kind: 'field' }): GroupMembership[] {
  const type = receiver && erasure(receiver.type);
  if (type?.kind !== 'class' || !symbol.modifiers.has('model')) return [];
  return supertypesOf(type.symbol)
    .filter((each) => each.origin === 'library' && each !== symbol.owner)
    .flatMap((each) => each.specification.memberships.filter((one) => one.group === symbol));
}

/** A class with all that are declared inside it, local and anonymous ones too. Outer ones come first. */
export function nestOf(program: Program, ...outer: readonly ClassSymbol[]): ClassSymbol[] {
  const all = new Set(outer);
  for (const symbol of all)
    for (const inner of [...symbol.memberClasses, ...program.localClassesOf(symbol)]) all.add(inner);
  return [...all];
}

export function areRelated(a: ClassSymbol, b: ClassSymbol): boolean {
  return isSubclass(a, b) || isSubclass(b, a);
}

/** Whether a variable of this type may hold an instance of a class. */
export function mayHold(type: Type, of: ClassSymbol): boolean {
  const erased = erasure(type);
  return erased.kind === 'class' && areRelated(erased.symbol, of);
}

/** The interfaces that a class has and its superclass has not. */
export function interfacesAddedBy(symbol: ClassSymbol): ClassSymbol[] {
  const parent = symbol.superclass?.symbol;
  return supertypesOf(symbol).filter(
    (each) => each.form === 'interface' && each !== symbol && !(parent && isSubclass(parent, each)),
  );
}

/** The interfaces that a lambda of this type implements. */
export function interfacesOf(type: Type): ClassSymbol[] {
  return (type.kind === 'intersection' ? type.parts : [type])
    .map(erasure)
    .flatMap((each) => (each.kind === 'class' ? supertypesOf(each.symbol) : []))
    .filter(isInterface);
}
