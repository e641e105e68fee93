// KeY's functions on sequences, maps and numbers. Each becomes a function of the typed tree, or a method of `\seq` or `\map`.
import type { Range } from '../../source/source-file.ts';
import { checkAgainst, checkExpression, checkIndex, checkValue } from '../check/code/expressions.ts';
import { declareVariable } from '../check/code/locals.ts';
import { applyOperator, conjunction } from '../check/code/operators.ts';
import { Sink, broken, derive, fail, withVariables, type Env } from '../check/context/env.ts';
import { elementTypeOf } from '../conversions.ts';
import { NULLABLE } from '../declare/nullness.ts';
import type { Expression, ValueFunction } from '../expressions.ts';
import { classesOf, isStatic } from '../members.ts';
import { typeText } from '../names.ts';
import { isReference, isSubtype, isValueType } from '../relations.ts';
import { erasure } from '../substitution.ts';
import type { VariableSymbol } from '../symbols.ts';
import { NULL, PRIMITIVES, type Type } from '../type.ts';
import { checkNumber } from './expressions.ts';
import { listOf } from './location-sets.ts';
import { asItem, isCollection, untypedSequence, valueFunction } from './untyped-values.ts';
import type * as Syntax from '../../syntax/tree.ts';

type Node = Syntax.ExpressionOf<'escape'>;

const { bigint, boolean, int } = PRIMITIVES;

/** The names that KeY's logic has for the same functions. */
const SYNONYMS: Readonly<Record<string, string>> = {
  dl_seqEmpty: 'seq_empty',
  dl_seqSingleton: 'seq_singleton',
  dl_seqConcat: 'seq_concat',
  dl_seqSub: 'seq_sub',
  dl_seqReverse: 'seq_reverse',
  dl_seqUpd: 'seq_upd',
  seq_put: 'seq_upd',
  dl_seqLen: 'seq_length',
  dl_seqIndexOf: 'indexOf',
  dl_array2seq: 'array2seq',
  dl_intPair: 'dl_pair',
};

type Parameter = 'seq' | 'map' | 'item' | 'number' | 'array';

interface Escape {
  /** A kind alone stands for any number of arguments. */
  readonly takes: Parameter | readonly Parameter[];
  build(args: Expression[], range: Range, env: Env): Expression;
}

const sequence = (name: ValueFunction, takes: Escape['takes']): Escape => ({
  takes,
  build: (args, range, env) => valueFunction(name, args, untypedSequence(env), range),
});

const method = (name: string, ...takes: Parameter[]): Escape => ({
  takes,
  build: ([receiver, ...args], range, env) => collectionMethod(receiver, name, args, range, env),
});

const truth = (value: boolean, ...takes: Parameter[]): Escape => ({
  takes,
  build: (_, range) => ({ kind: 'constant', value, type: boolean, range }),
});

const fits = (bits: bigint): Escape => ({
  takes: ['number'],
  build: ([value], range, env) =>
    isBetween(number(-(1n << (bits - 1n)), range), value, number(1n << (bits - 1n), range), range, env),
});

const ESCAPES: Readonly<Record<string, Escape>> = {
  seq: sequence('sequence', 'item'),
  seq_empty: sequence('sequence', []),
  seq_singleton: sequence('sequence', ['item']),
  seq_concat: sequence('concat', ['seq', 'seq']),
  seq_sub: sequence('sub', ['seq', 'number', 'number']),
  seq_reverse: sequence('reverse', ['seq']),
  seq_upd: sequence('update', ['seq', 'number', 'item']),
  dl_seqSwap: sequence('swap', ['seq', 'number', 'number']),
  seq_get: {
    takes: ['seq', 'number'],
    build: ([array, index], range, env) => ({ kind: 'element', array, index, type: env.world.object, range }),
  },
  seq_length: method('size', 'seq'),
  indexOf: method('indexOf', 'seq', 'item'),
  contains: method('contains', 'seq', 'item'),
  array2seq: { takes: ['array'], build: ([array], range, env) => contentsOf(array, range, env) },
  dl_seqPerm: { takes: ['seq', 'seq'], build: (args, range) => valueFunction('permutation', args, boolean, range) },
  dl_seqNPerm: {
    takes: ['seq'],
    build([items], range, env) {
      const positions = tabulated(collectionMethod(items, 'size', [], range, env), (index) => index, range, env);
      return valueFunction('permutation', [items, positions], boolean, range);
    },
  },
  map_empty: { takes: [], build: (_, range, env) => emptyMap(range, env) },
  map_singleton: {
    takes: ['item', 'item'],
    build: (args, range, env) => collectionMethod(emptyMap(range, env), 'put', args, range, env),
  },
  map_get: method('get', 'map', 'item'),
  map_update: method('put', 'map', 'item', 'item'),
  map_remove: method('remove', 'map', 'item'),
  map_size: method('size', 'map'),
  in_domain: method('has', 'map', 'item'),
  domain_implies_created: { takes: ['map'], build: (args, range) => valueFunction('keysExist', args, boolean, range) },
  is_finite: truth(true, 'map'),
  dl_TRUE: truth(true),
  dl_FALSE: truth(false),
  dl_inByte: fits(8n),
  dl_inShort: fits(16n),
  dl_inInt: fits(32n),
  dl_inLong: fits(64n),
  dl_pow: { takes: ['number', 'number'], build: (args, range) => valueFunction('power', args, bigint, range) },
  dl_pair: { takes: 'number', build: (args, range) => valueFunction('measures', args, bigint, range) },
};

