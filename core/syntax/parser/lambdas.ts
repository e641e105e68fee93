import { parseExpression } from './expressions.ts';
import { NO_MODIFIERS } from './modifiers.ts';
import { parseBlock } from './statements.ts';
import { parseNamedParameter } from './types.ts';
import type { Parser } from './parser.ts';
import type { Expression, LambdaParameter } from '../tree.ts';

export function atLambda(p: Parser): boolean {
  const last = p.atWord() ? p.index : p.token.partner;
  return last >= 0 && p.tokenAt(last + 1).text === '->';
}

export function parseLambda(p: Parser): Expression {
  const start = p.token.start;
  const parameters = p.atWord() ? [parseLambdaParameter(p)] : p.parenthesizedList(parseLambdaParameter);
  p.expect('->');
  const body = p.at('{') ? parseBlock(p) : parseExpression(p);
  return { kind: 'lambda', range: p.rangeFrom(start), parameters, body };
}

function parseLambdaParameter(p: Parser): LambdaParameter {
  if (p.atWord() && [',', ')', '->'].includes(p.peek().text)) {
    const name = p.name();
    return { range: name.range, modifiers: NO_MODIFIERS, name };
  }
  const { range, modifiers, type, name } = parseNamedParameter(p);
  const isInferred = type.kind === 'named' && !type.qualifier && type.name.text === 'var';
  return { range, modifiers, type: isInferred ? undefined : type, name };
}
