// Tells the members of a type apart, and gathers the specification and modifiers before each.
import { error, type Diagnostic } from '../../source/diagnostic.ts';
import { TYPE_CLAUSES, words } from '../lexer/keywords.ts';
import { CLOSE_JML } from '../lexer/token.ts';
import type { ClauseDeclaration, Member, TypeDeclaration } from '../tree.ts';
import { clauseKind } from './clauses.ts';
import { parseTypeDeclaration, takeClassMapping } from './declarations.ts';
import { parseField } from './fields.ts';
import { declaredNameAt, keywordAt, startsTypeDeclaration } from './lookahead.ts';
import { ModifierList } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { failAtUnknownKeyword, misspeltKeyword, skipClause, skipStatement } from './recovery.ts';
import { parseInitializer, parseRoutine } from './routines.ts';
import { SpecificationBuilder, atSpecification } from './specifications.ts';
import { aboutFields, atFieldModifierClause, parseTypeClause, typeClauseAhead } from './type-clauses.ts';
import { parseType, parseTypeParameters } from './types.ts';

/** A type whose members are being parsed. */
export interface ClassBody {
  readonly form: TypeDeclaration['form'];
  readonly name: string;
  readonly members: Member[];
  incomplete: boolean;
}

/** What stands before a declaration. */
export interface Prefix {
  start: number;
  readonly modifiers: ModifierList;
  readonly specification: SpecificationBuilder;
  /** `readable_if` and its kin. */
  readonly fieldClauses: ClauseDeclaration[];
  /** Whether `field`, `method` or `constructor` has said that no later word is a JML keyword. */
  isHinted?: boolean;
}

const DECLARATION_HINTS = words('field method constructor');

export function parseMembers(p: Parser, body: ClassBody): void {
  while (!atBodyEnd(p)) {
    const diagnostics: Diagnostic[] = [];
    const kept = p.reportingTo(diagnostics, () => parseMember(p, body));
    if (!kept) for (const diagnostic of diagnostics) p.report(diagnostic);
  }
}

function atBodyEnd(p: Parser): boolean {
  if (p.inModelCode) return p.at('}') || p.at(CLOSE_JML) || !p.token.inJml;
  return p.atEnd() || (p.at('}') && !p.token.inJml);
}

/** Returns whether a declaration was made, which then holds the diagnostics. */
function parseMember(p: Parser, body: ClassBody): boolean {
  const prefix: Prefix = {
    start: p.token.start,
    modifiers: new ModifierList(),
    specification: new SpecificationBuilder(),
    fieldClauses: [],
  };
  let first = p.index;
  const parse = (): boolean => {
    for (; takePrefixElement(p, body, prefix); first = p.index);
    if (atBodyEnd(p) || p.accept(';')) {
      const range = p.rangeFrom(prefix.start);
      const isBare = prefix.modifiers.isEmpty && prefix.specification.isEmpty && prefix.fieldClauses.length === 0;
      if (!isBare) p.error('No declaration follows these modifiers or clauses', range);
      return false;
    }
    for (const member of parseDeclaration(p, body, prefix)) body.members.push(member);
    return true;
  };
  return p.attempt(parse, () => {
    body.incomplete = true;
    if (p.tokenAt(first).inJml) skipClause(p, first);
    else skipStatement(p, first);
    return false;
  });
}

/** Takes one marker, modifier or clause. Clauses of the type become members at once. */
function takePrefixElement(p: Parser, body: ClassBody, prefix: Prefix): boolean {
  const { modifiers, specification, fieldClauses } = prefix;
  if (modifiers.isEmpty && specification.isEmpty) prefix.start = p.token.start;
  if (p.token.kind === 'marker') return !p.inModelCode && Boolean(p.advance());
  if (!p.token.inJml) return modifiers.takeOne(p);
  if (!p.inModelCode && p.accept(';')) return true;
  if (takeClassMapping(p, modifiers)) return true;
  const kind = typeClauseAhead(p);
  if (kind && atFieldModifierClause(p)) fieldClauses.push(parseTypeClause(p, kind));
  else if (kind) addClause(body, parseTypeClause(p, kind));
  else if (atSpecification(p)) specification.takeElement(p);
  else if (modifiers.takeOne(p)) return true;
  else if (atDeclarationHint(p)) {
    p.advance();
    prefix.isHinted = atJmlDeclaration(p, modifiers);
    return !prefix.isHinted;
  } else return !atJmlDeclaration(p, modifiers) && takeUnknown(p, body, specification);
  return true;
}

