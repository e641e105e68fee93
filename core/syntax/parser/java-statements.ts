import {
  declaredNameAt,
  modifiersEnd,
  startsExpression,
  startsTypeDeclaration,
  typeArgumentsEnd,
} from './lookahead.ts';
import { parseLocalType } from './declarations.ts';
import { parseExpression, parseParenthesized } from './expressions.ts';
import { ModifierList, parseModifiers } from './modifiers.ts';
import { atQualifiedSuperCall, parseArguments, parseOptionalTypeArguments } from './primaries.ts';
import { parseBlock, parseSubstatement } from './statements.ts';
import { parseSwitch } from './switch.ts';
import { parseDeclarator, parseNamedParameter, parseType } from './types.ts';
import type { Parser } from './parser.ts';
import { endClause, endStatement } from './recovery.ts';
import type { Catch, Expression, JavaStatement, LoopClause, Name, Resource, Statement, StatementOf } from '../tree.ts';

/** A loop takes the waiting `clauses` out of their list. */
export function parseJavaStatement(p: Parser, clauses: LoopClause[]): Statement {
  const start = p.token.start;
  const statement = parseKeywordStatement(p, clauses) ?? parsePlainStatement(p, clauses);
  return Object.assign(statement, { range: p.rangeFrom(start) });
}

function parseKeywordStatement(p: Parser, clauses: LoopClause[]): JavaStatement | undefined {
  if (p.atWord()) return undefined;
  const { text } = p.token;
  switch (text) {
    case '{':
      return parseBlock(p);
    case ';':
      p.advance();
      return { kind: 'empty' };
    case 'if':
      return parseIf(p);
    case 'while':
      p.advance();
      return {
        kind: 'while',
        clauses: clauses.splice(0),
        condition: parseParenthesized(p),
        body: parseSubstatement(p),
      };
    case 'do':
      return parseDo(p, clauses.splice(0));
    case 'for':
      return parseFor(p, clauses.splice(0));
    case 'switch':
      return { kind: 'switch', ...parseSwitch(p, false) };
    case 'try':
      return parseTry(p);
    case 'synchronized':
      p.advance();
      return { kind: 'synchronized', lock: parseParenthesized(p), body: parseBlock(p) };
    case 'break':
    case 'continue':
      p.advance();
      return ended(p, { kind: text, label: p.atWord() ? p.name() : undefined });
    case 'return':
      p.advance();
      return ended(p, { kind: 'return', value: p.at(';') ? undefined : parseExpression(p) });
    case 'throw':
      p.advance();
      return ended(p, { kind: 'throw', value: parseExpression(p) });
    case 'assert': {
      p.advance();
      const condition = parseExpression(p);
      return ended(p, { kind: 'javaAssert', condition, detail: p.accept(':') ? parseExpression(p) : undefined });
    }
    default:
      return undefined;
  }
}

function ended(p: Parser, statement: JavaStatement): JavaStatement {
  endStatement(p);
  return statement;
}

function parsePlainStatement(p: Parser, clauses: LoopClause[]): JavaStatement {
  if (p.atWord() && p.peek().text === ':') {
    const label = p.name();
    p.advance();
    return labelled(label, parseSubstatement(p, clauses));
  }
  if (atYield(p)) {
    p.advance();
    return ended(p, { kind: 'yield', value: parseExpression(p) });
  }
  if (atDeclaration(p)) return parseLocalDeclaration(p);
  const keyword = p.at('<') ? typeArgumentsEnd(p, p.index) : p.index;
  if (['this', 'super'].includes(p.tokenAt(keyword).text) && p.tokenAt(keyword + 1).text === '(') {
    return parseConstructorCall(p, undefined);
  }
  if (!startsExpression(p.token)) p.expected('a statement');
  const expression = parseExpression(p);
  if (atQualifiedSuperCall(p) && p.accept('.')) return parseConstructorCall(p, expression);
  endStatement(p);
  return expressionStatement(p, expression);
}

/** Annotations between a label and its loop go before the label, so that `continue` still finds the loop. */
function labelled(label: Name, body: Statement): JavaStatement {
  const isWrapper = body.kind === 'block' && body.range.file.text[body.range.start] !== '{';
  const last = isWrapper ? body.statements[body.statements.length - 1] : undefined;
  if (!isWrapper || !last || !('clauses' in last)) return { kind: 'labelled', label, body };
  const loop: Statement = { kind: 'labelled', range: last.range, label, body: last };
  return { kind: 'block', range: body.range, statements: [...body.statements.slice(0, -1), loop] };
}

function atYield(p: Parser): boolean {
  if (!p.at('yield') || !startsExpression(p.peek())) return false;
  const next = p.peek().text;
  // Old code calls a method named `yield`, or counts with such a variable.
  if (next === '(') return p.peek(2).text !== ')' || p.peek(3).text === '->';
  return (next !== '++' && next !== '--') || p.peek(2).text !== ';';
}

function atDeclaration(p: Parser): boolean {
  return modifiersEnd(p, p.index) > p.index || startsTypeDeclaration(p) || declaredNameAt(p, p.index) >= 0;
}

