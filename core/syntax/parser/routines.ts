import type { Prefix } from './members.ts';
import { parseAnnotationValue } from './modifiers.ts';
import { atSpecification } from './specifications.ts';
import { parseBody } from './statements.ts';
import { parseBrackets, parseParameter, parseType } from './types.ts';
import type { Parser } from './parser.ts';
import { endClause } from './recovery.ts';
import { CLOSE_JML, OPEN_JML } from '../lexer/token.ts';
import type { Expression, Initializer, Parameter, RoutineDeclaration, TypeNode, TypeParameter } from '../tree.ts';

/** Begins at the name. An error in the rest of the header still leaves a routine, with the parameters before it. */
export function parseRoutine(
  p: Parser,
  prefix: Prefix,
  form: RoutineDeclaration['form'],
  typeParameters: readonly TypeParameter[],
  writtenType: TypeNode | undefined,
): RoutineDeclaration {
  const inAnnotation = p.token.inJml;
  const name = p.name("the method's name");
  const parameters: Parameter[] = [];
  let returnType = writtenType;
  let throws: TypeNode[] = [];
  let defaultValue: Expression | undefined;
  const parseHeader = (): void => {
    if (form !== 'compactConstructor') parseParameters(p, parameters);
    returnType &&= parseBrackets(p, returnType);
    if (p.accept('throws')) throws = p.list(parseType);
    if (p.accept('default')) defaultValue = parseAnnotationValue(p);
    parseTrailingAnnotations(p, prefix, inAnnotation);
    if (p.at('{')) return;
    if (inAnnotation) endClause(p);
    else if (!p.accept(';')) p.expected('"{" or ";"');
  };
  const first = p.index;
  p.attempt(parseHeader, () => skipHeader(p, first, inAnnotation));
  const body = p.at('{') && p.previous.text !== ';' ? parseBody(p) : undefined;
  return {
    kind: 'routine',
    range: p.rangeFrom(prefix.start),
    modifiers: prefix.modifiers.finish(p, inAnnotation),
    inAnnotation,
    form,
    name,
    typeParameters,
    returnType,
    parameters,
    throws,
    defaultValue,
    specification: prefix.specification.finish(p),
    body,
    diagnostics: p.diagnostics,
  };
}

function parseParameters(p: Parser, parameters: Parameter[]): void {
  p.parenthesizedList(() => {
    const last = parameters.at(-1);
    if (last?.isVarargs) p.error('Only the last parameter may have "..."', last.range);
    const parameter = parseParameter(p);
    if (parameter) parameters.push(parameter);
  });
}

/** ESC/Java allows modifiers and clauses between a routine's header and its body. */
function parseTrailingAnnotations(p: Parser, prefix: Prefix, inAnnotation: boolean): void {
  if (inAnnotation ? p.token.opensComment : !p.accept(OPEN_JML)) return;
  for (;;) {
    if (atSpecification(p)) prefix.specification.takeElement(p);
    else if (!prefix.modifiers.takeOne(p)) break;
  }
  if (!inAnnotation && !p.accept(CLOSE_JML)) p.expected('a clause or a modifier');
}

function skipHeader(p: Parser, first: number, inAnnotation: boolean): void {
  const closing = p.tokenAt(first).partner;
  for (; !p.atEnd() && !(inAnnotation && p.at(CLOSE_JML)); p.advance()) {
    if (p.token.inJml !== inAnnotation) continue;
    if (p.at('{') || p.at('}') || (p.index > closing && p.accept(';'))) return;
    // The next member has begun, and must keep its own specification.
    if (p.index > closing && p.atNewLine() && !p.at('throws')) return;
  }
}

export function parseInitializer(p: Parser, prefix: Prefix): Initializer {
  const inAnnotation = p.token.inJml;
  const keyword = p.at('{') ? undefined : p.advance().text;
  const body = keyword ? undefined : parseBody(p);
  return {
    kind: 'initializer',
    range: p.rangeFrom(prefix.start),
    modifiers: prefix.modifiers.finish(p, inAnnotation),
    inAnnotation,
    isStatic: keyword === 'static_initializer' || prefix.modifiers.has('static'),
    specification: prefix.specification.finish(p),
    body,
    diagnostics: p.diagnostics,
  };
}
