// Classes, interfaces, enums, records and annotation types, without their members.
import type { Diagnostic } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import { JML_TYPES } from '../lexer/keywords.ts';
import { OPEN_JML } from '../lexer/token.ts';
import type { EnumConstant, TypeDeclaration, TypeNode } from '../tree.ts';
import { syntaxDiagnosticsOfType } from './diagnostics.ts';
import { keywordAt, modifiersEnd } from './lookahead.ts';
import { parseMembers, type ClassBody } from './members.ts';
import { NO_MODIFIERS, parseModifiers, type ModifierList } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { parseArguments } from './primaries.ts';
import { endClause } from './recovery.ts';
import { parseNamedParameter, parseType, parseTypeParameters } from './types.ts';

type Header = Pick<TypeDeclaration, 'typeParameters' | 'components' | 'superclass' | 'interfaces' | 'permits'>;

const EMPTY_HEADER: Header = { typeParameters: [], components: [], interfaces: [], permits: [] };

/** Begins at the keyword. The declaration keeps the diagnostics that the parser is reporting to. */
export function parseTypeDeclaration(p: Parser, list: ModifierList, start: number): TypeDeclaration {
  const inAnnotation = p.token.inJml;
  const form = p.accept('@') ? 'annotation' : (p.token.text as TypeDeclaration['form']);
  p.advance();
  if (p.at(OPEN_JML)) list.takeAll(p);
  const name = p.name(`the name of the ${form}`);
  const header = p.attempt(
    () => parseHeader(p, form, list),
    () => {
      while (!p.at('{') && !p.atEnd()) p.advance();
      return undefined;
    },
  );
  const modifiers = list.finish(p, inAnnotation);
  const { members, incomplete } = parseClassBody(p, { form, name: name.text, members: [], incomplete: !header });
  const { diagnostics } = p;
  const range = p.rangeFrom(start);
  const parts = header ?? EMPTY_HEADER;
  return {
    kind: 'type',
    range,
    modifiers,
    inAnnotation,
    form,
    name,
    ...parts,
    mappedTo: list.mappedTo,
    members,
    incomplete,
    diagnostics,
  };
}

/** Takes `mapped_to T;`. Before a method the same word is followed by an expression, which is no bare type. */
export function takeClassMapping(p: Parser, list: ModifierList): boolean {
  if (keywordAt(p) !== 'mapped_to' || !JML_TYPES.has(p.peek().text) || p.peek(2).text === '.') return false;
  const { start } = p.advance();
  const type = parseType(p);
  endClause(p);
  list.mappedTo = { type, range: p.rangeFrom(start) };
  return true;
}

function parseHeader(p: Parser, form: TypeDeclaration['form'], modifiers: ModifierList): Header {
  const typeParameters = parseTypeParameters(p);
  const components = form === 'record' ? p.parenthesizedList(parseNamedParameter) : [];
  const superclass = form === 'class' && p.accept('extends') ? parseSupertype(p) : undefined;
  const interfaces = p.accept(form === 'interface' ? 'extends' : 'implements') ? p.list(parseSupertype) : [];
  const permits = p.accept('permits') ? p.list(parseType) : [];
  modifiers.takeAll(p);
  if (!p.at('{')) p.expected('"{"');
  return { typeParameters, components, superclass, interfaces, permits };
}

function parseSupertype(p: Parser): TypeNode {
  const type = parseType(p);
  const isMarked = p.at(OPEN_JML);
  if (!(isMarked ? p.peek().text === 'weakly' : p.token.inJml && p.at('weakly'))) return type;
  if (isMarked) p.advance();
  const weakly = p.takeName();
  if (isMarked) p.skipMarkers();
  const { words, annotations } = type.modifiers ?? NO_MODIFIERS;
  return { ...type, modifiers: { words: [...words, weakly], annotations } };
}

function parseClassBody(p: Parser, body: ClassBody): ClassBody {
  p.enter();
  const opening = p.expect('{');
  const outer = p.inModelCode;
  p.inModelCode = opening.inJml;
  if (body.form === 'enum') parseEnumConstants(p, body);
  parseMembers(p, body);
  p.inModelCode = outer;
  if (!p.accept('}')) {
    p.error('This brace is never closed', p.rangeOf(opening));
    body.incomplete = true;
  }
  return p.leave(body);
}

export function parseLocalType(p: Parser, modifiers: ModifierList, start: number): TypeDeclaration {
  return insideBody(p, () => parseTypeDeclaration(p, modifiers, start));
}

/** `place` is the type or the enum constant that the class extends. */
export function parseAnonymousClass(p: Parser, place: Range): TypeDeclaration {
  return insideBody(p, () => {
    const { start, inJml } = p.token;
    const { members, incomplete } = parseClassBody(p, { form: 'class', name: '', members: [], incomplete: false });
    return {
      kind: 'type',
      range: p.rangeFrom(start),
      modifiers: NO_MODIFIERS,
      inAnnotation: inJml,
      form: 'class',
      name: { text: '', range: place },
      ...EMPTY_HEADER,
      members,
      incomplete,
      diagnostics: p.diagnostics,
    };
  });
}

/** Gives the diagnostics of a local or anonymous class to the body around it too. */
function insideBody(p: Parser, parse: () => TypeDeclaration): TypeDeclaration {
  p.localClasses++;
  const declaration = p.reportingTo([], parse);
  for (const diagnostic of syntaxDiagnosticsOfType(declaration)) p.report(diagnostic);
  return declaration;
}

function parseEnumConstants(p: Parser, body: ClassBody): void {
  const parse = (): void => {
    while (atEnumConstant(p)) {
      body.members.push(parseEnumConstant(p));
      if (!p.accept(',')) break;
    }
    if (body.members.length === 0) p.accept(',');
    if (!p.at('}') && !p.at(OPEN_JML) && !p.accept(';')) p.expected('",", ";" or "}"');
  };
  p.attempt(parse, () => {
    body.incomplete = true;
    for (let braces = 0; !p.atEnd() && !(braces === 0 && (p.at(';') || p.at('}'))); p.advance()) {
      braces += p.at('{') ? 1 : p.at('}') ? -1 : 0;
    }
  });
}

function atEnumConstant(p: Parser): boolean {
  const name = p.tokenAt(modifiersEnd(p, p.index));
  return name.kind === 'word' && name.inJml === p.inModelCode;
}

function parseEnumConstant(p: Parser): EnumConstant {
  const { start, inJml } = p.token;
  const classesBefore = p.localClasses;
  const diagnostics: Diagnostic[] = [];
  const constant = p.reportingTo(diagnostics, () => {
    const modifiers = parseModifiers(p);
    const name = p.name();
    return { modifiers, name, args: p.at('(') ? parseArguments(p) : [] };
  });
  // A broken method in the constant's body costs only itself, so its errors stay with it.
  const body = p.at('{') ? p.reportingTo([], () => parseAnonymousClass(p, constant.name.range)) : undefined;
  const hasLocalClass = p.localClasses > classesBefore;
  const range = p.rangeFrom(start);
  return { kind: 'enumConstant', range, ...constant, body, inAnnotation: inJml, hasLocalClass, diagnostics };
}
