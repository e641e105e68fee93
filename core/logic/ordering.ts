import { and, conjunctsOf, implies } from './connectives.ts';
import { ONE, add, less, subtract } from './integers.ts';
import { instantiate, rebuild } from './rewrite.ts';
import { INT } from './sort.ts';
import { bound, forall, isOperation, type Bound, type Operation, type Quantifier, type Term } from './term.ts';

function isComparison(term: Term): term is Operation {
  return (isOperation(term, 'less') || isOperation(term, 'atMost')) && term.args[0].sort.kind === 'int';
}

/** Whether a condition that holds of two numbers holds of all between them. */
function isInterval(range: Term, index: Bound): boolean {
  const isPlain = (side: Term): boolean =>
    !side.free.includes(index) ||
    side === index ||
    (isOperation(side, 'add') && side.args[0] === index && !side.args[1].free.includes(index));
  return conjunctsOf(range).every(
    (part) => !part.free.includes(index) || (isComparison(part) && part.args.every(isPlain)),
  );
}

/** Where a quantifier orders each element before the next: that any two are in order. A solver does no such induction. */
export function pairwiseOrder({ variables: [index, ...others], body }: Quantifier): Term | undefined {
  if (others.length > 0 || !isOperation(body, 'implies')) return undefined;
  const [range, claim] = body.args;
  if (!isComparison(claim) || !isInterval(range, index)) return undefined;
  const at = (term: Term, position: Term): Term => instantiate(term, [index], [position]);
  const side = [0, 1].find((each) => at(claim.args[each], add(index, ONE)) === claim.args[1 - each]);
  if (side === undefined) return undefined;
  const [first, second] = [bound('i', INT), bound('j', INT)];
  const elements = [first, second].map((position) => at(claim.args[side], position));
  const isInRange = and(less(first, second), at(range, first), at(range, subtract(second, ONE)));
  return forall([first, second], implies(isInRange, rebuild(claim, side === 0 ? elements : elements.reverse())));
}
