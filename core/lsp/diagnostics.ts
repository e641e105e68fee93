// Findings as diagnostics. A file's list is sent whenever it differs from the last.
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { printableLines } from '../report/escape.ts';
import { explanationLines } from '../report/finding-text.ts';
import { VERDICT_WORDS } from '../report/verdict-words.ts';
import type { Finding, Severity, Span } from '../workspace/protocol.ts';
import { isPacked, rangeOf } from './places.ts';
import type { Project } from './project.ts';
import type { Session } from './session.ts';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  fatal: DiagnosticSeverity.Error,
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  caution: DiagnosticSeverity.Information,
};
const NO_INPUT = "This file is not checked, because it is not among the project's inputs.";

type Placed = readonly [path: string, diagnostic: Diagnostic];

export class Diagnostics {
  readonly #session: Session;
  /** What each project said when it last knew the editor's text. */
  readonly #latest = new WeakMap<Project, readonly Placed[]>();
  readonly #sent = new Map<string, string>();
  readonly #told = new Set<string>();

  constructor(session: Session) {
    this.#session = session;
  }

  publish(): void {
    const { connection, projects, places } = this.#session;
    const lists = new Map(Array.from(this.#sent.keys(), (path) => [path, new Map<string, Diagnostic>()]));
    for (const project of projects.all) {
      if (project.isCurrent) this.#latest.set(project, this.#diagnosticsOf(project));
      for (const [path, diagnostic] of this.#latest.get(project) ?? []) {
        // Where one project lies inside another, both report on its files.
        if ((projects.ownerOf(path) ?? project) !== project) continue;
        lists.set(path, (lists.get(path) ?? new Map()).set(JSON.stringify(diagnostic), diagnostic));
      }
    }
    // A clean file gets its empty list too, by which a client knows that it was looked at.
    for (const path of projects.documents) if (!lists.has(path)) lists.set(path, new Map());
    for (const [path, list] of lists) {
      const owner = projects.ownerOf(path);
      // The editor moves the old marks along with an edit, which the results of an earlier text would undo.
      if (owner && !owner.inputAt(path) && !(owner.isCurrent && owner.isIdle)) continue;
      const version = places.documentAt(path)?.version;
      const digest = JSON.stringify([version, ...list.keys()]);
      if (this.#sent.get(path) !== digest)
        void connection.sendDiagnostics({ uri: places.uriAt(path), version, diagnostics: [...list.values()] });
      if (list.size > 0 || owner) this.#sent.set(path, digest);
      else this.#sent.delete(path);
    }
  }

  #diagnosticsOf(project: Project): Placed[] {
    const ofFindings = project.results.findings.flatMap((finding): Placed[] => {
      const { file, line } = finding;
      const isInText = file !== undefined && !isPacked(file) && (line !== undefined || file.endsWith('.json'));
      if (isInText) return [[project.pathOf(file), this.#diagnosticOf(project, finding)]];
      this.#tellOnce(finding);
      return [];
    });
    return [...ofFindings, ...unprovedRoutines(project), ...this.#uncheckedDocuments(project)];
  }

  #diagnosticOf(project: Project, finding: Finding): Diagnostic {
    const { can, places } = this.#session;
    const { conjunct, trace } = finding;
    const clauses = finding.related.map((place) => ({ ...place, message: place.message || 'Associated declaration' }));
    const related: (Span & { message: string })[] = [
      ...clauses,
      ...(conjunct ? [{ ...conjunct, message: 'The part that is false' }] : []),
      ...trace.filter(({ message }) => message !== '').map((step) => ({ ...step, message: `Path: ${step.message}` })),
    ];
    const lines = can.relatedInformation
      ? explanationLines({ ...finding, trace: [] })
      : [...clauses.map(({ file, line, message }) => `${file}:${line}: ${message}`), ...explanationLines(finding)];
    return {
      range: rangeOf(finding),
      severity: SEVERITIES[finding.severity],
      code: finding.kind,
      source: 'escj',
      message: printableLines([finding.message, ...lines].join('\n')),
      relatedInformation: can.relatedInformation
        ? related.map((place) => ({ location: places.locationOf(project, place), message: place.message }))
        : undefined,
    };
  }

  #uncheckedDocuments(project: Project): Placed[] {
    const { projects } = this.#session;
    if (!project.results.isOutlined) return [];
    const paths = projects.documents.filter((path) => projects.ownerOf(path) === project && !project.inputAt(path));
    return paths.map((path) => [path, note({}, NO_INPUT)]);
  }

  #tellOnce({ severity, file, message }: Finding): void {
    const text = file === undefined || message.includes(file) ? message : `${file}: ${message}`;
    if (!this.#told.has(text)) this.#session.tell(severity === 'caution' ? 'Warning' : 'Error', text);
    this.#told.add(text);
  }
}

/** In an editor without code lenses, a routine with no mark would pass for proved. */
function unprovedRoutines(project: Project): Placed[] {
  return project.results.inputs.flatMap(({ outline, outcomes }) =>
    outline.routines.flatMap((routine): Placed[] => {
      const { verdict = 'verified', findings = [] } = outcomes.get(routine.id) ?? {};
      const { line = routine.line, endLine = line } = routine.extent ?? {};
      const isMarked = findings.some(({ file, line: at = 0 }) => file === routine.file && line <= at && at <= endLine);
      if (verdict === 'verified' || verdict === 'no-body' || (isMarked && verdict !== 'bounded')) return [];
      return [[project.pathOf(routine.file), { ...note(routine, VERDICT_WORDS[verdict].meaning), code: verdict }]];
    }),
  );
}

function note(span: Partial<Span>, message: string): Diagnostic {
  return { range: rangeOf(span), severity: DiagnosticSeverity.Information, source: 'escj', message };
}
