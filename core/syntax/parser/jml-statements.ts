import { didYouMean } from '../../source/spelling.ts';
import { JML_STATEMENTS, LOOP_CLAUSES, ROUTINE_CLAUSES, isRedundant, words } from '../lexer/keywords.ts';
import type { JavaStatement, JmlStatement, LoopClause, RoutineSpecification, Statement } from '../tree.ts';
import { parseExpression } from './expressions.ts';
import { parseFlowClause } from './flow-clauses.ts';
import { parseLocalDeclaration } from './java-statements.ts';
import { parseHeaps, parseMeasure, skipHint } from './key-forms.ts';
import { endsClause, keywordAt, modifiersEnd } from './lookahead.ts';
import { ModifierList } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { endClause, failAtUnknownKeyword } from './recovery.ts';
import { SpecificationBuilder, atSpecification } from './specifications.ts';
import { parseAnnotatedStatement, parseBlock, parseStatements } from './statements.ts';

const LOOPS = words('for while do');

/** Whether what follows is no statement of the program. In a model method, the program is in the annotation too. */
export function atJmlStatement(p: Parser): boolean {
  if (!p.token.inJml) return false;
  if (!p.inModelCode) return !atModifiersOfJava(p);
  const keyword = keywordAt(p);
  return JML_STATEMENTS.has(keyword) || LOOP_CLAUSES.has(keyword) || keyword === 'invariant' || atSpecification(p);
}

function atModifiersOfJava(p: Parser): boolean {
  const end = modifiersEnd(p, p.index);
  return end > p.index && !p.tokenAt(end).inJml;
}

/** A loop clause is added to `clauses`, and gives no statement. */
export function parseJmlStatement(p: Parser, clauses: LoopClause[]): Statement | undefined {
  const start = p.token.start;
  const keyword = keywordAt(p);
  const loopClause = LOOP_CLAUSES.get(keyword);
  if (loopClause) {
    clauses.push(parseLoopClause(p, loopClause));
    return undefined;
  }
  if (keyword === 'expose') return { ...parseExpose(p, clauses), range: p.rangeFrom(start) };
  if (keyword === 'loop_contract') return parseLoopContract(p, clauses);
  const statement =
    keyword === 'refining' || atSpecification(p) ? parseContract(p, clauses) : parseSimpleStatement(p, keyword);
  return statement && { ...statement, range: p.rangeFrom(start) };
}

function parseSimpleStatement(p: Parser, keyword: string): JavaStatement | JmlStatement {
  const redundant = isRedundant(p.token.text);
  const ended = (statement: JmlStatement): JmlStatement => {
    endClause(p);
    return statement;
  };
  switch (keyword) {
    case 'assert':
    case 'assume':
    case 'check':
    case 'hence_by': {
      p.advance();
      const condition = parseExpression(p);
      if (p.accept('\\by')) {
        skipHint(p);
        return { kind: keyword, redundant, condition };
      }
      return ended({ kind: keyword, redundant, condition, detail: p.accept(':') ? parseExpression(p) : undefined });
    }
    case 'unreachable':
    case 'reachable':
    case 'halt':
    case 'split':
      p.advance();
      return ended({ kind: keyword });
    case 'readable_if':
      p.advance();
      return ended({ kind: keyword, condition: parseExpression(p) });
    case 'merge_point':
      p.advance();
      skipHint(p);
      return { kind: 'split' };
    case 'set':
    case 'debug':
    case 'use':
      p.advance();
      return ended({ kind: keyword === 'use' ? 'use' : 'set', expression: parseExpression(p) });
    case 'show':
    case 'havoc':
      p.advance();
      return ended({ kind: keyword, values: p.at(';') || endsClause(p) ? [] : p.list(parseExpression) });
    default:
      return (p.inModelCode ? parseModelStatement(p, keyword) : undefined) ?? parseOtherStatement(p);
  }
}

function parseExpose(p: Parser, clauses: LoopClause[]): JmlStatement {
  p.advance();
  const object = parseExpression(p);
  endClause(p);
  return { kind: 'expose', object, body: parseSpecifiedStatements(p, clauses) };
}

function parseModelStatement(p: Parser, keyword: string): JmlStatement | undefined {
  p.advance();
  if (keyword === 'invariant') {
    parseExpression(p);
    endClause(p);
    return { kind: 'modelStatement', keyword, blocks: [] };
  }
  const blocks = p.list(parseBlock, 'or');
  if (keyword === 'choose_if' && p.accept('else')) blocks.push(parseBlock(p));
  return { kind: 'modelStatement', keyword, blocks };
}

