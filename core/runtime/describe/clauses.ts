import { isPlatform } from '../../contracts/contract.ts';
import { fieldsOf, possibleFields, type Hierarchy } from '../../contracts/hierarchy.ts';
import type { Range } from '../../source/source-file.ts';
import type { WarningKind } from '../../source/warning-kinds.ts';
import type { Expression } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { markOfField } from '../../types/ownership.ts';
import { isLocationSet } from '../../types/relations.ts';
import type { Predicate, StoreRef } from '../../types/specifications.ts';
import type { FieldSymbol, Nullness } from '../../types/symbols.ts';
import { gap, type Context } from './context.ts';
import { valueOf } from './expressions.ts';
import { node, not, or, type Node } from './nodes.ts';
import { shortText } from './unit.ts';

const MOST_SHOWN = 8;

/** Describes something, and cautions at its range if a part of it cannot be executed. */
export function executable<Value>(
  range: Range | undefined,
  around: Context,
  describe: (context: Context) => Value,
): Value {
  const context: Context = { ...around, gaps: [] };
  const value = describe(context);
  const [reason] = context.gaps;
  // The user cannot act on a place in the bundled specifications, so the routine that inherits them answers.
  if (isPlatform(context.owner)) around.gaps.push(...context.gaps);
  else if (reason !== undefined) context.unit.skip(range, 'A part of this', reason);
  return value;
}

export function clause(
  kind: WarningKind,
  message: string,
  range: Range,
  around: Context,
  condition: (context: Context) => Node,
): Node {
  const shown = new Map<string, Node>();
  const value = executable(range, { ...around, shown }, condition);
  const parts = [...shown].slice(0, MOST_SHOWN).map(([text, part]) => node('shown', text, part));
  return node('clause', kind, message, around.unit.declaration(range), value, parts);
}

/** `subject` is as in "The postcondition". */
export function predicate(kind: WarningKind, subject: string, written: Predicate, around: Context): Node {
  const { expression, range, redundant } = written;
  const message = `${subject} is false: ${shortText(expression.range)}`;
  return clause(redundant ? 'Redundant' : kind, message, range, around, (context) => valueOf(expression, context));
}

/** That a value is as a `non_null` asks. */
export function meetsNullness(value: Node, { nonNull, nonNullElements }: Nullness): Node {
  const isNull = node('same', value, node('null'));
  if (!nonNullElements) return not(isNull);
  return or([...(nonNull ? [] : [isNull]), node('nonnullelements', value, true)]);
}

export function frame(range: Range, text: string, locations: readonly StoreRef[], around: Context): Node {
  const listed = executable(range, around, (context) =>
    locations.flatMap((each) => {
      if (!reachesFurther(each, context.unit.hierarchy)) return location(each, context);
      gap(context, 'what a rep field or a read frame adds to it is not followed, so it allows every write');
      return [node('everything')];
    }),
  );
  return node('frame', around.unit.declaration(range), text, listed);
}

/** Whether a location stands for more than its data group holds. */
function reachesFurther(written: StoreRef, hierarchy: Hierarchy, seen = new Set<FieldSymbol>()): boolean {
  const fields =
    written.kind === 'field'
      ? [written.symbol]
      : written.kind === 'allFields'
        ? possibleFields(hierarchy, written.receiver.type)
        : [];
  const reaches = (field: FieldSymbol): boolean =>
    markOfField(field) === 'rep' ||
    (written.kind === 'field' && hierarchy.hasReadFrame(field)) ||
    (!seen.has(field) &&
      seen.add(field) &&
      hierarchy.membersOf(field).some(({ member }) => reachesFurther(member, hierarchy, seen)));
  return written.kind === 'each' ? reachesFurther(written.each, hierarchy, seen) : fields.some(reaches);
}

/** A value of the type `\\locset`. */
export function locationSet(locations: readonly StoreRef[], context: Context): Node {
  const isGroup = (each: StoreRef): boolean =>
    each.kind === 'each'
      ? isGroup(each.each)
      : each.kind === 'field' && each.symbol.modifiers.has('model') && !isLocationSet(each.symbol.type);
  if (locations.some((each) => each.kind === 'everything' || isGroup(each)))
    return gap(context, 'a set that holds a data group cannot be executed');
  return node(
    'locations',
    locations.flatMap((each) => location(each, context)),
  );
}

export function location(written: StoreRef, context: Context): Node[] {
  const { unit, slots } = context;
  const of = (operand: Expression | undefined): Node | undefined => operand && valueOf(operand, context);
  switch (written.kind) {
    case 'everything':
      return [node('everything')];
    // A store to a local needs no licence.
    case 'variable':
      return [];
    case 'field':
      return [node('location', unit.field(written.symbol), of(written.receiver))];
    case 'allFields':
      return [node('fields', of(written.receiver))];
    case 'allStatics':
      return fieldsOf(written.of)
        .filter(isStatic)
        .map((symbol) => node('location', unit.field(symbol), undefined));
    case 'elements':
      return [node('elements', of(written.array), of(written.from), of(written.to))];
    case 'set':
      return [node('set', of(written.value))];
    case 'each': {
      const slot = slots.declare(written.index);
      const range = [of(written.array), of(written.from), of(written.to)];
      return location(written.each, context).map((each) => node('each', ...range, slot, each));
    }
  }
}
