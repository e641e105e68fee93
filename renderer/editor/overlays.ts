// What the editor draws over the text: a counterexample's path and values, and inferred invariants.
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Finding, NamedValue, RoutineOutline, Span } from '../../core/workspace/results.ts';
import { type InferredLoop, writeInvariantsAt } from '../actions/specifications.ts';
import { offsetOf } from '../model/clause-edits.ts';
import { valuesText } from '../model/words.ts';
import { element, link } from './elements.ts';

const MOST_VALUES_ON_A_LINE = 4;

class Values extends WidgetType {
  readonly text: string;

  constructor(values: readonly NamedValue[]) {
    super();
    this.text =
      valuesText(values.slice(0, MOST_VALUES_ON_A_LINE)) + (values.length > MOST_VALUES_ON_A_LINE ? ', …' : '');
  }

  override eq(other: Values): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return element('span', 'cm-values', this.text);
  }
}

class Invariants extends WidgetType {
  readonly inferred: InferredLoop;
  readonly margin: string;

  constructor(inferred: InferredLoop, margin: string) {
    super();
    this.inferred = inferred;
    this.margin = margin;
  }

  override eq(other: Invariants): boolean {
    return JSON.stringify(other.inferred) === JSON.stringify(this.inferred);
  }

  toDOM(view: EditorView): HTMLElement {
    const { loop, facts } = this.inferred;
    const write = link('Write in', () =>
      writeInvariantsAt(loop.file, view.state.doc.lineAt(view.posAtDOM(row)).number, loop.column),
    );
    const row = element('div', 'cm-inferred', this.margin, write, ` inferred: ${facts.join(' && ')}`);
    return row;
  }
}

export const setOverlays = StateEffect.define<DecorationSet>();

/** An edit leaves them in place, so that the text does not jump while the user types. */
export const overlays = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (drawn, { effects, changes }) =>
    effects.findLast((effect) => effect.is(setOverlays))?.value ?? drawn.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The inferred invariants alone: values that were found for an earlier text would mislead. */
export function withoutCounterexample(drawn: DecorationSet): DecorationSet {
  return drawn.update({ filter: (_from, _to, { spec }) => spec.widget instanceof Invariants });
}

export function inferredOverlays(text: Text, loops: readonly InferredLoop[]): Range<Decoration>[] {
  return loops.map((inferred) => {
    const line = text.lineAt(offsetOf(text, inferred.loop.line, 1));
    const widget = new Invariants(inferred, /^\s*/.exec(line.text)?.[0] ?? '');
    return Decoration.widget({ widget, block: true, side: -1 }).range(line.from);
  });
}

/** With a `step`, the path and its values show only as far as that. */
export function counterexampleOverlays(
  text: Text,
  file: string,
  { warning, routine, step }: { warning: Finding; routine: RoutineOutline; step?: number },
): Range<Decoration>[] {
  const steps = warning.trace.slice(0, step === undefined ? undefined : step + 1).filter((each) => each.file === file);
  const values = new Map<number, readonly NamedValue[]>();
  const onEntry = warning.counterexample.filter(({ name }) => !/\\|\(/.test(name));
  if (routine.file === file && onEntry.length > 0) values.set(routine.line, onEntry);
  // A line has room for one step. Its last is the whole statement, in the latest round of a loop.
  for (const each of steps) if (each.values.length > 0) values.set(each.line, each.values);

  const lineAt = (number: number): { from: number; to: number } => text.lineAt(offsetOf(text, number, 1));
  const mark = (span: Span | undefined, style: string): Range<Decoration>[] => {
    if (span?.file !== file) return [];
    const [from, to] = [offsetOf(text, span.line, span.column), offsetOf(text, span.endLine, span.endColumn)];
    return from < to ? [Decoration.mark({ class: style }).range(from, to)] : [];
  };
  const path = new Set([
    ...steps.map(({ line }) => line),
    ...(step === undefined && warning.file === file ? [warning.line ?? 1] : []),
  ]);
  return [
    ...[...path].map((line) => Decoration.line({ class: 'cm-path' }).range(lineAt(line).from)),
    ...[...values].map(([line, named]) =>
      Decoration.widget({ widget: new Values(named), side: 1 }).range(lineAt(line).to),
    ),
    ...mark(step === undefined ? undefined : warning.trace[step], 'cm-step'),
    ...mark(warning.conjunct, 'cm-conjunct'),
  ];
}
