import type { Diagnostic } from '../../source/diagnostic.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { report, Sink, type Env } from '../check/context/env.ts';
import { resolveClassName, resolveType } from '../check/context/type-names.ts';
import { typeText } from '../names.ts';
import { isInterface } from '../relations.ts';
import { rawType } from '../substitution.ts';
import type { ClassSymbol } from '../symbols.ts';
import type { ClassType, Type } from '../type.ts';
import { declared, type DeclaredClass } from './declared-class.ts';

interface Resolved {
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  readonly missing?: Diagnostic;
}

const IMPLICIT_SUPERCLASS = { class: 'java.lang.Object', enum: 'java.lang.Enum', record: 'java.lang.Record' };

/**
 * The direct supertypes of a class. Their classes are found before their type arguments, because an argument may name a
 * member class that is inherited through them.
 */
export class Supertypes {
  readonly #owner: DeclaredClass;
  #classes?: readonly DeclaredClass[];
  #resolved?: Resolved;
  readonly #memberClasses = new Map<string, DeclaredClass | undefined>();
  static #unfinished = 0;

  constructor(owner: DeclaredClass) {
    this.#owner = owner;
  }

  /** The classes that the header names. They may form a cycle. */
  get classes(): readonly DeclaredClass[] {
    if (this.#classes) return this.#classes;
    const owner = this.#owner;
    const base = owner.placement.anonymous?.base;
    if (base) return (this.#classes = [declared(base.symbol)]);
    const { superclass, interfaces } = owner.primary.declaration;
    const env = owner.envOf(owner.primary, new Sink(), 'header');
    this.#classes = [];
    Supertypes.#unfinished++;
    try {
      const nodes = superclass ? [superclass, ...interfaces] : interfaces;
      return (this.#classes = nodes.flatMap((node) => resolveClassName(node, env) ?? []));
    } finally {
      Supertypes.#unfinished--;
    }
  }

  /** A declared or inherited member class. */
  memberClass(name: string): DeclaredClass | undefined {
    if (this.#memberClasses.has(name)) return this.#memberClasses.get(name);
    const found = this.#search(name, new Set());
    if (Supertypes.#unfinished === 0) this.#memberClasses.set(name, found);
    return found;
  }

  #search(name: string, seen: Set<Supertypes>): DeclaredClass | undefined {
    if (seen.has(this)) return undefined;
    seen.add(this);
    const own = this.#owner.memberClasses.find((member) => member.name === name);
    if (own) return own;
    for (const parent of this.classes) {
      const found = parent.supertypes.#search(name, seen);
      if (found && this.#inherits(found)) return found;
    }
    return undefined;
  }

  #inherits({ modifiers, packageName }: DeclaredClass): boolean {
    if (modifiers.has('public') || modifiers.has('protected') || modifiers.has('spec_public')) return true;
    return !modifiers.has('private') && packageName === this.#owner.packageName;
  }

  get #isCyclic(): boolean {
    const seen = new Set(this.classes);
    for (const current of seen) for (const next of current.supertypes.classes) seen.add(next);
    return seen.has(this.#owner);
  }

  get resolved(): Resolved {
    if (this.#resolved) return this.#resolved;
    const owner = this.#owner;
    const base = owner.placement.anonymous?.base;
    if (base) {
      const implemented = { superclass: owner.world.object, interfaces: [base] };
      return (this.#resolved = isInterface(base.symbol) ? implemented : { superclass: base, interfaces: [] });
    }
    const env = owner.envOf(owner.primary, owner.sink, 'header');
    if (this.#isCyclic) {
      const { cause } = report(env, owner.primary.declaration.name.range, `${owner.name} inherits from itself`);
      return (this.#resolved = { superclass: this.#implicitSuperclass(), interfaces: [], missing: cause });
    }
    // The raw types serve while the type arguments are resolved.
    const raw = this.classes.map(rawType);
    this.#resolved = {
      superclass: raw.find((type) => !isInterface(type.symbol)) ?? this.#implicitSuperclass(),
      interfaces: raw.filter((type) => isInterface(type.symbol)),
    };
    return (this.#resolved = this.#resolve(env));
  }

  #implicitSuperclass(): ClassType | undefined {
    const { form, qualifiedName, world, type } = this.#owner;
    if (form === 'interface' || form === 'annotation' || qualifiedName === 'java.lang.Object') return undefined;
    return world.knownType(IMPLICIT_SUPERCLASS[form], type);
  }

  #resolve(env: Env): Resolved {
    const { declaration, file } = this.#owner.primary;
    let missing: Diagnostic | undefined;
    const resolve = (node: Syntax.TypeNode, wantsInterface: boolean): ClassType[] => {
      const type = checked(resolveType(node, env), node, wantsInterface, env);
      // Without a JDK, a bundled specification may name an interface that has no specification of its own.
      if (type.kind === 'error' && file.role !== 'bundled') missing ??= type.cause;
      return type.kind === 'class' ? [type] : [];
    };
    const written = declaration.superclass && !isInterface(this.#owner) ? resolve(declaration.superclass, false) : [];
    const interfaces = declaration.interfaces.flatMap((node) => resolve(node, true));
    if (declaration.form === 'annotation' && interfaces.length === 0) {
      interfaces.push(...[env.world.topLevel('java.lang.annotation', 'Annotation')].flatMap((it) => it?.type ?? []));
    }
    return { superclass: written[0] ?? this.#implicitSuperclass(), interfaces, missing };
  }
}

function checked(type: Type, { range }: Syntax.TypeNode, wantsInterface: boolean, env: Env): Type {
  if (type.kind === 'error' || (type.kind === 'class' && isInterface(type.symbol) === wantsInterface)) return type;
  return report(env, range, `${typeText(type)} is not ${wantsInterface ? 'an interface' : 'a class'}`);
}

/** Those after `permits`, or else the direct subtypes in the same file. */
export function permittedSubtypes(owner: DeclaredClass): readonly ClassSymbol[] | undefined {
  const { declaration, file } = owner.primary;
  if (owner.form === 'enum' || (!owner.modifiers.has('sealed') && declaration.permits.length === 0)) return undefined;
  if (declaration.permits.length > 0) {
    const env = owner.envOf(owner.primary, owner.sink, 'header');
    const classes = declaration.permits.flatMap((node) => resolveClassName(node, env) ?? []);
    // A list with a gap would let a proof rule out the missing class.
    return classes.length === declaration.permits.length ? classes : undefined;
  }
  if (!file.sequence || !file.isJava) return undefined;
  const all = owner.world.classesOf(file.sequence).flatMap(withMemberClasses);
  return all.filter((symbol) => symbol.supertypes.classes.includes(owner));
}

export function withMemberClasses(symbol: DeclaredClass): DeclaredClass[] {
  return [symbol, ...symbol.memberClasses.flatMap(withMemberClasses)];
}
