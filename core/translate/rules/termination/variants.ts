import type { Watch } from '../../../commands/commands.ts';
import type { State } from '../../../commands/emitter.ts';
import { ZERO, atMost, less } from '../../../logic/integers.ts';
import type { Term } from '../../../logic/term.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import { check, quote } from '../../context/checks.ts';
import type { LoopStatement } from '../../context/events.ts';
import { isBelow, measureValues } from '../../specifications/value-functions.ts';

/** Checks the bound of each variant at the head, and returns the check that it is less at the next. The guard's effects count. */
export function checkVariants(activation: Activation, loop: LoopStatement, head: State): () => void {
  const { translation } = activation;
  const variants = loop.specification.variants.map(({ expression, range }) => {
    const values = measureValues({ ...scopeOf(activation), state: head }, expression).map((each) =>
      translation.out.hold(each, 'variant'),
    );
    const place = { range: loop.range, related: [{ range, message: 'the variant' }] };
    const watches = (terms: readonly Term[], when: string): Watch[] =>
      terms.map((term, index) => ({
        name: `${quote(expression.range)}${terms.length > 1 ? ` (part ${index + 1})` : ''}${when}`,
        term,
        type: expression.type,
      }));
    // Of a list, only the component that decreases needs a bound.
    if (values.length === 1)
      check(
        translation,
        { ...place, kind: 'DecreasesBound', message: 'The loop variant may be negative at the start of an iteration' },
        atMost(ZERO, values[0]),
        { watches: watches(values, '') },
      );
    return { expression, values, place, watches };
  });
  return () => {
    for (const { expression, values, place, watches } of variants) {
      const now = measureValues(scopeOf(activation), expression);
      check(
        translation,
        { ...place, kind: 'Decreases', message: 'The loop variant may not decrease' },
        values.length === 1 ? less(now[0], values[0]) : isBelow(now, values),
        { watches: [...watches(values, ' before'), ...watches(now, ' after')] },
      );
    }
  };
}
