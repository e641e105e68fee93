import type * as Syntax from '../../syntax/tree.ts';
import { Sink } from '../check/context/env.ts';
import { resolveType } from '../check/context/type-names.ts';
import { erasedName } from '../names.ts';
import { DeclaredClass, type ClassPart } from './declared-class.ts';
import { DeclaredField, type FieldPart } from './declared-field.ts';
import { DeclaredRoutine, parametersOf, type RoutinePart } from './declared-routine.ts';
import { componentField, implicitRoutines } from './implicit-members.ts';

/** Merges the declarations of a name when that name is first sought. */
class ByName<Part, Member> {
  readonly #parts = new Map<string, Part[]>();
  readonly #merged = new Map<string, readonly Member[]>();
  readonly #order: Part[] = [];
  readonly #merge: (parts: readonly Part[]) => Member[];
  readonly #firstPart: (member: Member) => Part;
  #all?: readonly Member[];

  constructor(merge: (parts: readonly Part[]) => Member[], firstPart: (member: Member) => Part) {
    this.#merge = merge;
    this.#firstPart = firstPart;
  }

  add(name: string, part: Part): void {
    const parts = this.#parts.get(name);
    if (parts) parts.push(part);
    else this.#parts.set(name, [part]);
    this.#order.push(part);
  }

  named(name: string): readonly Member[] {
    const parts = this.#parts.get(name);
    if (!parts) return [];
    let members = this.#merged.get(name);
    if (!members) this.#merged.set(name, (members = this.#merge(parts)));
    return members;
  }