/** A local class, or variables with their semicolon. */
export function parseLocalDeclaration(p: Parser, modifiers = new ModifierList()): JavaStatement {
  const start = p.token.start;
  // The modifiers may have begun in an annotation that has been entered already.
  while (modifiers.takeOne(p) || (p.token.kind === 'marker' && !p.inModelCode && p.advance()));
  if (startsTypeDeclaration(p)) return { kind: 'localType', declaration: parseLocalType(p, modifiers, start) };
  const isGhost = p.token.inJml && !p.inModelCode;
  const variables = parseVariables(p, modifiers);
  if (isGhost) endClause(p);
  else endStatement(p);
  return variables;
}

function parseVariables(p: Parser, modifiers: ModifierList): JavaStatement {
  const inAnnotation = p.token.inJml;
  const type = parseType(p);
  modifiers.takeTrailing(p);
  const declarators = p.list(() => parseDeclarator(p, type));
  modifiers.takeTrailing(p);
  return { kind: 'variables', modifiers: modifiers.finish(p, inAnnotation), declarators };
}

function parseConstructorCall(p: Parser, outer: Expression | undefined): JavaStatement {
  const typeArgs = parseOptionalTypeArguments(p);
  const which = p.advance().text as 'this' | 'super';
  return ended(p, { kind: 'constructorCall', which, outer, typeArgs, args: parseArguments(p) });
}

function expressionStatement(p: Parser, expression: Expression): StatementOf<'expression'> {
  if (!['assign', 'increment', 'call', 'new', 'error'].includes(expression.kind)) {
    p.error('This expression is not a statement', expression.range);
  }
  return { kind: 'expression', range: expression.range, expression };
}

/** A chain of `else if` is parsed in a loop, so its length costs no stack. */
function parseIf(p: Parser): StatementOf<'if'> {
  const arms: { start: number; condition: Expression; whenTrue: Statement }[] = [];
  let last: Statement | undefined;
  do {
    p.link();
    arms.push({ start: p.advance().start, condition: parseParenthesized(p), whenTrue: parseSubstatement(p) });
    if (!p.accept('else')) break;
    if (!p.at('if')) last = parseSubstatement(p);
  } while (!last);
  const link = (
    whenFalse: Statement | undefined,
    { start, condition, whenTrue }: (typeof arms)[0],
  ): StatementOf<'if'> => ({
    kind: 'if',
    range: p.rangeFrom(start),
    condition,
    whenTrue,
    whenFalse,
  });
  return link(arms.slice(1).reduceRight<Statement | undefined>(link, last), arms[0]);
}

function parseDo(p: Parser, clauses: readonly LoopClause[]): JavaStatement {
  p.advance();
  const body = parseSubstatement(p);
  p.expect('while');
  return ended(p, { kind: 'do', clauses, body, condition: parseParenthesized(p) });
}

function parseFor(p: Parser, clauses: readonly LoopClause[]): JavaStatement {
  p.advance();
  p.expect('(');
  if (atForEach(p)) {
    const variable = parseNamedParameter(p);
    p.expect(':');
    const source = parseExpression(p);
    p.expect(')');
    return { kind: 'forEach', clauses, variable, source, body: parseSubstatement(p) };
  }
  const start = p.token.start;
  const initializers = atDeclaration(p)
    ? [{ ...parseVariables(p, new ModifierList().takeAll(p)), range: p.rangeFrom(start) }]
    : parseExpressionStatements(p, ';');
  p.expect(';');
  const condition = p.at(';') ? undefined : parseExpression(p);
  p.expect(';');
  const updates = parseExpressionStatements(p, ')');
  p.expect(')');
  return { kind: 'for', clauses, initializers, condition, updates, body: parseSubstatement(p) };
}

function atForEach(p: Parser): boolean {
  let at = declaredNameAt(p, modifiersEnd(p, p.index)) + 1;
  if (at === 0) return false;
  while (p.tokenAt(at).text === '[') at += 2;
  return p.tokenAt(modifiersEnd(p, at)).text === ':';
}

function parseExpressionStatements(p: Parser, closer: string): Statement[] {
  return p.at(closer) ? [] : p.list(() => expressionStatement(p, parseExpression(p)));
}

function parseTry(p: Parser): JavaStatement {
  const keyword = p.advance();
  const resources: Resource[] = [];
  if (p.accept('(')) {
    do resources.push(parseResource(p));
    while (p.accept(';') && !p.at(')'));
    p.expect(')');
  }
  const body = parseBlock(p);
  const catches: Catch[] = [];
  while (p.at('catch')) catches.push(parseCatch(p));
  const finalizer = p.accept('finally') ? parseBlock(p) : undefined;
  if (resources.length + catches.length === 0 && !finalizer) {
    p.error('A "try" needs a "catch", a "finally" or a resource', p.rangeOf(keyword));
  }
  return { kind: 'try', resources, body, catches, finalizer };
}

function parseResource(p: Parser): Resource {
  if (!atDeclaration(p)) return { kind: 'existing', expression: parseExpression(p) };
  const modifiers = parseModifiers(p);
  const declarator = parseDeclarator(p, parseType(p));
  if (!declarator.initializer) p.expected('"="');
  return { kind: 'declared', modifiers, declarator };
}

function parseCatch(p: Parser): Catch {
  const start = p.advance().start;
  p.expect('(');
  const modifiers = new ModifierList().takeAll(p);
  const types = p.list(parseType, '|');
  const name = p.name("the exception's name");
  modifiers.takeTrailing(p);
  p.expect(')');
  const body = parseBlock(p);
  return { range: p.rangeFrom(start), modifiers: modifiers.finish(p, p.inModelCode), types, name, body };
}
