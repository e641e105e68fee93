import { allocatesNothing } from '../../../analysis/free-routines.ts';
import { clausesOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { and, equal, implies } from '../../../logic/connectives.ts';
import { ZERO, add, atMost, multiply } from '../../../logic/integers.ts';
import { INT } from '../../../logic/sort.ts';
import { TRUE, forall, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { typeText } from '../../../types/names.ts';
import { erasure } from '../../../types/substitution.ts';
import { PRIMITIVES, type ArrayType, type Type } from '../../../types/type.ts';
import type { Rule } from '../../context/rule.ts';
import { emittingSink } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { boundsOf } from '../../specifications/space-bounds.ts';
import { arraySpace, objectSpace, spaceCounter } from '../../values/space.ts';

/** Counts the bytes that code allocates. `specifications/space-bounds.ts` holds the count against the clauses. */
export const workingSpace: Rule = {
  entry({ translation }) {
    if (translation.options.countsSpace) translation.out.assume(equal(spaceCounter(translation), ZERO));
  },
  expense({ translation }, expense) {
    if (!translation.options.countsSpace) return;
    const { range } = expense;
    switch (expense.kind) {
      case 'object': {
        const bytes = objectSpace(translation, translation.types.constant(expense.type));
        const name = typeText(expense.type) || 'anonymous object';
        return expense.mayBeShared
          ? charge(translation, range, `may allocate one ${name}`, someAmount(translation, bytes))
          : charge(translation, range, `allocates one ${name}`, bytes);
      }
      case 'array':
        return charge(
          translation,
          range,
          `allocates one ${typeText(expense.type)}`,
          withRows(translation, expense.type, expense.lengths),
        );
      case 'unsized':
        return charge(translation, range, `allocates ${expense.what}, of any size`, someAmount(translation));
    }
  },
  call({ translation }, call) {
    if (!translation.options.countsSpace || allocatesNothing(call)) return {};
    const { out } = translation;
    const { routine, instances, before, range } = call;
    const isBounded = instances.some(({ one }) => clausesOf(one, 'working_space').length > 0);
    const bytes = someAmount(translation);
    charge(
      translation,
      range,
      `${displayName(routine)} ${isBounded ? 'allocates within its bound' : 'has no bound, and may allocate anything'}`,
      bytes,
    );
    return {
      outcome(isNormal, result) {
        const after = { state: out.current, old: before, result, sink: emittingSink(translation, false) };
        for (const instance of instances)
          for (const bound of boundsOf(instance, after, isNormal))
            out.assume(forall(instance.variables, implies(bound.guard, atMost(bytes, bound.bytes))));
      },
    };
  },
  loopHead({ translation }, { entry, targets }) {
    const counter = translation.options.countsSpace ? spaceCounter(translation) : undefined;
    if (counter && targets.has(counter)) translation.out.assume(atMost(entry.read(counter), counter));
  },
};

function charge(translation: Translation, range: Range, what: string, bytes: Term): void {
  const counter = spaceCounter(translation);
  translation.out.observe(range, what, [{ name: 'bytes', term: bytes, type: PRIMITIVES.bigint }]);
  translation.out.assign(counter, add(counter, bytes));
}

function someAmount({ out }: Translation, most?: Term): Term {
  const bytes = out.arbitrary('bytes', INT);
  out.assume(and(atMost(ZERO, bytes), most ? atMost(bytes, most) : TRUE));
  return bytes;
}

function withRows(translation: Translation, type: Type, [length, ...inner]: readonly Term[]): Term {
  const { element } = erasure(type) as ArrayType;
  const own = arraySpace(translation, element, length);
  return inner.length > 0 ? add(own, multiply(length, withRows(translation, element, inner))) : own;
}
