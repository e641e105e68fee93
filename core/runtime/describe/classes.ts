// The clauses that belong to a class, and the conditions on its fields.
import { inheritedImplementationsOf, type Hierarchy } from '../../contracts/hierarchy.ts';
import { memoize } from '../../contracts/memo.ts';
import { walkExpression } from '../../contracts/walk.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import { MARKS } from '../../types/ownership.ts';
import { isInterface, supertypesOf } from '../../types/relations.ts';
import type { TypeClause } from '../../types/specifications.ts';
import type { ClassSymbol, FieldSymbol } from '../../types/symbols.ts';
import { storeRefExpressions } from '../../types/traverse.ts';
import type { Type } from '../../types/type.ts';
import { clause, executable, location, meetsNullness, predicate } from './clauses.ts';
import { Slots } from './context.ts';
import { definitionsOf } from './definitions.ts';
import { contextOf, valueOf } from './expressions.ts';
import { and, node, or, type Node } from './nodes.ts';
import type { Unit } from './unit.ts';

/** Nothing for a class without clauses. */
export function classClauses(unit: Unit, owner: ClassSymbol): Node | undefined {
  const slots = new Slots();
  const context = contextOf(unit, slots, owner);
  const { invariants, memberships } = owner.specification;
  const checked = (areStatic: boolean): Node[] =>
    invariants
      .filter((it) => it.isStatic === areStatic)
      .map((it) => predicate('Invariant', 'The invariant', it, context));
  const members = memberships.flatMap(({ group, member }) =>
    executable(member.range, context, (inner) => location(member, inner)).map((each) =>
      node('membership', unit.field(group), each),
    ),
  );
  const lists = [checked(false), checked(true), definitionsOf(unit, owner), members];
  cautionAbout(unit, owner);
  return lists.flat().length === 0 ? undefined : node('clauses', unit.class(owner), slots.count, ...lists);
}

function cautionAbout(unit: Unit, owner: ClassSymbol): void {
  const { axioms, invariants, initializer, readFrames, boundaries, mapping } = owner.specification;
  for (const { range } of [...readFrames, ...boundaries, ...(mapping ? [mapping] : [])])
    unit.skip(range, 'This clause', 'it cannot be executed');
  const routines = [...owner.methods, ...owner.constructors];
  for (const { modifiers, range } of [
    ...owner.fields,
    ...routines,
    ...routines.flatMap(({ parameters }) => parameters),
  ])
    for (const word of [...MARKS, 'pivot', 'borrowed'].filter((each) => modifiers.has(each)))
      unit.skip(range, `The modifier ${word}`, 'ownership is not followed as the program runs');
  for (const { range } of axioms) unit.skip(range, 'This axiom', 'an axiom is taken on trust');
  for (const { range } of isInterface(owner) ? invariants.filter((it) => it.isStatic) : [])
    unit.skip(range, 'This invariant', 'an interface has no static initializer to start from');
  for (const { range } of [initializer, owner.staticInitializer?.specification].flatMap((it) => it?.cases ?? []))
    unit.skip(range, 'This contract', 'initialization is no call');
  for (const { required, provided } of inheritedImplementationsOf(owner)) {
    if (required.owner.origin === 'source' && required.specification.cases.length > 0)
      unit.skip(
        owner.range,
        `The contract of ${required.owner.name}.${required.name}`,
        `${provided.owner.name} has its body`,
      );
  }
  for (const routine of routines) {
    const runsUnchecked = routine.modifiers.has('native') || (isJmlOnly(routine) && routine.hasBody);
    if (runsUnchecked && routine.specification.cases.length > 0)
      unit.skip(routine.range, `The contract of ${routine.name}`, 'a native or model routine runs unchecked');
  }
}

/** The classes whose clauses may bind an object that a routine of this one runs on. */
function relativesOf(unit: Unit, owner: ClassSymbol): ClassSymbol[] {
  const all = [owner, ...unit.hierarchy.subclassesOf(owner)].flatMap(supertypesOf);
  return [...new Set(all)].filter(({ origin }) => origin === 'source');
}

/** Whether it matters that an object of this class is still under construction. */
export function bindsObjects(unit: Unit, owner: ClassSymbol): boolean {
  const isOfObjects = ({ isStatic: ofClass }: TypeClause): boolean => !ofClass;
  return relativesOf(unit, owner).some(
    ({ specification }) => specification.invariants.some(isOfObjects) || specification.constraints.some(isOfObjects),
  );
}

/** That the class's own non-null fields, static or not, have been given a value. */
export function initializedFields(unit: Unit, slots: Slots, owner: ClassSymbol, areStatic: boolean): Node[] {
  const isOwed = (field: FieldSymbol): boolean =>
    field.nullness.nonNull &&
    isStatic(field) === areStatic &&
    !field.modifiers.has('model') &&
    // The value of an initializer is checked where it is stored.
    !field.initializer;
  return owner.fields.filter(isOwed).flatMap((field) => {
    const range = field.nullness.written ?? field.range;
    const value = node('get', unit.field(field), areStatic ? undefined : node('self'));
    const message = `The non_null field ${field.name} is left null`;
    const condition = (): Node => meetsNullness(value, { nonNull: true, nonNullElements: false });
    return range ? [clause('NonNullInit', message, range, contextOf(unit, slots, owner), condition)] : [];
  });
}

/** What must hold where code reads or writes a field. Its locks are not needed while its object is being set up. */
export function fieldConditions(
  unit: Unit,
  slots: Slots,
  field: FieldSymbol,
  use: { readonly reads: boolean; readonly writes: boolean; readonly initializes: boolean },
): Node[] {
  if (field.owner.origin !== 'source') return [];
  const { readable, writable, monitors } = field.owner.specification;
  const context = contextOf(unit, slots, field.owner);
  const locks = use.initializes ? [] : monitors.filter((it) => it.field === field);
  const held = (inner: typeof context): Node => {
    const values = locks.map(({ expression }) => valueOf(expression, inner));
    const holds = (lock: Node): Node => node('locked', lock);
    const isNull = (lock: Node): Node => node('same', lock, node('null'));
    const some = or(values.map((lock) => node('if', isNull(lock), or([]), holds(lock))));
    return use.writes ? and([some, ...values.map((lock) => or([isNull(lock), holds(lock)]))]) : some;
  };
  return [
    ...(use.reads ? readable : [])
      .filter((it) => it.field === field)
      .map((it) => predicate('Unreadable', `The condition for reading ${field.name}`, it, context)),
    ...(use.writes ? writable : [])
      .filter((it) => it.field === field)
      .map((it) => predicate('Writable', `The condition for writing ${field.name}`, it, context)),
    ...(locks.length > 0
      ? [clause('Race', `${field.name} is used without its lock`, locks[0].range, context, held)]
      : []),
  ];
}

export function elementKind(type: Type): string {
  return type.kind === 'primitive' ? type.name : 'reference';
}

/** The fields through which a data group reaches other objects, and the kinds of element. */
export const pivotsOf = memoize(({ classes }: Hierarchy): ReadonlySet<FieldSymbol | string> => {
  const pivots = new Set<FieldSymbol | string>();
  const paths = classes
    .flatMap(({ specification }) => specification.memberships)
    .flatMap(({ member }) => storeRefExpressions(member));
  for (const path of paths) {
    walkExpression(path, {
      expression(part) {
        if (part.kind === 'field') pivots.add(part.symbol);
        if (part.kind === 'element') pivots.add(elementKind(part.type));
      },
    });
  }
  return pivots;
});
