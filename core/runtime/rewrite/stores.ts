// Stores, reads that have conditions, and new objects. Each operand is still evaluated once, and in Java's order.
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { Assignable, Expression, ExpressionOf } from '../../types/expressions.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import { erasedName } from '../../types/names.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import { elementKind, fieldConditions, pivotsOf } from '../describe/classes.ts';
import { Slots } from '../describe/context.ts';
import { node } from '../describe/nodes.ts';
import { shortText } from '../describe/unit.ts';
import type { Place } from './body.ts';
import { checkUpdate, needsCurrentValue } from './overflow.ts';
import { withoutParentheses } from './syntax-index.ts';

const NEVER_NULL: readonly Expression['kind'][] = [
  'new',
  'newArray',
  'arrayLiteral',
  'constant',
  'concat',
  'box',
  'this',
  'lambda',
];
const ARRAY_WRITERS = ['fill', 'sort', 'parallelSort', 'setAll', 'parallelSetAll'];

/** The declaration that forbids null in a location. */
export function nonNullDeclaration(target: Assignable): Range | undefined {
  let whole: Expression = target;
  while (whole.kind === 'element') whole = whole.array;
  if ((whole.kind !== 'variable' && whole.kind !== 'field') || target.type.kind === 'primitive') return undefined;
  const { nullness, range } = whole.symbol;
  return (whole === target ? nullness.nonNull : nullness.nonNullElements) ? (nullness.written ?? range) : undefined;
}

function initializes({ symbol, receiver }: ExpressionOf<'field'>, { initializing, owner }: Place): boolean {
  if (isStatic(symbol)) return initializing === 'static' && symbol.owner === owner;
  return initializing === 'instance' && receiver?.kind === 'this' && receiver.of === owner;
}

/**
 * An object that this call has made is newer than every open frame, and so is one under construction, but for its
 * constructor's, which may write it. Only a frame inside the body can have opened since.
 */
export function needsLicence(target: Assignable, place: Place): boolean {
  if (target.kind === 'variable') return false;
  const object = target.kind === 'field' ? target.receiver : target.array;
  const isOwn = object?.kind === 'variable' && !(target.kind === 'field' && isStatic(target.symbol));
  if (isOwn && !place.hasInnerFrame && place.body?.newObjects.has(object.symbol)) return false;
  return target.kind === 'element' || (!target.symbol.modifiers.has('final') && !initializes(target, place));
}

function hasConditions(target: Assignable, place: Place): boolean {
  if (target.kind !== 'field' || target.symbol.owner.origin !== 'source' || initializes(target, place)) return false;
  const { readable, writable, monitors } = target.symbol.owner.specification;
  return [readable, writable, monitors].some((clauses) => clauses.some(({ field }) => field === target.symbol));
}

interface StoreOptions {
  readonly nonNull?: Range;
  readonly reads?: boolean;
  readonly keepsValue?: boolean;
}

/** Adds a site for the library's `Store`. Without a target, it writes a range of elements. */
export function storeSite(
  range: Range,
  text: string,
  target: Assignable | undefined,
  place: Place,
  options: StoreOptions,
): number {
  const { unit } = place;
  const slots = new Slots();
  const field = target?.kind === 'field' ? target : undefined;
  const use = { reads: !!options.reads, writes: true, initializes: !!field && initializes(field, place) };
  const conditions = field ? fieldConditions(unit, slots, field.symbol, use) : [];
  const pivots = pivotsOf(unit.hierarchy);
  const isPivot = target
    ? pivots.has(field?.symbol ?? elementKind(target.type))
    : [...pivots].some((it) => typeof it === 'string');
  const nonNull = options.nonNull && unit.declaration(options.nonNull);
  const parts = [field && unit.field(field.symbol), isPivot, !!options.keepsValue, nonNull, conditions, slots.count];
  const site = node('store', unit.place(range), text, ...parts);
  return unit.addSite(() => site);
}

