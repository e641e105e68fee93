import type { Range, SourceFile } from '../source/source-file.ts';
import { BEHAVIORS, SECTIONS } from './lexer/keywords.ts';
import { tokenize, type SyntaxSettings } from './lexer/lexer.ts';
import type { Token } from './lexer/token.ts';
import type { CompilationUnit, Member, RoutineSpecification } from './tree.ts';

/**
 * The tokens of a unit without comments and layout, and without the bodies and contracts that are watched one by one. Where
 * two versions of a file have the same text, they have the same members, in the same order and with the same signatures.
 */
export function interfaceText(unit: CompilationUnit, settings: SyntaxSettings): string {
  const parts: string[] = [];
  let previousEnd = -1;
  for (const { kind, text, start, end, inJml } of interfaceTokens(unit, tokenize(unit.file, settings).tokens)) {
    // `> >` and `>>` are the same tokens, and differ only in touching.
    const joinsShift = start === previousEnd && text[0] === '>' && parts.at(-1)?.endsWith('>');
    parts.push(joinsShift ? text : `${inJml ? '\t' : ' '}${kind === 'informal' ? text.replace(/\s+/g, ' ') : text}`);
    previousEnd = end;
  }
  // A `nowarn` acts on whatever shares its line, and a stray brace in a body moves the end of its type.
  return parts.join('') + (unit.nowarns.length > 0 || unit.types.some(isIncomplete) ? unit.file.text : '');
}

/** Those of a unit's tokens that make up its interface. */
export function interfaceTokens(unit: CompilationUnit, tokens: readonly Token[]): Token[] {
  const members = membersIn(unit);
  const contracts = members.flatMap(contractOf);
  const isApart = cover([...members.flatMap(insideOfBody), ...contracts.flatMap(clausesOf)]);
  const isInContract = cover(contracts.map(({ range }) => range));
  const joinsCases = ({ inJml, text, start }: Token): boolean =>
    inJml && (SECTIONS.has(text) || BEHAVIORS.has(text)) && isInContract(start);
  return tokens.filter((token) => token.kind !== 'marker' && !isApart(token.start) && !joinsCases(token));
}

/** The types of a unit and their members, outer ones first. Local classes count with the member around them. */
export function membersIn({ types }: CompilationUnit): Member[] {
  const withInner = (member: Member): Member[] =>
    member.kind === 'type' ? [member, ...member.members.flatMap(withInner)] : [member];
  return types.flatMap(withInner);
}

/** Whether one of the ranges holds an offset. It must be asked about offsets in rising order. */
function cover(ranges: readonly Range[]): (offset: number) => boolean {
  const sorted = ranges.toSorted((a, b) => a.start - b.start);
  let next = 0;
  return (offset) => {
    while (next < sorted.length && sorted[next].end <= offset) next++;
    return next < sorted.length && sorted[next].start <= offset;
  };
}

function isIncomplete(member: Member): boolean {
  return member.kind === 'type' && (member.incomplete || member.members.some(isIncomplete));
}

function reachesBeyondReaders(range: Range): boolean {
  return mayHaveNullableArgument(range) || mayHaveOwnershipMark(range);
}

function insideOfBody(member: Member): Range[] {
  if (member.kind !== 'routine' && member.kind !== 'initializer') return [];
  if (!member.body || member.body.hasLocalClass || member.inAnnotation) return [];
  const { range } = member.body.block;
  return reachesBeyondReaders(range) ? [] : [{ ...range, start: range.start + 1, end: range.end - 1 }];
}

function contractOf(member: Member): RoutineSpecification[] {
  if (member.kind !== 'routine' || !member.specification || member.inAnnotation) return [];
  const { range } = member.specification;
  const mayDeclareClass = /\{(?!\|)|\\u/.test(range.file.text.slice(range.start, range.end));
  return mayDeclareClass || reachesBeyondReaders(range) ? [] : [member.specification];
}

/** Modifiers of the routine, and even its header, may stand between these. */
function clausesOf({ cases, redundantCases }: RoutineSpecification): Range[] {
  return [...cases, ...redundantCases].flatMap(({ modifiers, clauses }) =>
    [...modifiers.words, ...clauses].map(({ range }) => range),
  );
}

/** A nullable type argument changes what the generic class may assume, even where it stands in a body. */
export function mayHaveNullableArgument({ file, start, end }: Range): boolean {
  return /[<,]\s*(\/\*\s*@+\s*nullable\b[\s@]*\*\/|@[\w.]*\bNullable\b)/.test(file.text.slice(start, end));
}

/** A mark of ownership makes a class an owner, or a type one that is owned, even where it stands in a body. */
export function mayHaveOwnershipMark({ file, start, end }: Range): boolean {
  const text = file.text.slice(start, end);
  if (/\\u+00[2-7]/.test(text)) return true;
  return /\b(rep|peer|readonly|captured)\b/.test(text) && /(\/\/|\/\*)\s*[\w+-]*@|<(jml|esc)>/i.test(text);
}

/** Whether code in a file may implement an interface without declaring a class. */
export function mayHaveLambda({ text }: SourceFile): boolean {
  return /->|::|\\u/.test(text);
}