export function checkEscape(node: Node, env: Env): Expression {
  const { range, args } = node;
  const name = Object.hasOwn(SYNONYMS, node.name) ? SYNONYMS[node.name] : node.name;
  if (name === 'reach') return checkReach(node, env);
  if (name === 'reachLocs') return checkReachedLocations(node, env);
  if (!Object.hasOwn(ESCAPES, name)) return foreign(node, env);
  const { takes, build } = ESCAPES[name];
  if (typeof takes !== 'string' && takes.length !== args.length)
    return fail(env, range, `\\${node.name} takes ${takes.length} argument${takes.length === 1 ? '' : 's'}`);
  const checked = args.map((each, index) => checkArgument(each, typeof takes === 'string' ? takes : takes[index], env));
  return checked.some(({ type }) => type.kind === 'error') ? broken(range) : build(checked, range, env);
}

function foreign({ name, args, range }: Node, env: Env): Expression {
  for (const each of args) checkExpression(each, env);
  const isPermission = /permission/i.test(name);
  const what = name.startsWith('<') ? `the heap ${name.slice(1, -1)}` : `\\${name}`;
  return {
    kind: 'foreign',
    name: isPermission ? `${what}, like all that concerns permissions,` : what,
    type: name === 'dl_currentThread' ? NULL : bigint,
    range,
  };
}

function checkArgument(node: Syntax.Expression, kind: Parameter, env: Env): Expression {
  if (kind === 'number') return checkIndex(node, env);
  const value = checkValue(node, env);
  if (value.type.kind === 'error') return value;
  if (kind === 'item') return asItem(value, env);
  if (kind === 'array')
    return elementTypeOf(value.type)
      ? value
      : fail(env, node.range, `Expected an array, but found ${typeText(value.type)}`);
  return untyped(value, kind, env);
}

/** A collection of objects, seen as one without type arguments. */
export function untyped(value: Expression, kind: 'seq' | 'map', env: Env): Expression {
  const { type, range } = value;
  if (value.kind === 'foreign') return { ...value, type: env.world.knownType(`org.jmlspecs.lang.${kind}`) };
  const holdsObjects =
    type.kind === 'class' && type.typeArguments.every((each) => isReference(each) && !isValueType(each));
  return isCollection(type, kind) && holdsObjects
    ? value
    : fail(env, range, `Expected an untyped \\${kind}, but found ${typeText(type)}`);
}

function collectionMethod(receiver: Expression, name: string, args: Expression[], range: Range, env: Env): Expression {
  const [routine] = classesOf(receiver.type)[0].methodsNamed(name);
  const type = routine.returnType.kind === 'variable' ? env.world.object : erasure(routine.returnType);
  return { kind: 'call', receiver, routine, args, direct: false, nameRange: range, type, range };
}

function emptyMap(range: Range, { world }: Env): Expression {
  const type = world.knownType('org.jmlspecs.lang.map');
  return {
    kind: 'call',
    routine: type.symbol.methodsNamed('empty')[0],
    args: [],
    direct: false,
    nameRange: range,
    type,
    range,
  };
}

function number(value: bigint, range: Range): Expression {
  return { kind: 'constant', value, type: bigint, range };
}

