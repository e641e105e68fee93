// Invariants and the other clauses that stand among the members of a type.
import type { Diagnostic } from '../../source/diagnostic.ts';
import {
  FIELD_MODIFIER_CLAUSES,
  JAVA_MODIFIERS,
  MOST_MODIFIERS,
  TYPE_CLAUSES,
  baseKeyword,
  isRedundant,
} from '../lexer/keywords.ts';
import type { ClauseDeclaration, Expression, Name, TypeClause } from '../tree.ts';
import { parseRoutineReferences } from './clauses.ts';
import { parseExpression } from './expressions.ts';
import { parseHeaps } from './key-forms.ts';
import { endsClause, heapsEnd, isJmlModifier, keywordAt } from './lookahead.ts';
import { ModifierList } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { parsePostfix } from './primaries.ts';
import { endClause, errorExpression, failAtUnknownKeyword, skipClause } from './recovery.ts';

type Content<Union = TypeClause> = Union extends unknown ? Omit<Union, 'range' | 'redundant' | 'modifiers'> : never;

/** The index after the modifiers of a clause. A JML modifier alone in its comment belongs to the next declaration. */
function keywordIndex(p: Parser): number {
  let at = p.index;
  for (; at < p.index + MOST_MODIFIERS; at++) {
    if (!JAVA_MODIFIERS.has(p.tokenAt(at).text) && (!isJmlModifier(p, at) || p.tokenAt(at + 1).opensComment)) break;
  }
  return at;
}

export function typeClauseAhead(p: Parser): TypeClause['kind'] | undefined {
  if (!p.token.inJml) return undefined;
  const keyword = keywordAt(p, keywordIndex(p));
  // Without the colon it is a clause of the next routine.
  if (keyword === 'accessible' && p.tokenAt(heapsEnd(p, keywordIndex(p) + 1) + 1).text === ':') return keyword;
  return TYPE_CLAUSES.get(keyword) ?? FIELD_MODIFIER_CLAUSES.get(keyword);
}

/** Whether the clause here is about a field that it does not name, and that is declared after it. */
export function atFieldModifierClause(p: Parser): boolean {
  return FIELD_MODIFIER_CLAUSES.has(keywordAt(p));
}

/** A clause that does not name its field has an `error` there, until `aboutFields` fills it in. */
export function parseTypeClause(p: Parser, kind: TypeClause['kind']): ClauseDeclaration {
  const diagnostics: Diagnostic[] = [];
  return p.reportingTo(diagnostics, () => {
    const list = new ModifierList();
    for (const end = keywordIndex(p); p.index < end;) list.takeOne(p);
    const first = p.index;
    const { start, text } = p.token;
    const broken = (): Content => {
      skipClause(p, first);
      return illFormed(kind, errorExpression(p, start));
    };
    const content = p.attempt(() => parseClause(p, kind), broken);
    const range = p.rangeFrom(start);
    const clause = { ...content, range, modifiers: list.finish(p, true), redundant: isRedundant(text) };
    return { kind: 'clause', range, clause, diagnostics };
  });
}

/** Gives a clause that was written on a field declaration to each of its variables. */
export function aboutFields(declaration: ClauseDeclaration, fields: readonly Name[]): ClauseDeclaration[] {
  const { clause } = declaration;
  if (!('field' in clause)) return [declaration];
  return fields.map((name, index) => ({
    ...declaration,
    clause: { ...clause, field: { kind: 'name', range: name.range, name } },
    diagnostics: index === 0 ? declaration.diagnostics : declaration.diagnostics.filter((d) => d.severity === 'error'),
  }));
}

function parseClause(p: Parser, kind: TypeClause['kind']): Content {
  const keyword = baseKeyword(p.token.text);
  const isModifier = FIELD_MODIFIER_CLAUSES.has(keyword);
  if (!isModifier && !TYPE_CLAUSES.has(keyword) && kind !== 'accessible') failAtUnknownKeyword(p, 'among members');
  const unnamed: Expression = { kind: 'error', range: p.rangeOf(p.advance()) };
  const otherHeap = parseHeaps(p);
  const content = isModifier ? parseModifierContent(p, kind, unnamed) : parseContent(p, kind, unnamed);
  if (!isModifier || !endsClause(p)) endClause(p);
  return otherHeap ? { kind: 'invariant', expression: otherHeap } : content;
}

