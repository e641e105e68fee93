// Keeps an editor's verdicts, squiggles and overlays in step with the results.
import { setDiagnostics } from '@codemirror/lint';
import { Decoration, type EditorView } from '@codemirror/view';
import type { Finding } from '../../core/workspace/results.ts';
import { inferredLoops } from '../model/inferred.ts';
import type { RoutineView, Snapshot } from '../model/snapshot.ts';
import {
  counterexampleOverlays,
  inferredOverlays,
  outdated,
  overlays,
  setOverlays,
  withoutCounterexample,
} from './overlays.ts';
import { diagnosticOf } from './squiggles.ts';
import { setVerdicts } from './verdict-gutter.ts';

export interface Inspected {
  readonly routine?: RoutineView;
  readonly warning?: Finding;
  readonly step?: number;
  readonly isChecking: boolean;
  /** How many characters of a line are in sight. */
  readonly columns: number;
}

/** Gives a function that redraws only what has changed, since results for other files arrive all the time. */
export function marker(view: EditorView, file: string): (results: Snapshot, inspected: Inspected) => void {
  const drawn: Record<string, readonly unknown[]> = {};
  const hasChanged = (part: string, inputs: readonly unknown[]): boolean => {
    const isSame =
      drawn[part]?.length === inputs.length && inputs.every((input, index) => input === drawn[part][index]);
    drawn[part] = inputs;
    return !isSame;
  };

  return (results, { routine, warning, step, isChecking, columns }) => {
    const text = view.state.doc;
    if (results.hasMovedOn(file)) {
      if (!hasChanged('marks', ['outdated'])) return;
      const kept = outdated(view.state.field(overlays), text);
      return view.dispatch({ effects: [setVerdicts.of('outdated'), setOverlays.of(kept)] });
    }
    const routines = results.routinesIn(file);
    const findings = results.problems.flatMap(({ finding, stale }) =>
      !stale && finding.file === file && finding.line !== undefined ? finding : [],
    );
    if (hasChanged('findings', [text, ...findings])) {
      view.dispatch(
        setDiagnostics(
          view.state,
          findings.map((finding) => diagnosticOf(finding, text)),
        ),
      );
    }
    if (!hasChanged('marks', [text, warning, step, isChecking, columns, results.inputOf(file)])) return;
    // Invariants that went and came back with each check would make the text jump.
    const isUnsettled = isChecking && routines.some(({ status }) => status === 'stale');
    const add =
      warning && routine
        ? counterexampleOverlays(text, file, { warning, routine: routine.outline, step }, columns)
        : [];
    const loops = routines.flatMap(inferredLoops).filter(({ loop }) => loop.file === file);
    const inferred = isUnsettled
      ? (add.length > 0 ? withoutCounterexample : outdated)(view.state.field(overlays), text)
      : Decoration.set(inferredOverlays(text, loops, columns), true);
    view.dispatch({ effects: [setVerdicts.of(routines), setOverlays.of(inferred.update({ add, sort: true }))] });
  };
}
