import type { LoadedUnit, RefinementSequence } from '../load/loader.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import { syntaxDiagnostics } from '../syntax/parse.ts';
import { parameterTypeNames, routineId } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { redeclarationsOf } from '../types/queries.ts';
import { Reads, recordReads } from '../types/reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { dependenciesOf } from './stored/dependencies.ts';
import { Positions, internalFinding } from './positions.ts';
import type { FileOutline, Finding, RoutineOutline, TypeOutline } from './results.ts';

export interface OutlinedInput {
  readonly outline: FileOutline;
  readonly symbols: ReadonlyMap<string, RoutineSymbol>;
  /** What the outline read, beside the text of its own files. */
  dependencies(): string[];
}

/** The implementation first, then the specifications. */
export function unitsOf({ units, implementation }: RefinementSequence): LoadedUnit[] {
  return [...new Set(implementation ? [implementation, ...units] : units)];
}

export function inputName(sequence: RefinementSequence): string {
  return unitsOf(sequence)[0]?.unit.file.path ?? sequence.binary?.location ?? sequence.name;
}

/** Lists an input's types and routines, local ones included, with every diagnostic that is known before a check. */
export function outlineInput(
  program: Program,
  sequence: RefinementSequence,
  classes: readonly ClassSymbol[],
): OutlinedInput {
  const reads = new Reads();
  const input = recordReads(reads, () => outlineOf(program, sequence, classes));
  // Whether a specification is well-formed may depend on a body, as where it calls a default constructor.
  return { ...input, dependencies: () => dependenciesOf(program, reads.all()) };
}

function outlineOf(
  program: Program,
  sequence: RefinementSequence,
  classes: readonly ClassSymbol[],
): Omit<OutlinedInput, 'dependencies'> {
  const file = inputName(sequence);
  const units = unitsOf(sequence).map(({ unit }) => unit);
  const positions = new Positions();
  const types: TypeOutline[] = [];
  const routines: RoutineOutline[] = [];
  const symbols = new Map<string, RoutineSymbol>();
  const failures: Finding[] = [];
  // Syntax errors are listed here too, in case no routine that is checked owns them.
  const diagnostics = new Set<Diagnostic>([
    ...sequence.diagnostics,
    ...sequence.units.flatMap(({ unit }) => syntaxDiagnostics(unit)),
  ]);
  const guarded = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      failures.push(internalFinding(error, { file }));
    }
  };

  // The set grows while it is read, as local and member classes are found.
  const all = new Set(classes);
  guarded(() => units.flatMap((unit) => program.diagnosticsOf(unit.file)).forEach((found) => diagnostics.add(found)));
  for (const owner of all) {
    guarded(() => {
      types.push(typeOutline(owner, positions));
      for (const routine of program.routinesOf(owner)) {
        // Two routines share an id only where one is declared twice, which is an error.
        let id = routineId(routine);
        while (symbols.has(id)) id += "'";
        symbols.set(id, routine);
        routines.push(routineOutline(id, routine, file, positions));
      }
      const { specification, instanceInitializer } = owner;
      for (const found of [...specification.diagnostics, ...(instanceInitializer?.diagnostics ?? [])])
        diagnostics.add(found);
      for (const inner of [...owner.memberClasses, ...program.localClassesOf(owner)]) {
        if (inner.origin === 'source' && inner.range?.file.text) all.add(inner);
      }
    });
  }
  const findings = [...Array.from(diagnostics, (diagnostic) => positions.finding(diagnostic)), ...failures];
  const files = units.map((unit) => unit.file.path);
  return {
    outline: { file, files, types, routines, findings },
    symbols,
  };
}

function typeOutline(type: ClassSymbol, positions: Positions): TypeOutline {
  const { qualifiedName: id, name, packageName, form, enclosingClass, range } = type;
  return {
    id,
    name,
    packageName,
    form,
    enclosing: enclosingClass?.qualifiedName,
    span: range && positions.span(range),
  };
}

function routineOutline(id: string, routine: RoutineSymbol, file: string, positions: Positions): RoutineOutline {
  const { owner, name, form, range = owner.range } = routine;
  const linesOf = (whole: Range): RoutineOutline['extent'] => {
    const { line, endLine } = positions.span(whole);
    return { line, endLine };
  };
  const others = redeclarationsOf(routine).map((each) => ({
    ...positions.span(each.name),
    extent: linesOf(each.extent),
  }));
  return {
    id,
    type: owner.qualifiedName,
    name,
    parameterTypes: parameterTypeNames(routine),
    form,
    ...(range ? positions.span(range) : { file, line: 1, column: 1, endLine: 1, endColumn: 1 }),
    extent: routine.extent && !routine.implicit ? linesOf(routine.extent) : undefined,
    ...(others.length > 0 && { redeclared: others }),
  };
}
