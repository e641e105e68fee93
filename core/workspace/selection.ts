import { digest } from '../cache/store.ts';
import { compare, plainFinding } from './assemble.ts';
import type { Configuration } from './configuration.ts';
import type { Finding, RoutineOutline, ShardInfo } from './results.ts';

export interface Selection<Item> {
  readonly selected: readonly Item[];
  readonly findings: readonly Finding[];
  readonly shard?: ShardInfo;
}

/** Applies `-routine`, then `--shard`. A name that matches nothing is an error, lest a slip pass for a clean run. */
export function select<Item extends { readonly routine: RoutineOutline }>(
  items: readonly Item[],
  { options, settings }: Configuration,
): Selection<Item> {
  const { routines: patterns, shard } = options;
  const named = items.filter(({ routine }) => patterns.length === 0 || patterns.some((name) => matches(name, routine)));
  const findings = patterns
    .filter((name) => !named.some(({ routine }) => matches(name, routine)))
    .map((name) => plainFinding('error', `No routine of the inputs is named ${name}.`));
  if (!shard) return { selected: named, findings };

  // Dealt in the order of their ids, because the order of inputs may differ from machine to machine.
  const dealt = named
    .map(({ routine }, position) => ({ id: routine.id, position }))
    .sort((a, b) => compare(a.id, b.id));
  const positions = dealt
    .filter((_, turn) => turn % shard.count === shard.index - 1)
    .map(({ position }) => position)
    .sort((a, b) => a - b);
  const run = digest(JSON.stringify(settings), dealt.map(({ id }) => id).join('\n')).slice(0, 16);
  return { selected: positions.map((position) => named[position]), findings, shard: { ...shard, run, positions } };
}

/** A pattern is the end of a qualified name, with or without parameter types. */
function matches(pattern: string, { type, name, parameterTypes }: RoutineOutline): boolean {
  const [, path, parameters] = /^(.*?)(?:\((.*)\))?$/s.exec(pattern) ?? [];
  const simple = parameters?.replace(/\.\.\./g, '[]').replace(/[\w$]+\./g, '');
  return `.${type}.${name}`.endsWith(`.${path}`) && (simple === undefined || simple === parameterTypes.join(','));
}
