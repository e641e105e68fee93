// Decides which files make up a type's refinement sequence, and which of them gives its Java signature.
import { type Diagnostic, isError } from '../source/diagnostic.ts';
import { JML_MODIFIERS } from '../syntax/lexer/keywords.ts';
import type { Member, TypeNode } from '../syntax/tree.ts';
import { findBinary } from './class-choice.ts';
import type { LoadContext } from './context.ts';
import type { Finder } from './finder.ts';
import type { LoadedUnit, RefinementSequence } from './loader.ts';
import { type Chain, describePackage, followChain, prefixCautions } from './refinement-chain.ts';
import { type Entry, findIn, type Root } from './roots.ts';
import { ACTIVE_SUFFIXES, prefixOf } from './suffixes.ts';

interface Candidate {
  readonly entry: Entry;
  readonly root?: Root;
}

/** `inputs` are the files of this type that the user asked to have checked; none where it is only referred to. */
export function findSequence(
  finder: Finder,
  packageName: string,
  name: string,
  inputs: readonly Entry[],
): RefinementSequence | undefined {
  const { context, paths, read } = finder;
  const namedJava = inputs.find(({ fileName }) => fileName.endsWith('.java'));
  const onPath = candidatesOf(finder, packageName, name, inputs.length > 0);
  // The file that the user named is the one to check, whichever the path would find.
  const isJava = ({ entry }: Candidate): boolean => entry.fileName === `${name}.java`;
  const candidates = onPath.map((found) => (namedJava && isJava(found) ? { ...found, entry: namedJava } : found));
  const belongs = ({ entry }: Candidate): boolean => (read(entry)?.unit.packageName ?? packageName) === packageName;
  const own = candidates.filter(({ entry }) => !entry.isBundled).find(belongs);
  const first = own ?? (inputs.length > 0 ? { entry: inputs[0] } : candidates.find(belongs));
  const java = namedJava ?? candidates.filter(isJava).find(belongs)?.entry;

  const lone =
    first && isJava(first) && !read(first.entry)?.unit.refines
      ? first.root?.find(packageName, `${name}.jml`)
      : undefined;
  const head = lone ?? first?.entry;
  const findRefined = (fileName: string): Entry | undefined =>
    fileName === namedJava?.fileName ? namedJava : findIn([...paths.sources, paths.bundled], packageName, fileName);
  const chain = head ? chainFrom(finder, head, packageName, findRefined) : { units: [], diagnostics: [] };

  const source = java && read(java);
  const binary = source && inputs.length > 0 ? undefined : findBinary(finder, packageName, name, java);
  const implementation = binary ? undefined : source;
  if (!head && !binary) return undefined;

  const used = new Set([...chain.units, ...(source ? [source] : [])].map(({ location }) => location));
  const unused = new Map([...onPath.map(({ entry }) => entry), ...inputs].map((entry) => [entry.location, entry]));
  const leftOut = [...unused.values()]
    .filter(({ location }) => !used.has(location) && location !== head?.location)
    .map((entry) => ({ location: entry.location, reason: reasonToLeaveOut(context, entry, head, java) }));
  const diagnostics = [...chain.diagnostics];
  for (const { location, reason } of inputs.length > 0 ? leftOut : []) {
    if (unused.get(location)?.isBundled) continue;
    const message = `${context.shown(location)} is not in the refinement sequence of ${name}, and is ignored: ${reason}`;
    diagnostics.push({ severity: 'caution', message, path: context.shown(location) });
  }
  if (implementation && chain.units.length > 0 && !chain.units.includes(implementation)) {
    if (!lone || implementation.unit.types.some(hasSpecifications))
      diagnostics.push(bypassed(implementation, chain.units[0]));
  }
  // A file that cannot be read may hold specifications, so the type must not pass for one that has none.
  if (java && !source && java !== head) diagnostics.push(unreadable(context, java));
  return { packageName, name, units: chain.units, implementation, binary, leftOut, diagnostics };
}

