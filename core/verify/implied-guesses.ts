import { LinearArithmetic, type Linear } from '../logic/linear.ts';
import type { Candidate } from '../commands/commands.ts';

const MOST_STEPS = 3;

/** Drops each inequality that the others plainly imply. Of two that imply each other, the earlier stays. */
export function withoutImplied(guesses: readonly Candidate[]): Candidate[] {
  const arithmetic = new LinearArithmetic();
  const kept = new Set(guesses);
  for (const guess of guesses.toReversed()) {
    const others = [...kept].flatMap((each) => (each === guess ? [] : (arithmetic.read(each.fact) ?? [])));
    const follows = (claim: Linear): boolean => arithmetic.follows(claim, others, MOST_STEPS);
    if (arithmetic.read(guess.fact)?.every(follows)) kept.delete(guess);
  }
  return [...kept];
}
