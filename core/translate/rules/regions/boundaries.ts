import { footprintsOf } from '../../../analysis/footprints.ts';
import { isImmutable, isStored } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { topClassesRunBy } from '../../../analysis/library.ts';
import type { Contract } from '../../../contracts/contract.ts';
import { nestOf } from '../../../contracts/hierarchy.ts';
import { isHidden, modulesOf } from '../../../contracts/read-frames.ts';
import { and, not, or } from '../../../logic/connectives.ts';
import { TRUE } from '../../../logic/term.ts';
import { outermost } from '../../../types/members.ts';
import type { Program } from '../../../types/program.ts';
import type { TypeClause } from '../../../types/specifications.ts';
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
  beforeWrite({ translation, constructing }, write) {
    const { program, routine } = translation;
    if (write.kind === 'local') return;
    for (const module of modulesOf(program)) {
      if (
        outermost(routine.owner) === module ||
        (write.kind === 'frames' &&
          write.callee &&
          !write.mayBeStopped &&
          answersForItself(program, write.callee, module))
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
        write.kind === 'store' && constructing && readsFinal(program, module, write.location)
          ? and(misses, not(constructing.leaked))
          : misses,
      );
    }
  },
};

/** A body outside the module is checked in turn, and one inside keeps the hidden invariants unless it is a helper's. */
function answersForItself(program: Program, { routine, keepsInvariants }: Contract, module: ClassSymbol): boolean {
  if (routine.owner.origin === 'library' || !(routine.hasBody || routine.modifiers.has('abstract'))) return false;
  return keepsInvariants || topClassesRunBy(program, routine, false).every((each) => each && each !== module);
}

/** No boundary need list a `final` field, so a hidden invariant may read one of any object that has been let out. */
function readsFinal(program: Program, module: ClassSymbol, { heapPart }: Location): boolean {
  return (
    isImmutable(heapPart) &&
    hiddenInvariantsOf(program, module).some(({ expression }) => {
      const { heapParts } = footprintsOf(program).ofExpression(expression);
      return heapParts.has(heapPart) || heapParts.has('anything');
    })
  );
}

export function hiddenInvariantsOf(program: Program, module: ClassSymbol): TypeClause[] {
  return nestOf(program, module).flatMap(invariantIndexOf(program).declaredIn).filter(isHidden);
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
