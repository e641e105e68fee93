// Each routine's verdict, as a code lens and as words.
import { setTimeout as delay } from 'node:timers/promises';
import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import { count } from '../report/text.ts';
import { VERDICT_WORDS } from '../report/verdict-words.ts';
import type { RoutineOutcome, RoutineOutline, Span } from '../workspace/protocol.ts';
import { type ProjectFile, rangeOf } from './places.ts';
import type { Project } from './project.ts';
import { type Session, fileAt } from './session.ts';

export const EXPLAIN_COMMAND = 'escj.explain';
/** Most verdicts come within this time, and their lenses then do not flicker through "Checking…". */
const PATIENCE_MILLISECONDS = 1000;
const IMPLICIT = { method: 'method', constructor: 'constructor', staticInitializer: 'initializer' } as const;

interface Declaration {
  readonly routine: RoutineOutline;
  readonly span: Span;
  readonly outcome?: RoutineOutcome;
}

export async function codeLenses(session: Session, uri: string): Promise<CodeLens[]> {
  const place = fileAt(session, uri);
  if (!place) return [];
  const { project, file } = place;
  await project.until(() => project.inputAt(file) !== undefined);
  const isFinal = ({ outcome }: Declaration): boolean =>
    outcome?.callees.every((id) => project.results.verdictOf(id)) ?? false;
  const final = project.until(() => project.inputAt(file) !== undefined && declarationsIn(place).every(isFinal));
  // A client that cannot be told to ask again gets its one answer when that is final.
  await (session.can.lensRefresh ? Promise.race([final, delay(PATIENCE_MILLISECONDS)]) : final);
  return lensesNow(place, uri);
}

/** Gives a function that tells the client to ask again, if a lens of an open document has changed since its last call. */
export function lensRefresher(session: Session): () => void {
  let last = '';
  return () => {
    const { projects } = session;
    const lenses = projects.documents.map((file) => {
      const project = projects.ownerOf(file);
      return project && lensesNow({ project, file }, file);
    });
    const now = JSON.stringify(lenses);
    if (now !== last) session.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    last = now;
  };
}

function lensesNow(place: ProjectFile, uri: string): CodeLens[] {
  const { project } = place;
  return declarationsIn(place)
    .filter(({ routine, outcome }) => routine.extent || (outcome && outcome.verdict !== 'verified'))
    .map(({ routine, span, outcome }) => ({
      range: rangeOf(span),
      command: {
        title: (routine.extent ? '' : `Implicit ${IMPLICIT[routine.form]}: `) + titleOf(project, outcome),
        command: EXPLAIN_COMMAND,
        arguments: [uri, routine.id],
      },
    }));
}

/** The verdict of the first routine in a file that `matches`, with its meaning and assumptions, one to a line. */
export function explainVerdict(place: ProjectFile, matches: (declaration: Declaration) => boolean): string | undefined {
  const outcome = declarationsIn(place).find(matches)?.outcome;
  if (!outcome) return undefined;
  const { label, meaning } = VERDICT_WORDS[outcome.verdict];
  const assumptions = place.project.results.assumptionsOf(outcome).map((assumption) => `- ${assumption}`);
  return [`${label}: ${meaning}`, ...(assumptions.length > 0 ? ['It assumes:', ...assumptions] : [])].join('\n');
}

function declarationsIn({ project, file }: ProjectFile): Declaration[] {
  const input = project.inputAt(file);
  return (input?.outline.routines ?? []).flatMap((routine) =>
    [routine, ...(routine.redeclared ?? [])]
      .filter((span) => project.pathOf(span.file) === file)
      .map((span) => ({ routine, span, outcome: input?.outcomes.get(routine.id) })),
  );
}

function titleOf(project: Project, outcome: RoutineOutcome | undefined): string {
  if (!outcome) return project.isIdle ? 'Not checked' : 'Checking…';
  const { verdict, findings } = outcome;
  const kinds = findings.filter(({ severity }) => severity === 'warning').map(({ kind }) => kind);
  if (verdict === 'warnings') return `${count(kinds.length, 'warning')}: ${[...new Set(kinds)].join(', ')}`;
  if (verdict === 'bounded') return 'Bounded, not proved';
  const assumed = verdict === 'verified' ? project.results.assumptionsOf(outcome).length : 0;
  return VERDICT_WORDS[verdict].label + (assumed > 0 ? `, with ${count(assumed, 'assumption')}` : '');
}