function parseModifierContent(p: Parser, kind: TypeClause['kind'], field: Expression): Content {
  if (kind === 'readable' || kind === 'writable') return { kind, field, expression: parseExpression(p) };
  return { kind: 'monitors_for', field, locks: p.list(parseExpression) };
}

function parseContent(p: Parser, kind: TypeClause['kind'], unnamed: Expression): Content {
  switch (kind) {
    case 'invariant':
    case 'initially':
    case 'axiom':
      return { kind, expression: parseExpression(p) };
    case 'constraint': {
      const expression = parseExpression(p);
      if (!p.accept('for')) return { kind, expression };
      const isExcept = p.accept('!');
      return { kind, expression, isExcept, routines: parseRoutineReferences(p) };
    }
    case 'represents': {
      const field = parsePostfix(p);
      const suchThat = p.accept('\\such_that');
      if (!suchThat) takeArrow(p);
      // A list of locations represents their set.
      const args = suchThat ? [parseExpression(p)] : p.list(parseExpression);
      const expression: Expression =
        args.length === 1
          ? args[0]
          : { kind: 'jmlCall', range: p.rangeFrom(args[0].range.start), name: 'storeref', args };
      return { kind, field, suchThat, expression };
    }
    case 'readable':
    case 'writable': {
      const field = parsePostfix(p);
      p.expect('if');
      return { kind, field, expression: parseExpression(p) };
    }
    case 'monitors_for': {
      const field = parsePostfix(p);
      takeArrow(p);
      return { kind, field, locks: p.list(parseExpression) };
    }
    case 'accessible': {
      const subject = parsePostfix(p);
      p.expect(':');
      const locations = p.list(parseExpression);
      return { kind, subject, locations, measure: p.accept('\\measured_by') ? parseExpression(p) : undefined };
    }
    case 'boundary':
      return { kind, locations: p.list(parseExpression) };
    case 'in':
      return { kind, field: unnamed, groups: p.list(parsePostfix) };
    case 'maps': {
      if (baseKeyword(p.previous.text) === 'depends') return parseDepends(p);
      const locations = p.list(parsePostfix);
      p.expect('\\into');
      return { kind, locations, groups: p.list(parsePostfix) };
    }
  }
}

/** `depends g <- a, b` is the old way to write `maps a, b \into g`. */
function parseDepends(p: Parser): Content {
  p.caution('"depends" is obsolete; use "in" or "maps"', p.rangeOf(p.previous));
  const group = parsePostfix(p);
  takeArrow(p);
  return { kind: 'maps', locations: p.list(parsePostfix), groups: [group] };
}

/** `=` or `<-`, which is two tokens because `a<-1` is a comparison. */
function takeArrow(p: Parser): void {
  if (p.at('<') && p.peek().text === '-') p.moveTo(p.index + 2);
  else if (!p.accept('=')) p.expected('"=" or "<-"');
}

function illFormed(kind: TypeClause['kind'], error: Expression): Content {
  switch (kind) {
    case 'invariant':
    case 'initially':
    case 'axiom':
    case 'constraint':
      return { kind, expression: error };
    case 'represents':
      return { kind, field: error, suchThat: false, expression: error };
    case 'readable':
    case 'writable':
      return { kind, field: error, expression: error };
    case 'monitors_for':
      return { kind, field: error, locks: [error] };
    case 'accessible':
      return { kind, subject: error, locations: [error] };
    case 'boundary':
      return { kind, locations: [error] };
    case 'in':
      return { kind, field: error, groups: [error] };
    case 'maps':
      return { kind, locations: [error], groups: [error] };
  }
}
