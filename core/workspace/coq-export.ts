// Exporting a project to Coq, for the command and the IDE.
import { isAbsolute, join, resolve } from 'node:path';
import { findCoq } from '../coq/coqc.ts';
import { PROOFS, STATEMENTS, USUAL_FOLDER } from '../coq/folder.ts';
import { exportObligations } from '../coq/obligations/export.ts';
import { exportProgram } from '../coq/programs/export.ts';
import type { Solver } from '../prover/solver.ts';
import { isWithin, realPath } from '../runtime/output-folder.ts';
import { InputError } from '../source/input-error.ts';
import { createVerifier } from '../verify/verifier.ts';
import type { Analysis } from './analysis.ts';
import { isErrorFinding, plainFinding } from './assemble.ts';
import { findingsOf } from './checked-build.ts';
import type { Configuration } from './configuration.ts';
import type { CoqExport } from './protocol.ts';
import { select } from './selection.ts';
import { checkWithoutProving, routinesIn } from './stages.ts';

const NOTHING = { files: [], lemmas: 0, admitted: 0 };

export interface Project {
  readonly analysis: Analysis;
  readonly configuration: Configuration;
  readonly solver: Solver;
  readonly signal: AbortSignal;
}

/** `--coq`. With `only`, the routine with that id, whatever errors the others have. */
export function obligationsToCoq(project: Project, shown: string, only?: string): Promise<CoqExport> {
  const { analysis, configuration, solver, signal } = project;
  const { load, settings } = configuration;
  return exporting(project, only === undefined, async () => {
    const all = routinesIn(analysis);
    const chosen =
      only === undefined ? select(all, configuration).selected : all.filter((each) => each.routine.id === only);
    if (only !== undefined && chosen.length === 0) throw new InputError(`There is no routine ${only}.`);
    const { diagnostics, ...counts } = await exportObligations(
      chosen.map(({ routine, symbol, program }) => ({
        id: routine.id,
        symbol,
        verifier: createVerifier(program, solver),
      })),
      {
        folder: resolve(load.directory, shown),
        shown,
        coq: findCoq(load.environment),
        seconds: settings.timeoutSeconds,
        signal,
      },
    );
    return { ...counts, findings: findingsOf(diagnostics) };
  });
}

/** `--coq-program`. */
export function programToCoq(project: Project, shown: string): Promise<CoqExport> {
  const { analysis, configuration } = project;
  return exporting(project, true, async () => {
    const programs = new Set(analysis.loader.inputs.map((_, index) => analysis.programOf(index)));
    if (programs.size > 1) throw new InputError('Two inputs declare the same class, so they are not one program.');
    const { files, diagnostics } = exportProgram(analysis.program, resolve(configuration.load.directory, shown), shown);
    return { ...NOTHING, files, findings: findingsOf(diagnostics) };
  });
}

/** The IDE's command. A link in a project must not lead its writing elsewhere. */
export async function routineToCoq(project: Project, id: string): Promise<CoqExport> {
  const { options, load } = project.configuration;
  const shown = options.proofFolder ?? USUAL_FOLDER;
  const isInside = (part: string): boolean =>
    isWithin(realPath(resolve(load.directory, shown, part)), realPath(load.directory));
  if (!isAbsolute(shown) && ![STATEMENTS, PROOFS].every(isInside))
    throw new Error(`${shown} leads out of the project.`);
  const exported = await obligationsToCoq(project, shown, id);
  return { ...exported, files: exported.files.map((file) => join(shown, file)) };
}

async function exporting(project: Project, isWhole: boolean, work: () => Promise<CoqExport>): Promise<CoqExport> {
  const known = isWhole ? (await checkWithoutProving(project.analysis, project.configuration, false)).diagnostics : [];
  if (known.some(isErrorFinding)) return { ...NOTHING, findings: known };
  try {
    const done = await work();
    return { ...done, findings: [...known, ...done.findings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...NOTHING, findings: [...known, plainFinding('error', error.message)] };
  }
}
