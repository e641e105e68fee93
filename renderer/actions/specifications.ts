// Actions that write specifications for the user.
import type { Text } from '@codemirror/state';
import type { Finding, Span } from '../../core/workspace/results.ts';
import { host } from '../connection.ts';
import { type Insertion, invariantEdit, preconditionEdit } from '../model/clause-edits.ts';
import type { RoutineView } from '../model/snapshot.ts';
import { checker } from '../state/checker.svelte.ts';
import { inspection } from '../state/inspection.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { refreshProject } from './files.ts';
import { openFile, reveal } from './navigation.ts';

const NOT_CHECKED = 'The text has changed. Try again once it has been checked.';

export interface InferredLoop {
  readonly loop: Span;
  readonly facts: readonly string[];
}

/** The invariants that were inferred for each of a routine's loops, while its verdict stands. */
export function inferredLoops({ outcome, status }: RoutineView): InferredLoop[] {
  const loops = new Map<string, InferredLoop>();
  for (const { text, ...loop } of status === 'stale' ? [] : (outcome?.inferred ?? [])) {
    const key = `${loop.file} ${loop.line} ${loop.column}`;
    loops.set(key, { loop, facts: [...(loops.get(key)?.facts ?? []), text] });
  }
  return [...loops.values()];
}

export function writeInvariants({ loop, facts }: InferredLoop): Promise<void> {
  return insert(loop.file, (text) => invariantEdit(text, loop, facts));
}

/** The editor keeps showing a loop's invariants while it is checked again, so they are looked up afresh. */
export async function writeInvariantsAt(file: string, line: number, column: number): Promise<void> {
  const routine = results.now.routineAt(file, line);
  const onLine = (routine ? inferredLoops(routine) : []).filter(({ loop }) => loop.line === line);
  const inferred = onLine.find(({ loop }) => loop.column === column) ?? onLine.at(0);
  if (inferred) await writeInvariants(inferred);
  else notices.tell(NOT_CHECKED);
}

/** It joins the routine's contract, which may be in another file of the refinement sequence. */
export async function writePrecondition({ routine: id, suggestion }: Finding): Promise<void> {
  const routine = id === undefined ? undefined : results.now.routine(id)?.outline;
  if (!routine || !suggestion) return;
  const { file, line, column, redeclared = [] } = routine;
  const clauses = redeclared.length > 0 ? (await host.request('hover', { file, line, column }))?.clauses : [];
  const home = clauses?.[0]?.span.file ?? redeclared[0]?.file;
  const declaration = { ...routine, ...redeclared.find((other) => other.file === home) };
  await insert(declaration.file, (text) => preconditionEdit(text, declaration, suggestion));
}

/** The selected warning's suggestion, or else the invariants of the loop that is nearest to the cursor. */
export async function quickFix(): Promise<void> {
  const { warning, routine } = inspection;
  if (warning?.suggestion) return writePrecondition(warning);
  const distance = ({ loop }: InferredLoop): number => Math.abs(loop.line - (tabs.active?.document?.line.number ?? 0));
  const nearest = routine && inferredLoops(routine).sort((a, b) => distance(a) - distance(b))[0];
  if (nearest) await writeInvariants(nearest);
  else notices.tell('There is no quick fix for this routine.');
}

export async function newRefinement(type: string): Promise<void> {
  checker.sendEdits();
  const file = await host.request('createRefinement', { type });
  await Promise.all([refreshProject(), reveal({ file })]);
}

async function insert(file: string, edit: (text: Text) => Insertion): Promise<void> {
  const { view, isReadOnly } = await openFile(file);
  if (!view || isReadOnly) return;
  if (results.now.hasMovedOn(file)) return notices.tell(NOT_CHECKED);
  const changes = edit(view.state.doc);
  view.dispatch({ changes, selection: { anchor: changes.from }, scrollIntoView: true, userEvent: 'input.complete' });
  view.focus();
}
