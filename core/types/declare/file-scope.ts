import type { LoadedUnit, RefinementSequence } from '../../load/loader.ts';
import { error, type Diagnostic } from '../../source/diagnostic.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { isJmlOnly, missingSupertypeOf } from '../members.ts';
import { supertypesOf } from '../relations.ts';
import { isKnownAnnotationPackage } from './annotations.ts';
import type { DeclaredClass } from './declared-class.ts';
import type { World } from './world.ts';

/** Several classes where a name is ambiguous, or the error of the import that should have given it. */
export type TypeLookup = readonly DeclaredClass[] | Diagnostic;

const textsOf = (name: Syntax.QualifiedName): string[] => name.map((part) => part.text);

/** The names that a file's package and imports bring into scope. A class file has neither a unit nor imports. */
export class FileScope {
  readonly world: World;
  readonly packageName: string;
  readonly sequence: RefinementSequence | undefined;
  readonly unit: Syntax.CompilationUnit | undefined;
  readonly role: 'source' | 'bundled' | 'binary';
  /** Whether it is the `.java` file or the class file, which gives the Java signature. */
  readonly isJava: boolean;
  /** Whether its JML declarations count. Those of a `.java` file outside its refinement sequence do not. */
  readonly specifies: boolean;
  readonly #loaded: LoadedUnit | undefined;
  readonly #types = new Map<string, TypeLookup>();

  constructor(world: World, packageName: string, sequence?: RefinementSequence, loaded?: LoadedUnit, inBody = false) {
    this.world = world;
    this.#loaded = loaded;
    this.packageName = packageName;
    this.sequence = sequence;
    this.unit = loaded?.unit;
    this.role = !loaded ? 'binary' : loaded.origin === 'source' ? 'source' : 'bundled';
    this.isJava = !loaded || loaded.unit === sequence?.implementation?.unit;
    this.specifies = inBody || !loaded || !!sequence?.units.some(({ unit }) => unit === loaded.unit);
  }

  /** No other file can specify a local or anonymous class, so its own specifications always count. */
  forLocalClass(): FileScope {
    return this.specifies ? this : new FileScope(this.world, this.packageName, this.sequence, this.#loaded, true);
  }

  findType(name: string, seesModel: boolean): TypeLookup {
    const key = seesModel ? `@${name}` : name;
    let found = this.#types.get(key);
    if (!found) this.#types.set(key, (found = this.#search(name, seesModel)));
    return found;
  }

  #imports(seesModel: boolean): readonly Syntax.Import[] {
    return this.unit?.imports.filter((entry) => seesModel || !entry.isModel) ?? [];
  }

  #search(name: string, seesModel: boolean): TypeLookup {
    const { world } = this;
    const isVisible = (symbol: DeclaredClass | undefined): symbol is DeclaredClass =>
      !!symbol && (seesModel || !isJmlOnly(symbol));
    const own = this.sequence && world.classesOf(this.sequence).find((symbol) => symbol.name === name);
    if (isVisible(own)) return [own];
    const imports = this.#imports(seesModel);
    for (const entry of imports) {
      if (entry.onDemand || entry.name.at(-1)?.text !== name) continue;
      const imported = world.qualified(textsOf(entry.name));
      if (imported) return [imported];
      if (!entry.isStatic) return this.#missing(entry);
    }
    const sibling = world.topLevel(this.packageName, name);
    if (isVisible(sibling)) return [sibling];
    const candidates = imports
      .filter((entry) => entry.onDemand)
      .map((entry) => {
        const names = textsOf(entry.name);
        if (entry.isStatic) return world.qualified(names)?.nested([name]);
        // As in javac, only a static import brings inherited member classes.
        return (
          world.topLevel(names.join('.'), name) ??
          world.qualified(names)?.memberClasses.find((member) => member.name === name)
        );
      });
    const found = [...new Set([...candidates, world.topLevel('java.lang', name)])]
      .filter(isVisible)
      .filter((symbol) => this.#mayImport(symbol));
    const modelClass = found.length === 0 && seesModel ? world.topLevel('org.jmlspecs.lang', name) : undefined;
    return modelClass ? [modelClass] : found;
  }

