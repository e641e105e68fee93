import type { Range } from '../../source/source-file.ts';
import { checkElement, checkIndex, checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { meaningOf, select, valueOf, variableReference } from '../check/code/names.ts';
import { advise, isSpoiled, report, type Env } from '../check/context/env.ts';
import { unknownName } from '../check/context/type-names.ts';
import { elementTypeOf } from '../conversions.ts';
import { NULLABLE } from '../declare/nullness.ts';
import type { Expression } from '../expressions.ts';
import { isStatic } from '../members.ts';
import { typeText } from '../names.ts';
import { capture, isLocationSet, isReference } from '../relations.ts';
import type { StoreRef } from '../specifications.ts';
import type { VariableSymbol } from '../symbols.ts';
import { PRIMITIVES } from '../type.ts';
import type * as Syntax from '../../syntax/tree.ts';

type Ranged = Omit<Extract<StoreRef, { kind: 'each' }>, 'each'>;

export function isWord(node: Syntax.Expression, word: Syntax.JmlWord): boolean {
  return node.kind === 'jmlWord' && node.word === word;
}

/** A field that holds a set of locations stands for its members, unless `isItself`. */
export function checkStoreRefs(nodes: readonly Syntax.Expression[], env: Env, isItself = false): StoreRef[] {
  return nodes.flatMap((written) => {
    const node = withoutParentheses(written);
    if (node.kind === 'jmlCall' && node.name === 'fields_of') {
      return node.args.flatMap((target) => checkStoreRefs([{ kind: 'allFields', target, range: node.range }], env));
    }
    const ranges: Ranged[] = [];
    const last = checkLast(node, ranges, env, isItself);
    return last ? [ranges.reduceRight<StoreRef>((each, ranged) => ({ ...ranged, each, range: node.range }), last)] : [];
  });
}

/**
 * How `\not_modified` takes an operand. A path to one place is a value, read whole in both states. A path to a model
 * field is both, since the field also stands for its group.
 */
export function operandKind(node: Syntax.Expression, trial: Env): 'value' | 'locations' | 'both' {
  const errors = trial.sink.errors;
  const [found] = checkStoreRefs([node], trial);
  if (trial.sink.errors > errors || (!found && !isWord(node, 'nothing')) || found?.kind === 'variable') return 'value';
  if (found?.kind === 'set') return 'locations';
  if (found?.kind === 'elements') return node.kind !== 'slice' && found.from ? 'value' : 'locations';
  if (found?.kind !== 'field' || !found.receiver || found.receiver.kind === 'this') return 'locations';
  return found.symbol.modifiers.has('model') ? 'both' : 'value';
}

function checkLast(node: Syntax.Expression, ranges: Ranged[], env: Env, isItself: boolean): StoreRef | undefined {
  const { range } = node;
  if (isWord(node, 'nothing')) return undefined;
  if (isWord(node, 'everything') || isWord(node, 'not_specified')) return { kind: 'everything', range };
  if (node.kind === 'informal') {
    advise(env, range, 'An informal location is taken to mean \\everything');
    return { kind: 'everything', range };
  }
  if (node.kind === 'slice') {
    const array = checkArray(node.array, ranges, env);
    const [from, to] = [node.from, node.to].map((end) => end && checkIndex(end, env));
    return array && { kind: 'elements', array, from, to, range };
  }
  if (node.kind === 'allFields') return checkAllFields(node.target, range, ranges, env);
  const value = checkPath(node, ranges, env);
  if (isSpoiled(env, value.type)) return undefined;
  if (value.kind === 'foreign')
    return { kind: 'set', value: { ...value, type: env.world.knownType('org.jmlspecs.lang.locset') }, range };
  const isLocal = value.kind === 'variable' && value.symbol.modifiers.has('ghost') && env.spec?.clause === 'havoc';
  if (isLocationSet(value.type) && !isItself && !isLocal) return { kind: 'set', value, range };
  switch (value.kind) {
    case 'variable':
      return { kind: 'variable', symbol: value.symbol, range };
    case 'field':
      return {
        kind: 'field',
        receiver: isStatic(value.symbol) ? undefined : value.receiver,
        symbol: value.symbol,
        range,
      };
    case 'element':
      if (!elementTypeOf(value.array.type)) break;
      return { kind: 'elements', array: value.array, from: value.index, to: value.index, range };
    case 'constant':
    case 'length':
      // A constant or a length can be read but never changes, so listing it adds nothing.
      if (node.kind === 'name' || node.kind === 'select') return undefined;
      break;
    case 'this':
      // Current JML lists `this` among what is read.
      if (env.spec?.clause === 'accessible') return undefined;
  }
  return void report(env, range, 'Expected a location, such as a field or an array element');
}

function checkAllFields(target: Syntax.Expression, range: Range, ranges: Ranged[], env: Env): StoreRef | undefined {
  const meaning = hasRange(target)
    ? ({ kind: 'value', value: checkPath(target, ranges, env) } as const)
    : meaningOf(target, env);
  if (meaning.kind === 'package') return void unknownName(meaning, env, 'either');
  const type = meaning.kind === 'type' ? meaning.type : meaning.value.type;
  if (isSpoiled(env, type)) return undefined;
  if (meaning.kind === 'type' && type.kind === 'class') return { kind: 'allStatics', of: type.symbol, range };
  if (meaning.kind === 'value' && isReference(type)) return { kind: 'allFields', receiver: meaning.value, range };
  return void report(env, target.range, `${typeText(type)} has no fields`);
}

function checkArray(node: Syntax.Expression, ranges: Ranged[], env: Env): Expression | undefined {
  const array = checkPath(node, ranges, env);
  if (elementTypeOf(array.type)) return array;
  if (!isSpoiled(env, array.type)) report(env, array.range, `Expected an array, but found ${typeText(array.type)}`);
  return undefined;
}

function hasRange(node: Syntax.Expression): boolean {
  if (node.kind === 'select') return hasRange(node.target);
  return node.kind === 'slice' || (node.kind === 'index' && hasRange(node.array));
}

/** An expression in which each range stands for one of its elements, chosen by a new variable. */
function checkPath(node: Syntax.Expression, ranges: Ranged[], env: Env): Expression {
  const { range } = node;
  if (node.kind === 'select' && hasRange(node)) {
    return valueOf(
      select({ kind: 'value', value: checkPath(node.target, ranges, env) }, node.name, range, env),
      range,
      env,
    );
  }
  if (node.kind === 'index' && hasRange(node)) return checkElement(checkPath(node.array, ranges, env), node, env);
  if (node.kind !== 'slice') return checkValue(node, env);
  const array = checkArray(node.array, ranges, env);
  const element = array && elementTypeOf(array.type);
  if (!array || !element) return { kind: 'error', type: { kind: 'error' }, range };
  const [from, to] = [node.from, node.to].map((end) => end && checkIndex(end, env));
  const index: VariableSymbol = {
    kind: 'variable',
    name: 'index',
    modifiers: new Set(),
    type: PRIMITIVES.int,
    nullness: NULLABLE,
  };
  ranges.push({ kind: 'each', index, array, from, to, range });
  return { kind: 'element', array, index: variableReference(index, range), type: capture(element), range };
}
