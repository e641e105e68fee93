import { NULL, and, equal, or } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Activation } from '../../context/activation.ts';
import type { LoopHead } from '../../context/events.ts';
import { Contexts, isInGroupOf, movedOnly } from '../../locations/contexts.ts';
import { mayBeHanded } from './calls.ts';
import { handed, isFree } from './transfer.ts';

/** What the rules keep true at every step is assumed at the head of a loop. Where its variables lie is a guess. */
export function ownershipAtLoopHead(activation: Activation, { targets, entry, candidates, point }: LoopHead): void {
  const { translation, self } = activation;
  const { program, heap, out } = translation;
  const now = new Contexts(translation);
  const guess = (fact: Term): void => void candidates.push({ goal: fact, fact });
  const [owners, open] = [heap.variableOf('owners'), heap.variableOf('open')];
  if (targets.has(open)) out.assume(equal(open, entry.read(open)));
  if (targets.has(owners)) {
    const body = handed.of(activation)!;
    const first = new Contexts(translation, body.entry);
    out.assume(
      and(
        now.laws(),
        movedOnly(translation, body.entry, (each) => isInGroupOf(first, each, body.captured)),
        movedOnly(translation, entry, () => TRUE, 'all'),
      ),
    );
    guess(movedOnly(translation, entry, () => FALSE));
    for (const { object } of activation.constructing ? [activation.constructing] : [])
      guess(equal(now.position(object), new Contexts(translation, entry).position(object)));
  }
  for (const [symbol, local] of activation.locals) {
    const isDeclared = (out.timeOf(local) ?? 0) < point.time;
    if (
      !isDeclared ||
      local.sort.kind !== 'ref' ||
      !mayBeHanded(program, symbol.type) ||
      !(targets.has(local) || targets.has(owners))
    )
      continue;
    const ofLocal = (claim: Term): void => guess(or(equal(local, NULL), claim));
    ofLocal(now.isConsistent(local));
    ofLocal(isFree(activation, local));
    ofLocal(now.isClosed(local, true));
    for (const mark of self ? (['rep', 'peer'] as const) : []) ofLocal(now.fits(local, mark, self!));
  }
}
