import { classesStarted, initializationOf } from '../../../analysis/class-initialization.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { bodyUsage } from '../../../analysis/usage.ts';
import { isSubclass } from '../../../types/relations.ts';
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
      const [written] = initializationOf(program)(each).foreignWrites;
      if (written)
        notes.assumptions.add(
          `The initializer of ${each.name} writes ${written.owner.name}.${written.name}, and is taken to have run before the class is used`,
        );
    }
    if (routine.form !== 'staticInitializer') return;
    const { cycleWith, foreignState } = initializationOf(program)(owner);
    if (cycleWith)
      notes.assumptions.add(
        `The initializers of ${owner.name} and ${cycleWith.name} form a cycle, in which each takes the other to have ended`,
      );
    if (foreignState.some((each) => invariantIndexOf(program).reading(each).length > 0))
      notes.assumptions.add(`The invariants of other classes are taken to hold when ${owner.name} is initialized`);
  },
};
