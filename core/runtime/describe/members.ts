// Fields, calls and object creation in specifications.
import { clausesOf, ownCases, type Case } from '../../contracts/contract.ts';
import { conjuncts, someExpression } from '../../contracts/walk.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import { routineId } from '../../types/names.ts';
import { isValueClass } from '../../types/relations.ts';
import type { Represents } from '../../types/specifications.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { gap, type Context } from './context.ts';
import { node, type Node } from './nodes.ts';
import { fromJava, toJava } from './numbers.ts';
import { existsAtRunTime, isLocal, keyOf } from './unit.ts';

/** `this`, or an enclosing instance. */
export function self(of: ClassSymbol, context: Context): Node {
  if (!context.hasSelf) return gap(context, '`this` is not at hand there');
  let value = node('self');
  for (let inner = context.owner; inner !== of && inner.enclosingClass; inner = inner.enclosingClass) {
    context.unit.readsOuter.add(inner);
    value = node('outer', context.unit.class(inner), value);
  }
  return value;
}

/** The right side of `subject == E`, where a predicate says just that. */
function equated(predicate: Expression, isSubject: (side: Expression) => boolean): Expression | undefined {
  if (predicate.kind !== 'binary' || (predicate.operator !== '==' && predicate.operator !== '<==>')) return undefined;
  const bare = (side: Expression): Expression => (side.kind === 'convert' && !side.explicit ? side.operand : side);
  const { left, right } = predicate;
  const other = isSubject(bare(left)) ? right : isSubject(bare(right)) ? left : undefined;
  return other && !someExpression(other, isSubject) ? other : undefined;
}

export function representedValue({ suchThat, expression, field }: Represents): Expression | undefined {
  return suchThat ? equated(expression, (side) => side.kind === 'field' && side.symbol === field) : expression;
}

/** The cases of a model method that give its result outright. */
export function resultCases(routine: RoutineSymbol): { one: Case; result: Expression }[] {
  return ownCases(routine).flatMap((one) => {
    const [result] = clausesOf(one, 'ensures')
      .flatMap(({ expression }) => conjuncts(expression))
      .flatMap((part) => equated(part, ({ kind }) => kind === 'result') ?? []);
    return result ? [{ one, result }] : [];
  });
}

/** The static methods of a model class are kept with the real class around it. */
function homeOf(owner: ClassSymbol): ClassSymbol {
  return existsAtRunTime(owner) || !owner.enclosingClass ? owner : homeOf(owner.enclosingClass);
}

/** Overriding model methods share a key. */
export function methodKey(routine: RoutineSymbol): string {
  return routineId(routine.overridden.at(-1) ?? routine);
}

/** The expression before a static member must have a value, though that is dropped. */
export function member(expression: ExpressionOf<'field' | 'call'>, context: Context): Node {
  const { receiver } = expression;
  const isDropped = receiver && isStatic(expression.kind === 'field' ? expression.symbol : expression.routine);
  const value = expression.kind === 'field' ? field(expression, context) : call(expression, context);
  return isDropped ? node('let', context.slots.add(), context.value(receiver, context), value) : value;
}

function field({ symbol, receiver, type }: ExpressionOf<'field'>, context: Context): Node {
  const { unit } = context;
  const { owner, name } = symbol;
  const object = receiver && !isStatic(symbol) ? context.value(receiver, context) : undefined;
  if (object && isValueClass(owner)) return node('mathematical', owner.name, 'size', [object]);
  if (!existsAtRunTime(owner)) return gap(context, `the class ${owner.name} exists only in specifications`);
  if (!symbol.modifiers.has('model')) return fromJava(node('get', unit.field(symbol), object), type);
  if (object && ['java.util.Collection.contents', 'java.lang.String.chars'].includes(keyOf(symbol)))
    return node('mathematical', 'seq', 'ofArray', [object]);
  const isDefined = unit.hierarchy
    .representationsOf(symbol)
    .some((clause) => clause.owner.origin === 'source' && representedValue(clause));
  if (!isDefined) return gap(context, `no represents clause gives the value of ${name}`);
  return node('defined', keyOf(symbol), unit.class(owner), object, []);
}

function call(expression: ExpressionOf<'call'>, context: Context): Node {
  const { routine, receiver, args, type } = expression;
  const { unit } = context;
  const { owner, name } = routine;
  const object = receiver && !isStatic(routine) ? context.value(receiver, context) : undefined;
  const values = (operands: readonly Expression[]): Node[] => operands.map((each) => context.value(each, context));
  if (isValueClass(owner)) {
    const [first] = args;
    const isSpread = name === 'of' && first.kind === 'arrayLiteral';
    const operands = [...(object ? [object] : []), ...values(isSpread ? first.elements : args)];
    return node('mathematical', owner.name, name === 'of' && !isSpread ? 'ofArray' : name, operands);
  }
  if (owner.qualifiedName === 'org.jmlspecs.lang.JML' && name !== 'informal') return values(args)[args.length - 1];
  const home = isStatic(routine) && isJmlOnly(routine) ? homeOf(owner) : owner;
  if (!existsAtRunTime(home)) return gap(context, `the class ${owner.name} exists only in specifications`);
  if (expression.direct) return gap(context, `super.${name} cannot be called from there`);
  if (isJmlOnly(routine)) {
    const isDefined = [routine, ...unit.hierarchy.overridersOf(routine)].some(
      (each) => each.owner.origin === 'source' && (each.hasBody || resultCases(each).length > 0),
    );
    if (!isDefined) return gap(context, `neither a body nor a clause \\result == E defines ${name}`);
    return node('defined', methodKey(routine), unit.class(home), object, values(args));
  }
  // Reflection reaches a method of a library's hidden class only through its public heir.
  const isHidden = owner.origin === 'library' && !owner.modifiers.has('public');
  const site = isHidden && receiver ? unit.type(receiver.type) : unit.class(owner);
  const types = routine.parameters.map((parameter) => unit.type(parameter.type));
  return fromJava(node('call', site, name, types, object, javaValues(args, context)), type);
}

export function creation({ routine, args }: ExpressionOf<'new'>, context: Context): Node {
  const { unit } = context;
  const { owner } = routine;
  if (!existsAtRunTime(owner) || isJmlOnly(routine))
    return gap(context, `this constructor of ${owner.name} exists only in specifications`);
  if (owner.hasOuterInstance || (owner.origin === 'source' && isLocal(owner)))
    return gap(context, `${owner.name} is an inner class`);
  const types = routine.parameters.map((parameter) => unit.type(parameter.type));
  return node('new', unit.class(owner), types, javaValues(args, context));
}

export function javaValues(operands: readonly Expression[], context: Context): Node[] {
  return operands.map((operand) => toJava(context.value(operand, context), operand.type));
}
