// A pivot's object has one lasting reference. This finds the values that may be such an object, and each use that could share it.
import { displayName } from '../contracts/describe.ts';
import { classesWhere, hierarchyOf, interfacesOf, nestOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import { isBorrowedParameter, isPivot } from '../types/ownership.ts';
import type { Program } from '../types/program.ts';
import { isObject } from '../types/relations.ts';
import type { StoreRef } from '../types/specifications.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { forgetsArray } from './array-uses.ts';
import { mayBeOneOf } from './ownership.ts';
import type { Misuse } from './readonly-uses.ts';
import { isAllocation } from './usage.ts';
import { bodiesOf, flowsOf, namesFromOutside, sourcesOf, type Flow, type ValueUse } from './value-flow.ts';

const holdersOfPivots = classesWhere('with pivots', ({ fields }) => fields.some(isPivot));

export const pivotsOf = memoize((program: Program) =>
  holdersOfPivots(program).flatMap(({ fields }) => fields.filter(isPivot)),
);

export function mayBePivot(program: Program, type: Type): boolean {
  return mayBeOneOf(
    program,
    type,
    pivotsOf(program).map((each) => each.type),
  );
}

/** The groups of its holder into which a pivot maps state of its object. */
export function groupsMappedBy(pivot: FieldSymbol): FieldSymbol[] {
  return pivot.owner.specification.memberships
    .filter(({ member }) => pivotBehind(member) === pivot)
    .map(({ group }) => group);
}

/** The pivot of `this` whose object holds a location. */
export function pivotBehind(member: StoreRef): FieldSymbol | undefined {
  const holder =
    member.kind === 'field' || member.kind === 'allFields'
      ? member.receiver
      : member.kind === 'elements'
        ? member.array
        : undefined;
  return holder?.kind === 'field' && holder.receiver?.kind === 'this' && isPivot(holder.symbol)
    ? holder.symbol
    : undefined;
}

export interface Borrowing {
  isBorrowed(value: Expression): boolean;
  /** Whether it is the `new` that gives a pivot its object. */
  becomesPivot(value: Expression): boolean;
  readonly misuses: readonly Misuse[];
}

export const borrowingIn = memoize((program: Program) =>
  memoize((routine: RoutineSymbol) => findBorrowing(program, routine)),
);

function findBorrowing(program: Program, routine: RoutineSymbol): Borrowing {
  const flows = flowsOf(routine);
  const locals = new Set(routine.parameters.filter((_, index) => isBorrowedParameter(routine, index)));
  const inner: ClassSymbol[] = [];
  for (const { block } of bodiesOf(routine))
    walkStatement(block, {
      expression(each) {
        if (each.kind === 'new' && each.routine.owner.enclosingRoutine) inner.push(each.routine.owner);
        if (each.kind !== 'lambda') return;
        const methods = interfacesOf(each.type)
          .flatMap((one) => one.methodsNamed(each.implemented.name))
          .filter((one) => one.parameters.length === each.parameters.length);
        each.parameters.forEach(
          (symbol, index) => methods.some((one) => isBorrowedParameter(one, index)) && locals.add(symbol),
        );
      },
      statement: (each) => void (each.kind === 'localClass' && inner.push(each.symbol)),
    });

  const isBorrowed = (whole: Expression): boolean =>
    sourcesOf(whole).some((value) => {
      if (value.kind === 'this') return value.of === routine.owner && mayBePivot(program, routine.owner.type);
      if (value.kind === 'assign') return isBorrowed(value.target) || isBorrowed(value.value);
      if (value.kind === 'cast') return isBorrowed(value.operand);
      return value.kind === 'variable' ? locals.has(value.symbol) : value.kind === 'field' && isPivot(value.symbol);
    });
  for (let known = -1; known < locals.size;) {
    known = locals.size;
    for (const { value, use } of flows) if (use.kind === 'local' && isBorrowed(value)) locals.add(use.symbol);
  }

  const given = new Set(
    flows.filter(({ use }) => use.kind === 'stored' && !!use.field && isPivot(use.field)).map(({ value }) => value),
  );
  const isNew = (value: Expression): boolean => value.kind === 'null' || isAllocation(value);
  const kept = nestOf(program, ...inner)
    .flatMap((each) => program.routinesOf(each))
    .flatMap(bodiesOf)
    .flatMap(({ block }) => namesFromOutside(block, []));
  const captures = kept
    .filter(({ kind }) => kind === 'variable')
    .map((value): Flow => ({ value, use: { kind: 'captured' } }));
  const shared = [...flows, ...captures].flatMap(({ value, use }) => {
    const problem = !given.has(value) && isBorrowed(value) ? problemWith(program, use) : undefined;
    return problem ? [{ range: value.range, problem: `may be the object of a pivot, so ${problem}` }] : [];
  });
  const adopted = [...given]
    .filter((each) => !isNew(each))
    .map(({ range }) => ({ range, problem: 'cannot be given to a pivot, which takes only null or a new expression' }));
  return {
    isBorrowed,
    becomesPivot: (value) => sourcesOf(value).some((each) => given.has(each)),
    misuses: [...adopted, ...shared],
  };
}

function problemWith(program: Program, use: ValueUse): string | undefined {
  switch (use.kind) {
    case 'inspected':
    case 'written':
    case 'local':
      return undefined;
    case 'stored':
      return 'it cannot be stored';
    case 'returned':
      return 'it cannot be returned';
    case 'captured':
      return 'no lambda or inner object may keep it';
    case 'other':
      return 'it cannot be handed on';
    case 'passed': {
      const { routine, index } = use;
      if (index === undefined)
        return runsCheckedCode(program, routine)
          ? undefined
          : `${displayName(routine)}, whose body is not checked, cannot be called on it`;
      return isBorrowedParameter(routine, index) || forgetsArray(routine, index)
        ? undefined
        : `it can be given to ${displayName(routine)} only as a borrowed parameter`;
    }
  }
}

/** In each such body `this` is borrowed. */
function runsCheckedCode(program: Program, routine: RoutineSymbol): boolean {
  if ([routine, ...routine.overridden].some(({ owner }) => isObject(owner.type))) return true;
  return [routine, ...hierarchyOf(program).overridersOf(routine)].every(
    (each) =>
      each.owner.origin === 'source' &&
      (each.hasBody || !!each.implicit || each.modifiers.has('abstract') || each.modifiers.has('model')),
  );
}
