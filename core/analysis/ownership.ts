// Which classes and types the modifiers of ownership concern, and what each routine needs of its operands.
import { contractOf } from '../contracts/contract.ts';
import { areRelated, classesWhere, hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';
import { erasedName } from '../types/names.ts';
import { isCaptured, markAmong, markOfField, markOfParameter, marksOfResult, type Mark } from '../types/ownership.ts';
import type { Program } from '../types/program.ts';
import { noteRead, unrecorded } from '../types/reads.ts';
import { isInterface, isObject, isReference, isSubclass, isSubtype, isValueType } from '../types/relations.ts';
import type { Body, Statement } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';

export interface Ownership {
  /** Whether any object can be owned, or have a peer. */
  readonly isUsed: boolean;
  readonly hasReadonly: boolean;
  /** The types that use `rep`, and those that have a `peer` field. */
  readonly owners: readonly Type[];
  readonly linked: readonly Type[];
  /** The types that use `rep` or `peer`, or are so marked. Any other object is unowned, alone and closed. */
  readonly involved: readonly Type[];
  readonly captured: readonly Type[];
  /** Whether an object that can be open can have a peer. */
  readonly hasOpenPeers: boolean;
}

const markedClasses = classesWhere('with marks of ownership', (each, program) => program.mayUseOwnership(each));

export const ownershipOf = memoize((program: Program): Ownership => {
  // A body with a mark is part of its file's interface, and any class may join two marked types.
  if (markedClasses(program).length > 0) noteRead({ kind: 'everything' });
  return unrecorded(() => findMarks(program));
});

function findMarks(program: Program): Ownership {
  const marked = markedClasses(program).flatMap((owner) => marksIn(program, owner).map((each) => ({ ...each, owner })));
  const distinct = (types: readonly Type[]): Type[] => [
    ...new Map(types.map(erasure).map((each) => [erasedName(each), each])).values(),
  ];
  const having = (...marks: Mark[]): typeof marked => marked.filter(({ mark }) => marks.includes(mark));
  const owners = distinct(having('rep').map(({ owner }) => owner.type));
  const members = distinct([
    ...having('rep', 'peer').map(({ type }) => type),
    ...having('peer').map(({ owner }) => owner.type),
  ]);
  return {
    isUsed: having('rep', 'peer', 'captured').length > 0,
    hasReadonly: having('readonly').length > 0,
    owners,
    linked: distinct(
      having('peer')
        .filter(({ isField }) => isField)
        .map(({ owner }) => owner.type),
    ),
    involved: distinct([...owners, ...members]),
    captured: distinct(having('captured').map(({ type }) => type)),
    hasOpenPeers: owners.some((owner) => members.some((member) => mayShareInstances(program, owner, member))),
  };
}

function marksIn(program: Program, owner: ClassSymbol): { mark: Mark; type: Type; isField: boolean }[] {
  const found: ReturnType<typeof marksIn> = [];
  const add = (mark: Mark | undefined, type: Type, isField = false): void =>
    void (mark && found.push({ mark, type, isField }));
  const addVariable = ({ modifiers, type }: VariableSymbol): void => add(markAmong(modifiers, type), type);
  const addCode = (body: Body | undefined): void =>
    walkStatement(body?.block, {
      statement: (each) => variablesDeclaredBy(each).forEach(addVariable),
      expression(each) {
        add(each.ownership, each.type);
        if (each.kind === 'lambda') each.parameters.forEach(addVariable);
      },
    });
  for (const field of owner.fields) add(markOfField(field), field.type, true);
  for (const routine of program.routinesOf(owner)) {
    routine.parameters.forEach(addVariable);
    routine.parameters.forEach(({ type }, index) => add(isCaptured(routine, index) ? 'captured' : undefined, type));
    add(markAmong(routine.modifiers, routine.returnType), routine.returnType);
    addCode(routine.body);
  }
  addCode(owner.instanceInitializer);
  return found;
}

function variablesDeclaredBy(statement: Statement): VariableSymbol[] {
  if (statement.kind === 'declare' || statement.kind === 'forEach') return [statement.symbol];
  return statement.kind === 'try' ? statement.resources.map(({ symbol }) => symbol) : [];
}

/** Whether one object may be of both types. Classes that implement two unrelated interfaces are sought in the program. */
export function mayShareInstances(program: Program, first: Type, second: Type): boolean {
  const [a, b] = [erasure(first), erasure(second)];
  if (a.kind === 'array' && b.kind === 'array')
    return a.element.kind === 'primitive' || b.element.kind === 'primitive'
      ? a.element === b.element
      : mayShareInstances(program, a.element, b.element);
  if (a.kind !== 'class' || b.kind !== 'class')
    return (
      isReference(a) && isReference(b) && a.kind !== 'null' && b.kind !== 'null' && (isSubtype(a, b) || isSubtype(b, a))
    );
  if (areRelated(a.symbol, b.symbol)) return true;
  const isOpenToLibrary = (one: ClassSymbol, other: ClassSymbol): boolean =>
    isInterface(one) && !other.modifiers.has('final');
  if (a.symbol.origin === 'library' && b.symbol.origin === 'library')
    return isOpenToLibrary(a.symbol, b.symbol) || isOpenToLibrary(b.symbol, a.symbol);
  return hierarchyOf(program)
    .subclassesOf(a.symbol)
    .some((each) => isSubclass(each, b.symbol));
}

export function mayBeOneOf(program: Program, type: Type, types: readonly Type[]): boolean {
  return !isValueType(type) && types.some((each) => mayShareInstances(program, type, each));
}

export function mayOwn(program: Program, type: Type): boolean {
  return mayBeOneOf(program, type, ownershipOf(program).owners);
}

/** Whether a value of this type may be anything but consistent. */
export function isConcerned(program: Program, type: Type): boolean {
  return mayBeOneOf(program, type, ownershipOf(program).involved);
}

/** `consistent` is the other two together. */
export interface Need {
  readonly closed: boolean;
  readonly writable: boolean;
}

/** What a routine asks of an argument, or without `index` of its receiver. An override asks no more than any method above it. */
export function needOf(routine: RoutineSymbol, index?: number): Need {
  const needs = [routine, ...routine.overridden].map((each): Need => {
    const { isPure, isHelper } = contractOf(each);
    const isMethod = each.form === 'method';
    if (
      index !== undefined &&
      (each.owner.origin === 'library' || isExempt(markOfParameter(each, index), each.parameters[index].type))
    )
      return { closed: false, writable: false };
    if (isHelper) return { closed: false, writable: index === undefined && !(isPure && isMethod) };
    return { closed: true, writable: !isPure || (!isMethod && index === undefined) };
  });
  return { closed: needs.every(({ closed }) => closed), writable: needs.every(({ writable }) => writable) };
}

export function promisesConsistentResult(routine: RoutineSymbol): boolean {
  return [routine, ...routine.overridden].some((each) => {
    const { isPure, isHelper } = contractOf(each);
    return each.owner.origin === 'source' && !isPure && !isHelper && !isExempt(marksOfResult(each)[0], each.returnType);
  });
}

function isExempt(mark: Mark | undefined, type: Type): boolean {
  return mark === 'readonly' || mark === 'rep' || type.kind === 'variable' || isObject(type);
}
