// Chooses the class of each object that a counterexample needs.
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { binaryName, existsAtRunTime } from '../runtime/describe/unit.ts';
import { isJmlOnly } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { CannotRun } from './steps.ts';

/** The first of these that fits stands for an abstract type of the library. */
const STAND_INS = ['ArrayList', 'LinkedHashSet', 'LinkedHashMap', 'LinkedList', 'TreeSet', 'TreeMap'].map(
  (name) => `java.util.${name}`,
);

export function hasSupertype(symbol: ClassSymbol, qualifiedName: string): boolean {
  return supertypesOf(symbol).some((each) => each.qualifiedName === qualifiedName);
}

/** `runs` is a method that the object must not override. */
export function concreteClass(program: Program, wanted: ClassSymbol, runs?: RoutineSymbol): ClassSymbol {
  const standIns = wanted.origin === 'library' ? STAND_INS.flatMap((name) => program.findClass(name) ?? []) : [];
  const overriders = runs ? hierarchyOf(program).overridersOf(runs) : [];
  const fits = (each: ClassSymbol): boolean =>
    isSubclass(each, wanted) &&
    !each.modifiers.has('abstract') &&
    existsAtRunTime(each) &&
    binaryName(each) !== undefined &&
    !overriders.some(({ owner }) => isSubclass(each, owner));
  const found = [wanted, ...standIns, ...hierarchyOf(program).subclassesOf(wanted)].find(fits);
  if (found) return found;
  const isLocal = binaryName(wanted) === undefined;
  throw new CannotRun(
    isLocal
      ? 'An object of a local or anonymous class cannot be built.'
      : `No class is known whose objects could stand for ${wanted.name}.`,
  );
}

/** The constructor with the fewest parameters. A library's must have none. */
export function simplestConstructor(of: ClassSymbol): RoutineSymbol | undefined {
  const isUsable = (each: RoutineSymbol): boolean =>
    !isJmlOnly(each) && (of.origin === 'source' || (each.parameters.length === 0 && each.modifiers.has('public')));
  return of.constructors.filter(isUsable).toSorted((a, b) => a.parameters.length - b.parameters.length)[0];
}

export function canonicalConstructor(record: ClassSymbol): RoutineSymbol | undefined {
  const names = record.components.map(({ name }) => name).join();
  return record.constructors.find(({ parameters }) => parameters.map(({ name }) => name).join() === names);
}
