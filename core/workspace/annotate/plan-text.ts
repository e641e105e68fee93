// A plan as annotations in the source.
import { shortTexts } from '../../analysis/guessing/formulas.ts';
import { type Edit, insertion, lineAround } from '../../editing/edits.ts';
import type { Range } from '../../source/source-file.ts';
import { visibilityOf } from '../../types/members.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { compare } from '../assemble.ts';
import { type Claim, type Plan, typeName } from './plan.ts';

export interface Line {
  readonly text: string;
  /** Whether it restricts callers that are not in view. */
  readonly isProposal?: boolean;
}

/** Each on a line of its own, where the code that follows has one. */
export function linesBefore({ file, start }: Range, lines: readonly Line[]): Edit {
  const lineStart = lineAround(file, start).start;
  const lead = file.text.slice(lineStart, start);
  if (lead.trim() === '')
    return insertion(
      file,
      lineStart,
      lines.map(({ text, isProposal }) => `${lead}//@ ${text}${isProposal ? ' // proposed' : ''}\n`).join(''),
    );
  const mark = lines.some(({ isProposal }) => isProposal) ? '/* proposed */ ' : '';
  return insertion(file, start, lines.length > 0 ? `${mark}/*@ ${lines.map(({ text }) => text).join(' ')} @*/ ` : '');
}

export function linesOf(plan: Plan, routine: RoutineSymbol): Line[] {
  const { before, guards, proposed, requires, ensures, signals } = plan;
  const visibility = visibilityOf(routine.modifiers);
  const passed = guards.flatMap(({ passes }) => passes.split(' && ')).map((text): Claim => ({ text, unlessNull: [] }));
  const asked = [...before, ...proposed];
  const preconditions = (claims: readonly Claim[], known: readonly Claim[]): Line[] =>
    // A clause may need a reference to be non-null before it has a value.
    shortTexts([...known, ...claims.toSorted((a, b) => compare(placeOf(a), placeOf(b)))])
      .filter((text, index, all) => !known.some((each) => each.text === text) && all.indexOf(text) === index)
      .filter((text) => !shortTexts(known).includes(text))
      .map((text) => ({
        text: `requires ${text};`,
        isProposal: visibility !== 'private' && asked.some((each) => text.endsWith(each.text)),
      }));
  const nonNull = [...before, ...passed, ...requires, ...proposed].filter(isNullTest);
  const thrown = [...new Set([...signals, ...routine.throws.map(typeName)])];
  const normal = [
    ...preconditions(before, []),
    ...guards.map(({ passes }) => ({ text: `requires ${passes};` })),
    ...preconditions([...requires, ...proposed], [...before, ...passed]),
    ...shortTexts([...nonNull, ...ensures])
      .filter((text) => !nonNull.some((each) => each.text === text))
      .map((text) => ({ text: `ensures ${text};` })),
    ...(signals.length > 0 ? [{ text: `signals_only ${thrown.join(', ')};` }] : []),
  ];
  const exceptional = [
    { text: `also ${visibility === 'package' ? '' : `${visibility} `}exceptional_behavior` },
    ...preconditions(before, []),
    { text: `requires ${guards.map(({ throws }) => throws).join(' || ')};` },
    { text: `signals_only ${[...new Set(guards.map((each) => each.thrown))].join(', ')};` },
  ];
  return [...normal, ...(guards.length > 0 ? exceptional : []), ...(plan.wraps ? [{ text: 'code_java_math' }] : [])];
}

/** Tests for null come first, then the bounds of each number together, then the rest as they were found. */
function placeOf(claim: Claim): string {
  const { order } = claim;
  if (!order) return isNullTest(claim) ? '0' : '2';
  return order.low === '0' ? `1 ${order.high} 0` : `1 ${order.low} 1`;
}

function isNullTest({ text }: Claim): boolean {
  return /^[^\s]+ != null$/.test(text);
}
