import { caution, type Diagnostic, error } from '../source/diagnostic.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import type { LoadedUnit } from './loader.ts';
import type { Entry } from './roots.ts';
import { prefixOf } from './suffixes.ts';
import type { UnitReader } from './unit-reader.ts';

export interface Chain {
  /** Most refined first. After an error, the units before it. */
  readonly units: readonly LoadedUnit[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Follows `refine` from a unit. `find` seeks a file in the same package. */
export function followChain(first: LoadedUnit, find: (fileName: string) => Entry | undefined, read: UnitReader): Chain {
  const units = [first];
  const diagnostics: Diagnostic[] = [];
  for (let { refines } = first.unit; refines;) {
    const { text: fileName, range } = refines;
    const broken = (cause: string): Chain => {
      const shown = [...units.map(({ unit }) => unit.file.path), fileName].join(' -> ');
      return { units, diagnostics: [...diagnostics, error(range, `${cause}: ${shown}`)] };
    };
    if (/[/\\]/.test(fileName))
      return broken('"refine" takes the name of a file in the same package, without a folder');
    const entry = find(fileName);
    // A chain may end in the class file, which is found anyway and holds no specifications.
    if (fileName.endsWith('.class')) break;
    if (!entry) return broken(`The refined file ${fileName} is not on the source path`);
    const next = read(entry);
    if (!next) return broken(`The refined file ${fileName} cannot be read`);
    if (units.includes(next)) return broken('The refinement sequence is circular');
    if (next.unit.packageName !== first.unit.packageName) {
      return broken(`${fileName} is in ${describePackage(next.unit)}, not in ${describePackage(first.unit)}`);
    }
    diagnostics.push(...prefixCautions(next.unit, fileName));
    units.push(next);
    refines = next.unit.refines;
  }
  return { units, diagnostics };
}

export function describePackage({ packageName }: CompilationUnit): string {
  return packageName === '' ? 'the default package' : `the package ${packageName}`;
}

function isNamedAfter(fileName: string, typeName: string): boolean {
  return prefixOf(fileName).normalize() === typeName.normalize();
}

/** The type that a file should be named after. A Java file without a public type may have any name. */
export function mainTypeOf({ types }: CompilationUnit, fileName: string): CompilationUnit['types'][number] | undefined {
  const named = types.find(({ name }) => isNamedAfter(fileName, name.text));
  const exported = types.find(({ modifiers }) => modifiers.words.some(({ text }) => text === 'public'));
  return named ?? exported ?? (fileName.endsWith('.java') ? undefined : types[0]);
}

export function prefixCautions(unit: CompilationUnit, fileName: string): Diagnostic[] {
  const name = mainTypeOf(unit, fileName)?.name;
  if (!name || isNamedAfter(fileName, name.text)) return [];
  return [
    caution(name.range, `The name of the file ${fileName} does not match the type ${name.text} that it declares`),
  ];
}
