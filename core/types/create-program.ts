import type { LoadedUnit, Loader, RefinementSequence } from '../load/loader.ts';
import type { Settings } from '../settings/settings.ts';
import { caution, type Diagnostic } from '../source/diagnostic.ts';
import type { SourceFile } from '../source/source-file.ts';
import { mayHaveOwnershipMark } from '../syntax/interface-text.ts';
import type { CheckedBody } from './check/code/bodies.ts';
import { declared, type DeclaredClass } from './declare/declared-class.ts';
import { DeclaredRoutine } from './declare/declared-routine.ts';
import { declaresLocalClass } from './declare/local-names.ts';
import { nullableParameters } from './declare/nullable-parameters.ts';
import { withMemberClasses } from './declare/supertypes.ts';
import { World, unitsOf } from './declare/world.ts';
import type { Program } from './program.ts';
import { unrecorded } from './reads.ts';
import { sourceSequences } from './source-classes.ts';
import type { Body } from './statements.ts';
import type { ClassSymbol, RoutineSymbol } from './symbols.ts';

export function createProgram(loader: Loader, settings: Settings): Program {
  return programOver(new World(loader, settings));
}

export function programOver(world: World): Program {
  const { loader, settings } = world;
  const classesOf = (sequences: readonly RefinementSequence[]): DeclaredClass[] =>
    sequences.flatMap((sequence) => world.classesOf(sequence)).flatMap(withMemberClasses);
  let inputClasses: readonly ClassSymbol[] | undefined;
  let sourceClasses: readonly ClassSymbol[] | undefined;
  let inputFiles: Map<SourceFile, { loaded: LoadedUnit; sequence: RefinementSequence }> | undefined;
  const inputFile = (file: SourceFile): { loaded: LoadedUnit; sequence: RefinementSequence } | undefined => {
    inputFiles ??= new Map(
      loader.inputs.flatMap((sequence) =>
        unitsOf(sequence).map((loaded) => [loaded.unit.file, { loaded, sequence }] as const),
      ),
    );
    return inputFiles.get(file);
  };
  return {
    settings,
    loader,
    get inputClasses() {
      return (inputClasses ??= classesOf(loader.inputs));
    },
    get sourceClasses() {
      return (sourceClasses ??= classesOf(sourceSequences(world)).filter(({ origin }) => origin === 'source'));
    },
    get nullableParameters() {
      return nullableParameters(world);
    },
    namesInClassFiles: world.namesInClassFiles,
    findClass: (qualifiedName) => world.qualified(qualifiedName.split('.')),
    // A body that declares a class is part of its file's interface.
    localClassesOf: (owner) => unrecorded(() => localClassesOf(declared(owner))),
    routinesOf,
    mayUseOwnership: (owner) =>
      declared(owner).parts.some(({ declaration, file }) => !!file.unit && mayHaveOwnershipMark(declaration.range)),
    mayHaveClauses: (owner) =>
      declared(owner).parts.some(
        ({ declaration, file }) => !!file.unit && declaration.members.some(({ kind }) => kind === 'clause'),
      ),
    nowarnsIn: (file) => world.unitOf(file)?.nowarns ?? inputFile(file)?.loaded.unit.nowarns ?? [],
    diagnosticsOf(file) {
      const input = inputFile(file);
      if (!input) return [];
      const { loaded, sequence } = input;
      const imports = world.fileScope(loaded, sequence).importDiagnostics();
      // The error about a missing package stands in one file only.
      return [
        ...loaded.unit.diagnostics,
        ...new Set(imports.filter(({ range }) => !range || range.file === file)),
        ...duplicateClasses(loaded, sequence, loader),
      ];
    },
  };
}

function duplicateClasses({ unit }: LoadedUnit, sequence: RefinementSequence, loader: Loader): Diagnostic[] {
  return unit.types.flatMap(({ name }) => {
    const other = loader.findType(sequence.packageName, name.text);
    if (!other || other === sequence || !loader.inputs.includes(other)) return [];
    const path = unitsOf(other).at(-1)?.unit.file.path;
    return [
      caution(name.range, `The class ${name.text} is declared in ${path} too, and other files will use that one`),
    ];
  });
}

function routinesOf(owner: ClassSymbol): RoutineSymbol[] {
  const getsVerdict = ({ implicit, isDeclared }: RoutineSymbol): boolean =>
    isDeclared && implicit !== 'enumValues' && implicit !== 'enumValueOf' && implicit !== 'recordMethod';
  const main = owner.range?.file;
  const position = ({ range }: RoutineSymbol): number =>
    range && range.file === main ? range.start : Number.MAX_SAFE_INTEGER;
  const routines = [
    ...(owner.staticInitializer ? [owner.staticInitializer] : []),
    ...owner.constructors,
    ...owner.methods,
  ];
  return routines.filter(getsVerdict).sort((a, b) => position(a) - position(b));
}

function localClassesOf(owner: DeclaredClass): ClassSymbol[] {
  const members = owner.parts
    .flatMap(({ declaration, file }) => (file.unit ? declaration.members : []))
    .filter(declaresLocalClass);
  if (members.length === 0) return [];
  const routines = [...owner.constructors, ...owner.methods].filter(
    (routine) => routine instanceof DeclaredRoutine && routine.implementation?.node.body?.hasLocalClass,
  );
  const initializers = members.some(({ kind }) => kind !== 'routine')
    ? [owner.instanceInitializer, owner.staticInitializer?.body]
    : [];
  const isChecked = (body: Body | undefined): body is CheckedBody => !!body && 'localClasses' in body;
  return [...routines.map(({ body }) => body), ...initializers]
    .filter(isChecked)
    .flatMap(({ localClasses }) => localClasses)
    .sort((a, b) => (a.range?.start ?? 0) - (b.range?.start ?? 0));
}
