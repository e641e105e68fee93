import type { Remedy } from './diagnostic.ts';

/** The candidate that a mistyped word most likely stands for. Of equally near ones, the first. */
export function nearestWord(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 40) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  // One slip turns most short words into others, so for them only the case may differ.
  let bestDistance = word.length < 4 ? 1 : word.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(lower, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A message and the remedy that goes with it, where something else was probably meant. */
export function didYouMean(message: string, meant: string | undefined): { message: string; remedies: Remedy[] } {
  if (meant === undefined) return { message, remedies: [] };
  const shown = meant.startsWith('\\') ? meant : `"${meant}"`;
  return { message: `${message}; did you mean ${shown}?`, remedies: [{ kind: 'replace', text: meant }] };
}

/** Two neighbours that have changed places count as one slip. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1), swapped));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length];
}