function isBetween(from: Expression, value: Expression, to: Expression, range: Range, env: Env): Expression {
  const at = { range, operatorRange: range };
  return conjunction([applyOperator('<=', from, value, at, env), applyOperator('<', value, to, at, env)], range);
}

function tabulated(to: Expression, item: (index: Expression) => Expression, range: Range, env: Env): Expression {
  const symbol = boundVariable('index', int);
  const body = asItem(item({ kind: 'variable', symbol, type: int, range }), env);
  return { kind: 'tabulated', symbol, from: number(0n, range), to, body, type: untypedSequence(env), range };
}

function contentsOf(array: Expression, range: Range, env: Env): Expression {
  const type = elementTypeOf(array.type)!;
  return tabulated(
    { kind: 'length', array, type: int, range },
    (index) => ({ kind: 'element', array, index, type, range }),
    range,
    env,
  );
}

/** The bounds lie outside the scope of the variable. */
export function checkBounded(node: Syntax.ExpressionOf<'bounded'>, around: Env): Expression {
  const { quantifier, range } = node;
  const [from, to] = [node.from, node.to].map((each) => checkIndex(each, around));
  const env = derive(around);
  const symbol = declareVariable(node.variable, env);
  if (symbol.type !== int && symbol.type !== bigint)
    return fail(env, node.variable.range, 'This variable must be an int or a \\bigint');
  if (quantifier === 'seq_def')
    return {
      kind: 'tabulated',
      symbol,
      from,
      to,
      body: asItem(checkValue(node.body, env), env),
      type: untypedSequence(env),
      range,
    };
  const filter = isBetween(from, { kind: 'variable', symbol, type: symbol.type, range }, to, range, env);
  const body = checkNumber(node.body, env);
  return { kind: 'quantified', quantifier, variables: [symbol], filter, body, type: body.type, range };
}

/** `s[i .. j]` of a sequence leaves out the item at `j`. */
export function checkSubsequence(node: Syntax.ExpressionOf<'slice'>, env: Env): Expression | undefined {
  const { array, from, to, range } = node;
  if (!from || !to || !isCollection(checkValue(array, derive(env, { sink: new Sink() })).type, 'seq')) return undefined;
  return checkEscape({ kind: 'escape', name: 'seq_sub', args: [array, from, to], range }, env);
}

/** `\reach(x.f, from, to)`, with or without the number of steps. Only the field of the first argument matters. */
function checkReach(node: Node, env: Env): Expression {
  const { args, range } = node;
  if (args.length < 3 || args.length > 4)
    return fail(env, range, '\\reach takes one object, or a field, two objects and perhaps a number of steps');
  const link = checkValue(args[0], env);
  if (
    link.kind !== 'field' ||
    isStatic(link.symbol) ||
    link.symbol.modifiers.has('model') ||
    !isReference(link.type) ||
    isValueType(link.type)
  )
    return foreign(node, env);
  const rest = args
    .slice(1)
    .map((each, index) => (index < 2 ? checkAgainst(each, env.world.object, env) : checkIndex(each, env)));
  return valueFunction('reach', [link, ...rest], boolean, range);
}

/** `\reachLocs(x.f, from)`: all the fields of the objects that `f` leads to. */
function checkReachedLocations(node: Node, around: Env): Expression {
  const { args, range } = node;
  const start = args.length > 1 ? checkValue(args[1], around) : undefined;
  if (start?.type.kind !== 'class') return foreign(node, around);
  const symbol = boundVariable('reached', around.world.object);
  const each: Syntax.Expression = { kind: 'name', name: { text: symbol.name, range }, range };
  const filter = checkReach({ ...node, args: args.toSpliced(2, 0, each) }, withVariables(around, [symbol]));
  if (filter.kind !== 'function') return filter.kind === 'foreign' ? foreign(node, around) : filter;
  // An object that is reached is the start, or a value of the field.
  const type = filter.operands[0].type;
  if (!isSubtype(start.type, type)) return foreign(node, around);
  const body = listOf(
    [{ kind: 'allFields', receiver: { kind: 'variable', symbol, type, range }, range }],
    range,
    around,
  );
  return {
    kind: 'quantified',
    quantifier: 'infinite_union',
    variables: [symbol],
    filter,
    body,
    type: body.type,
    range,
  };
}

/** No identifier has such a name. */
function boundVariable(name: string, type: Type): VariableSymbol {
  return { kind: 'variable', name: `\\${name}`, modifiers: new Set(), type, nullness: NULLABLE };
}
