// Blocks, and the way in which JML statements and loop clauses sit between Java's statements.
import type { Diagnostic } from '../../source/diagnostic.ts';
import { words } from '../lexer/keywords.ts';
import { declaredNameAt, modifiersEnd, startsTypeDeclaration } from './lookahead.ts';
import { parseJavaStatement } from './java-statements.ts';
import { atJmlStatement, parseJmlStatement } from './jml-statements.ts';
import type { Parser } from './parser.ts';
import { skipClause, skipStatement } from './recovery.ts';
import { CLOSE_JML, OPEN_JML } from '../lexer/token.ts';
import type { Block, Body, LoopClause, Statement } from '../tree.ts';

const MEMBER_MODIFIERS = words('public protected private');

export function parseBody(p: Parser): Body {
  const diagnostics: Diagnostic[] = [];
  const classesBefore = p.localClasses;
  const block = p.reportingTo(diagnostics, () => parseBlock(p));
  return { block, hasLocalClass: p.localClasses > classesBefore, diagnostics };
}

export function parseBlock(p: Parser): Block {
  const opening = p.expect('{');
  const outer = p.inModelCode;
  p.inModelCode = opening.inJml;
  const statements = parseStatements(p);
  p.inModelCode = outer;
  if (!p.accept('}')) p.error('This brace is never closed', p.rangeOf(opening));
  return { kind: 'block', range: p.rangeFrom(opening.start), statements };
}

/** Parses up to a closing brace, or to where `stops` says. */
export function parseStatements(p: Parser, stops: (parser: Parser) => boolean = () => false): Statement[] {
  const statements: Statement[] = [];
  while (!atBlockEnd(p) && !stops(p)) parseAnnotatedStatement(p, statements, [], stops);
  return statements;
}

function atBlockEnd(p: Parser): boolean {
  if (p.inModelCode) return p.at('}') || p.at(CLOSE_JML) || !p.token.inJml;
  return p.atEnd() || (!p.token.inJml && (p.at('}') || atMember(p)));
}

/** Whether a member begins here, with its specification, which shows that a closing brace is missing. */
function atMember(p: Parser): boolean {
  let start = p.index;
  if (p.at(OPEN_JML)) while (p.tokenAt(start++).text !== CLOSE_JML);
  const end = modifiersEnd(p, start);
  if (p.tokens.slice(start, end).some(({ text, inJml }) => !inJml && MEMBER_MODIFIERS.has(text))) return true;
  if (startsTypeDeclaration(p, end) || ['yield', 'assert'].includes(p.tokenAt(end).text)) return false;
  const name = declaredNameAt(p, end);
  const close = name < 0 ? -1 : p.tokenAt(name + 1).partner;
  return close >= 0 && ['{', 'throws'].includes(p.tokenAt(close + 1).text);
}

/** The one statement of an `if`, a loop or a label, with the annotations before it. */
export function parseSubstatement(p: Parser, clauses: LoopClause[] = []): Statement {
  const start = p.token.start;
  const statements: Statement[] = [];
  if (!parseAnnotatedStatement(p, statements, clauses)) p.expected('a statement');
  const last = statements[statements.length - 1];
  if (last.kind === 'variables' || last.kind === 'localType') {
    p.error('A declaration cannot be the only statement here; put braces around it', last.range);
  }
  return statements.length === 1 ? last : { kind: 'block', range: p.rangeFrom(start), statements };
}

/**
 * Adds one statement of the program to `statements`, after the JML statements before it. Returns false where the block
 * ends first. Loop clauses wait in `clauses` for their loop.
 */
export function parseAnnotatedStatement(
  p: Parser,
  statements: Statement[],
  clauses: LoopClause[],
  stops: (parser: Parser) => boolean = () => false,
): boolean {
  let found = false;
  while (!found && !stops(p)) {
    if (!p.inModelCode && p.token.kind === 'marker') {
      p.advance();
      continue;
    }
    if (atBlockEnd(p)) break;
    const first = p.index;
    const isJml = atJmlStatement(p);
    const parse = (): Statement | undefined => {
      p.enter();
      return p.leave(isJml ? parseJmlStatement(p, clauses) : parseJavaStatement(p, clauses));
    };
    const statement = p.attempt<Statement | undefined>(parse, () => {
      if (isJml) skipClause(p, first);
      else skipStatement(p, first);
      return { kind: 'error', range: p.rangeFrom(p.tokenAt(first).start) };
    });
    if (statement) statements.push(statement);
    found =
      !isJml ||
      statement?.kind === 'specified' ||
      statement?.kind === 'expose' ||
      statement?.kind === 'block' ||
      (p.inModelCode && statement !== undefined);
  }
  const [stray] = clauses.splice(0);
  if (stray) p.error('This clause must stand just before a loop', stray.range);
  return found;
}
