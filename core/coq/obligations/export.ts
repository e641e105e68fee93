// `--coq`: writes the statements of routines, and a place for each proof.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { caution, type Diagnostic } from '../../source/diagnostic.ts';
import { InputError } from '../../source/input-error.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import type { PassiveRoutine } from '../../vc/passive.ts';
import type { Verifier } from '../../verify/verifier.ts';
import { MISSING_COQ, type Coq } from '../coqc.ts';
import { PRELUDE, PROOFS, STATEMENTS, findClash, libraryFile, writeChanged, writeProjectFile } from '../folder.ts';
import { moduleName } from '../names.ts';
import { Refusal } from '../refusal.ts';
import { Kernel } from './kernel.ts';
import { lackingLemmas, lemmaFor, lemmasIn, outOfDate, updatedProofs } from './proof-file.ts';
import { STATEMENTS_HEADER, lemmaNames, statementOf, statementsFile, type Statement } from './statements.ts';

export interface Destination {
  readonly folder: string;
  /** As the user named it. */
  readonly shown: string;
  readonly coq: Coq | undefined;
  /** The limit for a run of Coq, apart from the time that the tactic is given. */
  readonly seconds: number;
  readonly signal: AbortSignal;
}

export interface Exported {
  /** The files of proofs, inside the folder. */
  readonly files: readonly string[];
  readonly lemmas: number;
  /** How many of those have no finished proof. */
  readonly admitted: number;
  readonly diagnostics: readonly Diagnostic[];
}

interface Routine {
  readonly id: string;
  readonly module: string;
  readonly symbol: RoutineSymbol;
  readonly passive: PassiveRoutine;
  readonly statements: readonly Statement[];
}

/** The share of the limit for which the tactic may try one statement. */
const TACTIC_SHARE = 1 / 30;
/** The tactic could not even take a longer statement apart in that time. */
const LONGEST_TRIED = 30_000;

/** Throws an `InputError` where the folder cannot be written. */
export async function exportObligations(
  subjects: readonly { readonly id: string; readonly symbol: RoutineSymbol; readonly verifier: Verifier }[],
  destination: Destination,
): Promise<Exported> {
  const { folder, shown, signal } = destination;
  const diagnostics: Diagnostic[] = [];
  const routines: Routine[] = [];
  for (const { id, symbol, verifier } of subjects) {
    const passive = await passiveFormOf(verifier, symbol, signal, diagnostics);
    const statements = passive && statementsOf(passive, diagnostics);
    if (passive && statements) routines.push({ id, module: moduleName(id), symbol, passive, statements });
  }
  const clash = findClash(routines);
  if (clash)
    throw new InputError(
      `${clash[0].id} and ${clash[1].id} would share a file. Export them to two folders, with -routine.`,
    );

  const stated = routines.map(
    ({ id, module, statements, passive }) =>
      [`${STATEMENTS}/${module}.v`, statementsFile(id, statements, passive)] as const,
  );
  writeChanged(folder, shown, new Map([[PRELUDE, libraryFile(PRELUDE)], ...stated]));
  const pathOf = ({ module }: Routine): string => `${PROOFS}/${module}.v`;
  const lacking = routines.flatMap((each) => lackingLemmas(readProofs(destination, pathOf(each)), each.statements));
  const easy = await closedByTactic(
    lacking.filter(({ text }) => text.length <= LONGEST_TRIED),
    destination,
    diagnostics,
  );

  const [files, counts] = [[] as string[], { lemmas: 0, admitted: 0 }];
  for (const routine of routines) {
    const { statements, symbol } = routine;
    // Read again, since the user may have saved it while the tactic ran.
    const [path, before] = [pathOf(routine), readProofs(destination, pathOf(routine))];
    if (before === undefined && statements.length === 0) continue;
    const text = updatedProofs(before, routine, statements, easy);
    if (text !== before) writeProofs(destination, path, text);
    files.push(path);
    const finished = new Set(lemmasIn(text).flatMap(({ name, isFinished }) => (isFinished ? name : [])));
    counts.lemmas += statements.length;
    counts.admitted += statements.filter(({ name }) => !finished.has(lemmaFor(name))).length;
    for (const { name, line } of outOfDate(text, statements)) {
      const today = statements.find((each) => lemmaFor(each.name) === name);
      const cause = today
        ? `has changed. Once the proof is mended, write (* statement ${today.stamp} *) above it`
        : 'is gone';
      const message = `The proof ${name} (${join(shown, path)}:${line}) is kept, but is out of date: its statement ${cause}`;
      diagnostics.push(caution(today?.condition.obligation.range ?? symbol.range, message));
    }
  }
  writeProjectFile(folder, shown);
  return { files, ...counts, diagnostics };
}

