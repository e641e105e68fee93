import { JML_TYPES, PRIMITIVES } from '../lexer/keywords.ts';
import { numberLiteral, quotedLiteral } from '../lexer/literals.ts';
import { typeEnd, typeModifiersEnd } from './lookahead.ts';
import { parseAnonymousClass } from './declarations.ts';
import { parseExpression, parseParenthesized } from './expressions.ts';
import { parseBackslash, parseComprehension, parseInformal, requireBackslash } from './jml-expressions.ts';
import { parseTypeModifiers } from './modifiers.ts';
import { parseSwitch } from './switch.ts';
import { arrayOf, parseElementType, parseType, parseTypeArguments } from './types.ts';
import type { Parser } from './parser.ts';
import type { Expression, Modifiers, NamedType, TypeNode } from '../tree.ts';

/** A primary with the selections, calls, indices and increments after it. It stops before `.super(`. */
export function parsePostfix(p: Parser): Expression {
  let target = parsePrimary(p);
  const start = target.range.start;
  for (;;) {
    const { text } = p.token;
    if (text === '.') {
      if (atQualifiedSuperCall(p)) return target;
      p.advance();
      target = parseSelection(p, target);
    } else if (text === '[') {
      target = parseIndex(p, target);
    } else if (p.accept('::')) {
      const typeArgs = parseOptionalTypeArguments(p);
      const name = p.at('new') ? p.takeName() : p.name("a method's name");
      target = { kind: 'methodReference', range: p.rangeFrom(start), target, typeArgs, name };
    } else if (text === '++' || text === '--') {
      p.advance();
      const operator = text === '++' ? '+' : '-';
      target = { kind: 'increment', range: p.rangeFrom(start), operator, postfix: true, operand: target };
    } else return target;
    p.link();
  }
}

export function atQualifiedSuperCall(p: Parser): boolean {
  let at = p.index + 1;
  if (p.tokenAt(at).text === '<') while (!['super', '(', ''].includes(p.tokenAt(at).text)) at++;
  return p.at('.') && p.tokenAt(at).text === 'super' && p.tokenAt(at + 1).text === '(';
}

export function parseOptionalTypeArguments(p: Parser): TypeNode[] {
  return p.at('<') ? parseTypeArguments(p) : [];
}

export function parseArguments(p: Parser): Expression[] {
  return p.parenthesizedList(parseExpression);
}

function parsePrimary(p: Parser): Expression {
  const { kind, text, start } = p.token;
  if (kind === 'word') requireBackslash(p);
  if (kind === 'word') return atTypeTarget(p) ? parseTypeTarget(p) : parseNameOrCall(p, undefined, start);
  if (kind === 'number' || kind === 'quoted') return parseLiteral(p);
  if (kind === 'informal') return parseInformal(p);
  if (PRIMITIVES.has(text) || (JML_TYPES.has(text) && !(['\\locset', '\\seq'].includes(text) && p.peek().text === '(')))
    return parseTypeTarget(p);
  if (kind === 'backslash') return parseBackslash(p);
  switch (text) {
    case '(': {
      const operand = parseParenthesized(p);
      return { kind: 'parenthesized', range: p.rangeFrom(start), operand };
    }
    case 'true':
    case 'false':
      return { kind: 'literal', range: p.rangeOf(p.advance()), literal: { type: 'boolean', value: text === 'true' } };
    case 'null':
      return { kind: 'literal', range: p.rangeOf(p.advance()), literal: { type: 'null' } };
    case 'this':
    case 'super':
      return parseThisOrSuper(p, undefined, start);
    case 'new':
      return parseNew(p, undefined, start);
    case 'switch': {
      const parts = parseSwitch(p, true);
      return { kind: 'switch', range: p.rangeFrom(start), ...parts };
    }
    default:
      return p.expected('an expression');
  }
}

export function parseLiteral(p: Parser): Expression {
  const start = p.token.start;
  const negated = p.accept('-');
  const { kind, text, inJml } = p.advance();
  const range = p.rangeFrom(start);
  const literal = kind === 'number' ? numberLiteral(text, inJml, negated) : quotedLiteral(text);
  if (typeof literal !== 'string') return { kind: 'literal', range, literal };
  p.error(literal, range);
  return { kind: 'error', range };
}

/** Whether a name begins a type with brackets or arguments, as in `a.B[].class` and `List<T>::size`. */
function atTypeTarget(p: Parser): boolean {
  let at = p.index + 1;
  while (p.tokenAt(at).text === '.' && p.tokenAt(at + 1).kind === 'word') at += 2;
  const { text } = p.tokenAt(at);
  if (text === '[') return p.tokenAt(at + 1).text === ']';
  if (text !== '<') return false;
  const end = typeEnd(p, p.index);
  return end > at && p.tokenAt(end).text === '::';
}

function parseTypeTarget(p: Parser): Expression {
  const type = parseType(p);
  if (p.at('::') || (type.kind === 'jml' && p.at('.'))) return { kind: 'type', range: type.range, type };
  if (!p.at('.') || p.peek().text !== 'class') p.fail('Expected an expression, but found a type', type.range);
  p.moveTo(p.index + 2);
  return { kind: 'classLiteral', range: p.rangeFrom(type.range.start), type, isJml: false };
}

