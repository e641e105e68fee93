import { declaredNameAt, endsClause, modifiersEnd, typeEnd } from './lookahead.ts';
import { parseConditional, parseExpression, parseParenthesized } from './expressions.ts';
import { parseModifiers } from './modifiers.ts';
import { parseBlock, parseStatements, parseSubstatement } from './statements.ts';
import { parseType } from './types.ts';
import type { Parser } from './parser.ts';
import { endStatement } from './recovery.ts';
import type { Expression, Pattern, Statement, SwitchCase } from '../tree.ts';

export function parseSwitch(p: Parser, isExpression: boolean): { selector: Expression; cases: SwitchCase[] } {
  p.enter();
  p.expect('switch');
  const selector = parseParenthesized(p);
  const outer = p.inModelCode;
  p.inModelCode = p.expect('{').inJml;
  const cases: SwitchCase[] = [];
  while (!p.accept('}')) cases.push(parseCase(p, isExpression));
  p.inModelCode = outer;
  const odd = cases.find(({ isArrow }) => isArrow !== cases[0].isArrow);
  if (odd) p.error('A switch cannot mix cases with "->" and cases with ":"', odd.range);
  return p.leave({ selector, cases });
}

function atCaseLabel(p: Parser): boolean {
  return p.at('case') || (p.at('default') && (p.peek().text === ':' || p.peek().text === '->'));
}

function parseCase(p: Parser, isExpression: boolean): SwitchCase {
  const start = p.token.start;
  const constants: Expression[] = [];
  const patterns: Pattern[] = [];
  let isDefault = p.accept('default');
  if (!isDefault) {
    if (!p.accept('case')) p.expected('"case", "default" or "}"');
    do {
      if (p.accept('default')) isDefault = true;
      else if (atPattern(p)) patterns.push(parsePattern(p));
      else constants.push(parseConditional(p));
    } while (p.accept(','));
  }
  const guard = patterns.length > 0 && p.accept('when') ? parseConditional(p) : undefined;
  const isArrow = p.accept('->');
  if (!isArrow) p.expect(':');
  const body = isArrow ? [parseArm(p, isExpression)] : parseStatements(p, atCaseLabel);
  return { range: p.rangeFrom(start), constants, patterns, guard, isDefault, isArrow, body };
}

function parseArm(p: Parser, isExpression: boolean): Statement {
  if (p.at('{')) return parseBlock(p);
  if (!isExpression || p.at('throw')) return parseSubstatement(p);
  const value = parseExpression(p);
  endStatement(p);
  return { kind: 'yield', range: p.rangeFrom(value.range.start), value };
}

function atPattern(p: Parser): boolean {
  const start = modifiersEnd(p, p.index);
  const end = typeEnd(p, start);
  return end >= 0 && (p.tokenAt(end).text === '(' || declaredNameAt(p, start) >= 0);
}

export function parsePattern(p: Parser): Pattern {
  const start = p.token.start;
  const modifiers = parseModifiers(p);
  const type = parseType(p);
  if (p.at('(')) {
    p.enter();
    const components = p.leave(p.parenthesizedList(parsePattern));
    return { kind: 'record', range: p.rangeFrom(start), type, components };
  }
  const name = p.atWord() && !endsClause(p) ? p.name() : undefined;
  return { kind: 'type', range: p.rangeFrom(start), type, modifiers, name };
}
