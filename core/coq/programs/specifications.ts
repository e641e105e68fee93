// Specifications as they are written. `resources/coq/Jml/Desugar.v` flattens them.
import type { Expression } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import type { Clause, GroupMembership, SpecificationCase, StoreRef } from '../../types/specifications.ts';
import { Refusal } from '../refusal.ts';
import { list, type Context } from './context.ts';
import { embedded } from './expressions.ts';
import { indented } from './statements.ts';

const BEHAVIORS = {
  lightweight: 'lightweight',
  behavior: 'heavyweight',
  normal: 'normal_behavior',
  exceptional: 'exceptional_behavior',
};
const LAST_INDEX = '2147483647';

/** A list with an item on each line. */
export function column(items: readonly string[]): string {
  return items.length === 0 ? '[]' : `[\n${indented(items.join(';\n'))}\n]`;
}

export function specificationCase(
  { behavior, modifiers, clauses, range }: SpecificationCase,
  context: Context,
): string {
  if (modifiers.has('code')) throw new Refusal('a code contract', range);
  return `(${BEHAVIORS[behavior]}, ${column(clauses.map((each) => clause(each, context)))})`;
}

function clause(c: Clause, context: Context): string {
  const { range } = c;
  if (c.redundant) throw new Refusal('a redundant clause', range);
  switch (c.kind) {
    case 'requires':
    case 'ensures':
      return `${c.kind} ${embedded(c.expression, context)}`;
    case 'old':
      return `old ${context.type(c.symbol.type, range)} ${context.variable(c.symbol)} ${embedded(c.value, context)}`;
    case 'signals':
      return `signals ${context.type(c.type, range)} ${embedded(c.expression, context)}`;
    case 'signals_only':
      return `signals_only ${list(c.types.map((type) => context.type(type, range)))}`;
    case 'assignable':
      return `assignable ${list(c.locations.map((each) => storeRef(each, context)))}`;
    case 'nested':
      return `nested ${column(c.alternatives.map((each) => column(each.map((inner) => clause(inner, context)))))}`;
    case 'requiresSame':
      throw new Refusal('requires \\same', range);
    default:
      throw new Refusal(`the clause ${c.kind === 'unchecked' ? c.name : c.kind}`, range);
  }
}

function storeRef(location: StoreRef, context: Context): string {
  const end = (e: Expression | undefined, otherwise: string): string => (e ? embedded(e, context) : otherwise);
  switch (location.kind) {
    case 'everything':
      return 'everything';
    case 'field': {
      const name = context.field(location.symbol, location.range);
      return isStatic(location.symbol)
        ? `static_field ${name}`
        : `field_of ${embedded(location.receiver!, context)} ${name}`;
    }
    case 'allFields':
      return `all_fields ${embedded(location.receiver, context)}`;
    case 'elements':
      return `elements ${embedded(location.array, context)} ${end(location.from, '0')} ${end(location.to, LAST_INDEX)}`;
    default: {
      const names = {
        variable: 'a variable',
        set: 'a set of locations',
        allStatics: 'all static fields',
        each: 'a range that is followed further',
      };
      throw new Refusal(`${names[location.kind]} in a frame`, location.range);
    }
  }
}

export function membership({ group, member }: GroupMembership, context: Context): string {
  const { range } = member;
  const pathTo = (e: Expression | undefined): string[] => {
    if (e?.kind === 'this' && !isStatic(group)) return [];
    if (e?.kind === 'field' && !isStatic(e.symbol) && !e.symbol.modifiers.has('model'))
      return [...pathTo(e.receiver), context.field(e.symbol, range)];
    throw new Refusal('a member of a data group that is static, or is not reached through plain fields', range);
  };
  const record = (path: readonly string[], part: string): string =>
    `maps {| group := ${context.field(group, range)}; path := ${list(path)}; member_part := ${part} |}`;
  if (member.kind === 'field')
    return record(pathTo(member.receiver), `OneField ${context.field(member.symbol, range)}`);
  if (member.kind === 'elements' && !member.from && !member.to)
    return record(pathTo(member.array), `Range 0 ${LAST_INDEX}`);
  throw new Refusal('a maps clause that names neither one field nor all elements', range);
}
