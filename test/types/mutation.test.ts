// Damaged programs must give diagnostics, never a crash, and a routine without an error must hold no error node.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isError } from '../../core/source/diagnostic.ts';
import { allClasses, allDiagnostics } from './all-diagnostics.ts';
import { printRoutine } from '../../core/types/print.ts';
import { folderWith } from '../load/support.ts';
import { programIn } from './support.ts';

const ROOT = join(import.meta.dirname, 'samples');
const RUNS = Number(process.env.MUTANTS ?? 150);
const texts = readdirSync(ROOT, { recursive: true })
  .filter((name) => name.endsWith('.java'))
  .map((name) => readFileSync(join(ROOT, name), 'utf8').replace(/\/\/ .*/g, ''));

/** Mostly swaps one word for another, which keeps the syntax and so reaches the type checker. */
function mutate(text, edits) {
  const tokens = text.split(/(\\?\w+)/);
  for (const [place, source, kind] of edits) {
    const word = (number) => 2 * (number % (tokens.length >> 1)) + 1;
    if (kind === 0) tokens[word(place) + 1] = tokens[word(source) + 1];
    else tokens[word(place)] = tokens[word(source)];
  }
  return tokens.join('');
}

test('mutated programs are checked without a crash or a silent error', () => {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat()), fc.nat(9));
  const mutants = fc.sample(fc.tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 3, maxLength: 12 })), {
    seed: 5,
    numRuns: RUNS,
  });
  // Each mutant has a package of its own, so that one program, and one reading of the JDK, serves them all.
  const files = Object.fromEntries(
    mutants.map(([text, edits], index) => [`p${index}/M.java`, `package p${index}; ${mutate(text, edits)}`]),
  );
  const program = programIn(folderWith(files), Object.keys(files));
  expect(allDiagnostics(program).length).toBeGreaterThan(RUNS);
  const accepted = allClasses(program)
    .flatMap((symbol) => program.routinesOf(symbol))
    .filter(({ body, specification }) => ![...specification.diagnostics, ...(body?.diagnostics ?? [])].some(isError));
  expect(accepted.length).toBeGreaterThan(RUNS);
  expect(accepted.map(printRoutine).filter((printed) => /\(error:|:<unknown>/.test(printed))).toEqual([]);
});