/** The files that could begin the sequence, best first. */
function candidatesOf({ context, paths }: Finder, packageName: string, name: string, isInput: boolean): Candidate[] {
  const skipsJava = context.options.preference === 'neverSource' && !isInput;
  const suffixes = ACTIVE_SUFFIXES.filter((suffix) => !(skipsJava && suffix === '.java'));
  return [...paths.sources, paths.bundled].flatMap((root) =>
    suffixes.flatMap((suffix) => {
      const entry = root.find(packageName, name + suffix);
      return entry ? [{ entry, root }] : [];
    }),
  );
}

function chainFrom(
  finder: Finder,
  head: Entry,
  packageName: string,
  find: (fileName: string) => Entry | undefined,
): Chain {
  const first = finder.read(head);
  if (!first) return { units: [], diagnostics: [unreadable(finder.context, head)] };
  if (first.unit.packageName !== packageName) {
    const message = `${first.unit.file.path} is in ${describePackage(first.unit)}, unlike the Java file beside it`;
    return { units: [], diagnostics: [{ severity: 'error', message, path: first.unit.file.path }] };
  }
  const { units, diagnostics } = followChain(first, find, finder.read);
  // A syntax error outside every type may have hidden a whole declaration, with its specifications.
  const hidden = units
    .filter(
      ({ unit }) => unit.types.length === 0 && unit.diagnostics.some(isError) && !unit.file.path.endsWith('.java'),
    )
    .map(({ location }) => unreadable(finder.context, { location, fileName: head.fileName }));
  return {
    units,
    diagnostics: [...prefixCautions(first.unit, head.fileName), ...diagnostics, ...hidden, ...units.flatMap(emptied)],
  };
}

/** A failed save leaves such a file, and its type would then be checked against nothing. */
function emptied({ unit }: LoadedUnit): Diagnostic[] {
  const { path } = unit.file;
  if (unit.types.length > 0 || unit.diagnostics.some(isError) || /\.java$|(package|module)-info\./.test(path))
    return [];
  return [{ severity: 'caution', message: `${path} declares no type, so it specifies nothing`, path }];
}

function unreadable(context: LoadContext, { location, fileName }: Pick<Entry, 'location' | 'fileName'>): Diagnostic {
  const path = context.shown(location);
  return { severity: 'error', message: `The type ${prefixOf(fileName)} is incomplete without ${path}`, path };
}

function reasonToLeaveOut(
  context: LoadContext,
  entry: Entry,
  head: Entry | undefined,
  java: Entry | undefined,
): string {
  const twin = [java, head].find((other) => other?.fileName === entry.fileName && other.location !== entry.location);
  if (twin) return `${context.shown(twin.location)} is used in its place`;
  if (!head) return 'it does not declare this type';
  return `the sequence begins with ${context.shown(head.location)}, and no "refine" leads to this file`;
}

function bypassed({ unit }: LoadedUnit, head: LoadedUnit): Diagnostic {
  const { path } = unit.file;
  const message =
    `${path} is not in the refinement sequence that begins with ${head.unit.file.path}, ` +
    'so the specifications on its declarations are ignored';
  return { severity: 'caution', message, range: unit.types[0]?.name.range, path };
}

function hasSpecifications(member: Member): boolean {
  if (member.kind === 'clause' || member.inAnnotation) return true;
  const variables = member.kind === 'routine' ? member.parameters : member.kind === 'type' ? member.components : [];
  const types = [
    ...(member.kind === 'field' ? member.declarators : variables).map(({ type }) => type),
    ...(member.kind === 'routine' && member.returnType ? [member.returnType] : []),
  ];
  const isJml = ({ modifiers }: Pick<TypeNode, 'modifiers'>): boolean =>
    !!modifiers?.words.some(({ text }) => JML_MODIFIERS.has(text));
  if ([member, ...variables, ...types.flatMap(levelsOf)].some(isJml)) return true;
  if (member.kind === 'type') return member.members.some(hasSpecifications);
  return 'specification' in member && member.specification !== undefined;
}

function levelsOf(type: TypeNode): TypeNode[] {
  return type.kind === 'array' ? [type, ...levelsOf(type.element)] : [type];
}
