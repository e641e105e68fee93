import type { Diagnostic } from '../../core/source/diagnostic.ts';
import { unitsOf } from '../../core/types/declare/world.ts';
import type { Program } from '../../core/types/program.ts';
import type { ClassSymbol } from '../../core/types/symbols.ts';

/** The input classes, each followed by the local and anonymous classes inside it and their member classes. */
export function allClasses(program: Program): ClassSymbol[] {
  const withLocals = (symbol: ClassSymbol): ClassSymbol[] => [
    symbol,
    ...program.localClassesOf(symbol).flatMap(withMembers),
  ];
  const withMembers = (symbol: ClassSymbol): ClassSymbol[] => [
    ...withLocals(symbol),
    ...symbol.memberClasses.flatMap(withMembers),
  ];
  return program.inputClasses.flatMap(withLocals);
}

/** Type-checks the inputs whole, and gives each error and caution once. Those of the loader are not among them. */
export function allDiagnostics(program: Program): Diagnostic[] {
  const files = program.loader.inputs.flatMap(unitsOf).map(({ unit }) => unit.file);
  const inClasses = allClasses(program).flatMap((symbol) => [
    ...symbol.specification.diagnostics,
    ...(symbol.instanceInitializer?.diagnostics ?? []),
    ...program
      .routinesOf(symbol)
      .flatMap(({ specification, body }) => [...specification.diagnostics, ...(body?.diagnostics ?? [])]),
  ]);
  return [...new Set([...files.flatMap((file) => program.diagnosticsOf(file)), ...inClasses])];
}
