// Where a new clause or modifier goes in the source, in the style of the annotations around it.
import type { Range, SourceFile } from '../source/source-file.ts';
import { type SyntaxSettings, tokenize } from '../syntax/lexer/lexer.ts';
import type { Token } from '../syntax/lexer/token.ts';
import type * as Syntax from '../syntax/tree.ts';
import { DeclaredField } from '../types/declare/declared-field.ts';
import { DeclaredRoutine } from '../types/declare/declared-routine.ts';
import type { AnySymbol } from '../types/symbols.ts';
import { type Edit, insertion, lineAround, touches } from './edits.ts';

const BEFORE_PRECONDITIONS: readonly Syntax.Clause['kind'][] = ['requires', 'old', 'forall'];

function tokensOf(file: SourceFile, settings: SyntaxSettings): Token[] {
  return tokenize(file, settings).tokens.filter(({ kind }) => kind !== 'marker');
}

/** Puts clauses before the token at `offset`, each on a line of its own where that token has one. */
export function clausesBefore(
  file: SourceFile,
  offset: number,
  clauses: readonly string[],
  settings: SyntaxSettings,
): Edit {
  const lead = file.text.slice(lineAround(file, offset).start, offset);
  const each = (write: (clause: string) => string): Edit => insertion(file, offset, clauses.map(write).join(''));
  if (!tokensOf(file, settings).find(({ start }) => start >= offset)?.inJml)
    return each((clause) => (lead.trim() === '' ? `//@ ${clause}\n${lead}` : `/*@ ${clause} @*/ `));
  const opensLine = /^\s*((\/[/*])?@+\s*)?$/.test(lead);
  return each((clause) => (opensLine ? `${clause}\n${lead.replace('/*', '  ')}` : `${clause} `));
}

function clauseAfter({ file, start, end }: Range, clause: string): Edit {
  const lead = file.text.slice(lineAround(file, start).start, start);
  const endsLine = file.text.slice(end, lineAround(file, end).end).trim() === '';
  const hasOwnLine = endsLine && /^\s*(\/[/*])?@+\s*$/.test(lead);
  return insertion(file, end, hasOwnLine ? `\n${lead.replace('/*', '  ')}${clause}` : ` ${clause}`);
}

/**
 * Strengthens a routine's precondition, so the clause joins every case, in whichever file that stands. It goes after the
 * preconditions that are there, since it may need them to be defined, but before one in which the warning itself stands.
 */
export function preconditionEdits(routine: DeclaredRoutine, clause: string, warning: Omit<Range, 'end'>): Edit[] {
  const { settings } = routine.owner.world;
  const written = routine.owner.parts
    .filter(({ file }) => file.role === 'source' && file.specifies)
    .flatMap((part) => routine.declarations.filter((each) => each.part === part && !each.implicit));
  const cases = written.flatMap(({ node }) => node.specification?.cases ?? []);
  if (cases.length === 0 && written.length > 0) {
    const { range, specification } = written[0].node;
    const { file, start } = specification?.range ?? range;
    return [clausesBefore(file, start, [clause], settings)];
  }
  const holdsWarning = ({ range }: Syntax.Clause): boolean =>
    range.file === warning.file && touches(range, warning.start);
  return cases.map(({ clauses, range }) => {
    const later = clauses.find((each) => !BEFORE_PRECONDITIONS.includes(each.kind) || holdsWarning(each));
    if (later) return clausesBefore(range.file, later.range.start, [clause], settings);
    const last = clauses.at(-1)?.range ?? range;
    return range.file.text[last.end - 1] === ';' || clauses.length === 0
      ? clauseAfter(last, clause)
      : insertion(range.file, last.end, `; ${clause}`);
  });
}

/** Adds a JML modifier in each of the user's files that declares a member, since a refinement must keep it. */
export function modifierEdits(member: AnySymbol, word: string): Edit[] {
  if (!(member instanceof DeclaredField || member instanceof DeclaredRoutine)) return [];
  return member.declarations.flatMap((declaration) => {
    const { node, part } = declaration;
    const isSupplied = 'implicit' in declaration && declaration.implicit !== undefined;
    if (part.file.role !== 'source' || !part.file.specifies || isSupplied || node.kind === 'enumConstant') return [];
    const { file } = node.range;
    const tokens = tokensOf(file, member.owner.world.settings);
    const first =
      node.kind === 'field' ? node.declarators[0].type : (node.typeParameters[0] ?? node.returnType ?? node.name);
    const at = tokens.findIndex(({ start }) => start >= first.range.start);
    const next = node.kind === 'routine' && node.typeParameters.length > 0 ? at - 1 : at;
    const weaker = node.modifiers.words.find(({ text }) => word === 'spec_public' && text === 'spec_protected');
    if (weaker) return { range: weaker.range, text: word };
    if (tokens[next].inJml) return insertion(file, tokens[next].start, `${word} `);
    const previous = tokens[next - 1];
    const followsModifier = previous?.inJml && node.modifiers.words.some(({ range }) => range.end === previous.end);
    return followsModifier
      ? insertion(file, previous.end, ` ${word}`)
      : insertion(file, tokens[next].start, `/*@ ${word} @*/ `);
  });
}

/** Silences one kind of warning on the line of `offset`. The reason follows as a remark. */
export function nowarnEdit(
  { file, nowarns }: Syntax.CompilationUnit,
  offset: number,
  kind: string,
  reason: string,
  settings: SyntaxSettings,
): Edit {
  // Java would read these in a comment as a character, or as the comment's start or end.
  const remark = reason
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/\\+u/g, '\\\\u')
    .replace(/\*\//g, '* /')
    .replace(/\/\*/g, '/ *');
  const line = lineAround(file, offset);
  const tokens = tokensOf(file, settings).filter(({ start, kind: sort }) => touches(line, start) && sort !== 'end');
  const silencers = nowarns
    .filter(({ range }) => touches(line, range.start))
    .map(({ range }) => ({ ...range, inJml: true }));
  const last = [...tokens, ...silencers].sort((a, b) => a.end - b.end).at(-1);
  const rest = last ? file.text.slice(last.end, line.end) : '';
  if (last?.inJml && last.end <= line.end) {
    const isPlain = rest.trim() === '' || rest.trimStart().startsWith('//');
    if (isPlain) return insertion(file, last.end, ` nowarn ${kind}; // ${remark}`);
    const closer = /^\s*@*\*\/(?=\s*$)/.exec(rest)?.[0];
    if (!closer) return insertion(file, last.end, ` nowarn ${kind}; // ${remark}\n`);
    return insertion(file, last.end + closer.length, ` //@ nowarn ${kind}; // ${remark}`);
  }
  // A text block or a comment that goes on below would take in what is added at the end.
  if (!last || last.end > line.end || rest.includes('/*'))
    return insertion(file, tokens[0]?.start ?? offset, `/*@ nowarn ${kind}; @*/ /* ${remark} */ `);
  return insertion(file, last.end, ` //@ nowarn ${kind}; // ${remark}`);
}
