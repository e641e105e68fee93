import type { Prefix } from './members.ts';
import { parseVariableInitializer } from './primaries.ts';
import { aboutFields, atFieldModifierClause, parseTypeClause, typeClauseAhead } from './type-clauses.ts';
import { parseDeclarator } from './types.ts';
import type { Parser } from './parser.ts';
import { endClause, endStatement, errorExpression, skipStatement } from './recovery.ts';
import { CLOSE_JML, OPEN_JML } from '../lexer/token.ts';
import type { Expression, FieldDeclaration, Member, TypeNode } from '../tree.ts';

/** Begins at the first name. Returns the field, and then the clauses written on it. */
export function parseField(p: Parser, prefix: Prefix, type: TypeNode): Member[] {
  const inAnnotation = p.token.inJml;
  const classesBefore = p.localClasses;
  let isBroken = false;
  const parseValue = (): Expression => {
    const first = p.index;
    const start = p.token.start;
    return p.attempt(
      () => parseVariableInitializer(p),
      () => {
        isBroken = true;
        skipStatement(p, first);
        return errorExpression(p, start);
      },
    );
  };
  const declarators = p.list(() => parseDeclarator(p, type, parseValue));
  if (!isBroken) parseEnding(p, prefix, inAnnotation);
  const field: FieldDeclaration = {
    kind: 'field',
    range: p.rangeFrom(prefix.start),
    // `final` in an annotation is then enforced by the checker, although the compiler does not see it.
    modifiers: prefix.modifiers.finish(p, inAnnotation, 'final'),
    inAnnotation,
    declarators,
    hasLocalClass: p.localClasses > classesBefore,
    diagnostics: p.diagnostics,
  };
  const names = declarators.map(({ name }) => name);
  return [field, ...prefix.fieldClauses.flatMap((clause) => aboutFields(clause, names))];
}

/** ESC/Java allows modifiers and clauses between a field and its semicolon. */
function parseEnding(p: Parser, prefix: Prefix, inAnnotation: boolean): void {
  const isMarked = p.at(OPEN_JML) && annotationPrecedesSemicolon(p);
  if (isMarked) p.advance();
  while (p.token.inJml && (isMarked || !p.token.opensComment)) {
    const kind = typeClauseAhead(p);
    if (kind === 'in' || kind === 'maps' || kind === 'initially' || (kind && atFieldModifierClause(p))) {
      prefix.fieldClauses.push(parseTypeClause(p, kind));
      if (inAnnotation) return;
    } else if (!prefix.modifiers.takeOne(p)) break;
  }
  if (isMarked) p.expect(CLOSE_JML);
  if (inAnnotation && !p.inModelCode) endClause(p);
  else endStatement(p);
}

function annotationPrecedesSemicolon(p: Parser): boolean {
  let at = p.index;
  while (p.tokenAt(at).text !== CLOSE_JML) at++;
  return p.tokenAt(at + 1).text === ';';
}