/** The text of an expression that can be evaluated a second time, where it stands, without any effect. */
export function plainText({ range }: Pick<Syntax.Expression, 'range'>): string | undefined {
  const text = range.file.text.slice(range.start, range.end);
  return /^[\w$.]+(\[[\w$.]+\])?$/.test(text) ? text : undefined;
}

/** The object of a field that is named without evaluating anything. Nothing where an expression gives it, or it has no name. */
function plainReceiver({ symbol, receiver }: ExpressionOf<'field'>, place: Place): string | undefined {
  if (isStatic(symbol)) return 'null';
  if (receiver?.kind === 'variable') return receiver.symbol.name;
  if (receiver?.kind !== 'this') return undefined;
  return receiver.of === place.owner ? 'this' : receiver.of.name === '' ? undefined : `${receiver.of.name}.this`;
}

export function rewriteStore(expression: ExpressionOf<'assign' | 'update'>, place: Place): void {
  const { target, range } = expression;
  const { edits, hooks, syntax } = place;
  const written = syntax.find('assign', range) ?? syntax.find('increment', range);
  if (!written) return;
  const location = withoutParentheses(written.kind === 'assign' ? written.target : written.operand);
  const receiver = target.kind === 'field' ? plainReceiver(target, place) : undefined;
  // The enclosing instance of an anonymous class has no name.
  if (target.kind === 'field' && !receiver && location.kind !== 'select')
    return place.unit.skip(range, 'This store', 'its object has no name');
  const isUpdate = expression.kind === 'update';
  const keepsValue = isUpdate && needsCurrentValue(expression, written, place) && !plainText(location);
  if (isUpdate) checkUpdate(expression, written, keepsValue ? `${hooks}.current()` : plainText(location), place);
  const nonNull = isUpdate || NEVER_NULL.includes(expression.value.kind) ? undefined : nonNullDeclaration(target);
  const isSeen = needsLicence(target, place) || keepsValue || hasConditions(target, place);
  if (!isSeen && !nonNull) return;
  const site = storeSite(range, shortText(location.range), target, place, { nonNull, keepsValue, reads: isUpdate });
  edits.wrap(range, `${hooks}.stored(${isSeen && receiver ? `${hooks}.at(${site}, ${receiver})` : site}, `, ')');
  if (!isSeen || receiver) return;
  if (location.kind === 'select') edits.wrap(location.target.range, `${hooks}.via(${site}, `, ')');
  if (location.kind !== 'index') return;
  // Where a failure would come from a plain name, the JVM's message keeps that name.
  const array = plainText(location.array);
  if (!array) edits.wrap(location.array.range, `${hooks}.hold(`, ')');
  edits.wrap(location.index.range, `${hooks}.index(${site}, ${array ?? `${hooks}.held()`}, `, ')');
}

/** The initializer of a non-null variable or field. */
export function rewriteInitializer(target: Assignable, value: Expression, place: Place): void {
  const nonNull = nonNullDeclaration(target);
  if (!nonNull || NEVER_NULL.includes(value.kind) || target.kind === 'element') return;
  const site = storeSite(value.range, target.symbol.name, undefined, place, { nonNull });
  place.edits.wrap(value.range, `${place.hooks}.given(${site}, `, ')');
}

export function rewriteRead(expression: ExpressionOf<'field'>, place: Place): void {
  const { symbol, range } = expression;
  const { unit, edits, hooks, syntax } = place;
  const slots = new Slots();
  const use = { reads: true, writes: false, initializes: initializes(expression, place) };
  const conditions = fieldConditions(unit, slots, symbol, use);
  const select = conditions.length > 0 ? syntax.find('select', range) : undefined;
  if (conditions.length === 0 || (!select && !syntax.find('name', range))) return;
  const site = unit.addSite(() => node('read', unit.place(range), slots.count, conditions, isStatic(symbol)));
  const receiver = plainReceiver(expression, place);
  if (receiver) edits.wrap(range, `${hooks}.stored(${hooks}.readOf(${site}, ${receiver}), `, ')');
  else if (select) edits.wrap(select.target.range, `${hooks}.reading(${site}, `, ')');
  else unit.skip(range, 'This read', 'its object has no name');
}

