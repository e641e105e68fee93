// The checks that justify a read frame and a boundary.
import { recursionOf, type Definable } from '../../analysis/recursion.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import {
  explicitInvariantsIn,
  framesDefining,
  invariantFramesOf,
  readFramesOf,
  subjectOf,
} from '../../contracts/read-frames.ts';
import { someExpression } from '../../contracts/walk.ts';
import { and } from '../../logic/connectives.ts';
import { ZERO, atMost, less } from '../../logic/integers.ts';
import { FALSE, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { isSubclass, supertypesOf } from '../../types/relations.ts';
import type { ReadFrame, TypeClause } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import { operandsOf } from '../../types/traverse.ts';
import type { Type } from '../../types/type.ts';
import { quote } from '../context/checks.ts';
import { illFormedAt, wellFormed } from '../context/refusals.ts';
import { baseScope, demand, emittingSink, scopeWithin, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { letTimePass } from '../locations/forgetting.ts';
import { logOf } from '../rules/invariants/log.ts';
import { UNKNOWN } from '../rules/invariants/standing.ts';
import { boundaryOf, hiddenInvariantsOf } from '../rules/regions/boundaries.ts';
import { framedUses } from '../specifications/framed-values.ts';
import { specification } from '../specifications/specifications.ts';
import { locationsOf } from '../specifications/store-refs.ts';
import { objectWithInvariants } from './consistency.ts';
import { checkReads, forEachEvaluated, valueIn } from './definition-reads.ts';

/** Checks the definitions that bind the objects of one class against a frame that it declares or inherits. */
export function checkReadFrame(translation: Translation, frame: ReadFrame, of: ClassSymbol): void {
  const { program } = translation;
  const { field, range } = frame;
  if (frame.illFormed) throw illFormedAt(range);
  const isNew = ({ owner }: TypeClause): boolean =>
    owner === of ||
    (of === frame.owner ? isSubclass(of, owner) : isSubclass(of, owner) && !isSubclass(owner, frame.owner));
  const clauses = (
    field ? hierarchyOf(program).representationsOf(field) : supertypesOf(of).flatMap(explicitInvariantsIn)
  ).filter(isNew);
  const subject = field ? `The representation of ${field.name}` : 'The invariant';
  withoutFramedAxioms(translation, () => {
    for (const clause of clauses.map(wellFormed)) {
      const within = (scope: Scope): Scope => ({
        ...scopeWithin(scope, clause.owner, scope.self),
        sink: scope.sink,
        invariants: [],
      });
      // An invariant must show that its recursion ends before it may be assumed whole.
      inAnyState(translation, () => {
        const scope = objectWithInvariants(translation, of.type, field ?? clause);
        checkDescent(within(scope), clause.expression, frame, of);
      });
      if (frame.isImplied) continue;
      inAnyState(translation, () => {
        const scope = objectWithInvariants(translation, of.type);
        const own = locationsOf(scopeWithin(scope, frame.owner, scope.self), frame.locations);
        checkReads(
          within(scope),
          clause.expression,
          { frame: own, range, subject, name: 'its accessible clause', allocationKind: 'Accessible', own: frame },
          field ? [field] : [],
        );
      });
    }
  });
}

/** Frames and definitions are used halfway through methods, so their checks may assume nothing that holds only on entry. */
function inAnyState(translation: Translation, work: () => void): void {
  const log = logOf(translation);
  const { standing } = log;
  log.standing = UNKNOWN;
  translation.out.aside(() => (letTimePass(translation), work()));
  log.standing = standing;
}

function withoutFramedAxioms(translation: Translation, work: () => void): void {
  framedUses(translation).isChecking = true;
  work();
  framedUses(translation).isChecking = false;
}

/** At each use of a member of its cycle, the measure is not negative and is smaller for the other object. */
function checkDescent(outer: Scope, definition: Expression, frame: ReadFrame, of: ClassSymbol): void {
  const { program } = outer.translation;
  const cycle = recursionOf(program).specificationCycle(subjectOf(frame));
  const framesFor = (part: Expression): ReadFrame[] =>
    part.kind === 'field'
      ? readFramesOf(program, part.symbol)
      : part.kind === 'builtin' && part.name === 'invariant_for'
        ? invariantFramesOf(program, part.operand.type)
        : [];
  const isRecursive = (part: Expression): boolean =>
    framesFor(part).some((each) => cycle.includes(subjectOf(each))) ||
    (part.kind === 'field' && cycle.includes(part.symbol)) ||
    (part.kind === 'call' &&
      [part.routine, ...hierarchyOf(program).overridersOf(part.routine)].some((each) => cycle.includes(each)));
  // Equations in which the unknowns occur only positively have a greatest solution, so they need no measure.
  const isImplied = (each: Definable): boolean =>
    each.kind === 'field' && !!framesDefining(program, each)[0]?.isImplied;
  if (cycle.every(isImplied) && occursPositively(definition, isRecursive)) return;
  // Each object has one measure: that of the one frame with a measure among those that may bind it.
  const measure = (scope: Scope, frames: readonly ReadFrame[], object: Term, type: Type): Term | undefined => {
    const [only, ...others] = frames.filter((each) => each.measure);
    const erased = erasure(type);
    const isUsable =
      only &&
      others.length === 0 &&
      erased.kind === 'class' &&
      isSubclass(erased.symbol, only.owner) &&
      !someExpression(only.measure, isRecursive);
    return isUsable ? specification(scopeWithin(scope, only.owner, object), only.measure!) : undefined;
  };
  const own = measure(
    outer,
    frame.field ? readFramesOf(program, frame.field) : invariantFramesOf(program, of.type),
    outer.self!,
    of.type,
  );
  forEachEvaluated(outer, definition, (scope, part) => {
    if (!isRecursive(part)) return true;
    const holder = part.kind === 'field' ? part.receiver : part.kind === 'builtin' ? part.operand : undefined;
    const next = holder && measure(scope, framesFor(part), valueIn(scope, holder), holder.type);
    const reason =
      own && next
        ? 'its measure may not be smaller there, or may be negative here'
        : 'each member of the cycle needs one \\measured_by, which uses none of them';
    const obligation = {
      kind: 'Termination',
      range: frame.range,
      message: `The recursion through ${quote(part.range)} may not end: ${reason}`,
      related: [{ range: part.range, message: 'the use' }],
    } as const;
    demand(scope, obligation, own && next ? and(atMost(ZERO, own), less(next, own)) : FALSE);
    return true;
  });
}

/** The hidden invariants of a module read only its boundary, and no allocation makes them false. */
export function checkBoundary(translation: Translation, module: ClassSymbol): void {
  const [{ range }] = module.specification.boundaries;
  const hidden = hiddenInvariantsOf(translation.program, module);
  inAnyState(translation, () => {
    const scopeFor = (owner: ClassSymbol, checks: boolean): Scope => ({
      ...baseScope(translation, owner, undefined, emittingSink(translation, checks)),
      invariants: [],
    });
    for (const clause of hidden)
      translation.out.assume(specification(scopeFor(clause.owner, false), wellFormed(clause).expression));
    const frame = boundaryOf(scopeFor(module, false), module);
    for (const { owner, expression } of hidden)
      checkReads(scopeFor(owner, true), expression, {
        frame,
        range,
        subject: 'A hidden invariant',
        name: 'the boundary',
        allocationKind: 'Boundary',
      });
  });
}

/** Whether making one of the marked parts true can never make the whole false. */
function occursPositively(expression: Expression, isMarked: (part: Expression) => boolean): boolean {
  const isAbsent = (part: Expression | undefined): boolean => !someExpression(part, isMarked);
  const isPositive = (part: Expression): boolean => occursPositively(part, isMarked);
  if (isMarked(expression)) return operandsOf(expression).every(isAbsent);
  if (expression.kind === 'binary' && ['&&', '||', '==>'].includes(expression.operator))
    return (expression.operator === '==>' ? isAbsent : isPositive)(expression.left) && isPositive(expression.right);
  if (expression.kind === 'conditional')
    return isAbsent(expression.condition) && isPositive(expression.whenTrue) && isPositive(expression.whenFalse);
  if (expression.kind === 'quantified' && ['forall', 'exists'].includes(expression.quantifier))
    return isAbsent(expression.filter) && isPositive(expression.body);
  return isAbsent(expression);
}