  get all(): readonly Member[] {
    if (this.#all) return this.#all;
    const members = [...this.#parts.keys()].flatMap((name) => this.named(name));
    const byPart = new Map(members.map((member) => [this.#firstPart(member), member]));
    return (this.#all = this.#order.flatMap((part) => byPart.get(part) ?? []));
  }
}

const CONSTRUCTORS = '<init>';

/** The members of a class. The declarations of one member in several files become one symbol. */
export class MemberTable {
  readonly #owner: DeclaredClass;
  #fields?: ByName<FieldPart, DeclaredField>;
  #routines?: Record<'methods' | 'constructors', ByName<RoutinePart, DeclaredRoutine>>;
  #classes?: readonly DeclaredClass[];

  constructor(owner: DeclaredClass) {
    this.#owner = owner;
  }

  /** The primary part first, so that the first declaration of each member gives its Java signature. */
  get #parts(): ClassPart[] {
    const { primary, parts } = this.#owner;
    return [primary, ...parts.filter((part) => part !== primary)];
  }

  get classes(): readonly DeclaredClass[] {
    return (this.#classes ??= DeclaredClass.merge(
      this.#owner.parts.flatMap((enclosing) =>
        membersOf(enclosing)
          .filter((member) => member.kind === 'type')
          .map((declaration) => ({ declaration, file: enclosing.file, enclosing })),
      ),
      { enclosingClass: this.#owner },
    ));
  }

  get fields(): ByName<FieldPart, DeclaredField> {
    if (this.#fields) return this.#fields;
    const table = new ByName<FieldPart, DeclaredField>(
      (parts) => group(parts, () => true).map((same) => new DeclaredField(this.#owner, same)),
      (field) => field.declarations[0],
    );
    for (const part of this.#parts) {
      let ordinal = 0;
      for (const node of [...part.declaration.components.map(componentField), ...membersOf(part)]) {
        if (node.kind === 'enumConstant')
          table.add(node.name.text, { part, node, name: node.name, ordinal: ordinal++ });
        if (node.kind !== 'field') continue;
        for (const declarator of node.declarators) {
          table.add(declarator.name.text, { part, node, name: declarator.name, declarator });
        }
      }
    }
    return (this.#fields = table);
  }

  get methods(): ByName<RoutinePart, DeclaredRoutine> {
    return this.#routineTables().methods;
  }

  get constructors(): readonly DeclaredRoutine[] {
    return this.#routineTables().constructors.named(CONSTRUCTORS);
  }

  #routineTables(): Record<'methods' | 'constructors', ByName<RoutinePart, DeclaredRoutine>> {
    if (this.#routines) return this.#routines;
    const table = (): ByName<RoutinePart, DeclaredRoutine> =>
      new ByName(
        (parts) => this.#mergeRoutines(parts),
        (routine) => routine.declarations[0],
      );
    const tables = { methods: table(), constructors: table() };
    const add = (entry: RoutinePart): void => {
      if (entry.node.form === 'method') tables.methods.add(entry.node.name.text, entry);
      else tables.constructors.add(CONSTRUCTORS, entry);
    };
    for (const part of this.#parts) {
      for (const node of membersOf(part)) if (node.kind === 'routine') add({ part, node });
      if (part === this.#owner.primary) for (const entry of implicitRoutines(this.#owner)) add({ part, ...entry });
    }
    return (this.#routines = tables);
  }

  #mergeRoutines(parts: readonly RoutinePart[]): DeclaredRoutine[] {
    const owner = this.#owner;
    if (parts.length === 1) return [new DeclaredRoutine(owner, parts)];
    const keys = new Map(parts.map((entry) => [entry, simpleSignature(entry)]));
    const resemble = (a: RoutinePart, b: RoutinePart): boolean => keys.get(a) === keys.get(b);
    const isReplaced = (entry: RoutinePart): boolean =>
      !!entry.implicit && parts.some((other) => !other.implicit && other.part === entry.part && resemble(other, entry));
    const kept = parts.filter((entry) => !isReplaced(entry));
    // Simple names decide, which loads no class, unless they leave a choice.
    const isAmbiguous = (entry: RoutinePart): boolean =>
      kept.some((other) => other !== entry && other.part === entry.part && resemble(other, entry));
    const matches = (a: RoutinePart, b: RoutinePart): boolean =>
      resemble(a, b) && (!(isAmbiguous(a) || isAmbiguous(b)) || exactSignature(a, owner) === exactSignature(b, owner));
    return group(kept, matches).map((same) => new DeclaredRoutine(owner, same));
  }
}

/** Those that count: a `.java` file outside its refinement sequence gives no JML. */
export function membersOf({ declaration, file }: ClassPart): readonly Syntax.Member[] {
  if (file.specifies) return declaration.members;
  return declaration.members.filter((member) => member.kind !== 'clause' && !member.inAnnotation);
}

function group<Part extends FieldPart | RoutinePart>(
  parts: readonly Part[],
  matches: (a: Part, b: Part) => boolean,
): Part[][] {
  const groups: Part[][] = [];
  for (const entry of parts) {
    const candidates = groups.filter((all) => all.every(({ part }) => part !== entry.part) && matches(all[0], entry));
    const found = candidates.find((all) => all[0].node.inAnnotation === entry.node.inAnnotation);
    // A library's model member stays apart from a Java member that a later release adds. A user's is an error.
    const target = found ?? (entry.part.file.role === 'source' ? candidates[0] : undefined);
    if (target) target.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

/** The simple names of the erased parameter types, read from the syntax alone. */
function simpleSignature(entry: RoutinePart): string {
  const variables = [...entry.node.typeParameters];
  for (let part: ClassPart | undefined = entry.part; part; part = part.enclosing) {
    variables.push(...part.declaration.typeParameters);
  }
  const erased = (type: Syntax.TypeNode, depth: number): string => {
    if (type.kind === 'array') return `${erased(type.element, depth)}[]`;
    if (type.kind === 'binary') return type.names[type.names.length - 1];
    if (type.kind === 'wildcard') return '?';
    if (type.kind !== 'named') return type.name === 'TYPE' ? 'Class' : type.name;
    const variable = type.qualifier ? undefined : variables.find(({ name }) => name.text === type.name.text);
    if (!variable || depth > variables.length) return type.name.text;
    return variable.bounds.length > 0 ? erased(variable.bounds[0], depth + 1) : 'Object';
  };
  return parametersOf(entry)
    .map(({ type }) => erased(type, 0))
    .join(',');
}

function exactSignature(entry: RoutinePart, owner: DeclaredClass): string {
  const env = new DeclaredRoutine(owner, [entry]).signatureEnv(entry, new Sink());
  return parametersOf(entry)
    .map(({ type }) => erasedName(resolveType(type, env)))
    .join(',');
}
