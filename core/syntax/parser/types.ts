import { JML_TYPES, PRIMITIVES } from '../lexer/keywords.ts';
import { typeModifiersEnd } from './lookahead.ts';
import { ModifierList, NO_MODIFIERS, parseModifiers, parseTypeModifiers } from './modifiers.ts';
import { parseVariableInitializer } from './primaries.ts';
import type { Parser } from './parser.ts';
import type {
  Declarator,
  JmlTypeName,
  Modifiers,
  NamedType,
  Parameter,
  PrimitiveName,
  TypeNode,
  TypeParameter,
} from '../tree.ts';

/** The limit of the Java virtual machine. */
const MOST_DIMENSIONS = 255;

export function parseType(p: Parser): TypeNode {
  return parseBrackets(p, parseElementType(p));
}

/** A type without the brackets after it. */
export function parseElementType(p: Parser): TypeNode {
  const modifiers = parseTypeModifiers(p);
  const { text, start } = p.token;
  if (PRIMITIVES.has(text)) {
    return { kind: 'primitive', range: p.rangeOf(p.advance()), modifiers, name: text as PrimitiveName };
  }
  if (JML_TYPES.has(text)) {
    p.advance();
    const args = p.at('<') ? parseTypeArguments(p) : [];
    return { kind: 'jml', range: p.rangeFrom(start), modifiers, name: text.slice(1) as JmlTypeName, args };
  }
  let type = parseNamedType(p, start, undefined, modifiers);
  while (p.at('.') && p.tokenAt(typeModifiersEnd(p, p.index + 1)).kind === 'word') {
    p.advance();
    type = parseNamedType(p, start, type, parseTypeModifiers(p) ?? type.modifiers);
  }
  return type;
}

function parseNamedType(p: Parser, start: number, qualifier?: NamedType, modifiers?: Modifiers): NamedType {
  const name = p.name('a type');
  const args = p.at('<') ? parseTypeArguments(p) : undefined;
  return { kind: 'named', range: p.rangeFrom(start), modifiers, qualifier, name, args };
}

/** Makes an array of `element` for each `[]` that follows. */
export function parseBrackets(p: Parser, element: TypeNode): TypeNode {
  const dimensions: (Modifiers | undefined)[] = [];
  while (atEmptyBrackets(p)) {
    dimensions.push(parseTypeModifiers(p));
    p.moveTo(p.index + 2);
  }
  return arrayOf(p, element, dimensions);
}

function atEmptyBrackets(p: Parser): boolean {
  const bracket = typeModifiersEnd(p, p.index);
  return p.tokenAt(bracket).text === '[' && p.tokenAt(bracket + 1).text === ']';
}

/** The first brackets are those of the outermost array (JLS 10.2). */
export function arrayOf(p: Parser, element: TypeNode, dimensions: readonly (Modifiers | undefined)[]): TypeNode {
  if (dimensions.length === 0) return element;
  const range = p.rangeFrom(element.range.start);
  if (dimensions.length > MOST_DIMENSIONS) p.fail(`An array may have at most ${MOST_DIMENSIONS} dimensions`, range);
  return dimensions.reduceRight<TypeNode>(
    (inner, modifiers) => ({ kind: 'array', range, modifiers, element: inner }),
    element,
  );
}

export function parseTypeArguments(p: Parser): TypeNode[] {
  p.enter();
  p.expect('<');
  const args = p.at('>') ? [] : p.list(parseTypeArgument);
  p.expect('>');
  return p.leave(args);
}

function parseTypeArgument(p: Parser): TypeNode {
  if (p.tokenAt(typeModifiersEnd(p, p.index)).text !== '?') return parseType(p);
  const modifiers = parseTypeModifiers(p);
  const start = p.advance().start;
  const upper = p.accept('extends') ? parseType(p) : undefined;
  const lower = !upper && p.accept('super') ? parseType(p) : undefined;
  return { kind: 'wildcard', range: p.rangeFrom(start), modifiers, upper, lower };
}

export function parseTypeParameters(p: Parser): TypeParameter[] {
  if (!p.accept('<')) return [];
  const parameters = p.list(() => {
    parseTypeModifiers(p);
    const name = p.name('a type parameter');
    const bounds = p.accept('extends') ? p.list(parseType, '&') : [];
    return { range: p.rangeFrom(name.range.start), name, bounds };
  });
  p.expect('>');
  return parameters;
}

/** Returns undefined for a receiver parameter, which only carries annotations. */
export function parseParameter(p: Parser): Parameter | undefined {
  const start = p.token.start;
  // Two words alone are a type and a name, even where the type is named like a JML modifier.
  if (p.atWord() && p.peek().kind === 'word' && [',', ')'].includes(p.peek(2).text)) {
    const [type, name] = [parseNamedType(p, start), p.name()];
    return { range: p.rangeFrom(start), modifiers: NO_MODIFIERS, type, name, isVarargs: false };
  }
  const modifiers = new ModifierList().takeAll(p);
  const inAnnotation = p.token.inJml;
  let type = parseType(p);
  const isVarargs = p.tokenAt(typeModifiersEnd(p, p.index)).text === '...';
  if (isVarargs) {
    const ofArray = parseTypeModifiers(p);
    p.advance();
    type = arrayOf(p, type, [ofArray]);
  }
  modifiers.takeTrailing(p);
  if (p.peek().text === '.' && p.peek(2).text === 'this') p.moveTo(p.index + 2);
  if (p.accept('this')) return undefined;
  const name = p.name("the parameter's name");
  type = parseBrackets(p, type);
  modifiers.takeAll(p);
  return { range: p.rangeFrom(start), modifiers: modifiers.finish(p, inAnnotation), type, name, isVarargs };
}

export function parseNamedParameter(p: Parser): Parameter {
  return parseParameter(p) ?? p.fail('"this" cannot be declared here', p.rangeOf(p.previous));
}

/** `T a, b[]`, as a quantifier binds them. */
export function parseBoundVariables(p: Parser): Parameter[] {
  const modifiers = parseModifiers(p);
  const base = parseType(p);
  return p.list(() => {
    const name = p.name("the variable's name");
    const type = parseBrackets(p, base);
    return { range: p.rangeFrom(name.range.start), modifiers, type, name, isVarargs: false };
  });
}

export function parseDeclarator(p: Parser, base: TypeNode, initialize = parseVariableInitializer): Declarator {
  const name = p.name("the variable's name");
  const type = parseBrackets(p, base);
  const initializer = p.accept('=') ? initialize(p) : undefined;
  return { range: p.rangeFrom(name.range.start), name, type, initializer };
}

/** A type and the variables declared with it. */
export function parseDeclarators(p: Parser): Declarator[] {
  const type = parseType(p);
  return p.list(() => parseDeclarator(p, type));
}