  #mayImport({ modifiers, packageName }: DeclaredClass): boolean {
    return modifiers.has('public') || (packageName === this.packageName && !modifiers.has('private'));
  }

  /** The classes whose static members of this name are imported: first by name, then on demand. */
  staticImports(name: string, seesModel: boolean): readonly (readonly DeclaredClass[])[] {
    const imports = this.#imports(seesModel).filter((entry) => entry.isStatic);
    const named = imports.filter((entry) => !entry.onDemand && entry.name.at(-1)?.text === name);
    return [named, imports.filter((entry) => entry.onDemand)].map((entries) =>
      entries.flatMap((entry) => this.world.qualified(importedFrom(entry)) ?? []),
    );
  }

  /** The failed import that might have supplied an unknown name. */
  failedImport(name: string, what: 'type' | 'member'): Diagnostic | undefined {
    for (const entry of this.#imports(true)) {
      if (entry.onDemand ? what === 'member' && !entry.isStatic : entry.name.at(-1)?.text !== name) continue;
      const problem = this.#problemOf(entry);
      if (problem) return problem;
    }
    return undefined;
  }

  importDiagnostics(): Diagnostic[] {
    return this.#imports(true).flatMap((entry) => this.#problemOf(entry) ?? []);
  }

  readonly #problems = new Map<Syntax.Import, Diagnostic | undefined>();

  #problemOf(entry: Syntax.Import): Diagnostic | undefined {
    if (!this.#problems.has(entry)) this.#problems.set(entry, this.#check(entry));
    return this.#problems.get(entry);
  }

  #check(entry: Syntax.Import): Diagnostic | undefined {
    const names = importedFrom(entry);
    // The annotations that the checker understands need no jar.
    if (isKnownAnnotationPackage((entry.onDemand ? names : names.slice(0, -1)).join('.'))) return undefined;
    if (entry.onDemand && !entry.isStatic && this.world.loader.packageExists(names.join('.'))) return undefined;
    const owner = this.world.qualified(names);
    if (!owner) return this.#missing(entry);
    if (!entry.isStatic || entry.onDemand) return undefined;
    const { text, range } = entry.name[entry.name.length - 1];
    const declares = supertypesOf(owner).some((type) => type.fieldsNamed(text)[0] ?? type.methodsNamed(text)[0]);
    if (declares || owner.nested([text])) return undefined;
    return missingSupertypeOf(owner.type) ?? error(range, `${owner.name} has no static member named ${text}`);
  }

  /** The error stands at the first import in the inputs, whichever file asks first. */
  #missing(entry: Syntax.Import): Diagnostic {
    const { world } = this;
    const subjectOf = (other: Syntax.Import): { name: string; what: 'class' | 'package' } => {
      const names = importedFrom(other);
      if (other.onDemand && !other.isStatic) return { name: names.join('.'), what: 'package' };
      const classStart = names.findIndex((part) => /^\p{Lu}/u.test(part));
      const packageName = names.slice(0, classStart).join('.');
      const exists = packageName === '' || world.loader.packageExists(packageName);
      return exists ? { name: names.join('.'), what: 'class' } : { name: packageName, what: 'package' };
    };
    const { name, what } = subjectOf(entry);
    const first = world.loader.inputs
      .flatMap((sequence) => (sequence.implementation ?? sequence.units[0])?.unit.imports ?? [])
      .find((other) => other.name[0].text === entry.name[0].text && subjectOf(other).name === name);
    return world.missing(name, (first ?? entry).range, what);
  }
}

/** The class or package that an import names, without the member of a static import. */
function importedFrom(entry: Syntax.Import): string[] {
  return textsOf(entry.isStatic && !entry.onDemand ? entry.name.slice(0, -1) : entry.name);
}
