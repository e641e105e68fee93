// Types as this rule sees them: at each depth, whether the values may be null.
import type { Range } from '../../../source/source-file.ts';
import { isSubclass } from '../../../types/relations.ts';
import { erasure, isRaw } from '../../../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol, TypeVariableSymbol } from '../../../types/symbols.ts';
import { NULL, type ClassType, type NullMark, type Type } from '../../../types/type.ts';

export interface Shape {
  readonly type: Type;
  /** `unspecified` is what a library leaves open. Where that meets `nonNull`, the proof lists an assumption. */
  readonly nullity: 'nonNull' | 'nullable' | 'unspecified';
  /** Where the nullity is written. */
  readonly written?: Range;
  /**
   * `declared`: a declaration says `non_null`, which other rules check. `subject`: it is the variable under trial.
   * `asked`: the argument is `non_null`, but the generic code makes nulls of its own. `captured`: it stands for a wildcard.
   */
  readonly reason?: 'declared' | 'subject' | 'asked' | 'captured';
  /** For the type parameters of the class, and of those around it. */
  readonly args?: Arguments;
  readonly element?: Shape;
}

/** What may come out of a generic object, and what may go in. An exact argument has one shape for both. */
export interface Argument {
  readonly read: Shape;
  readonly write?: Shape;
}

export type Arguments = ReadonlyMap<TypeVariableSymbol, Argument>;
export type Generic = ClassSymbol | RoutineSymbol;

/** Whether the code at hand takes a value of a type, or must supply it. */
export type Side = 'read' | 'write';

export interface Context {
  /** A variable that is taken to be non-null, to see whether its generic code then keeps null out. */
  readonly subject?: TypeVariableSymbol;
  /** Whether every value of the variable's type that the generic code hands out is one that it was given. */
  makesNoNull(variable: TypeVariableSymbol, of: Generic): boolean;
}

/** A declaration's place of use. */
export interface View extends Context {
  readonly args?: Arguments;
  /** The declaration whose types are read. */
  readonly within?: Generic;
}

export const ANYTHING: Shape = { type: NULL, nullity: 'nullable' };
const CAPTURED: Shape = { type: NULL, nullity: 'unspecified', reason: 'captured' };

export function exactly(shape: Shape): Argument {
  return { read: shape, write: shape };
}

export function withNullity({ type, args, element }: Shape, nullity: Shape['nullity']): Shape {
  return { type, args, element, nullity };
}

export function isLibrary(of: Generic | undefined): boolean {
  return (of?.kind === 'routine' ? of.owner : of)?.origin === 'library';
}

/** Such a variable is non-null in all its uses, whatever argument it is given. */
export function isAlwaysNonNull(variable: TypeVariableSymbol): boolean {
  return !!(variable.rejectsNull || variable.isNonNullByDefault);
}

function markOf(type: Type): NullMark | undefined {
  const mark = 'mark' in type ? type.mark : undefined;
  if (type.kind !== 'variable' || mark?.written) return mark;
  return isAlwaysNonNull(type.symbol) ? { nonNull: true } : mark && !type.symbol.admitsNull ? mark : undefined;
}

function marked(shape: Shape, mark: NullMark | undefined): Shape {
  return mark ? { ...withNullity(shape, mark.nonNull ? 'nonNull' : 'nullable'), written: mark.written } : shape;
}

/** `given` overrides whatever the type says of its own values. */
export function shapeOf(view: View, type: Type, side: Side, given = markOf(type)): Shape {
  const nullity = isLibrary(view.within) ? 'unspecified' : 'nullable';
  if (type.kind === 'wildcard' || (type.kind === 'variable' && type.symbol.captures))
    return marked(sideOf(argumentOf(view, type, side), side), given);
  if (type.kind === 'variable') {
    const argument = given ? view.args?.get(type.symbol) : argumentFor(view, type.symbol);
    const found = argument && sideOf(argument, side);
    if (found) return marked(given && found.type === NULL ? { ...found, type } : found, given);
    if (type.symbol === view.subject && !given) return { type, nullity: 'nonNull', reason: 'subject' };
  }
  const args = type.kind === 'class' ? argumentsIn(view, type, side) : undefined;
  const element = type.kind === 'array' ? shapeOf(view, type.element, side) : undefined;
  return marked({ type, nullity, args, element }, given);
}

