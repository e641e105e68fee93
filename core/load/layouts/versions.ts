// The order of versions, and the ranges that Maven and Gradle accept.
import type { Dependency } from './coordinates.ts';

/** Gradle ranks these above every other word, in this order, and `dev` below. */
const LATE_WORDS = ['rc', 'snapshot', 'final', 'ga', 'release', 'sp'];

export function compareVersions(first: string, second: string): number {
  const [left, right] = [first, second].map((version) => version.toLowerCase().match(/\d+|[a-z]+/g) ?? []);
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [a, b] = [left.at(index), right.at(index)];
    const order = rankOf(a) - rankOf(b) || (a ?? '').localeCompare(b ?? '', 'en', { numeric: true });
    if (order !== 0) return order;
  }
  return 0;
}

/** `1.0-beta` comes before `1.0`, and that before `1.0.1`. */
function rankOf(part: string | undefined): number {
  if (part === undefined) return 100;
  return /^\d/.test(part) ? 101 : part === 'dev' ? -2 : LATE_WORDS.indexOf(part);
}

/** Takes intervals such as `[1,2),[3,)`, and prefixes such as `1.+`. Any other text admits every version. */
export function isInRange(version: string, range: string): boolean {
  if (range.endsWith('+')) return version.startsWith(range.slice(0, -1));
  const intervals = [...range.matchAll(/([[(\]])\s*([^,[\]()\s]*)\s*(?:,\s*([^,[\]()\s]*)\s*)?([\])[])/g)];
  const isBefore = (low: string, high: string, mayEqual: boolean): boolean =>
    low === '' || high === '' || compareVersions(low, high) < Number(mayEqual);
  return (
    intervals.length === 0 ||
    intervals.some(
      ([, open, low, high = low, close]) =>
        isBefore(low, version, open === '[') && isBefore(version, high, close === ']'),
    )
  );
}

export function versionOrRange(written: string | undefined): Pick<Dependency, 'version' | 'range'> {
  const exact = /^\[([^,]+)\]$/.exec(written ?? '')?.[1] ?? written;
  const isPlain = exact !== undefined && /^\w[\w.+-]*$/.test(exact) && !/\+$|^(latest\b|LATEST$|RELEASE$)/.test(exact);
  return isPlain ? { version: exact } : { range: written };
}

/** 8 for `1.8.0_392`, and 21 for `21.0.2`. */
export function featureRelease(version: string | undefined): number | undefined {
  const found = /^(?:1[._])?(\d+)/.exec(version ?? '');
  return found ? Number(found[1]) : undefined;
}
