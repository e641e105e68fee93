import type { Range, SourceFile } from '../source/source-file.ts';
import { derive, Sink, type Env } from './check/context/env.ts';
import { createProgram } from './create-program.ts';
import { declared } from './declare/declared-class.ts';
import { DeclaredRoutine } from './declare/declared-routine.ts';
import type { Receiver } from './declare/world.ts';
import type { Program } from './program.ts';
import type { AnySymbol, ClassSymbol } from './symbols.ts';
import type { Type } from './type.ts';

export interface Reference {
  readonly range: Range;
  readonly symbol: AnySymbol;
  readonly type: Type;
}

export interface Place {
  readonly range: Range;
  readonly env: Env;
  /** Present after a dot. */
  readonly site?: Receiver;
}

export interface FileIndex {
  readonly references: Reference[];
  readonly places: Place[];
}

interface Observed {
  readonly program: Program;
  indexOf(file: SourceFile): FileIndex;
}

const observed = new WeakMap<Program, Observed>();

/** A second view of the same files records what it meets, so that a plain check pays nothing for an editor's questions. */
function observe({ loader, settings }: Program): Observed {
  const files = new Map<SourceFile, FileIndex>();
  const indexOf = (file: SourceFile): FileIndex => {
    let index = files.get(file);
    if (!index) files.set(file, (index = { references: [], places: [] }));
    return index;
  };
  const program = createProgram(loader, settings, {
    reference: (range, symbol, type) => void indexOf(range.file).references.push({ range, symbol, type }),
    scope: (range, env, site) => void indexOf(range.file).places.push({ range, env: derive(env), site }),
  });
  return { program, indexOf };
}

/** What is known of a file, once the declarations around `offset` have been checked. */
export function indexAt(program: Program, file: SourceFile, offset: number): FileIndex {
  let view = observed.get(program);
  if (!view) observed.set(program, (view = observe(program)));
  const index = view.indexOf(file);
  const holds = (range: Range): boolean => range.file === file && range.start <= offset && offset <= range.end;
  const visit = (symbol: ClassSymbol, from: Program): void => {
    const owner = declared(symbol);
    const part = owner.parts.find(({ declaration }) => holds(declaration.range));
    if (!part) return;
    const note = (range: Range, env: Env): void => {
      if (!index.places.some((place) => place.range === range)) index.places.push({ range, env });
    };
    note(part.declaration.range, derive(owner.envOf(part, new Sink()), { seesModel: true }));
    void [owner.specification, owner.instanceInitializer, owner.staticInitializer?.body];
    for (const routine of [...owner.constructors, ...owner.methods]) {
      if (!(routine instanceof DeclaredRoutine)) continue;
      const declaration = routine.declarations.find(({ node, implicit }) => !implicit && holds(node.range));
      if (!declaration) continue;
      note(declaration.node.range, derive(routine.envOf(declaration, new Sink()), { seesModel: true }));
      void [routine.specification, routine.body];
    }
    for (const inner of [...owner.memberClasses, ...from.localClassesOf(owner)]) visit(inner, from);
  };
  for (const symbol of view.program.inputClasses) if (!symbol.enclosingClass) visit(symbol, view.program);
  return index;
}
