import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nestOf } from '../contracts/hierarchy.ts';
import type { LoadedUnit } from '../load/loader.ts';
import { isError, type Diagnostic } from '../source/diagnostic.ts';
import { syntaxDiagnostics } from '../syntax/parse.ts';
import { declared } from '../types/declare/declared-class.ts';
import type { Program } from '../types/program.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import { rewriteFile } from './rewrite/file.ts';

export interface JavaSource {
  /** Below the root of its packages, with `/`. */
  readonly path: string;
  readonly text: string;
  /** The user's file, which has the same lines. */
  readonly original?: LoadedUnit;
}

export interface Instrumented {
  /** Empty where there is an error. */
  readonly sources: readonly JavaSource[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The Java files of the inputs, and of the sources that they name, with their checks. */
export function instrument(program: Program): Instrumented {
  const files = new Map<LoadedUnit, ClassSymbol[]>();
  const add = (loaded: LoadedUnit | undefined, ...classes: ClassSymbol[]): void => {
    if (loaded?.origin === 'source') files.set(loaded, [...(files.get(loaded) ?? []), ...classes]);
  };
  for (const { implementation } of program.loader.inputs) add(implementation);
  for (const top of program.sourceClasses.filter(({ enclosingClass }) => !enclosingClass))
    add(declared(top).primary.file.sequence?.implementation, top);

  const errors = [...files]
    .flatMap(([{ unit }, classes]) => [...syntaxDiagnostics(unit), ...faultsOf(program, classes)])
    .filter(isError);
  if (errors.length > 0) return { sources: [], diagnostics: errors };
  const rewritten = [...files].map(([original, classes]) => ({
    original,
    ...rewriteFile(program, original.unit, classes),
  }));
  return {
    sources: rewritten.map(({ original, text }) => ({
      path: [...original.unit.packageName.split('.').filter(Boolean), basename(original.location)].join('/'),
      text: inAscii(text),
      original,
    })),
    diagnostics: rewritten.flatMap(({ cautions }) => cautions),
  };
}

function faultsOf(program: Program, classes: readonly ClassSymbol[]): Diagnostic[] {
  return nestOf(program, ...classes).flatMap((owner) => [
    ...owner.specification.diagnostics,
    ...(owner.instanceInitializer?.diagnostics ?? []),
    ...program
      .routinesOf(owner)
      .flatMap(({ specification, body }) => [...specification.diagnostics, ...(body?.diagnostics ?? [])]),
  ]);
}

/** So that a build reads it rightly, whichever encoding that is set to. */
export function inAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The sources of one of the bundled packages below `escj`. */
export function librarySources(name: 'runtime' | 'replay' = 'runtime'): JavaSource[] {
  const folder = fileURLToPath(new URL(`../../resources/runtime/escj/${name}`, import.meta.url));
  return readdirSync(folder)
    .filter((file) => file.endsWith('.java'))
    .map((file) => ({ path: `escj/${name}/${file}`, text: readFileSync(join(folder, file), 'utf8') }));
}
