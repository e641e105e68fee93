// Readers for the arguments of options. Each throws a `UsageError` that says what was expected.
import { WARNING_KINDS, type WarningKind } from '../source/warning-kinds.ts';
import { type Options, UsageError } from './options.ts';

export function oneOf<Choice extends string>(choices: readonly Choice[], value: string): Choice {
  const found = choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
  if (found) return found;
  const near = nearest(value, choices);
  throw new UsageError(`expects ${near ? `a name such as ${near}` : `one of ${choices.join(', ')}`}, not "${value}"`);
}

export function wholeNumber(value: string): number {
  if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
  throw new UsageError(`expects a whole number from 1, not "${value}"`);
}

export function positiveNumber(value: string): number {
  if (/^\d{1,9}(\.\d+)?$/.test(value) && Number(value) > 0) return Number(value);
  throw new UsageError(`expects a number above 0, not "${value}"`);
}

export function portNumber(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new UsageError(`expects a number to 65535, not "${value}"`);
}

export function unrollings(value: string): number {
  if (/^\d{1,4}(\.[05])?$/.test(value)) return Number(value);
  throw new UsageError(`expects a number of iterations such as 2 or 1.5, not "${value}"`);
}

/** `1.4`, `1.8` and `17` give 4, 8 and 17. */
export function javaRelease(value: string): number {
  const release = /^(?:1\.)?(\d+)(?:\.\d+)*$/.exec(value)?.[1];
  if (release) return Number(release);
  throw new UsageError(`expects a Java version such as 1.4 or 17, not "${value}"`);
}

export function shard(value: string): Options['shard'] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(value)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`expects I/N with I from 1 to N, such as 2/4, not "${value}"`);
}

export function warningKinds(value: string, options: Options, allowAll: boolean): WarningKind[] {
  const kinds = Object.keys(WARNING_KINDS) as WarningKind[];
  return value.split(',').flatMap((name) => {
    const kind = oneOf([...kinds, 'All', 'UnsoundIncomplete'], name.trim());
    if (kind === 'UnsoundIncomplete') {
      options.cautions.push('The warning kind UnsoundIncomplete has no effect: see the assumptions of each routine.');
      return [];
    }
    if (kind === 'All' && !allowAll) throw new UsageError('does not take All; name each kind');
    return kind === 'All' ? kinds : kind;
  });
}

/** The candidate that is fewest edits away, where one is close enough to be a slip. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const plain = (text: string): string => text.replace(/^-+/, '').toLowerCase();
  const limit = Math.max(2, Math.floor(plain(word).length / 3));
  return candidates
    .map((candidate) => ({ candidate, distance: editDistance(plain(word).slice(0, 100), plain(candidate)) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)[0]?.candidate;
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replace, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return rows[a.length][b.length];
}
