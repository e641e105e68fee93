import { footprintsOf, hasReadFrame, hasRegionFrame } from '../../analysis/footprints.ts';
import { isField, isImmutable, type HeapPart } from '../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../analysis/invariants.ts';
import { reachOfCall } from '../../analysis/reach.ts';
import { bodyUsage, contractUsage } from '../../analysis/usage.ts';
import { clausesOf, contractOf, isStateless, ownCases, type Contract } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { memoize } from '../../contracts/memo.ts';
import { clauseExpressions, someExpression } from '../../contracts/walk.ts';
import { NULL } from '../../logic/connectives.ts';
import { unranged, type Sort } from '../../logic/sort.ts';
import { apply, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { isStatic, isStaticallyBound } from '../../types/members.ts';
import type { StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { PureCall } from '../context/events.ts';
import { bind, scopeWithin, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { resultSortOf } from '../memory/sorts.ts';
import { observed } from '../values/mapped-values.ts';
import { fieldValue, stateOf } from './fields.ts';
import { framedUses } from './framed-values.ts';
import { specification } from './specifications.ts';

/** Every override is one function, that of the method which they all override. */
function rootOf({ routine, direct }: PureCall): RoutineSymbol {
  return direct ? routine : (routine.overridden.findLast((each) => contractOf(each).isPure) ?? routine);
}

/**
 * The term for a call of a pure method: a function of its arguments and of the state that it may read. `variant` tells
 * apart other functions of the same things.
 */
export function pureFunction(scope: Scope, call: PureCall, variant = '', sort?: Sort): Term {
  const { translation } = scope;
  const term = variant === '' || variant === 'limited' ? observed(translation, call) : undefined;
  const root = rootOf(call);
  noteImpureCalls(translation, root);
  if (term) return term;
  const args = [
    ...(isStatic(root) || root.form !== 'method' ? [] : [call.receiver ?? NULL]),
    ...call.args,
    ...dependencies(scope, call, root),
    // No frame need list the locks that are held.
    ...(readsLocks(root) ? [scope.state.read(translation.heap.locks)] : []),
  ];
  const symbol = translation.symbol(root, `${call.direct ? 'super' : ''} ${variant}`, () => {
    translation.heap.traitsOf(root.returnType);
    const facts = sort ? undefined : (result: Term): Term => translation.heap.hasType(result, erasure(root.returnType));
    return {
      name: `${root.name}${variant && `.${variant}`}`,
      parameters: args.map((arg) => unranged(arg.sort)),
      sort: sort ?? resultSortOf(translation.settings, root.returnType),
      facts,
    };
  });
  return apply(symbol, ...args);
}

function dependencies(scope: Scope, call: PureCall, root: RoutineSymbol): Term[] {
  const { translation } = scope;
  if (root.modifiers.has('no_state') && root.owner.origin === 'library') return [];
  if (hasRegionFrame(translation.program, root) && !call.direct) framedUses(translation).routines.add(root);
  const listed = hasRegionFrame(translation.program, root) ? undefined : listedFields(scope, contractOf(root));
  if (listed) {
    const inner = bind(
      scopeWithin(scope, listed.declaredIn.owner, call.receiver),
      listed.declaredIn.parameters,
      call.args,
    );
    const values = listed.fields.map(({ symbol, receiver, range }) =>
      fieldValue(inner, symbol, receiver && !isStatic(symbol) ? specification(inner, receiver) : undefined, range),
    );
    // No frame need list a `final` field.
    const finals = [...footprintsOf(translation.program).ofRoutine(root).heapParts].filter(isImmutable);
    return [...values, ...stateOf(scope, new Set(finals))];
  }
  if (hasRegionFrame(translation.program, root)) return stateOf(scope, new Set<HeapPart>(['anything']));
  const isOpen =
    !call.direct &&
    !isStaticallyBound(root) &&
    root.owner.origin === 'source' &&
    !isStateless(root) &&
    !hasReadFrame(hierarchyOf(translation.program), root);
  // An override that we have not seen may read anything. Were that assumed inside an invariant, no write could keep it.
  if (isOpen && !invariantIndexOf(translation.program).isCalled(root))
    return stateOf(scope, new Set<HeapPart>(['anything']));
  const { heapParts, closedOver } = footprintsOf(translation.program).ofRoutine(root);
  const isTrusted = invariantIndexOf(translation.program).isCalled(root);
  if (closedOver.length > 0 && !isTrusted) return stateOf(scope, new Set<HeapPart>(['anything']));
  for (const each of closedOver)
    translation.notes.assumptions.add(
      `Overrides of ${displayName(each)} outside this program, and lambdas, read no other field of this program`,
    );
  return stateOf(scope, heapParts);
}

const readsLocks = memoize((routine: RoutineSymbol): boolean =>
  contractOf(routine).cases.some(({ clauses }) =>
    clauses.flatMap(clauseExpressions).some((each) => someExpression(each, ({ kind }) => kind === 'lockset')),
  ),
);

/** A method that writes nothing may still read a clock, a volatile field or an identity hash, or draw a random number. */
function noteImpureCalls(translation: Translation, root: RoutineSymbol): void {
  if (root.owner.origin === 'library') return;
  const { routines, heapParts } = footprintsOf(translation.program).ofRoutine(root);
  const note = (reason: string): void =>
    void translation.notes.assumptions.add(
      `${displayName(root)} is taken to give one result in one state, although ${reason}`,
    );
  const shared = [...heapParts].filter(isField).find(({ modifiers }) => modifiers.has('volatile'));
  if (shared) note(`another thread may write ${shared.name}`);
  const makesObject = [...routines].some((each) => each.hasBody && bodyUsage(each).allocates);
  if (makesObject && [...routines].some(givesIdentityHash)) note('it may use the identity hash of a new object');
  // A read frame ends the footprint, but does not keep the body from asking a clock.
  const reached = isStateless(root)
    ? reachOfCall(translation.program, { routine: root, isBound: false, argumentTypes: [] }).routines
    : [];
  const impure = [...routines, ...reached].find(
    (each) => !each.isPure && !each.hasBody && each.form === 'method' && each.returnType.kind === 'primitive',
  );
  if (impure && impure !== root) note(`${displayName(impure)} is not pure`);
}

/** The `accessible` clause of a lone case, where it lists plain fields and the contract reads no others. */
function listedFields(
  { translation }: Scope,
  contract: Contract,
): { declaredIn: RoutineSymbol; fields: (StoreRef & { kind: 'field' })[] } | undefined {
  const [one, ...others] = contract.cases;
  const hierarchy = hierarchyOf(translation.program);
  if (
    others.length > 0 ||
    hierarchy.overridersOf(contract.routine).some((each) => ownCases(each).length > 0) ||
    !hasReadFrame(hierarchy, contract.routine) ||
    one.clauses.some((clause) => clause.kind === 'old' || clause.kind === 'forall')
  )
    return undefined;
  const locations = clausesOf(one, 'accessible').flatMap((clause) => clause.locations);
  const fields = locations.flatMap((each) =>
    each.kind === 'field' && !each.symbol.modifiers.has('model') && hierarchy.membersOf(each.symbol).length === 0
      ? [each]
      : [],
  );
  const isListed = (read: Expression): boolean =>
    read.kind === 'field' &&
    (read.receiver?.kind === 'result' ||
      fields.some(
        ({ symbol, receiver }) =>
          symbol === read.symbol && receiver?.kind === read.receiver?.kind && (receiver?.kind ?? 'this') === 'this',
      ));
  const readsMore = clausesOf(one, 'ensures').some(({ expression }) =>
    someExpression(expression, (part) => (part.kind === 'field' && !isListed(part)) || part.kind === 'element'),
  );
  const callsMore = contractUsage(contract.routine).calls.length > 0;
  return fields.length === locations.length && !readsMore && !callsMore
    ? { declaredIn: one.declaredIn, fields }
    : undefined;
}

function givesIdentityHash({ owner, name }: RoutineSymbol): boolean {
  return (
    owner.origin === 'library' &&
    (name === 'identityHashCode' || (['hashCode', 'hash', 'toString'].includes(name) && /^Objects?$/.test(owner.name)))
  );
}
