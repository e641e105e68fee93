import { checkValue } from '../check/code/expressions.ts';
import { isString } from '../check/code/operators.ts';
import { convert } from '../check/context/coercion.ts';
import { Sink, broken, derive, type Env } from '../check/context/env.ts';
import type { Expression } from '../expressions.ts';
import { PRIMITIVES } from '../type.ts';
import type * as Syntax from '../../syntax/tree.ts';

/**
 * A pipeline that starts at `chars()` or `codePoints()` of a string uses up only a stream of its own, so a specification may
 * hold one. Its value is not modelled, but for the count of the characters.
 */
export function checkCharacterStream(node: Syntax.ExpressionOf<'call'>, env: Env): Expression | undefined {
  let source = node.target;
  while (source?.kind === 'call' && !['chars', 'codePoints'].includes(source.name.text)) source = source.target;
  if (source?.kind !== 'call' || !source.target || !env.spec || env.spec.mayBeImpure) return undefined;
  if (!isString(checkValue(source.target, derive(env, { sink: new Sink() })).type)) return undefined;
  const { range, name } = node;
  if (
    source === node.target &&
    source.name.text === 'chars' &&
    name.text === 'count' &&
    source.args.length + node.args.length === 0
  )
    return convert(checkValue({ ...source, range, name: { ...name, text: 'length' } }, env), PRIMITIVES.long);
  const { type } = checkValue(node, derive(env, { spec: { ...env.spec, mayBeImpure: true } }));
  return type.kind === 'error' ? broken(range) : { kind: 'foreign', name: 'a stream in a specification', type, range };
}
