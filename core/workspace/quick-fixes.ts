// The fixes for a stretch of a file: for its errors and cautions, and for what the last check of this very text found.
import { clausesBefore, nowarnEdit, preconditionEdits } from '../editing/annotation-edits.ts';
import type { ClassCatalogue } from '../editing/class-catalogue.ts';
import { touches } from '../editing/edits.ts';
import { type Fix, fixesIn } from '../editing/fixes.ts';
import type { SourceIndex } from '../editing/source-index.ts';
import type { Range } from '../source/source-file.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { DeclaredRoutine } from '../types/declare/declared-routine.ts';
import type { Analysis } from './analysis.ts';
import type { Fix as ProtocolFix } from './editing-protocol.ts';
import { Positions } from './positions.ts';
import type { RoutineOutcome, Span } from './results.ts';

export interface CheckedRoutine {
  /** The index of its input. */
  readonly index: number;
  readonly outcome: RoutineOutcome;
}

interface Context {
  readonly analysis: Analysis;
  readonly index: SourceIndex;
  readonly catalogue: () => ClassCatalogue;
  readonly unit: CompilationUnit;
  readonly range: Range;
}

type PlacedFix = Fix & Pick<ProtocolFix, 'subject'>;

const REASON_TO_GIVE = 'TODO: say why this cannot fail';

/** A `nowarn` proves nothing, so those come last. */
export function quickFixes(context: Context, checked: readonly CheckedRoutine[], reason = REASON_TO_GIVE): PlacedFix[] {
  const { index, catalogue, unit, range } = context;
  const ofTypes = fixesIn(index, catalogue, unit, range).map(({ diagnostic, ...fix }) => ({
    ...fix,
    subject: { ...new Positions().span(diagnostic.range ?? range), message: diagnostic.message },
  }));
  const all = [
    ...ofTypes,
    ...checked.flatMap((routine) => [...forWarnings(context, routine, reason), ...forLoops(context, routine.outcome)]),
  ];
  return all.sort((a, b) => Number(a.kind === 'nowarn') - Number(b.kind === 'nowarn'));
}

function offsetIn(
  { unit: { file }, range }: Context,
  { line, column = 1, ...place }: Partial<Span>,
): number | undefined {
  const offset = line !== undefined && place.file === file.path ? file.offset({ line, column }) : -1;
  return touches(range, offset) ? offset : undefined;
}

function forWarnings(context: Context, { index, outcome }: CheckedRoutine, reason: string): PlacedFix[] {
  const { analysis, unit } = context;
  return outcome.findings.flatMap((finding) => {
    const { severity, kind, message, suggestion, line = 1, column = 1, endLine = line, endColumn = column } = finding;
    const start = offsetIn(context, finding);
    if (severity !== 'warning' || !kind || start === undefined) return [];
    const subject = { file: unit.file.path, line, column, endLine, endColumn, message };
    const routine = suggestion === undefined ? undefined : analysis.input(index).symbols.get(outcome.id);
    const edits =
      suggestion && routine instanceof DeclaredRoutine
        ? preconditionEdits(routine, suggestion, { file: unit.file, start })
        : [];
    const silencer = nowarnEdit(unit, start, kind, reason, analysis.program.settings);
    return [
      ...(edits.length > 0
        ? [
            {
              title: `Add ${suggestion}${edits.length > 1 ? ' to every case' : ''}`,
              kind: 'precondition',
              edits,
              subject,
            } as const,
          ]
        : []),
      { title: `Silence this ${kind} warning with nowarn`, kind: 'nowarn', edits: [silencer], subject } as const,
    ];
  });
}

function forLoops(context: Context, { inferred }: RoutineOutcome): PlacedFix[] {
  const loops = new Map<number, { subject: Span; clauses: string[] }>();
  for (const { text, ...subject } of inferred) {
    const start = offsetIn(context, subject);
    if (start !== undefined)
      loops.set(start, { subject, clauses: [...(loops.get(start)?.clauses ?? []), `loop_invariant ${text};`] });
  }
  return Array.from(loops, ([start, { subject, clauses }]) => ({
    title: 'Write in the inferred invariants',
    kind: 'invariants',
    edits: [clausesBefore(context.unit.file, start, clauses, context.analysis.program.settings)],
    subject,
  }));
}
