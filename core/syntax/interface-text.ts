import type { Range, SourceFile } from '../source/source-file.ts';
import { tokenize, type SyntaxSettings } from './lexer/lexer.ts';
import type { CompilationUnit, Member } from './tree.ts';

/**
 * The tokens of a unit without comments, layout, or the bodies of Java routines and initializers that declare no class
 * and have no nullable type argument or mark of ownership. Where two versions of a file have
 * the same text, other files see the same declarations and specifications in them.
 */
export function interfaceText(unit: CompilationUnit, settings: SyntaxSettings): string {
  const { file } = unit;
  const bodies = unit.types.flatMap(bodiesOf);
  const parts: string[] = [];
  let next = 0;
  let previousEnd = -1;
  for (const { kind, text, start, end } of tokenize(file, settings).tokens) {
    while (next < bodies.length && bodies[next].end <= start) next++;
    if (next < bodies.length && start > bodies[next].start && end < bodies[next].end) continue;
    // `> >` and `>>` are the same tokens, and differ only in touching.
    const joinsShift = start === previousEnd && text[0] === '>' && parts.at(-1)?.endsWith('>');
    parts.push(joinsShift ? text : ` ${kind === 'informal' ? text.replace(/\s+/g, ' ') : text}`);
    previousEnd = end;
  }
  // A `nowarn` acts on whatever shares its line.
  const nowarns = unit.nowarns
    .filter(({ range }) => !bodies.some(({ start, end }) => start < range.start && range.end < end))
    .map(({ range }) => `\n${file.lineText(file.position(range.start).line).trim()}`);
  // A stray brace in a body moves the end of its type, which the tokens outside bodies would not show.
  return (
    parts.join('') +
    nowarns.join('') +
    (mayHaveLambda(file) ? '\nlambda' : '') +
    (unit.types.some(isIncomplete) ? file.text : '')
  );
}

function isIncomplete(member: Member): boolean {
  return member.kind === 'type' && (member.incomplete || member.members.some(isIncomplete));
}

function bodiesOf(member: Member): Range[] {
  if (member.kind === 'type') return member.members.flatMap(bodiesOf);
  if (member.kind !== 'routine' && member.kind !== 'initializer') return [];
  if (!member.body || member.body.hasLocalClass || member.inAnnotation) return [];
  const { range } = member.body.block;
  return mayHaveNullableArgument(range) || mayHaveOwnershipMark(range) ? [] : [range];
}

/** A nullable type argument changes what the generic class may assume, even where it stands in a body. */
export function mayHaveNullableArgument({ file, start, end }: Range): boolean {
  return /[<,]\s*(\/\*\s*@+\s*nullable\b[\s@]*\*\/|@[\w.]*\bNullable\b)/.test(file.text.slice(start, end));
}

/** A mark of ownership makes a class an owner, or a type one that is owned, even where it stands in a body. */
export function mayHaveOwnershipMark({ file, start, end }: Range): boolean {
  const text = file.text.slice(start, end);
  return /\b(rep|peer|readonly|captured)\b/.test(text) && /(\/\/|\/\*)\s*[\w+-]*@|<(jml|esc)>/i.test(text);
}

/** Whether code in a file may implement an interface without declaring a class. */
export function mayHaveLambda({ text }: SourceFile): boolean {
  return /->|::|\\u/.test(text);
}