/** The form that a check with `--proofs` will show to Coq. The solver still chooses the measure and the inferred invariants. */
async function passiveFormOf(
  verifier: Verifier,
  routine: RoutineSymbol,
  signal: AbortSignal,
  diagnostics: Diagnostic[],
): Promise<PassiveRoutine | undefined> {
  const forms: PassiveRoutine[] = [];
  const result = await verifier.verify(routine, signal, async (passive) => {
    forms.push(passive);
    const spared = [...lemmaNames(passive)].filter(([{ obligation }]) => obligation.kind !== 'Termination');
    return { lemmas: new Map(spared), cautions: [] };
  });
  if (result.verdict === 'error' || result.verdict === 'unsupported') {
    diagnostics.push(...result.diagnostics);
    return undefined;
  }
  if (result.verdict === 'vacuous') diagnostics.push(...result.diagnostics);
  const lacksMeasure = result.checks.some(({ kind, status }) => kind === 'Termination' && status !== 'proved');
  return forms.at(lacksMeasure ? 0 : -1);
}

function statementsOf(passive: PassiveRoutine, diagnostics: Diagnostic[]): Statement[] {
  return [...lemmaNames(passive)].flatMap(([condition, name]) => {
    try {
      return statementOf(condition, name);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { range, kind } = condition.obligation;
      diagnostics.push(caution(range, `This ${kind} check is not exported, because it holds ${error.message}`));
      return [];
    }
  });
}

async function closedByTactic(
  statements: readonly Statement[],
  { coq, seconds, signal }: Destination,
  diagnostics: Diagnostic[],
): Promise<Set<Statement>> {
  const giveUp = (cause: string): Set<Statement> => {
    diagnostics.push(caution(undefined, `The tactic was not tried, so every new lemma is left admitted: ${cause}`));
    return new Set();
  };
  if (statements.length === 0) return new Set();
  if (!coq) return giveUp(MISSING_COQ);
  const each = Math.ceil(seconds * TACTIC_SHARE);
  const trials = statements.map(
    ({ name, text }, index) =>
      `Module Trial${index}.\n${text}\nGoal ${name}. try (timeout ${each} (solve [escj]); idtac "closed ${index}"). Abort.\nEnd Trial${index}.`,
  );
  try {
    const out = await new Kernel(coq, libraryFile(PRELUDE), seconds).inScratch(signal, (scratch) =>
      scratch.compileOwn('Trials.v', [STATEMENTS_HEADER, ...trials].join('\n'), seconds + trials.length * (each + 1)),
    );
    return new Set(Array.from(out.matchAll(/closed (\d+)/g), ([, index]) => statements[Number(index)]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return giveUp(error.message);
  }
}

function readProofs({ folder, shown }: Destination, path: string): string | undefined {
  try {
    // Byte for byte, so that a file in any encoding is written back as it was.
    return existsSync(join(folder, path)) ? readFileSync(join(folder, path), 'latin1') : undefined;
  } catch (error) {
    throw new InputError(`${join(shown, path)} cannot be read: ${(error as Error).message}.`);
  }
}

/** All or nothing, since the file holds the user's work. */
function writeProofs({ folder, shown }: Destination, path: string, text: string): void {
  const [target, draft] = [join(folder, path), join(folder, `${path}.${process.pid}.new`)];
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, text, { encoding: 'latin1', flag: 'wx' });
    renameSync(draft, target);
  } catch (error) {
    throw new InputError(`${join(shown, path)} cannot be written: ${(error as Error).message}.`);
  }
}
