import type { Range } from '../../source/source-file.ts';
import { BEHAVIORS, MOST_MODIFIERS, SECTIONS, words } from '../lexer/keywords.ts';
import type { Clause, Name, RoutineSpecification, SpecificationCase } from '../tree.ts';
import type { CaseClaim, JumpClauseKind } from '../tree/specifications.ts';
import { clauseKind, parseClause } from './clauses.ts';
import { keywordAt } from './lookahead.ts';
import { NO_MODIFIERS } from './modifiers.ts';
import type { Parser } from './parser.ts';
import { endClause } from './recovery.ts';
import { parseBlock } from './statements.ts';

const CASE_MODIFIERS = words('public protected private code');
const JUMP_HEADINGS = new Map<string, JumpClauseKind>([
  ['break', 'breaks'],
  ['continue', 'continues'],
  ['return', 'returns'],
]);

export function atSpecification(p: Parser): boolean {
  if (!p.token.inJml) return false;
  const keyword = keywordAt(p);
  return p.at('{|') || SECTIONS.has(keyword) || clauseKind(keyword) !== undefined || behaviorAhead(p) >= 0;
}

/** The index of the keyword of a heavyweight case that begins here; otherwise -1. */
function behaviorAhead(p: Parser): number {
  let at = p.index;
  while (at < p.index + MOST_MODIFIERS && CASE_MODIFIERS.has(p.tokenAt(at).text)) at++;
  return BEHAVIORS.has(keywordAt(p, at)) ? at : -1;
}

interface OpenCase extends SpecificationCase {
  range: Range;
  readonly clauses: Clause[];
}

/** Builds a specification piece by piece, because modifiers and even the routine's header may stand between the pieces. */
export class SpecificationBuilder {
  #range: Range | undefined;
  #also: Range | undefined;
  readonly #cases: SpecificationCase[] = [];
  readonly #redundantCases: SpecificationCase[] = [];
  readonly #claims: CaseClaim[] = [];
  #section = this.#cases;
  #current: OpenCase | undefined;
  /** A keyword that a case has yet to follow. */
  #waiting: Name | undefined;

  get isEmpty(): boolean {
    return this.#range === undefined;
  }

  /** Takes one clause, one heading of a case, or one keyword between cases. */
  takeElement(p: Parser): void {
    const start = this.#range?.start ?? p.token.start;
    if (p.at('behaviors') || p.at('behaviours')) this.#takeClaim(p);
    else if (SECTIONS.has(p.token.text)) this.#takeSeparator(p);
    else if (behaviorAhead(p) >= 0) this.#takeHeading(p);
    else this.#takeClause(p);
    this.#range = p.rangeFrom(start);
  }

  finish(p: Parser): RoutineSpecification | undefined {
    if (!this.#range) return undefined;
    if (this.#waiting) p.caution(`No specification case follows this "${this.#waiting.text}"`, this.#waiting.range);
    return {
      range: this.#range,
      also: this.#also,
      cases: this.#cases,
      redundantCases: this.#redundantCases,
      claims: this.#claims,
    };
  }

  #takeClaim(p: Parser): void {
    const { start } = p.advance();
    const [, local, kind] =
      /^(local_)?(complete|disjoint)$/.exec(p.token.text) ?? p.expected('"complete" or "disjoint"');
    p.advance();
    endClause(p);
    this.#claims.push({ range: p.rangeFrom(start), kind: kind as CaseClaim['kind'], isLocal: !!local });
  }

  #takeSeparator(p: Parser): void {
    const keyword = p.takeName();
    if (keyword.text !== 'also') this.#section = this.#redundantCases;
    else if (this.isEmpty) this.#also = keyword.range;
    this.#current = undefined;
    this.#waiting = keyword;
  }

  #takeHeading(p: Parser): void {
    const start = p.token.start;
    const modifiers: Name[] = [];
    for (const keywordIndex = behaviorAhead(p); p.index < keywordIndex;) modifiers.push(p.takeName());
    const keyword = p.takeName();
    if (keyword.text === 'code_contract') modifiers.push({ text: 'code', range: keyword.range });
    else if (this.#current) {
      const message = `"also" is missing before this "${keyword.text}"`;
      p.caution({ message, remedies: [{ kind: 'also' }] }, p.rangeFrom(start));
    }
    const opened = this.#open({
      range: p.rangeFrom(start),
      behavior: BEHAVIORS.get(keyword.text) ?? 'behavior',
      modifiers: { words: modifiers, annotations: [] },
      clauses: [],
    });
    const by = JUMP_HEADINGS.get(keyword.text.split('_')[0]);
    if (by) opened.clauses.push({ kind: 'leaves', by, range: keyword.range, redundant: false });
    if (keyword.text !== 'model_program') return;
    const body = parseBlock(p);
    opened.clauses.push({ kind: 'model_program', range: p.rangeFrom(keyword.range.start), redundant: false, body });
    opened.range = p.rangeFrom(start);
  }

  #takeClause(p: Parser): void {
    const { text } = p.token;
    if (text.startsWith('also_')) {
      p.caution(`"${text}" is obsolete; it is read as "also ${text.slice('also_'.length)}"`);
      if (this.isEmpty) this.#also = p.rangeOf(p.token);
    }
    const clause = parseClause(p);
    const current =
      this.#current ??
      this.#open({ range: clause.range, behavior: 'lightweight', modifiers: NO_MODIFIERS, clauses: [] });
    current.clauses.push(clause);
    current.range = p.rangeFrom(current.range.start);
  }

  #open(opened: OpenCase): OpenCase {
    this.#section.push(opened);
    this.#waiting = undefined;
    return (this.#current = opened);
  }
}
