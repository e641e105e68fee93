// A bit-vector cannot stand for an integer without bounds, such as the count of a loop's iterations.
import { intervalAnalysis } from './bounds.ts';
import { rewriter } from './rewrite.ts';
import { BOOL, rangeOf } from './sort.ts';
import { constant, type Term } from './term.ts';

export function isUnboundedConstant(term: Term): boolean {
  return (
    term.kind === 'application' &&
    term.args.length === 0 &&
    term.sort.kind === 'int' &&
    !term.sort.range &&
    !term.symbol.definition
  );
}

/** Makes a rewriter that leaves each comparison of such integers open. A proof of the result holds of the original. */
export function withoutUnbounded(): (term: Term) => Term {
  const bounds = intervalAnalysis((leaf) => rangeOf(leaf.sort));
  const isOpen = (term: Term): boolean =>
    term.kind === 'operation' &&
    term.sort.kind === 'bool' &&
    term.free.length === 0 &&
    term.args.some((each) => each.sort.kind === 'int' && !bounds(each));
  return rewriter((term) => (isOpen(term) ? constant('comparison', BOOL) : undefined));
}