function parseOtherStatement(p: Parser): JavaStatement {
  if (p.accept(';')) return { kind: 'empty' };
  if (p.atWord() && p.peek().text === ':') {
    const label = p.name();
    return { kind: 'labelled', label, body: { kind: 'empty', range: p.rangeOf(p.advance()) } };
  }
  if (p.at('invariant')) p.fail(didYouMean('"invariant" cannot stand among statements', 'loop_invariant'));
  const modifiers = new ModifierList();
  if (p.at('skolem_constant')) modifiers.add(p, { text: 'ghost', range: p.rangeOf(p.advance()) });
  const first = p.index;
  while (modifiers.takeOne(p));
  if (modifiers.has('ghost') || modifiers.has('model')) return parseLocalDeclaration(p, modifiers);
  if (p.index > first) p.fail('A declaration in an annotation must be "ghost"', p.rangeOf(p.tokenAt(first)));
  return failAtUnknownKeyword(p, 'among statements');
}

function parseLoopClause(p: Parser, kind: Exclude<LoopClause['kind'], 'contract'>): LoopClause {
  const { start, text } = p.advance();
  const redundant = isRedundant(text);
  if (kind === 'determines') {
    const lists = parseFlowClause(p);
    endClause(p);
    return { ...lists, range: p.rangeFrom(start), redundant };
  }
  const otherHeap = parseHeaps(p);
  const expressions =
    kind === 'assignable' || kind === 'hint'
      ? p.list(parseExpression)
      : [kind === 'decreases' ? parseMeasure(p) : parseExpression(p)];
  endClause(p);
  const range = p.rangeFrom(start);
  if (otherHeap) return { kind: 'invariant', range, redundant, expression: otherHeap };
  if (kind === 'assignable') return { kind, range, redundant, locations: expressions };
  if (kind === 'hint') return { kind, range, redundant, expressions };
  return { kind, range, redundant, expression: expressions[0] };
}

/** The contract belongs to the next loop, which may stand alone in a block. */
function parseLoopContract(p: Parser, clauses: LoopClause[]): Statement | undefined {
  const { start } = p.advance();
  const builder = new SpecificationBuilder();
  while (atSpecification(p)) builder.takeElement(p);
  const specification = builder.finish(p) ?? p.expected('a specification');
  const contract = { kind: 'contract', range: p.rangeFrom(start), redundant: false, specification } as const;
  if (p.token.kind !== 'marker' || p.peek().text !== '{') return void clauses.push(contract);
  p.advance();
  const attached = (node: Statement): Statement => {
    if (node.kind === 'block' && node.statements.length === 1)
      return { ...node, statements: node.statements.map(attached) };
    if (node.kind === 'labelled') return { ...node, body: attached(node.body) };
    if ('clauses' in node) return { ...node, clauses: [...node.clauses, contract] };
    return {
      kind: 'modelStatement',
      range: contract.range,
      keyword: 'a loop contract on more than a loop',
      blocks: [node],
    };
  };
  return attached(parseBlock(p));
}

function parseContract(p: Parser, clauses: LoopClause[]): JmlStatement | undefined {
  const isRefining = p.accept('refining');
  const builder = new SpecificationBuilder();
  // A flow clause after a lone frame belongs to the loop, and after anything else to the contract.
  const isFrame = !isRefining && ROUTINE_CLAUSES.get(keywordAt(p)) === 'assignable';
  const isOfLoop = (kind = LOOP_CLAUSES.get(keywordAt(p))): boolean => !!kind && (isFrame || kind !== 'determines');
  while (atSpecification(p) && !isOfLoop()) builder.takeElement(p);
  const specification = builder.finish(p) ?? p.expected('a specification');
  const frames = isRefining ? undefined : asLoopFrames(p, specification);
  if (frames) {
    clauses.push(...frames);
    return undefined;
  }
  if (p.inModelCode && !isRefining) return { kind: 'modelStatement', keyword: 'specification', blocks: [] };
  return { kind: 'specified', specification, body: parseSpecifiedStatements(p, clauses) };
}

/** Among loop clauses, `assignable` and its synonyms give the loop's frame. */
function asLoopFrames(p: Parser, { cases }: RoutineSpecification): LoopClause[] | undefined {
  const next = p.token.kind === 'marker' ? p.peek() : p.token;
  if (cases.length !== 1 || !(LOOPS.has(next.text) || LOOP_CLAUSES.has(keywordAt(p)))) return undefined;
  const frames = cases[0].clauses.flatMap((clause) =>
    clause.kind === 'assignable' ? [{ ...clause, kind: clause.kind }] : [],
  );
  return cases[0].behavior === 'lightweight' && frames.length === cases[0].clauses.length ? frames : undefined;
}

function parseSpecifiedStatements(p: Parser, clauses: LoopClause[]): Statement {
  const start = p.token.start;
  let statements: Statement[] = [];
  if (keywordAt(p) === 'begin') {
    const begin = p.advance();
    p.accept(';');
    statements = parseStatements(p, () => keywordAt(p) === 'end');
    if (p.accept('end')) p.accept(';');
    else p.error('This "begin" has no "end"', p.rangeOf(begin));
  } else if (!parseAnnotatedStatement(p, statements, clauses)) {
    p.error('A statement must follow this specification', p.rangeOf(p.previous));
  } else if (statements.length === 1) return statements[0];
  return { kind: 'block', range: p.rangeFrom(start), statements };
}
