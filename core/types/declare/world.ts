import type { LoadedUnit, Loader, RefinementSequence } from '../../load/loader.ts';
import type { Settings } from '../../settings/settings.ts';
import { error, type Diagnostic } from '../../source/diagnostic.ts';
import type { Range, SourceFile } from '../../source/source-file.ts';
import type { CompilationUnit } from '../../syntax/tree.ts';
import type { Env } from '../check/context/env.ts';
import { BOXES } from '../conversions.ts';
import { rawType } from '../substitution.ts';
import type { AnySymbol } from '../symbols.ts';
import type { ClassType, Type } from '../type.ts';
import { DeclaredClass, type ClassPart } from './declared-class.ts';
import { FileScope } from './file-scope.ts';
import { emptyClass } from './implicit-members.ts';

/** What stands before a dot: a value, or the name of a type. */
export interface Receiver {
  readonly type: Type;
  readonly isValue: boolean;
}

/** Is told what the checker learns about each stretch of text, for an editor's questions. */
export interface Observer {
  reference(range: Range, symbol: AnySymbol, type: Type): void;
  /** The scope in `range`. `site` is the receiver's type where `range` follows a dot. */
  scope(range: Range, env: Env, site?: Receiver): void;
}

/** The classes of one program, each entered when it is first named. */
export class World {
  readonly loader: Loader;
  readonly settings: Settings;
  readonly observer: Observer | undefined;
  /** The simple names of the top-level classes outside the platform that class files have referred to. */
  readonly namesInClassFiles = new Set<string>();
  readonly #sequences = new Map<RefinementSequence, readonly DeclaredClass[]>();
  readonly #files = new Map<SourceFile, FileScope>();
  readonly #known = new Map<string, DeclaredClass>();
  readonly #missing = new Map<string, Diagnostic>();

  constructor(loader: Loader, settings: Settings, observer?: Observer) {
    this.loader = loader;
    this.settings = settings;
    this.observer = observer;
  }

  get object(): ClassType {
    return this.knownType('java.lang.Object');
  }

  get string(): ClassType {
    return this.knownType('java.lang.String');
  }

  /** A top-level class on which the language itself relies. Where no library has it, an empty class stands in. */
  known(qualifiedName: string): DeclaredClass {
    let symbol = this.#known.get(qualifiedName);
    if (!symbol) {
      const dot = qualifiedName.lastIndexOf('.');
      const [packageName, name] = [qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1)];
      symbol = this.topLevel(packageName, name) ?? this.#standIn(packageName, name);
      this.#known.set(qualifiedName, symbol);
    }
    return symbol;
  }

  knownType(qualifiedName: string, ...typeArguments: readonly Type[]): ClassType {
    const symbol = this.known(qualifiedName);
    const count = symbol.typeParameters.length;
    if (count === 0) return symbol.type;
    return count === typeArguments.length ? { kind: 'class', symbol, typeArguments } : rawType(symbol);
  }

  /** The box of a primitive type. Any other type, `\bigint` and `\real` included, is left as it is. */
  boxed(type: Type): Type {
    const name = type.kind === 'primitive' ? BOXES[type.name] : undefined;
    return name === undefined ? type : this.knownType(name);
  }

  topLevel(packageName: string, name: string): DeclaredClass | undefined {
    const sequence = this.loader.findType(packageName, name);
    return sequence && this.classesOf(sequence).find((symbol) => symbol.name === name);
  }

  /** Finds a class by the parts of its canonical name. */
  qualified(names: readonly string[]): DeclaredClass | undefined {
    for (let split = 1; split <= names.length; split++) {
      const top = split < names.length ? this.topLevel(names.slice(0, split).join('.'), names[split]) : undefined;
      if (top) return top.nested(names.slice(split + 1));
    }
    return this.topLevel('', names[0])?.nested(names.slice(1));
  }

  /** The one error about a missing class or package, however many files need it. */
  missing(name: string, range: Range | undefined, what: 'class' | 'package'): Diagnostic {
    let diagnostic = this.#missing.get(name);
    if (!diagnostic) {
      diagnostic = error(range, `Cannot find the ${what} ${name}. ${this.loader.missingTypeAdvice(name)}`);
      this.#missing.set(name, diagnostic);
    }
    return diagnostic;
  }

  /** The top-level classes that the files of a sequence declare. */
  classesOf(sequence: RefinementSequence): readonly DeclaredClass[] {
    let classes = this.#sequences.get(sequence);
    if (classes) return classes;
    const parts: ClassPart[] = unitsOf(sequence).flatMap((loaded) => {
      const file = this.fileScope(loaded, sequence);
      return loaded.unit.types.map((declaration) => ({ declaration, file }));
    });
    if (sequence.binary) {
      const file = new FileScope(this, sequence.packageName, sequence);
      parts.push({ declaration: sequence.binary.declaration, file });
    }
    classes = DeclaredClass.merge(parts, {});
    this.#sequences.set(sequence, classes);
    return classes;
  }

  fileScope(loaded: LoadedUnit, sequence: RefinementSequence): FileScope {
    let file = this.#files.get(loaded.unit.file);
    if (!file) this.#files.set(loaded.unit.file, (file = new FileScope(this, sequence.packageName, sequence, loaded)));
    return file;
  }

  /** The syntax of a file whose classes have been entered. */
  unitOf(file: SourceFile): CompilationUnit | undefined {
    return this.#files.get(file)?.unit;
  }

  #standIn(packageName: string, name: string): DeclaredClass {
    return new DeclaredClass([{ declaration: emptyClass(name), file: new FileScope(this, packageName) }], {});
  }
}

/** Every source and specification file of a sequence, most refined first. */
export function unitsOf({ units, implementation }: RefinementSequence): readonly LoadedUnit[] {
  return !implementation || units.some(({ unit }) => unit === implementation.unit) ? units : [...units, implementation];
}
