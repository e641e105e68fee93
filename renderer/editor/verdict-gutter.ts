import { type Extension, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { GutterMarker, gutter } from '@codemirror/view';
import { isSilenced, meaningOf } from '../model/claims.ts';
import { offsetOf } from '../model/offsets.ts';
import type { RoutineView } from '../model/snapshot.ts';
import { STATUSES, type Status, worstOf } from '../model/status.ts';
import { element, statusElement } from './elements.ts';

class VerdictMarker extends GutterMarker {
  readonly status: Status;
  readonly meaning: string;

  constructor(status: Status, meaning = STATUSES[status].meaning) {
    super();
    this.status = status;
    this.meaning = meaning;
  }

  override eq(other: VerdictMarker): boolean {
    return other.status === this.status && other.meaning === this.meaning;
  }

  override toDOM(): HTMLElement {
    const title = `${STATUSES[this.status].label}. ${this.meaning}`;
    return Object.assign(element('div', 'cm-verdict', statusElement(this.status)), { title });
  }
}

/** `outdated` keeps the marks where they are, and takes their verdicts away. */
export const setVerdicts = StateEffect.define<readonly RoutineView[] | 'outdated'>();

const verdicts = StateField.define<RangeSet<VerdictMarker>>({
  create: () => RangeSet.empty,
  update(marks, { changes, effects, newDoc, docChanged }) {
    const given = effects.findLast((effect) => effect.is(setVerdicts))?.value ?? (docChanged ? 'outdated' : undefined);
    if (given === undefined) return marks;
    return given === 'outdated' ? outdated(marks.map(changes), newDoc) : markersFor(given, newDoc);
  },
});

function markersFor(routines: readonly RoutineView[], text: Text): RangeSet<VerdictMarker> {
  const lines = new Map<number, RoutineView[]>();
  for (const routine of routines) {
    const from = offsetOf(text, routine.outline.line, 1);
    lines.set(from, [...(lines.get(from) ?? []), routine]);
  }
  return RangeSet.of(
    [...lines].map(([from, all]) => {
      const status = worstOf(all.map((routine) => routine.status));
      // Only the results know of a callee that is not verified, so a proof's meaning stays general here.
      const silenced = all.find((routine) => routine.status === status && isSilenced(routine));
      return new VerdictMarker(status, silenced && meaningOf(silenced)).range(from);
    }),
    true,
  );
}

function outdated(marks: RangeSet<VerdictMarker>, text: Text): RangeSet<VerdictMarker> {
  const ranges = [];
  for (const mark = marks.iter(); mark.value; mark.next()) {
    ranges.push(
      new VerdictMarker(mark.value.status === 'pending' ? 'pending' : 'stale').range(text.lineAt(mark.from).from),
    );
  }
  return RangeSet.of(ranges);
}

export const verdictGutter: Extension = [
  verdicts,
  gutter({
    class: 'cm-verdicts',
    markers: (view) => view.state.field(verdicts),
    domEventHandlers: {
      // The results follow the cursor.
      click(view, line) {
        view.dispatch({ selection: { anchor: line.from } });
        return true;
      },
    },
  }),
];