function parseNameOrCall(p: Parser, target: Expression | undefined, start: number): Expression {
  const typeArgs = parseOptionalTypeArguments(p);
  const name = p.name();
  if (p.at('(') || typeArgs.length > 0) {
    const args = parseArguments(p);
    return { kind: 'call', range: p.rangeFrom(start), target, typeArgs, name, args };
  }
  return target
    ? { kind: 'select', range: p.rangeFrom(start), target, name }
    : { kind: 'name', range: name.range, name };
}

function parseSelection(p: Parser, target: Expression): Expression {
  const start = target.range.start;
  if (p.at('this') || p.at('super')) return parseThisOrSuper(p, asType(p, target), start);
  if (p.at('new')) return parseNew(p, target, start);
  if (p.accept('class')) {
    return { kind: 'classLiteral', range: p.rangeFrom(start), type: asType(p, target), isJml: false };
  }
  if (p.accept('\\inv')) return { kind: 'jmlCall', range: p.rangeFrom(start), name: 'invariant_for', args: [target] };
  if (p.accept('\\transient')) return { kind: 'escape', range: p.rangeFrom(start), name: 'transient', args: [target] };
  if (p.token.inJml && p.accept('*')) return { kind: 'allFields', range: p.rangeFrom(start), target };
  if ([';', ')', ']', '}', ','].some((text) => p.at(text))) {
    // The tree keeps a selection that is still being typed, so that an editor can complete it.
    p.error('Expected a name after the dot');
    return {
      kind: 'select',
      range: p.rangeFrom(start),
      target,
      name: { text: '', range: p.rangeFrom(p.previous.end) },
    };
  }
  return parseNameOrCall(p, target, start);
}

function parseThisOrSuper(p: Parser, qualifier: TypeNode | undefined, start: number): Expression {
  const kind = p.advance().text as 'this' | 'super';
  const range = p.rangeFrom(start);
  if (p.at('(')) p.fail(`A call of ${kind}(...) must be a statement of its own`, range);
  if (kind === 'super' && !p.at('.') && !p.at('::')) p.expected('"." after "super"');
  return { kind, range, qualifier };
}

/** Reads a dotted name again, as a type. */
function asType(p: Parser, expression: Expression): TypeNode {
  const selections: Extract<Expression, { kind: 'select' }>[] = [];
  let first = expression;
  for (; first.kind === 'select'; first = first.target) selections.push(first);
  if (first.kind !== 'name') p.fail("Expected a type's name", expression.range);
  return selections.reduceRight<NamedType>(
    (qualifier, { range, name }) => ({ kind: 'named', range, qualifier, name }),
    { kind: 'named', range: first.range, name: first.name },
  );
}

function parseIndex(p: Parser, array: Expression): Expression {
  const inJml = p.advance().inJml;
  const index = inJml && p.accept('*') ? undefined : parseExpression(p);
  const isSlice = p.accept('..');
  const to = isSlice && !p.accept('*') && !p.at(']') ? parseExpression(p) : undefined;
  p.expect(']');
  const range = p.rangeFrom(array.range.start);
  return index && !isSlice ? { kind: 'index', range, array, index } : { kind: 'slice', range, array, from: index, to };
}

function parseNew(p: Parser, outer: Expression | undefined, start: number): Expression {
  p.advance();
  const typeArgs = parseOptionalTypeArguments(p);
  const type = parseElementType(p);
  if (!outer && atBracket(p)) return parseNewArray(p, type, start);
  if (p.token.inJml && p.at('{')) return parseComprehension(p, type, start);
  const args = parseArguments(p);
  const body = p.at('{') ? parseAnonymousClass(p, type.range) : undefined;
  return { kind: 'new', range: p.rangeFrom(start), outer, typeArgs, type, args, body };
}

function atBracket(p: Parser): boolean {
  return p.tokenAt(typeModifiersEnd(p, p.index)).text === '[';
}

function parseNewArray(p: Parser, element: TypeNode, start: number): Expression {
  const dimensions: Expression[] = [];
  const brackets: (Modifiers | undefined)[] = [];
  while (atBracket(p)) {
    const modifiers = parseTypeModifiers(p);
    p.expect('[');
    if (!p.at(']') && dimensions.length === brackets.length) dimensions.push(parseExpression(p));
    p.expect(']');
    brackets.push(modifiers);
  }
  const type = arrayOf(p, element, brackets);
  if (dimensions.length === 0 && !p.at('{')) p.fail('A new array needs a length or an initializer', p.rangeFrom(start));
  const initializer = dimensions.length === 0 ? parseVariableInitializer(p) : undefined;
  return { kind: 'newArray', range: p.rangeFrom(start), type, dimensions, initializer };
}

export function parseVariableInitializer(p: Parser): Expression {
  return p.at('{') ? parseBracedList(p, parseVariableInitializer) : parseExpression(p);
}

export function parseBracedList(p: Parser, element: (parser: Parser) => Expression): Expression {
  p.enter();
  const start = p.expect('{').start;
  const elements: Expression[] = [];
  if (!p.accept(',')) {
    while (!p.at('}')) {
      elements.push(element(p));
      if (!p.accept(',')) break;
    }
  }
  p.expect('}');
  return p.leave({ kind: 'arrayInitializer', range: p.rangeFrom(start), elements });
}
