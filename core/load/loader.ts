import type { PlatformPath } from 'node:path';
import type { Diagnostic } from '../source/diagnostic.ts';
import type { CompilationUnit, TypeDeclaration } from '../syntax/tree.ts';

export interface LoadedUnit {
  /** `unit.file.path` is the path that reports show. */
  readonly unit: CompilationUnit;
  /** The absolute path; an entry of a jar is `/lib/a.jar!/p/A.jml`. */
  readonly location: string;
  /** `library` marks a bundled specification, which may leave out members and need not repeat Java's modifiers. */
  readonly origin: 'source' | 'library';
}

/**
 * A class file as a declaration without bodies. Its class names are `binary` type nodes, its constants are literal
 * initializers, and its parameters are `arg0`, `arg1` and so on unless the file names them. Private members other than
 * classes, synthetic members and the hidden parameters of constructors are left out. Modifiers are all explicit. `members`
 * is read on first use, and so is each member class's. Every range is the empty start of a text named after the file.
 */
export interface BinaryClass {
  readonly declaration: TypeDeclaration;
  readonly location: string;
}

/** Everything that declares one top-level type, and with it the other types of the same files. */
export interface RefinementSequence {
  readonly packageName: string;
  /** The type that the files are named after. They may declare others, or lack this one. */
  readonly name: string;
  /** The units that supply specifications, most refined first. Empty for a type known from a class file alone. */
  readonly units: readonly LoadedUnit[];
  /** The `.java` file. Where it is not among `units`, it gives signatures and bodies, and only the annotations inside its bodies count. */
  readonly implementation?: LoadedUnit;
  /** The class file of `name`. It is present only where it gives the Java signature, so never beside `implementation`. */
  readonly binary?: BinaryClass;
  readonly leftOut: readonly { readonly location: string; readonly reason: string }[];
  /** Errors and cautions about finding and reading the files. Syntax errors are in the units. */
  readonly diagnostics: readonly Diagnostic[];
}

/** One consistent view of the disk. Every answer is remembered, so sequences can be compared by identity. */
export interface Loader {
  /** The sequences to check, in input order. */
  readonly inputs: readonly RefinementSequence[];
  /** Finds any top-level type of an input, and otherwise the type that files on the paths are named after. */
  findType(packageName: string, name: string): RefinementSequence | undefined;
  /** The names under which `findType` may find a source or specification file in a package, apart from the inputs. */
  sourceNamesIn(packageName: string): readonly string[];
  /** Whether the package, or one below it, exists. */
  packageExists(packageName: string): boolean;
  /** The annotations on a package, from `package-info.java` or its class file. */
  packageAnnotations(packageName: string): readonly string[];
  /** What to set so that a missing type is found, as a sentence. */
  missingTypeAdvice(qualifiedName: string): string;
  /** Problems that belong to no sequence, such as a missing input or a damaged jar. It grows as types are sought. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface TypeName {
  readonly packageName: string;
  readonly name: string;
}

export interface ListedType extends TypeName {
  readonly hasSpecificationFile: boolean;
}

export interface ListingLoader extends Loader {
  /** The top-level types that the files on the paths are named after. `findType` tells which of them are real. */
  listTypes(): ListedType[];
  /** For each input, the `libraryGroup` that gives it its module's class path. They count from 0. */
  readonly libraryGroups: readonly number[];
}

/** Which of a `.java` and a `.class` file gives the signature of a type that is not being checked. */
export type Preference = 'recent' | 'source' | 'binary' | 'neverSource' | 'neverBinary';

/** `any` is a file, else a folder, else a class, else a package. */
export interface Input {
  readonly kind: 'any' | 'file' | 'folder' | 'package' | 'class';
  readonly name: string;
}

/** What to load. Each path is a list of folders and jars. Relative names start from `directory`, as do those in reports. */
export interface LoadOptions {
  readonly directory: string;
  readonly inputs: readonly Input[];
  readonly sourcePath?: readonly string[];
  readonly classPath?: readonly string[];
  readonly specsPath?: readonly string[];
  readonly bootClassPath?: readonly string[];
  /** Where the inputs' modules disagree on a library, whose libraries come first. */
  readonly libraryGroup?: number;
  /** Whether a search of a folder leaves out the tests below it. */
  readonly skipsTests?: boolean;
  /** The folder of a JDK, which goes before any that the environment leads to. */
  readonly jdk?: string;
  readonly preference?: Preference;
  /** For files without a byte-order mark. The default is the build's, else UTF-8, else Windows-1252. */
  readonly encoding?: string;
  /** The folder of the bundled specifications. */
  readonly bundledSpecs: string;
  /** Supplies `CLASSPATH`, `JAVA_HOME`, `PATH`, and the home folder with Maven's and Gradle's caches. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** The platform's rules for paths; by default those of this machine. */
  readonly paths?: PlatformPath;
}
