// Operators, from assignment down to casts. Chains are parsed in loops, so their length costs no stack.
import type { Range } from '../../source/source-file.ts';
import { didYouMean } from '../../source/spelling.ts';
import { JML_TYPES, PRIMITIVES, words } from '../lexer/keywords.ts';
import { needsMinusSign } from '../lexer/literals.ts';
import { endsClause, startsExpression, typeEnd, typeModifiersEnd } from './lookahead.ts';
import { atLambda, parseLambda } from './lambdas.ts';
import { parseLiteral, parsePostfix } from './primaries.ts';
import { parsePattern } from './switch.ts';
import { parseType } from './types.ts';
import type { Parser } from './parser.ts';
import type { ArithmeticOperator, BinaryOperator, Comparison, Expression } from '../tree.ts';

const LEVELS = [
  '<==> <=!=>',
  '==> <==',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< <= > >= <: <:= <# <#= instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => [...words(level)].map((text) => [text, index] as const)));
const SPELLINGS: Readonly<Record<string, BinaryOperator>> = { '<:=': '<:', '<#': '<', '<#=': '<=' };
const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>= >>>=');
const ASCENDING = words('< <=');
const DESCENDING = words('> >=');
const SIGNS = words('+ - ++ --');

export function parseExpression(p: Parser): Expression {
  p.enter();
  if (atLambda(p)) return p.leave(parseLambda(p));
  const target = parseConditional(p);
  const text = operatorText(p);
  if (!ASSIGNMENTS.has(text)) return p.leave(target);
  const operatorRange = takeOperator(p, text);
  const value = parseExpression(p);
  const operator = text === '=' ? undefined : (text.slice(0, -1) as ArithmeticOperator);
  return p.leave({ kind: 'assign', range: p.rangeFrom(target.range.start), operator, operatorRange, target, value });
}

export function parseParenthesized(p: Parser): Expression {
  p.expect('(');
  const expression = parseExpression(p);
  p.expect(')');
  return expression;
}

/** Never a lambda at its start, so it suits a `case` label, where an arrow follows. */
export function parseConditional(p: Parser): Expression {
  let last = parseBinary(p, 0);
  if (!p.at('?')) return last;
  const arms: [Expression, Expression][] = [];
  while (p.accept('?')) {
    p.link();
    arms.push([last, parseExpression(p)]);
    p.expect(':');
    last = atLambda(p) ? parseLambda(p) : parseBinary(p, 0);
  }
  return arms.reduceRight<Expression>(
    (whenFalse, [condition, whenTrue]) => ({
      kind: 'conditional',
      range: p.rangeFrom(condition.range.start),
      condition,
      whenTrue,
      whenFalse,
    }),
    last,
  );
}

/** The operator here, with the pieces of a shift joined. */
function operatorText(p: Parser): string {
  let text = p.token.text;
  for (let at = p.index; text === '>' || text === '>>'; at++) {
    const next = p.tokenAt(at + 1);
    if (next.start !== p.tokenAt(at).end || !DESCENDING.has(next.text)) break;
    text += next.text;
  }
  return text;
}

function takeOperator(p: Parser, text: string): Range {
  const start = p.token.start;
  p.moveTo(p.index + (text.startsWith('>>>') ? 3 : text.startsWith('>>') ? 2 : 1));
  return p.rangeFrom(start);
}

function parseBinary(p: Parser, lowest: number): Expression {
  let left = parseUnary(p);
  for (;;) {
    const text = operatorText(p);
    refuseShortArrow(p, text);
    const level = PRECEDENCE.get(text);
    if (level === undefined || level < lowest) return left;
    p.link();
    const inJml = p.token.inJml;
    const operatorRange = takeOperator(p, text);
    if (text === 'instanceof') {
      const pattern = parsePattern(p);
      left = { kind: 'instanceof', range: p.rangeFrom(left.range.start), operand: left, pattern };
      continue;
    }
    p.enter();
    const right = p.leave(text === '==>' ? parseConsequence(p, level) : parseBinary(p, level + 1));
    if (inJml && isComparison(text) && isComparison(operatorText(p))) left = parseChain(p, left, text, right, level);
    else left = binary(SPELLINGS[text] ?? (text as BinaryOperator), operatorRange, left, right);
    if ((text === '==>' && p.at('<==')) || (text === '<==' && p.at('==>'))) {
      p.fail('"==>" and "<==" cannot be mixed without parentheses');
    }
  }
}

/** `=>` and `<=>` are two tokens each, which cannot follow one another. */
function refuseShortArrow(p: Parser, text: string): void {
  const { inJml, start, end } = p.token;
  if (!inJml || (text !== '=' && text !== '<=') || p.peek().text !== '>' || p.peek().start !== end) return;
  p.fail(didYouMean(`"${text}>" is not an operator`, `${text}=>`), { file: p.file, start, end: p.peek().end });
}

function binary(operator: BinaryOperator, operatorRange: Range, left: Expression, right: Expression): Expression {
  const range = { file: operatorRange.file, start: left.range.start, end: right.range.end };
  return { kind: 'binary', range, operator, operatorRange, left, right };
}

/** What follows `==>`, which groups to the right. */
function parseConsequence(p: Parser, level: number): Expression {
  const premises: [Expression, Range][] = [];
  let last = parseBinary(p, level + 1);
  while (p.at('==>')) {
    p.link();
    premises.push([last, p.rangeOf(p.advance())]);
    last = parseBinary(p, level + 1);
  }
  return premises.reduceRight((right, [left, range]) => binary('==>', range, left, right), last);
}

function isComparison(text: string): text is Comparison {
  return ASCENDING.has(text) || DESCENDING.has(text);
}

function parseChain(p: Parser, first: Expression, operator: Comparison, second: Expression, level: number): Expression {
  const operands = [first, second];
  const operators = [operator];
  for (let text = operatorText(p); isComparison(text); text = operatorText(p)) {
    if (ASCENDING.has(text) !== ASCENDING.has(operator)) p.fail('A chain of comparisons must go in one direction');
    p.link();
    p.advance();
    operators.push(text);
    operands.push(parseBinary(p, level + 1));
  }
  return { kind: 'chain', range: p.rangeFrom(first.range.start), operands, operators };
}

function parseUnary(p: Parser): Expression {
  const { text, start, kind } = p.token;
  if (kind !== 'operator') return parsePostfix(p);
  if (text === '(') return atCast(p) ? parseCast(p) : parsePostfix(p);
  if (text === '-' && p.peek().kind === 'number' && needsMinusSign(p.peek().text)) return parseLiteral(p);
  if (!SIGNS.has(text) && text !== '!' && text !== '~') return parsePostfix(p);
  p.enter();
  p.advance();
  const operand = p.leave(parseUnary(p));
  const range = p.rangeFrom(start);
  if (text === '++' || text === '--') {
    return { kind: 'increment', range, operator: text === '++' ? '+' : '-', postfix: false, operand };
  }
  return { kind: 'unary', range, operator: text as '+' | '-' | '!' | '~', operand };
}

/** `(a) - b` is a subtraction unless `a` is a primitive type (JLS 15.16). */
function atCast(p: Parser): boolean {
  let end = typeEnd(p, p.index + 1);
  while (end >= 0 && p.tokenAt(end).text === '&') end = typeEnd(p, end + 1);
  if (end < 0 || p.tokenAt(end).text !== ')') return false;
  const first = p.tokenAt(typeModifiersEnd(p, p.index + 1)).text;
  const last = p.tokenAt(end - 1).text;
  if (first === last && (PRIMITIVES.has(first) || JML_TYPES.has(first))) return true;
  const next = p.tokenAt(end + 1);
  return startsExpression(next) && !SIGNS.has(next.text) && !endsClause(p, end + 1);
}

function parseCast(p: Parser): Expression {
  p.enter();
  const start = p.advance().start;
  const types = p.list(parseType, '&');
  p.expect(')');
  const operand = atLambda(p) ? parseLambda(p) : parseUnary(p);
  return p.leave({ kind: 'cast', range: p.rangeFrom(start), types, operand });
}
