import { isStored } from '../../../analysis/heap-parts.ts';
import type { Contract } from '../../../contracts/contract.ts';
import { nestOf } from '../../../contracts/hierarchy.ts';
import { modulesOf } from '../../../contracts/read-frames.ts';
import { and, or } from '../../../logic/connectives.ts';
import { TRUE } from '../../../logic/term.ts';
import { outermost } from '../../../types/members.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import { check, quote } from '../../context/checks.ts';
import type { Location } from '../../context/events.ts';
import { illFormedAt } from '../../context/refusals.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink, type Scope } from '../../context/scope.ts';
import { place } from '../../locations/location.ts';
import { areDisjoint } from '../../locations/regions.ts';
import { locationsOf } from '../../specifications/store-refs.ts';

/** Code outside a module writes nothing within its boundary, as that is at the moment. */
export const boundaries: Rule = {
  beforeWrite({ translation }, write) {
    const { program, routine } = translation;
    if (write.kind === 'local') return;
    for (const module of modulesOf(program)) {
      if (
        outermost(routine.owner) === module ||
        (write.kind === 'frames' && write.callee && answersForItself(write.callee, module))
      )
        continue;
      const frames = write.kind === 'store' ? [{ guard: TRUE, locations: [write.location] }] : write.frames;
      const inside = boundaryOf(baseScope(translation, module, undefined, emittingSink(translation, false)), module);
      const what = write.kind === 'store' ? `This writes ${quote(write.target.range)}` : write.what;
      const related = module.specification.boundaries.map(({ range }) => ({ range, message: 'the boundary' }));
      const misses = or(
        ...frames.map(({ guard, locations }) => and(guard, areDisjoint(translation, locations, inside))),
      );
      check(
        translation,
        {
          kind: 'Boundary',
          range: write.range,
          related,
          message: `${what}, which may lie within the boundary of ${module.name}`,
        },
        misses,
      );
    }
  },
};

/** A body outside the module is checked in turn, and one inside keeps the hidden invariants unless it is a helper's. */
function answersForItself({ routine, keepsInvariants }: Contract, module: ClassSymbol): boolean {
  if (routine.owner.origin === 'library' || !(routine.hasBody || routine.modifiers.has('abstract'))) return false;
  return keepsInvariants || outermost(routine.owner) !== module;
}

/** The locations that are written in the clause, and the module's private fields. */
export function boundaryOf(scope: Scope, module: ClassSymbol): Location[] {
  const { boundaries: clauses } = module.specification;
  const broken = clauses.find((each) => each.illFormed);
  if (broken) throw illFormedAt(broken.range);
  const own = nestOf(scope.translation.program, module)
    .flatMap((each) => each.fields)
    .filter((each) => each.modifiers.has('private') && isStored(each));
  return [
    ...locationsOf(
      scope,
      clauses.flatMap(({ locations }) => locations),
    ),
    ...own.map((field) => place(field)),
  ];
}