/** The library's stores into arrays, and the arrays and copies that it makes. */
export function rewriteLibraryCall({ routine, range }: ExpressionOf<'call'>, place: Place): void {
  const { edits, hooks } = place;
  const written =
    routine.owner.origin === 'library' || routine.implicit === 'enumValues'
      ? place.syntax.find('call', range)
      : undefined;
  if (!written) return;
  const name = `${routine.owner.qualifiedName}.${routine.name}`;
  const { args } = written;
  const site = (array: number): number =>
    storeSite(range, `elements of ${shortText(args[array].range)}`, undefined, place, {});
  if (name === 'java.lang.System.arraycopy') {
    edits.replace({ start: range.start, end: written.name.range.end }, `${hooks}.arraycopy`);
    edits.insert(args[0].range.start, `${site(2)}, `);
  } else if (routine.owner.qualifiedName === 'java.util.Arrays' && ARRAY_WRITERS.includes(routine.name)) {
    if (args.length < 3) return edits.wrap(args[0].range, `${hooks}.whole(${site(0)}, `, ')');
    edits.wrap(args[0].range, `${hooks}.hold(`, ')');
    edits.wrap(args[1].range, `${hooks}.from(${hooks}.held(), `, ')');
    edits.wrap(args[2].range, `${hooks}.to(${site(0)}, ${hooks}.held(), ${hooks}.start(), `, ')');
  } else if (
    routine.returnType.kind === 'array' ||
    routine.name === 'clone' ||
    name === 'java.lang.reflect.Array.newInstance'
  ) {
    // An array that a library hands out is taken to be new, so that writing it draws no false report.
    edits.wrap(range, `${hooks}.made(1, `, ')');
  }
}

/** Writes out the array that `javac` would make for variable arguments, where its type has a sure name, so that it is stamped. */
export function rewriteVariableArguments({ routine, args, range }: ExpressionOf<'call' | 'new'>, place: Place): void {
  const array = routine.isVarargs && routine.owner.origin === 'source' ? args.at(-1) : undefined;
  const written =
    array?.kind === 'arrayLiteral' ? (place.syntax.find('call', range) ?? place.syntax.find('new', range)) : undefined;
  const [first, last] = [written?.args[args.length - 1], written?.args.at(-1)];
  const type = routine.parameters.at(-1)?.type;
  const element = type?.kind === 'array' ? type.element : undefined;
  const hasSureName =
    element?.kind === 'primitive' ||
    (element?.kind === 'class' && /^java\.lang\.(String|Object)$/.test(erasedName(element)));
  if (first && last && hasSureName && withoutParentheses(first).kind !== 'newArray')
    place.edits.wrap(
      { start: first.range.start, end: last.range.end },
      `${place.hooks}.made(1, new ${erasedName(element)}[] {`,
      '})',
    );
}

/** An object of a checked class stamps itself. One of a library needs a stamp only if code or a `set` may write it. */
export function rewriteCreation({ routine, range }: ExpressionOf<'new'>, place: Place): void {
  const { owner } = routine;
  const isOpen = (field: FieldSymbol): boolean =>
    !isStatic(field) && !isJmlOnly(field) && !field.modifiers.has('final');
  const isUnstamped = owner.origin === 'library' ? owner.fields.some(isOpen) : owner.form === 'record';
  const written = isUnstamped ? place.syntax.find('new', range) : undefined;
  // As an argument, a diamond could be given other type arguments.
  if (written && !(written.type.kind === 'named' && written.type.args?.length === 0))
    place.edits.wrap(range, `${place.hooks}.made(1, `, ')');
}
