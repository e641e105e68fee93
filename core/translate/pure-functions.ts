import { clausesOf, contractOf, type Contract } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { footprintsOf, hasReadFrame } from '../contracts/footprints.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { invariantIndexOf } from '../contracts/invariants.ts';
import { memoize } from '../contracts/memo.ts';
import { isImmutable, type Region } from '../contracts/regions.ts';
import { contractUsage } from '../contracts/usage.ts';
import { clauseExpressions, someExpression } from '../contracts/walk.ts';
import { NULL } from '../logic/connectives.ts';
import { unranged, type Sort } from '../logic/sort.ts';
import { apply, type Term } from '../logic/term.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import type { StoreRef } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { displayName } from './cases.ts';
import { fieldValue, stateOf } from './fields.ts';
import { bind, scopeWithin, type Scope } from './scope.ts';
import { resultSortOf } from './sorts.ts';
import { specification } from './specifications.ts';
import { inferred, type Translation } from './translation.ts';
import { isStored } from './unset-fields.ts';

/** A pure method with the values that it is given. */
export interface PureCall {
  readonly routine: RoutineSymbol;
  readonly receiver?: Term;
  readonly args: readonly Term[];
  /** Whether it is called through `super`. */
  readonly direct: boolean;
}

/** Every override is one function, that of the method which they all override. */
function rootOf({ routine, direct }: PureCall): RoutineSymbol {
  return direct ? routine : (routine.overridden.findLast((each) => contractOf(each).isPure) ?? routine);
}

/**
 * The term for a call of a pure method: a function of its arguments and of the state that it may read. `variant` tells
 * apart other functions of the same things.
 */
export function pureFunction(scope: Scope, call: PureCall, variant = '', sort?: Sort): Term {
  const { t } = scope;
  const root = rootOf(call);
  const args = [
    ...(isStatic(root) || root.form !== 'method' ? [] : [call.receiver ?? NULL]),
    ...call.args,
    ...dependencies(scope, call, root),
    ...unlistedState(scope, root),
  ];
  noteImpureCalls(t, root);
  const symbol = t.symbol(root, `${call.direct ? 'super' : ''} ${variant}`, () => {
    t.heap.traitsOf(root.returnType);
    const facts = sort ? undefined : (result: Term): Term => t.heap.hasType(result, erasure(root.returnType));
    return {
      name: `${root.name}${variant && `.${variant}`}`,
      parameters: args.map((arg) => unranged(arg.sort)),
      sort: sort ?? resultSortOf(t.settings, root.returnType),
      facts,
    };
  });
  return apply(symbol, ...args);
}

function dependencies(scope: Scope, call: PureCall, root: RoutineSymbol): Term[] {
  const { t } = scope;
  if (root.modifiers.has('no_state')) return [];
  const listed = listedFields(scope, contractOf(root));
  if (listed) {
    const inner = bind(
      scopeWithin(scope, listed.declaredIn.owner, call.receiver),
      listed.declaredIn.parameters,
      call.args,
    );
    return listed.fields.map(({ symbol, receiver, range }) =>
      fieldValue(inner, symbol, receiver && !isStatic(symbol) ? specification(inner, receiver) : undefined, range),
    );
  }
  const isOpen =
    !call.direct &&
    !isStaticallyBound(root) &&
    root.owner.origin === 'source' &&
    !hasReadFrame(hierarchyOf(t.program), root);
  // An override that we have not seen may read anything. Were that assumed inside an invariant, no write could keep it.
  if (isOpen && !invariantIndexOf(t.program).isCalled(root)) return stateOf(scope, new Set<Region>(['anything']));
  const { regions, bodies, closedOver } = footprintsOf(t.program).ofRoutine(root);
  for (const body of bodies) t.ledger.bodiesRead.add(body);
  const isTrusted = invariantIndexOf(t.program).isCalled(root);
  if (closedOver.length > 0 && !isTrusted) return stateOf(scope, new Set<Region>(['anything']));
  for (const each of closedOver)
    t.ledger.assumptions.add(
      `Overrides of ${displayName(each)} outside this program, and lambdas, read no other field of this program`,
    );
  return stateOf(scope, regions);
}

/** What may change under a call although no frame need list it: the locks held, and the final fields being set. */
function unlistedState(scope: Scope, root: RoutineSymbol): Term[] {
  const { t } = scope;
  const locks = readsLocks(root) ? [scope.state.read(t.heap.locks)] : [];
  const { of, statics } = t.heap.unfinished;
  const isFramed = root.modifiers.has('no_state') || hasReadFrame(hierarchyOf(t.program), root);
  if (!(of ?? statics) || root.owner.origin === 'library' || !isFramed) return locks;
  const sight = root.hasBody && isStaticallyBound(root) ? inferred(t, effectsOf(t.program).sight(root)) : undefined;
  const finals = (of ?? statics)!.fields.filter(
    (each) => isImmutable(each) && isStored(each) && (sight?.has(each) ?? true),
  );
  return [...locks, ...stateOf(scope, new Set(finals))];
}

const readsLocks = memoize((routine: RoutineSymbol): boolean =>
  contractOf(routine).cases.some(({ clauses }) =>
    clauses.flatMap(clauseExpressions).some((each) => someExpression(each, ({ kind }) => kind === 'lockset')),
  ),
);

/** A method that writes nothing may still read a clock or draw a random number. */
function noteImpureCalls(t: Translation, root: RoutineSymbol): void {
  if (root.owner.origin === 'library') return;
  const { routines, bodies } = footprintsOf(t.program).ofRoutine(root);
  for (const body of bodies) t.ledger.bodiesRead.add(body);
  const impure = [...routines].find(
    (each) => !each.isPure && !each.hasBody && each.form === 'method' && each.returnType.kind === 'primitive',
  );
  if (impure && impure !== root)
    t.ledger.assumptions.add(
      `${displayName(root)} is taken to give one result in one state, although ${displayName(impure)} is not pure`,
    );
}

/** The `accessible` clause of a lone case, where it lists plain fields and the contract reads no others. */
function listedFields(
  { t }: Scope,
  contract: Contract,
): { declaredIn: RoutineSymbol; fields: (StoreRef & { kind: 'field' })[] } | undefined {
  const [one, ...others] = contract.cases;
  const hierarchy = hierarchyOf(t.program);
  if (
    others.length > 0 ||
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
