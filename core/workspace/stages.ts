// The pipeline stopped early: printing a stage, and checking without the solver. Neither uses the cache.
import type { STAGES } from '../options/options.ts';
import type { Solver } from '../prover/solver.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { printUnit } from '../syntax/print.ts';
import { printRoutine } from '../types/print.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { emit } from '../verify/emit.ts';
import { createVerifier } from '../verify/verifier.ts';
import type { Analysis } from './analysis.ts';
import { assembleReport } from './assemble.ts';
import type { Configuration } from './configuration.ts';
import { unitsOf } from './outline.ts';
import { Positions, internalFinding } from './positions.ts';
import type { Finding, Report, RoutineOutline } from './results.ts';
import { select } from './selection.ts';

type Stage = (typeof STAGES)[number];

const REACHED_SOLVER = new Error('The solver is not used at this depth.');
const NO_SOLVER: Solver = { ask: () => Promise.reject(REACHED_SOLVER) };

export function routinesIn(analysis: Analysis): { routine: RoutineOutline; symbol: RoutineSymbol; program: Program }[] {
  return analysis.loader.inputs.flatMap((_, index) => {
    const { outline, symbols } = analysis.input(index);
    const program = analysis.programOf(index);
    return outline.routines.map((routine) => ({ routine, program, symbol: symbols.get(routine.id) as RoutineSymbol }));
  });
}

function stageOf(program: Program, routine: RoutineSymbol, stage: Exclude<Stage, 'syntax'>): string {
  return stage === 'types' ? printRoutine(routine) : emit(program, routine, stage);
}

export function emitRoutine(analysis: Analysis, id: string, stage: Exclude<Stage, 'syntax'>): string {
  const found = routinesIn(analysis).find(({ routine }) => routine.id === id);
  if (!found) throw new Error(`There is no routine ${id}.`);
  return stageOf(found.program, found.symbol, stage);
}

/** A stage of each selected routine, or the syntax of each input, under a heading that is a comment in its language. */
export function* emitAll(analysis: Analysis, configuration: Configuration, stage: Stage): Generator<string> {
  if (stage === 'syntax') {
    for (const { unit } of analysis.loader.inputs.flatMap(unitsOf)) yield `// ${unit.file.path}\n${printUnit(unit)}`;
    return;
  }
  for (const { routine, symbol, program } of select(routinesIn(analysis), configuration).selected) {
    yield `${stage === 'smt' ? ';' : '//'} ${routine.id}\n${stageOf(program, symbol, stage)}`;
  }
}

/** The errors and cautions that need no solver. No routine gets a verdict. */
export async function checkWithoutProving(
  analysis: Analysis,
  configuration: Configuration,
  translate: boolean,
): Promise<Report> {
  const started = performance.now();
  const { selected, findings: unmatched } = select(routinesIn(analysis), configuration);
  const findings: Finding[] = [...configuration.findings, ...analysis.findings, ...unmatched];
  for (const { routine, symbol, program } of selected) {
    const report = (diagnostics: readonly Diagnostic[]): void => {
      for (const diagnostic of diagnostics) findings.push(new Positions().finding(diagnostic, routine.id));
    };
    try {
      report([...symbol.specification.diagnostics, ...(symbol.body?.diagnostics ?? [])]);
      if (translate) report((await createVerifier(program, NO_SOLVER).verify(symbol)).diagnostics);
    } catch (error) {
      const { id, file, line, column } = routine;
      if (error !== REACHED_SOLVER) findings.push(internalFinding(error, { routine: id, file, line, column }));
    }
  }
  const ofInputs = analysis.loader.inputs.flatMap((_, index) => analysis.input(index).outline.findings);
  const effort = { solverQueries: 0, milliseconds: performance.now() - started };
  return assembleReport([], [...findings, ...ofInputs, ...analysis.lateFindings()], effort);
}
