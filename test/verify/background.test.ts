// The facts that travel with symbols hold on every path, so a contradiction among them would prove anything.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { nestOf } from '../../core/contracts/hierarchy.ts';
import type { Background } from '../../core/logic/background.ts';
import { less } from '../../core/logic/integers.ts';
import { INT, REF } from '../../core/logic/sort.ts';
import { TRUE, apply, bound, isOperation, type FunctionSymbol, type Term } from '../../core/logic/term.ts';
import { emptyNotes } from '../../core/translate/context/proof-notes.ts';
import { IllFormed, Unsupported } from '../../core/translate/context/refusals.ts';
import { routineTranslator } from '../../core/translate/routines/routine.ts';
import type { Program } from '../../core/types/program.ts';
import type { RoutineSymbol } from '../../core/types/symbols.ts';
import { passiveForm } from '../../core/verify/prove.ts';
import { backgroundOf, buildQuery } from '../../core/verify/queries.ts';
import { hasWhatItNeeds, optionsOf } from '../support/markers.ts';
import { pool } from '../support/project.ts';
import { programIn } from '../types/support.ts';

const ROOT = join(import.meta.dirname, '../..');
const RLIMIT = 10_000;
const asked = new Set<string>();

/** Also puts a variable in place of each first argument, as a quantifier in some other program would. */
function factsOf(roots: readonly Term[]): Background {
  const background = backgroundOf(roots);
  const symbols = new Set<FunctionSymbol>();
  for (const term of [...background.terms]) {
    if (term.kind !== 'application' || !term.symbol.facts || term.args[0]?.sort !== REF) continue;
    if (!symbols.has(term.symbol) || term.args.length > 1)
      background.include(apply(term.symbol, bound('x', REF), ...term.args.slice(1)));
    symbols.add(term.symbol);
  }
  // The routine's own paths and values are named by constants, and naming a thing contradicts nothing.
  for (const fact of background.facts) if (namesSomething(fact)) background.facts.delete(fact);
  return background;
}

function namesSomething(fact: Term): boolean {
  if (isOperation(fact, 'equal'))
    return fact.args.some((side) => side.kind === 'application' && side.symbol.definition);
  const isLabel = (term: Term) => term.kind === 'application' && /^(reached|fails)#/.test(term.symbol.name);
  if (isOperation(fact, 'not')) return isLabel(fact.args[0]);
  return isOperation(fact, 'implies') && isLabel(fact.args[0]);
}

async function isContradictory(roots: readonly Term[]): Promise<boolean> {
  const attempt = { encoding: 'integers', strategy: 'models', effort: 1, isolated: false } as const;
  const query = buildQuery([{ formula: TRUE, rlimit: RLIMIT }], attempt, factsOf(roots))!;
  if (asked.has(query.context)) return false;
  asked.add(query.context);
  const { answers } = await pool.ask(query, { timeoutMilliseconds: 20_000 });
  return answers[0].status === 'unsat';
}

function formulasOf(program: Program, routine: RoutineSymbol): Term[] {
  try {
    const guarded = routineTranslator(program, routine)({ distrusted: new Set(), measure: 0 }, emptyNotes());
    const { conditions, ends } = passiveForm(guarded, program.settings);
    return [...conditions.map((each) => each.fails), ends];
  } catch (failure) {
    if (failure instanceof Unsupported || failure instanceof IllFormed) return [];
    throw failure;
  }
}

const files = ['test/programs', 'resources/examples'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.java'))
    .map((name) => join(folder, name)),
);

test.concurrent.for(files.sort())('the background facts of %s are consistent', async (name, { skip }) => {
  const path = join(ROOT, name);
  const text = readFileSync(path, 'utf8');
  skip(!hasWhatItNeeds(text));
  const words = optionsOf(text);
  const profile = words.includes('--profile') ? words[words.indexOf('--profile') + 1] : 'default';
  const program = programIn(dirname(path), [basename(path)], { profile });
  const contradictory: string[] = [];
  for (const routine of nestOf(program, ...program.inputClasses).flatMap((each) => program.routinesOf(each)))
    if (await isContradictory(formulasOf(program, routine))) contradictory.push(routine.name);
  expect(contradictory).toEqual([]);
});

test('a fact that holds of some arguments only is found out', async () => {
  const born: FunctionSymbol = { name: 'born', parameters: [REF], sort: INT };
  const first = apply({ name: 'first', parameters: [], sort: REF });
  const symbol: FunctionSymbol = {
    name: 'rank',
    parameters: [REF],
    sort: INT,
    facts: ({ args }) => less(apply(born, first), apply(born, args[0])),
  };
  expect(await isContradictory([apply(symbol, apply({ name: 'later', parameters: [], sort: REF }))])).toBe(true);
});
