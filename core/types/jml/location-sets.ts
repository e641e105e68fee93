// The functions that make and compare values of the type `\locset`.
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { isSpoiled, report, type Env } from '../check/context/env.ts';
import type { Expression } from '../expressions.ts';
import { typeText } from '../names.ts';
import { isLocationSet } from '../relations.ts';
import type { StoreRef } from '../specifications.ts';
import { PRIMITIVES } from '../type.ts';
import { requireTwoStates } from './expressions.ts';
import { checkStoreRefs } from './store-refs.ts';

const OPERATORS = {
  set_union: 'union',
  set_minus: 'minus',
  intersect: 'intersect',
  subset: 'subset',
  disjoint: 'disjoint',
} as const;

export function listOf(locations: readonly StoreRef[], range: Range, env: Env): Expression {
  return { kind: 'locations', locations, type: env.world.knownType('org.jmlspecs.lang.locset'), range };
}

/** Wherever a set is needed, a field of another type or an array element stands for its own location. */
export function checkSet(written: Syntax.Expression, env: Env): Expression {
  const node = withoutParentheses(written);
  const value = ['name', 'select', 'index'].includes(node.kind) ? undefined : checkValue(node, env);
  if (value?.kind === 'foreign') return { ...value, type: listOf([], node.range, env).type };
  if (value && !isLocationSet(value.type) && !isSpoiled(env, value.type))
    report(env, node.range, `Expected a set of locations, but found ${typeText(value.type)}`);
  const locations = value ? [] : checkHeapLocations([node], env);
  return value ?? (locations[0]?.kind === 'set' ? locations[0].value : listOf(locations, node.range, env));
}

export function checkHeapLocations(nodes: readonly Syntax.Expression[], env: Env, isItself = false): StoreRef[] {
  const locations = checkStoreRefs(nodes, env, isItself);
  for (const { kind, range } of locations)
    if (kind === 'variable')
      report(env, range, 'A set of locations holds fields and array elements, and no local variable');
  return locations;
}

export function checkSetFunction(
  name: Syntax.SetFunction,
  args: readonly Syntax.Expression[],
  range: Range,
  env: Env,
): Expression {
  const { type } = listOf([], range, env);
  switch (name) {
    case 'singleton':
    case 'locset':
    case 'storeref':
      return listOf(checkHeapLocations(args, env, name === 'singleton'), range, env);
    case 'all_fields':
      return listOf(checkStoreRefs([{ kind: 'allFields', target: args[0], range }], env), range, env);
    case 'new_elems_fresh': {
      requireTwoStates('\\new_elems_fresh', range, env);
      const now = checkSet(args[0], env);
      const operand: Expression = {
        kind: 'setOperation',
        operator: 'minus',
        operands: [now, { kind: 'old', operand: now, type, range }],
        type,
        range,
      };
      return { kind: 'builtin', name: 'fresh', operand, type: PRIMITIVES.boolean, range };
    }
    default: {
      const operator = OPERATORS[name];
      const takesMore = operator === 'union' || operator === 'disjoint';
      if (args.length < 2 || (args.length > 2 && !takesMore))
        report(env, range, `\\${name} needs two ${takesMore ? 'or more ' : ''}sets of locations`);
      const isTest = operator === 'subset' || operator === 'disjoint';
      return {
        kind: 'setOperation',
        operator,
        operands: args.map((each) => checkSet(each, env)),
        type: isTest ? PRIMITIVES.boolean : type,
        range,
      };
    }
  }
}
