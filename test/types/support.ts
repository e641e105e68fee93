import { join } from 'node:path';
import { createLoader } from '../../core/load/create-loader.ts';
import { PROFILES } from '../../core/settings/settings.ts';
import { allDiagnostics } from './all-diagnostics.ts';
import { createProgram } from '../../core/types/create-program.ts';
import { printNode } from '../../core/types/print.ts';
import { folderWith, WITH_JDK } from '../load/support.ts';

export const SPECS = join(import.meta.dirname, '../../resources/specs');

export function programIn(directory, inputs, { profile = 'default', ...options } = {}) {
  const settings = PROFILES[profile];
  const named = inputs.map((name) => ({ kind: 'any', name }));
  const all = { directory, inputs: named, bundledSpecs: SPECS, environment: WITH_JDK, ...options };
  return createProgram(createLoader(all, settings), settings);
}

/** The first file is the input, unless `inputs` names others. */
export function programOf(files, { inputs = Object.keys(files).slice(0, 1), ...options } = {}) {
  return programIn(folderWith(files), inputs, options);
}

export function findings(program) {
  return allDiagnostics(program).map(({ severity, message, range }) => ({
    severity,
    message,
    file: range?.file.path,
    line: range?.file.position(range.start).line,
  }));
}

export const errorsOf = (program) =>
  findings(program).flatMap(({ severity, message }) => (severity === 'error' ? message : []));

export const methodOf = (program, className, name) => program.findClass(className).methodsNamed(name)[0];

/** The statements of a method's body, each printed on one line. */
export function statementsOf(routine) {
  return routine.body.block.statements.map((statement) => printNode(statement).replace(/\s+/g, ' '));
}
