import type { Member, TypeDeclaration } from '../syntax/tree.ts';
import { ClassStub } from './class-files/class-stub.ts';
import type { Finder } from './finder.ts';
import type { BinaryClass } from './loader.ts';
import type { Entry } from './roots.ts';

/** The class file, where there is one and the preference chooses it over `java`. */
export function findBinary(
  finder: Finder,
  packageName: string,
  name: string,
  java: Entry | undefined,
): BinaryClass | undefined {
  const { context, paths } = finder;
  const { preference } = context.options;
  // Without the platform's classes nothing could be checked, so no preference rules them out.
  const classes = preference === 'neverBinary' ? [] : paths.classes;
  if (java && (preference === 'source' || preference === 'neverBinary')) return undefined;
  for (const root of packageName.startsWith('java.')
    ? [...paths.platform, ...classes]
    : [...classes, ...paths.platform]) {
    const entry = root.find(packageName, `${name}.class`);
    if (!entry) continue;
    if (java && preference === 'recent' && entry.modified() <= java.modified()) return undefined;
    const declaration = new ClassStub({ context, root, packageName, isPlatform: paths.platform.includes(root) }, name);
    if (!declaration.isTopLevelClass) return undefined;
    // By default, compiling must not change a verdict, so a newer class file wins only over a source that it has outgrown.
    if (java && preference === undefined) {
      const source = finder.read(java)?.unit.types.find((type) => type.name.text === name);
      if (source && (!hasMoreMembers(declaration, source) || entry.modified() <= java.modified())) return undefined;
    }
    return { declaration, location: entry.location };
  }
  return undefined;
}

function hasMoreMembers(binary: TypeDeclaration, source: TypeDeclaration): boolean {
  // The compiler adds members of its own to enums and records.
  if (source.form === 'enum' || source.form === 'record' || source.incomplete) return false;
  const keysOf = (member: Member): string[] => {
    if (member.kind === 'field') return member.declarators.map(({ name }) => name.text);
    return member.kind === 'routine' && member.form === 'method'
      ? [`${member.name.text}/${member.parameters.length}`]
      : [];
  };
  const known = new Set(source.members.flatMap(keysOf));
  return binary.members.flatMap(keysOf).some((key) => !known.has(key));
}
