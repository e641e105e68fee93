// What the editor draws over the text: a counterexample's path and values, and inferred invariants.
import { type Line, type Range, StateEffect, StateField, type Text, countColumn } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Finding, NamedValue, RoutineOutline, Span } from '../../core/workspace/results.ts';
import { writeInvariants } from '../actions/fixes.ts';
import type { InferredLoop } from '../model/inferred.ts';
import { offsetOf, rangeOf } from '../model/offsets.ts';
import { valuesText } from '../model/words.ts';
import { element, link } from './elements.ts';

const MOST_VALUES_ON_A_LINE = 6;
/** The room that values need beside their text, in characters. */
const GAP = 4;

/** A row between two lines. It wraps at a width of its own, since the editor measures a widget only when that is new. */
interface Row {
  readonly margin: string;
  readonly columns: number;
}

class Values extends WidgetType {
  readonly text: string;
  /** Set where they stand below their line. */
  readonly row: Row | undefined;
  /** Values of an earlier text only hold their row open. */
  readonly isBlank: boolean;

  constructor(text: string, row?: Row, isBlank = false) {
    super();
    this.text = text;
    this.row = row;
    this.isBlank = isBlank;
  }

  override eq(other: Values): boolean {
    return JSON.stringify(other) === JSON.stringify(this);
  }

  toDOM(): HTMLElement {
    const values = element('span', this.isBlank ? 'cm-values blank' : 'cm-values', this.text);
    return this.row ? rowElement('cm-row', this.row, values) : values;
  }
}

function rowElement(style: string, { margin, columns }: Row, ...content: (Node | string)[]): HTMLElement {
  const made = element('div', style, element('span', 'margin', margin), element('span', 'grow', ...content));
  made.style.maxWidth = `${columns}ch`;
  return made;
}

const rowBeside = (line: Line, columns: number): Row => ({ margin: /^\s*/.exec(line.text)?.[0] ?? '', columns });

/** At the end of their line where `columns` leave room for them, and otherwise below it. */
function valuesOverlay(line: Line, values: readonly NamedValue[], columns: number): Range<Decoration> {
  const text =
    valuesText(values.slice(0, MOST_VALUES_ON_A_LINE)) + (values.length > MOST_VALUES_ON_A_LINE ? ', …' : '');
  const block = countColumn(line.text, 4) + GAP + text.length > columns;
  const widget = new Values(text, block ? rowBeside(line, columns) : undefined);
  return Decoration.widget({ widget, block, side: 1 }).range(line.to);
}

class Invariants extends WidgetType {
  readonly inferred: InferredLoop;
  readonly row: Row;

  constructor(inferred: InferredLoop, row: Row) {
    super();
    this.inferred = inferred;
    this.row = row;
  }

  override eq(other: Invariants): boolean {
    return JSON.stringify(other) === JSON.stringify(this);
  }

  toDOM(view: EditorView): HTMLElement {
    const { loop, facts } = this.inferred;
    // It stays on show while the user types above it, so its line may have moved.
    const write = link('Write in', () =>
      writeInvariants({ ...loop, line: view.state.doc.lineAt(view.posAtDOM(made)).number }),
    );
    const made = rowElement('cm-row cm-inferred', this.row, write, ` inferred: ${facts.join(' && ')}`);
    return made;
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

/** The inferred invariants alone. */
export function withoutCounterexample(drawn: DecorationSet): DecorationSet {
  return drawn.update({ filter: (_from, _to, { spec }) => spec.widget instanceof Invariants });
}

/** Values that were found for an earlier text would mislead, but taking their rows away would move the line being typed. */
export function outdated(drawn: DecorationSet, text: Text): DecorationSet {
  const add: Range<Decoration>[] = [];
  drawn.between(0, text.length, (from, _to, { spec: { widget: old } }) => {
    if (!(old instanceof Values) || !old.row) return;
    const widget = new Values(old.text, old.row, true);
    add.push(Decoration.widget({ widget, block: true, side: 1 }).range(text.lineAt(from).to));
  });
  return withoutCounterexample(drawn).update({ add, sort: true });
}

export function inferredOverlays(text: Text, loops: readonly InferredLoop[], columns: number): Range<Decoration>[] {
  return loops.map((inferred) => {
    const line = text.lineAt(offsetOf(text, inferred.loop.line, 1));
    const widget = new Invariants(inferred, rowBeside(line, columns));
    return Decoration.widget({ widget, block: true, side: -1 }).range(line.from);
  });
}

/** With a `step`, the path and its values show only as far as that. */
export function counterexampleOverlays(
  text: Text,
  file: string,
  { warning, routine, step }: { warning: Finding; routine: RoutineOutline; step?: number },
  columns: number,
): Range<Decoration>[] {
  const steps = warning.trace.slice(0, step === undefined ? undefined : step + 1).filter((each) => each.file === file);
  const values = new Map<number, readonly NamedValue[]>();
  const onEntry = warning.counterexample.filter(({ name }) => !/\\|\(/.test(name));
  if (routine.file === file && onEntry.length > 0) values.set(routine.line, onEntry);
  // A line has room for one step. Its last is the whole statement, in the latest round of a loop.
  for (const each of steps) if (each.values.length > 0) values.set(each.line, each.values);

  const lineAt = (number: number): Line => text.lineAt(offsetOf(text, number, 1));
  const mark = (span: Span | undefined, style: string): Range<Decoration>[] => {
    if (span?.file !== file) return [];
    const { from, to } = rangeOf(text, span);
    return from < to ? [Decoration.mark({ class: style }).range(from, to)] : [];
  };
  const path = new Set([
    ...steps.map(({ line }) => line),
    ...(step === undefined && warning.file === file ? [warning.line ?? 1] : []),
  ]);
  return [
    ...[...path].map((line) => Decoration.line({ class: 'cm-path' }).range(lineAt(line).from)),
    ...[...values].map(([line, named]) => valuesOverlay(lineAt(line), named, columns)),
    ...mark(step === undefined ? undefined : warning.trace[step], 'cm-step'),
    ...mark(warning.conjunct, 'cm-conjunct'),
  ];
}
