// The checker knows some annotations by their names alone. Where their library is absent, `javac` must not see them.
import type * as Syntax from '../../syntax/tree.ts';
import { isKnownAnnotationPackage, meaningOfName } from '../../types/declare/annotations.ts';
import type { Program } from '../../types/program.ts';
import type { Edits } from './edits.ts';
import { walkSyntax } from './syntax-index.ts';

const joined = (name: Syntax.QualifiedName): string => name.map(({ text }) => text).join('.');

export function removeAbsentAnnotations(unit: Syntax.CompilationUnit, program: Program, edits: Edits): void {
  // Each of these packages has a `Nullable`, which stands for it in an import on demand.
  const isAbsent = (packageName: Syntax.QualifiedName, name = 'Nullable'): boolean =>
    isKnownAnnotationPackage(joined(packageName)) && !program.loader.findType(joined(packageName), name);
  const isAbsentClass = (name: Syntax.QualifiedName): boolean => isAbsent(name.slice(0, -1), name.at(-1)?.text);
  const imports = unit.imports.filter(({ isModel }) => !isModel);
  const absent = imports.filter(
    ({ name, onDemand }) =>
      (onDemand ? isAbsent(name) : isAbsentClass(name)) || joined(name).startsWith('org.jmlspecs.lang.'),
  );
  for (const { range } of absent) if (!edits.commentAt(range.start)) edits.replace(range, '');

  const packages = [
    unit.packageName,
    'java.lang',
    ...imports.filter((it) => it.onDemand).map(({ name }) => joined(name)),
  ];
  const isUnresolved = (name: Syntax.QualifiedName): boolean => {
    if (name.length > 1) return isAbsentClass(name);
    const [{ text }] = name;
    const single = imports.find((it) => !it.onDemand && it.name.at(-1)?.text === text);
    if (single) return absent.includes(single);
    return (
      absent.some((it) => it.onDemand && meaningOfName(`${joined(it.name)}.${text}`)) &&
      !packages.some((each) => program.loader.findType(each, text)) &&
      !program.sourceClasses.some((each) => each.name === text && each.range?.file === unit.file)
    );
  };
  const seen = new Set<Syntax.Annotation>();
  walkSyntax([unit.packageDeclaration, unit.types], (node) => {
    if ('words' in node) for (const annotation of (node as Syntax.Modifiers).annotations) seen.add(annotation);
  });
  for (const { name, range } of seen) if (!edits.commentAt(range.start) && isUnresolved(name)) edits.replace(range, '');
}