/** JML once needed `field`, `method` or `constructor` before some declarations. */
function atDeclarationHint(p: Parser): boolean {
  if (!DECLARATION_HINTS.has(p.token.text)) return false;
  return (
    declaredNameAt(p, p.index + 1) >= 0 ||
    (p.peek().kind === 'word' && p.peek(2).kind === 'word') ||
    (p.at('constructor') && p.peek(2).text === '(')
  );
}

function atJmlDeclaration(p: Parser, modifiers: ModifierList): boolean {
  if (p.inModelCode || modifiers.has('ghost') || modifiers.has('model')) return true;
  return keywordAt(p) === 'initializer' || keywordAt(p) === 'static_initializer';
}

/** A misspelt keyword makes an ill-formed clause of the kind that was meant, so that it costs no more than that one. */
function takeUnknown(p: Parser, body: ClassBody, specification: SpecificationBuilder): boolean {
  const meant = misspeltKeyword(p) ?? '';
  const kind = TYPE_CLAUSES.get(meant);
  if (kind) body.members.push(parseTypeClause(p, kind));
  else if (clauseKind(meant) || /behavior|pure|^also$/.test(meant) || !specification.isEmpty)
    specification.takeElement(p);
  else if (!meant && looksLikeDeclaration(p)) p.fail('A declaration in an annotation must be "ghost" or "model"');
  else failAtUnknownKeyword(p, 'among the members of a type');
  return true;
}

function looksLikeDeclaration(p: Parser): boolean {
  const looksLikeKeyword = p.atWord() && /^[a-z_]+$/.test(p.token.text);
  return startsTypeDeclaration(p) || (!looksLikeKeyword && declaredNameAt(p, p.index) >= 0);
}

function addClause(body: ClassBody, declaration: ClauseDeclaration): void {
  if (declaration.clause.kind !== 'in') {
    body.members.push(declaration);
    return;
  }
  const last = body.members.findLast((member) => member.kind !== 'clause');
  if (last?.kind === 'field') {
    body.members.push(
      ...aboutFields(
        declaration,
        last.declarators.map(({ name }) => name),
      ),
    );
  } else {
    const misplaced = error(declaration.range, 'An "in" clause must follow a field');
    body.members.push({ ...declaration, diagnostics: [...declaration.diagnostics, misplaced] });
  }
}

function parseDeclaration(p: Parser, body: ClassBody, prefix: Prefix): Member[] {
  const members = parseAfterPrefix(p, body, prefix);
  const { kind } = members[0];
  if (kind !== 'field') {
    for (const { range } of prefix.fieldClauses) p.error('This clause must stand on a field', range);
  }
  if (kind !== 'type' && prefix.modifiers.mappedTo)
    p.error('With a type, mapped_to must stand before a class', prefix.modifiers.mappedTo.range);
  const stray = kind === 'field' || kind === 'type' ? prefix.specification.finish(p) : undefined;
  if (stray) p.error(`A method's specification cannot stand before a ${kind}`, stray.range);
  return members;
}

function parseAfterPrefix(p: Parser, body: ClassBody, prefix: Prefix): Member[] {
  if (startsTypeDeclaration(p)) return [parseTypeDeclaration(p, prefix.modifiers, prefix.start)];
  if (p.at('{') || /^(static_)?initializer$/.test(keywordAt(p))) return [parseInitializer(p, prefix)];
  const typeParameters = parseTypeParameters(p);
  if (!prefix.isHinted) prefix.modifiers.takeAll(p);
  const isCompact = body.form === 'record' && p.at(body.name) && p.peek().text === '{';
  if (isCompact || (p.atWord() && p.peek().text === '(')) {
    if (!p.at(body.name)) p.error(`The method "${p.token.text}" needs a return type`);
    return [parseRoutine(p, prefix, isCompact ? 'compactConstructor' : 'constructor', typeParameters, undefined)];
  }
  if (p.token.kind === 'operator') p.expected('a declaration');
  const type = parseType(p);
  if (!prefix.isHinted) prefix.modifiers.takeTrailing(p);
  if (typeParameters.length > 0 || p.peek().text === '(')
    return [parseRoutine(p, prefix, 'method', typeParameters, type)];
  return parseField(p, prefix, type);
}
