// The clauses of a routine's specification.
import { LOOP_CLAUSES, ROUTINE_CLAUSES, baseKeyword, isRedundant } from '../lexer/keywords.ts';
import type { Clause, Expression, RoutineReference, TypeNode } from '../tree.ts';
import { parseExpression } from './expressions.ts';
import { parseFlowClause } from './flow-clauses.ts';
import { parseHeaps, parseMeasure } from './key-forms.ts';
import { endsClause, keywordAt } from './lookahead.ts';
import { parseModifiers } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { endClause, failAtUnknownKeyword, skipClause } from './recovery.ts';
import { parseDeclarators, parseElementType, parseType } from './types.ts';

type WithoutPlace<Union> = Union extends unknown ? Omit<Union, 'range' | 'redundant'> : never;
type ClauseKind = NonNullable<ReturnType<typeof ROUTINE_CLAUSES.get>>;

/** On a routine, `decreases` is another name for `measured_by`. */
export function clauseKind(keyword: string): ClauseKind | undefined {
  return LOOP_CLAUSES.get(keyword) === 'decreases' ? 'measured_by' : ROUTINE_CLAUSES.get(keyword);
}

export function parseClause(p: Parser): Clause {
  const first = p.index;
  const { start, text } = p.token;
  const redundant = isRedundant(text);
  const content = p.attempt<WithoutPlace<Clause>>(
    () => (p.at('{|') ? parseNested(p) : parsePlainClause(p)),
    () => {
      skipClause(p, first);
      return { kind: 'error' };
    },
  );
  return { ...content, range: p.rangeFrom(start), redundant };
}

function parseNested(p: Parser): WithoutPlace<Clause> {
  p.enter();
  const opening = p.advance();
  const alternatives = p.list(() => {
    const clauses: Clause[] = [];
    while (p.at('{|') || clauseKind(keywordAt(p)) || (p.atWord() && keywordAt(p) === '')) clauses.push(parseClause(p));
    if (clauses.length === 0) p.error('A clause is missing here');
    return clauses;
  }, 'also');
  if (!p.accept('|}')) p.error('This "{|" is never closed with "|}"', p.rangeOf(opening));
  return p.leave({ kind: 'nested', alternatives });
}

function parsePlainClause(p: Parser): WithoutPlace<Clause> {
  const kind = clauseKind(baseKeyword(p.token.text)) ?? failAtUnknownKeyword(p, "in a routine's specification");
  p.advance();
  const otherHeap = parseHeaps(p);
  const content = parseContent(p, kind);
  endClause(p);
  // As a precondition it keeps both the routine and its callers from being proved.
  return otherHeap ? { kind: 'requires', expression: otherHeap } : content;
}

function parseContent(p: Parser, kind: ClauseKind): WithoutPlace<Clause> {
  switch (kind) {
    case 'forall':
    case 'old': {
      const modifiers = parseModifiers(p);
      const declarators = parseDeclarators(p);
      const odd = declarators.find(({ initializer }) => (initializer === undefined) === (kind === 'old'));
      if (odd) p.fail(`A variable declared with "${kind}" ${kind === 'old' ? 'needs a' : 'takes no'} value`, odd.range);
      return { kind, modifiers, declarators };
    }
    case 'requires':
    case 'ensures':
    case 'requires_free':
    case 'ensures_free':
    case 'diverges':
    case 'when':
    case 'mapped_to':
      return { kind, expression: parseExpression(p) };
    case 'breaks':
    case 'continues': {
      p.expect('(');
      const label = p.atWord() ? p.name() : undefined;
      p.expect(')');
      return { kind, label, expression: parseExpression(p) };
    }
    case 'returns':
      return { kind, expression: parseExpression(p) };
    case 'measured_by':
    case 'duration':
    case 'working_space': {
      const expression = kind === 'measured_by' ? parseMeasure(p) : parseExpression(p);
      return { kind, expression, condition: p.accept('if') ? parseExpression(p) : undefined };
    }
    case 'signals':
      return parseSignals(p);
    case 'signals_only':
      return { kind, types: p.accept('\\nothing') ? [] : p.list(parseType) };
    case 'assignable':
    case 'assignable_free':
    case 'accessible':
    case 'captures':
      return { kind, locations: p.list(parseExpression) };
    case 'callable':
      return { kind, routines: parseRoutineReferences(p) };
    case 'determines':
      return parseFlowClause(p);
    case 'equivalent_results':
      return { kind, observers: p.list(parseExpression) };
  }
}

function parseSignals(p: Parser): WithoutPlace<Clause> {
  p.expect('(');
  const type = parseType(p);
  const name = p.atWord() ? p.name() : undefined;
  const closing = p.expect(')');
  const expression: Expression =
    p.at(';') || endsClause(p)
      ? { kind: 'literal', range: p.rangeOf(closing), literal: { type: 'boolean', value: true } }
      : parseExpression(p);
  return { kind: 'signals', type, name, expression };
}

/** Undefined stands for every routine. */
export function parseRoutineReferences(p: Parser): RoutineReference[] | undefined {
  if (p.accept('\\everything') || p.accept('\\not_specified')) return undefined;
  if (p.token.kind === 'informal') {
    p.caution('An informal description of routines is not checked, and stands for all of them');
    p.advance();
    return undefined;
  }
  return p.accept('\\nothing') ? [] : p.list(parseRoutineReference);
}

function parseRoutineReference(p: Parser): RoutineReference {
  const start = p.token.start;
  let target: Expression | undefined;
  let name = p.at('new') || p.at('this') || p.at('super') ? p.takeName() : p.name("a routine's name");
  if (name.text === 'new') {
    const type = parseElementType(p);
    target = { kind: 'type', range: type.range, type };
  }
  while (name.text !== 'new' && p.at('.')) {
    const range = p.rangeFrom(start);
    if (target) target = { kind: 'select', range, target, name };
    else
      target =
        name.text === 'this' || name.text === 'super' ? { kind: name.text, range } : { kind: 'name', range, name };
    p.advance();
    name = p.at('*') ? p.takeName() : p.name("a routine's name");
  }
  const parameterTypes = p.at('(') ? p.parenthesizedList(parseParameterType) : undefined;
  return { range: p.rangeFrom(start), target, name, parameterTypes };
}

function parseParameterType(p: Parser): TypeNode {
  const element = parseType(p);
  const type: TypeNode = p.accept('...')
    ? { kind: 'array', range: p.rangeFrom(element.range.start), element }
    : element;
  if (p.atWord()) p.advance();
  return type;
}