function sideOf({ read, write }: Argument, side: Side): Shape {
  return side === 'read' ? read : (write ?? CAPTURED);
}

function argumentsIn(view: View, type: ClassType, side: Side): Arguments | undefined {
  if (type.typeArguments.length === 0 && !type.outer) return undefined;
  const args = new Map<TypeVariableSymbol, Argument>();
  for (let current: ClassType | undefined = type; current; current = current.outer) {
    const { symbol, typeArguments } = current;
    typeArguments.forEach((each, index) => args.set(symbol.typeParameters[index], argumentOf(view, each, side)));
  }
  return args;
}

export function argumentOf(view: View, type: Type, side: Side): Argument {
  if (type.kind === 'variable' && type.symbol.captures) return argumentOf(view, type.symbol.captures, side);
  if (type.kind === 'wildcard') {
    const { upper, lower, mark } = type;
    const write = lower && shapeOf(view, lower, side === 'read' ? 'write' : 'read');
    return { read: marked(upper ? shapeOf(view, upper, side) : ANYTHING, mark), write };
  }
  const argument = type.kind === 'variable' && !markOf(type) ? argumentFor(view, type.symbol) : undefined;
  return argument ? { read: argument.read, write: argument.write ?? CAPTURED } : exactly(shapeOf(view, type, side));
}

/** The argument of a type variable. It is non-null inside the generic code only if that code makes no null. */
function argumentFor(view: View, variable: TypeVariableSymbol): Argument | undefined {
  const argument = view.args?.get(variable);
  if (!argument || ![argument.read, argument.write].some((each) => each?.nullity === 'nonNull')) return argument;
  let of = view.within;
  while (of && !of.typeParameters.includes(variable)) of = of.kind === 'routine' ? of.owner : of.enclosingClass;
  if (of && view.makesNoNull(variable, of)) return argument;
  const weakened = (shape: Shape): Shape => {
    if (shape.nullity !== 'nonNull') return shape;
    const isAsked = shape.reason !== 'subject' && (!isLibrary(of) || !!shape.written) && of?.kind === 'class';
    const weak = withNullity(shape, isLibrary(of) ? 'unspecified' : 'nullable');
    return isAsked ? { ...weak, reason: 'asked', written: shape.written } : weak;
  };
  return { read: weakened(argument.read), write: argument.write && weakened(argument.write) };
}

export function isRawShape({ type }: Shape): boolean {
  return type.kind === 'class' && isRaw(type);
}

/** A shape as one of its supertypes. Nothing comes back where it has no such supertype. */
export function asSupertype(context: Context, shape: Shape, target: ClassSymbol): Shape | undefined {
  const { type, args } = shape;
  if (type.kind === 'class' && type.symbol === target) return shape;
  const [parents, within] =
    type.kind === 'class'
      ? [directSupertypes(type.symbol).filter(({ symbol }) => isSubclass(symbol, target)), type.symbol]
      : [type.kind === 'variable' ? [type.symbol.upperBound] : type.kind === 'intersection' ? type.parts : []];
  for (const parent of parents) {
    const seen = shapeOf({ ...context, args, within }, isRawShape(shape) ? erasure(parent) : parent, 'read');
    const found = asSupertype(context, seen, target);
    if (found) return found;
  }
  return undefined;
}

export function directSupertypes({ superclass, interfaces }: ClassSymbol): readonly ClassType[] {
  return superclass ? [superclass, ...interfaces] : interfaces;
}
