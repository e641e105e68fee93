// The methods of org.jmlspecs.lang.JMLFunctions, by which a library's contract speaks of a lambda that it is given.
import type { LambdaTraits } from '../../analysis/lambda-traits.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';

const known = new WeakMap<Term, LambdaTraits>();

export function hasTrait(value: Term, trait: keyof LambdaTraits): Term {
  return known.get(value)?.[trait] ? TRUE : FALSE;
}

export function noteTraits(lambda: Term, traits: LambdaTraits): void {
  known.set(lambda, traits);
}
