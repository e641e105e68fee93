// The one definition of which objects' invariants a routine relies on. Its body assumes just that, each call proves it,
// and it is the premise wherever its contract serves as an axiom.
import { isLibraryCode } from '../../../analysis/callback-search.ts';
import { effectsOf } from '../../../analysis/effects.ts';
import { footprintOf, footprintsOf } from '../../../analysis/footprints.ts';
import { isField, isImmutable } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { mayBeLambda, topClassesRunBy } from '../../../analysis/library.ts';
import type { Definable } from '../../../analysis/recursion.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import { contractOf, isStateless } from '../../../contracts/contract.ts';
import { areRelated, hierarchyOf } from '../../../contracts/hierarchy.ts';
import { isHidden } from '../../../contracts/read-frames.ts';
import { someExpression } from '../../../contracts/walk.ts';
import { not } from '../../../logic/connectives.ts';
import { isStaticallyBound, outermost } from '../../../types/members.ts';
import type { Program } from '../../../types/program.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import { erasure } from '../../../types/substitution.ts';
import type { RoutineSymbol, VariableSymbol } from '../../../types/symbols.ts';
import type { ContractCall, PureCall } from '../../context/events.ts';
import { isAmong } from '../construction/escapes.ts';
import { isPartOfConstruction } from '../construction/unset-fields.ts';
import { ALL, NONE, type Objects } from './objects.ts';

export type Reliance = 'all' | 'notGiven' | 'notReceiver' | 'none';

/** Where the body is not known, the answer covers every body that a call may run. */
export function relianceOf(
  program: Program,
  routine: RoutineSymbol,
  clause: TypeClause,
  isBodyKnown: boolean,
): Reliance {
  // Code that does not know of it cannot be asked to prove it, so it must hold whenever any other routine runs.
  if (clause.isInferred) return 'all';
  if (isStateless(routine)) return 'none';
  if (clause.owner.origin === 'library') return 'all';
  // Whoever calls out of a module must prove these, whatever fields it mentions.
  if (
    isHidden(clause) &&
    outermost(routine.owner) === outermost(clause.owner) &&
    !contractOf(routine).isHelper &&
    !isCalledBy(program, clause, routine)
  )
    return 'all';
  if (isCalledBy(program, clause, routine)) return 'none';
  if (!contractOf(routine).isHelper) {
    const isOfOwnClass = !isStaticallyBound(routine) && isSubclass(routine.owner, clause.owner);
    return !isBodyKnown || isOfOwnClass || sees(program, routine, clause, false) ? 'all' : 'none';
  }
  if (clause.isFinal && (!isBodyKnown || sees(program, routine, clause, false))) return 'all';
  // A helper may call a non-helper, so it needs what that needs, except where its signature shows the invariant to be its concern.
  const isNamed = isInSignature(routine, clause);
  if (program.settings.invariantsAtCalls === 'arguments' || (clause.isStatic && isNamed)) return 'none';
  if (isBodyKnown && !sees(program, routine, clause, true)) return 'none';
  return isNamed ? 'notGiven' : !clause.isStatic && isPartOfConstruction(routine) ? 'notReceiver' : 'all';
}

/** A library relies on none of the program's invariants, but the overrides that it calls do. */
export function relianceOfCall(
  program: Program,
  { routine, isBound, callbacks }: ContractCall,
  clause: TypeClause,
): Reliance {
  // Code outside a module may come back into it at any time, and proves nothing on the way.
  if (isHidden(clause) && topClassesRunBy(program, routine, isBound).some((each) => each !== outermost(clause.owner)))
    return 'all';
  if (!isLibraryCode(routine)) return relianceOf(program, routine, clause, isBound && routine.hasBody);
  const isSpared =
    routine.modifiers.has('abstract') && mayBeLambda(routine.owner.type) && isCalledBy(program, clause, routine);
  if (callbacks.isOpen || (callbacks.runsFunction && !isSpared)) return 'all';
  return callbacks.overrides.some((each) => relianceOf(program, each.routine, clause, each.routine.hasBody) !== 'none')
    ? 'all'
    : 'none';
}

/** Whether the proof that a contract is met, or that a representation has a value, may have used an invariant. */
export function restsOn(program: Program, definition: Definable, clause: TypeClause): boolean {
  if (definition.kind === 'routine') {
    const bodies = [definition, ...hierarchyOf(program).overridersOf(definition)];
    return bodies.some(
      (each) => each.owner.origin === 'source' && relianceOf(program, each, clause, each.hasBody) !== 'none',
    );
  }
  if (footprintsOf(program).ofExpression(clause.expression).heapParts.has(definition)) return false;
  const owners = hierarchyOf(program)
    .representationsOf(definition)
    .map(({ owner }) => owner);
  const { routines } = footprintOf(program, definition);
  return (
    owners.some((owner) => areRelated(owner, clause.owner)) ||
    [...routines].some((each) => restsOn(program, each, clause))
  );
}

/** The objects that a reliance covers, for a call with these operands. */
export function objectsOf(reliance: Reliance, { routine, receiver, args }: PureCall): Objects {
  if (reliance === 'all' || reliance === 'none') return reliance === 'all' ? ALL : NONE;
  const left = [routine.form === 'method' ? receiver : undefined, ...(reliance === 'notGiven' ? args : [])];
  return (object) => not(isAmong(object, left));
}

/** A routine that an invariant calls starts without it, or the invariant would be a premise of its own proof. */
function isCalledBy(program: Program, clause: TypeClause, routine: RoutineSymbol): boolean {
  const { routines, reached } = footprintsOf(program).ofExpression(clause.expression);
  return reached.has(routine) || [routine, ...routine.overridden].some((each) => routines.has(each));
}

function isInSignature({ owner, parameters }: RoutineSymbol, clause: TypeClause): boolean {
  const types = [owner.type, ...(clause.isStatic ? [] : parameters.map(({ type }) => erasure(type)))];
  return types.some((type) => type.kind === 'class' && isSubclass(type.symbol, clause.owner));
}

/** Whether a body, or with `calleesOnly` a non-helper that it calls, has any use for an invariant. A wrong no costs only a proof. */
function sees(program: Program, routine: RoutineSymbol, clause: TypeClause, calleesOnly: boolean): boolean {
  const { heapParts } = footprintsOf(program).ofExpression(clause.expression);
  const fields = [...heapParts].filter((each) => isField(each) && each.owner.origin === 'source');
  // This saves reading the callees.
  if (!calleesOnly && fields.some((each) => bodyUsage(routine).reads.has(each))) return true;
  const sight = effectsOf(program).sight(routine, calleesOnly);
  if (!sight) return true;
  if (fields.length === 0 || heapParts.has('anything') || readsCapture(clause))
    return !calleesOnly || [...sight].some((each) => !isImmutable(each));
  const connected = invariantIndexOf(program).connected(sight);
  return fields.some((each) => connected.has(each));
}

function readsCapture({ owner, expression }: TypeClause): boolean {
  const { start, end } = expression.range;
  const isOutside = ({ range }: VariableSymbol): boolean => !!range && (range.start < start || range.start > end);
  return (
    !!owner.enclosingRoutine && someExpression(expression, (part) => part.kind === 'variable' && isOutside(part.symbol))
  );
}
