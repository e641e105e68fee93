import type { Loader } from '../load/loader.ts';
import type { Settings } from '../settings/settings.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range, SourceFile } from '../source/source-file.ts';
import type { ClassSymbol, RoutineSymbol } from './symbols.ts';

export interface Nowarn {
  readonly range: Range;
  /** Empty where every kind is silenced. */
  readonly kinds: readonly string[];
}

/** One consistent view of the inputs and of what they refer to. Everything is resolved on first use. */
export interface Program {
  readonly settings: Settings;
  readonly loader: Loader;
  /** The top-level and member classes of the inputs, in input order. */
  readonly inputClasses: readonly ClassSymbol[];
  /**
   * The input classes and every source class that their text names, directly or not. Invariants, data groups and
   * overrides are sought here. It depends on the files alone, never on what has been checked so far.
   */
  readonly sourceClasses: readonly ClassSymbol[];
  /** The type parameters that some source gives a nullable argument. */
  readonly nullableParameters: ReadonlySet<string>;
  /** The simple names of the classes outside the platform that class files have referred to so far. */
  readonly namesInClassFiles: ReadonlySet<string>;
  /** Finds a class by its qualified name, such as `java.util.Map.Entry`. */
  findClass(qualifiedName: string): ClassSymbol | undefined;
  /** The local and anonymous classes declared directly in a class's bodies and initializers. Type-checks only bodies that have one. */
  localClassesOf(owner: ClassSymbol): readonly ClassSymbol[];
  /** The routines of a class that get a verdict, in textual order. */
  routinesOf(owner: ClassSymbol): readonly RoutineSymbol[];
  /** False only if neither the class nor any of its bodies has a modifier of ownership. */
  mayUseOwnership(owner: ClassSymbol): boolean;
  /** False only if no invariant or other clause stands among the class's members. It checks nothing. */
  mayHaveClauses(owner: ClassSymbol): boolean;
  nowarnsIn(file: SourceFile): readonly Nowarn[];
  /** Errors and cautions of an input file that belong to no class or routine, such as those of its imports. */
  diagnosticsOf(file: SourceFile): readonly Diagnostic[];
}
