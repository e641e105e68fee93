import { classesStarted, initializationOf } from '../../../analysis/class-initialization.ts';
import { signalsByContract } from '../../../analysis/effects.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { FieldSymbol } from '../../../types/symbols.ts';
import type { Rule } from '../../context/rule.ts';

/** A proof takes each class to be initialized before it is used. This lists where the text shows that to matter. */
export const classInitialization: Rule = {
  bodyBegins({ program, routine, notes }) {
    const { owner } = routine;
    const started =
      routine.form === 'staticInitializer'
        ? [owner]
        : classesStarted(bodyUsage(routine)).filter((each) => !isSubclass(owner, each));
    for (const each of started) {
      const {
        foreignWrites: [written],
        writesThrough,
      } = initializationOf(program)(each);
      const effect = written
        ? `writes ${nameOf(written)}`
        : writesThrough && `may change what ${nameOf(writesThrough)} leads to`;
      if (effect)
        notes.assumptions.add(
          `The initializer of ${each.name} ${effect}, and is taken to have run before the class is used`,
        );
      if (signalsByContract(each.staticInitializer!))
        notes.assumptions.add(`The initializer of ${each.name} is taken not to throw, although its contract lets it`);
    }
    if (routine.form !== 'staticInitializer') return;
    const { cycleWith, foreignState, runsEarlierLambda } = initializationOf(program)(owner);
    if (runsEarlierLambda)
      notes.assumptions.add(
        `No lambda that the initializer of ${owner.name} finds and runs is taken to use that class`,
      );
    if (cycleWith)
      notes.assumptions.add(
        `The initializers of ${owner.name} and ${cycleWith.name} form a cycle, in which each takes the other to have ended`,
      );
    if (foreignState.some((each) => invariantIndexOf(program).reading(each).length > 0))
      notes.assumptions.add(`The invariants of other classes are taken to hold when ${owner.name} is initialized`);
  },
};

function nameOf({ owner, name }: FieldSymbol): string {
  return `${owner.name}.${name}`;
}
