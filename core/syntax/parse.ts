import { isError, type Diagnostic } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { words } from './lexer/keywords.ts';
import { tokenize, type SyntaxSettings } from './lexer/lexer.ts';
import { quotedLiteral } from './lexer/literals.ts';
import { parseTypeDeclaration, takeClassMapping } from './parser/declarations.ts';
import { keywordAt, modifiersEnd, startsTypeDeclaration } from './parser/lookahead.ts';
import { ModifierList, parseQualifiedName } from './parser/modifiers.ts';
import { Parser } from './parser/parser.ts';
import { endClause, endStatement, failAtUnknownKeyword, skipClause, skipStatement } from './parser/recovery.ts';
import type { CompilationUnit, Import, Name, TypeDeclaration } from './tree.ts';

export { syntaxDiagnostics } from './parser/diagnostics.ts';
export type { SyntaxSettings } from './lexer/lexer.ts';

type Heading = {
  -readonly [Key in 'packageName' | 'packageDeclaration' | 'refines' | 'module']: CompilationUnit[Key];
};

interface Contents extends Heading {
  readonly imports: Import[];
  readonly types: TypeDeclaration[];
}

const MODULE_DIRECTIVES = words('requires exports opens uses provides');

/** Never throws: every error is in the tree. */
export function parseUnit(file: SourceFile, settings: SyntaxSettings): CompilationUnit {
  const { tokens, nowarns, identifiers, cautions } = tokenize(file, settings);
  const p = new Parser(file, tokens);
  const contents: Contents = {
    packageName: '',
    packageDeclaration: undefined,
    refines: undefined,
    module: undefined,
    imports: [],
    types: [],
  };
  let lostAnnotation = false;
  for (p.skipMarkers(); !p.atEnd(); p.skipMarkers()) {
    const first = p.index;
    const isAnnotation = p.token.inJml && !p.at('import') && p.peek().text !== 'import';
    p.attempt(
      () => parseTopLevel(p, contents),
      () => {
        lostAnnotation ||= isAnnotation;
        recover(p, contents, first);
      },
    );
  }
  // The annotation may have been a `refine`, or a modifier of the next type.
  const types = lostAnnotation ? contents.types.map((type) => asIncomplete(p, type)) : contents.types;
  return { file, ...contents, types, nowarns, identifiers, diagnostics: [...cautions, ...p.diagnostics] };
}

/** An incomplete type always holds an error that says why. */
function asIncomplete(p: Parser, type: TypeDeclaration): TypeDeclaration {
  if (type.incomplete) return type;
  return { ...type, incomplete: true, diagnostics: [...type.diagnostics, ...p.diagnostics.filter(isError)] };
}

function recover(p: Parser, { types }: Contents, first: number): void {
  // Text after a type may be members that a stray brace has cut off.
  const last = types.pop();
  if (last) types.push(asIncomplete(p, last));
  if (p.tokenAt(first).inJml) skipClause(p, first);
  else skipStatement(p, first);
  if (p.index === first) p.advance();
}

function parseTopLevel(p: Parser, contents: Contents): void {
  if (p.accept(';')) return;
  if (/^refines?$/.test(keywordAt(p))) return parseRefines(p, contents);
  if (p.at('import') || (p.token.inJml && p.at('model') && p.peek().text === 'import')) return parseImport(p, contents);
  const start = p.token.start;
  const modifiers = new ModifierList();
  const diagnostics: Diagnostic[] = [];
  const takeModifiers = (): void => {
    do p.skipMarkers();
    while (modifiers.takeOne(p) || takeClassMapping(p, modifiers));
  };
  const next = modifiersEnd(p, p.index);
  if (p.tokenAt(next).text === 'package' || atModule(p, next)) {
    takeModifiers();
    return p.at('package') ? parsePackage(p, contents, modifiers, start) : parseModule(p, contents, modifiers, start);
  }
  p.reportingTo(diagnostics, takeModifiers);
  if (!startsTypeDeclaration(p)) {
    if (p.at('import')) p.fail('A model import must be written whole inside one annotation');
    if (p.token.inJml) failAtUnknownKeyword(p, 'outside a class');
    p.expected('a class, an interface, an enum or a record');
  }
  if (p.token.inJml && !modifiers.has('model')) p.fail('A type in an annotation must be "model"');
  contents.types.push(p.reportingTo(diagnostics, () => parseTypeDeclaration(p, modifiers, start)));
}

function parsePackage(p: Parser, contents: Contents, modifiers: ModifierList, start: number): void {
  if (p.token.inJml) p.fail('A package declaration cannot stand in an annotation');
  if (contents.packageDeclaration || contents.imports.length + contents.types.length > 0) {
    p.fail('The package declaration must come first');
  }
  p.advance();
  contents.packageName = parseQualifiedName(p)
    .map(({ text }) => text)
    .join('.');
  contents.packageDeclaration = { range: p.rangeFrom(start), modifiers: modifiers.finish(p, false) };
  endStatement(p);
}

function parseRefines(p: Parser, contents: Contents): void {
  const keyword = p.takeName();
  const literal = p.token.kind === 'quoted' ? quotedLiteral(p.token.text) : '';
  if (typeof literal === 'string' || literal.type !== 'string') p.expected("a file's name in double quotes");
  const name: Name = { text: literal.value, range: p.rangeOf(p.advance()) };
  endClause(p);
  if (contents.refines) p.error(`A file may have only one "${keyword.text}"`, keyword.range);
  else if (contents.types.length > 0) p.error(`"${keyword.text}" must come before the first type`, keyword.range);
  else if (contents.imports.length > 0) p.caution(`"${keyword.text}" should come before the imports`, keyword.range);
  contents.refines ??= name;
}

function parseImport(p: Parser, contents: Contents): void {
  const { start, inJml } = p.token;
  if (inJml && !p.accept('model')) p.caution('An import in an annotation should be written "model import"');
  p.advance();
  const isStatic = p.accept('static');
  const name = parseQualifiedName(p);
  const onDemand = p.accept('.') && p.accept('*');
  const range = p.rangeFrom(start);
  if (contents.types.length > 0) p.error('An import must come before the first type', range);
  contents.imports.push({ range, name, isStatic, onDemand, isModel: inJml });
  if (inJml) endClause(p);
  else endStatement(p);
}

function atModule(p: Parser, index: number): boolean {
  return p.tokenAt(p.tokenAt(index).text === 'open' ? index + 1 : index).text === 'module';
}

function parseModule(p: Parser, contents: Contents, modifiers: ModifierList, start: number): void {
  p.accept('open');
  p.expect('module');
  const name = parseQualifiedName(p);
  p.expect('{');
  while (!p.accept('}')) {
    if (!MODULE_DIRECTIVES.has(p.token.text)) p.expected('a module directive');
    p.advance();
    while (p.at('static') || (p.at('transitive') && p.peek().kind !== 'operator')) p.advance();
    parseQualifiedName(p);
    if (p.accept('to') || p.accept('with')) p.list(parseQualifiedName);
    endStatement(p);
  }
  contents.module = { range: p.rangeFrom(start), modifiers: modifiers.finish(p, false), name };
}
