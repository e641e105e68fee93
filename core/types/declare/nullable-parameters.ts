// Where references are non-null by default, a generic class may take its `T` to be so, unless the program says otherwise.
import { mayHaveNullableArgument } from '../../syntax/interface-text.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { sourceSequences } from '../source-classes.ts';
import type { FileScope } from './file-scope.ts';
import { markOnArgument } from './nullness.ts';
import type { World } from './world.ts';

export function parameterKey(className: string, index: number): string {
  return `${className}<${index}>`;
}

const known = new WeakMap<World, ReadonlySet<string>>();

/**
 * The type parameters that some source file gives a nullable argument, directly or through another such parameter. Simple
 * names decide, so no class is resolved. A parameter that is missed stays non-null, and null is then refused as before.
 */
export function nullableParameters(world: World): ReadonlySet<string> {
  let found = known.get(world);
  if (!found) known.set(world, (found = search(world)));
  return found;
}

function search(world: World): Set<string> {
  const units = sourceSequences(world).flatMap((sequence) =>
    [...sequence.units, ...(sequence.implementation ? [sequence.implementation] : [])]
      .filter(({ origin }) => origin === 'source')
      .map((loaded) => ({ unit: loaded.unit, file: world.fileScope(loaded, sequence) })),
  );
  const found = new Set<string>();
  if (!units.some(({ unit: { file } }) => mayHaveNullableArgument({ file, start: 0, end: file.text.length })))
    return found;
  const passedOn: [from: string, to: string][] = [];
  for (const { unit, file } of units)
    forEachArgument(unit.types, new Map(), (argument, key, parameters) => {
      const from = argument.kind === 'named' ? parameters.get(argument.name.text) : undefined;
      if (isNullable(argument, file)) found.add(key);
      else if (from) passedOn.push([from, key]);
    });
  for (const key of found) for (const [from, to] of passedOn) if (from === key) found.add(to);
  return found;
}

function isNullable(argument: Syntax.TypeNode, file: FileScope): boolean {
  return markOnArgument(argument, file)?.nonNull === false;
}

type Parameters = ReadonlyMap<string, string>;
type Visit = (argument: Syntax.TypeNode, key: string, parameters: Parameters) => void;

/** Types stand in nodes of every kind, so this follows all properties. It skips the bodies that the cache does not watch. */
function forEachArgument(node: unknown, around: Parameters, visit: Visit): void {
  if (typeof node !== 'object' || node === null || 'start' in node) return;
  const tree = node as Syntax.TypeNode | Syntax.Member;
  let parameters = around;
  if (tree.kind === 'type' && 'members' in tree) {
    const own = tree.typeParameters.map(({ name }, index) => [name.text, parameterKey(tree.name.text, index)] as const);
    parameters = new Map([...around, ...own]);
  }
  if (tree.kind === 'named')
    tree.args?.forEach((argument, index) => visit(argument, parameterKey(tree.name.text, index), parameters));
  const body = tree.kind === 'routine' || tree.kind === 'initializer' ? tree.body : undefined;
  const skipped = body && !mayHaveNullableArgument(body.block.range) ? body : undefined;
  for (const child of Object.values(node)) if (child !== skipped) forEachArgument(child, parameters, visit);
}
