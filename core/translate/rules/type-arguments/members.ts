// The shapes of fields, parameters and results. Those who assume one and those who must supply it both ask here.
import { someExpression, specificationExpressions } from '../../../contracts/walk.ts';
import { isJmlOnly, isStatic } from '../../../types/members.ts';
import { erasure, variableType } from '../../../types/substitution.ts';
import type { FieldSymbol, Nullness, RoutineSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import { mayGiveAbsent, takesDefault, takesRemapping } from './library.ts';
import {
  asSupertype,
  exactly,
  isAlwaysNonNull,
  isRawShape,
  shapeOf,
  withNullity,
  type Arguments,
  type Context,
  type Shape,
  type Side,
  type View,
} from './shapes.ts';

export interface MemberView extends View {
  readonly isErased?: boolean;
}

/** A member as seen through a receiver. Without one, type variables stand for themselves. */
export function viewOf(context: Context, member: FieldSymbol | RoutineSymbol, receiver?: Shape): MemberView {
  const site = receiver && !isStatic(member) ? asSupertype(context, receiver, member.owner) : undefined;
  const within = member.kind === 'routine' ? member : member.owner;
  return { ...context, within, args: site?.args, isErased: !!site && isRawShape(site) };
}

export function withArguments(view: MemberView, args: Arguments): MemberView {
  return { ...view, args: new Map([...(view.args ?? []), ...args]) };
}

export function declaredShape(view: MemberView, type: Type, nullness: Nullness, side: Side): Shape {
  const { nonNull, written, markedType = type } = nullness;
  const isDecided = nonNull || written || (type.kind === 'variable' && isAlwaysNonNull(type.symbol));
  const given = isDecided ? { nonNull, written } : undefined;
  const shape = shapeOf(view, view.isErased ? erasure(type) : markedType, side, given);
  return nonNull ? { ...shape, reason: 'declared' } : shape;
}

export function fieldShape(view: MemberView, field: FieldSymbol, side: Side): Shape {
  const shape = declaredShape(view, field.type, field.nullness, side);
  // No check follows what goes into a ghost field, nor what a library keeps in its own.
  const isUnwatched = isJmlOnly(field) || field.owner.origin === 'library';
  return isUnwatched && side === 'read' ? withNullity(shape, 'nullable') : shape;
}

/** An overridden method, in the terms of the one that overrides it. */
export function inheritedView(view: MemberView, routine: RoutineSymbol, overridden: RoutineSymbol): MemberView {
  const own = shapeOf(view, view.isErased ? erasure(routine.owner.type) : routine.owner.type, 'read');
  const renamed = routine.typeParameters.map((each) => exactly(shapeOf(view, variableType(each), 'read')));
  const args = overridden.typeParameters.slice(0, renamed.length).map((each, i) => [each, renamed[i]] as const);
  return withArguments(viewOf(view, overridden, own), new Map(args));
}

/** What the declaration of a parameter says, whatever it overrides. */
export function ownParameter(view: MemberView, routine: RoutineSymbol, index: number, side: Side): Shape {
  const { type, nullness } = routine.parameters[index];
  const value = takesRemapping(routine, index) ? routine.owner.typeParameters.at(-1) : undefined;
  const held = value && view.args?.get(value);
  const seen = held ? withArguments(view, new Map([[value, exactly(withNullity(held.read, 'unspecified'))]])) : view;
  const shape = declaredShape(seen, type, nullness, side);
  return takesDefault(routine, index) ? withNullity(shape, 'nullable') : shape;
}

/** An override gets no null only if no caller of a method that it overrides may pass one. */
export function parameterShape(view: MemberView, routine: RoutineSymbol, index: number, side: Side): Shape {
  const own = ownParameter(view, routine, index, side);
  if (routine.overridden.length === 0 || own.type.kind === 'primitive') return own;
  const inherited = rootsOf(routine).map((each) => ownParameter(inheritedView(view, routine, each), each, index, side));
  const weakest = inherited.find(({ nullity }) => nullity !== 'nonNull');
  if (weakest) return own.nullity === 'nonNull' && side === 'read' ? withNullity(own, 'nullable') : own;
  const isFreed = routine.parameters[index].nullness.written && own.nullity !== 'nonNull';
  return isFreed ? own : { ...own, nullity: 'nonNull', reason: inherited[0].reason, written: inherited[0].written };
}

/** The overridden methods whose parameters decide: those that override nothing, or that say `nullable`. */
function rootsOf({ overridden }: RoutineSymbol): RoutineSymbol[] {
  return overridden.filter(
    (each) =>
      each.overridden.length === 0 || each.parameters.some(({ nullness }) => nullness.written && !nullness.nonNull),
  );
}

export function ownResult(view: MemberView, routine: RoutineSymbol, side: Side): Shape {
  const shape = declaredShape(view, routine.returnType, routine.nullness, side);
  const isOpen = shape.reason !== 'declared' && (mayGiveAbsent(routine) || mayGiveNullUnchecked(routine));
  return isOpen || shape.reason === 'asked' ? withNullity(shape, 'nullable') : shape;
}

/** A source method whose result no body answers for, or whose contract speaks of a null one. */
function mayGiveNullUnchecked(routine: RoutineSymbol): boolean {
  if (routine.hasBody || routine.owner.origin === 'library' || routine.returnType.kind !== 'variable') return false;
  const isNullResult = (part: Parameters<typeof someExpression>[0]): boolean =>
    someExpression(
      part,
      (each) =>
        each.kind === 'binary' && each.operator === '==' && [each.left, each.right].some(({ kind }) => kind === 'null'),
    );
  return !routine.modifiers.has('abstract') || specificationExpressions(routine.specification).some(isNullResult);
}

/** An override gives no null if the callers of any method that it overrides count on that. */
export function resultShape(view: MemberView, routine: RoutineSymbol, side: Side): Shape {
  const own = ownResult(view, routine, side);
  if (own.nullity === 'nonNull' || own.type.kind === 'primitive' || own.type.kind === 'void') return own;
  if (routine.owner.origin === 'library') return own;
  const promised = routine.overridden
    .map((each) => ownResult(inheritedView(view, routine, each), each, side))
    .find(({ nullity }) => nullity === 'nonNull');
  return promised ? { ...own, nullity: 'nonNull', reason: promised.reason, written: promised.written } : own;
}
