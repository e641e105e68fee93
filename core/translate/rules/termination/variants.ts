import type { State } from '../../../commands/emitter.ts';
import { atMost, integer, less } from '../../../logic/integers.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import { check, quote } from '../../context/checks.ts';
import type { LoopStatement } from '../../context/events.ts';
import { specification } from '../../specifications/specifications.ts';

/** Checks the bound of each variant at the head, and returns the check that it is less at the next. The guard's effects count. */
export function checkVariants(activation: Activation, loop: LoopStatement, head: State): () => void {
  const { translation } = activation;
  const variants = loop.specification.variants.map(({ expression, range }) => {
    const value = translation.out.hold(specification({ ...scopeOf(activation), state: head }, expression), 'variant');
    const place = { range: loop.range, related: [{ range, message: 'the variant' }] };
    const watch = { name: quote(expression.range), term: value, type: expression.type };
    check(
      translation,
      { ...place, kind: 'DecreasesBound', message: 'The loop variant may be negative at the start of an iteration' },
      atMost(integer(0, value.sort), value),
      { watches: [watch] },
    );
    return { expression, value, place, watch };
  });
  return () => {
    for (const { expression, value, place, watch } of variants) {
      const now = specification(scopeOf(activation), expression);
      const watches = [
        { ...watch, name: `${watch.name} before` },
        { ...watch, name: `${watch.name} after`, term: now },
      ];
      check(
        translation,
        { ...place, kind: 'Decreases', message: 'The loop variant may not decrease' },
        less(now, value),
        {
          watches,
        },
      );
    }
  };
}
