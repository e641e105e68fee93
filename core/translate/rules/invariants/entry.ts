import { contractOf } from '../../../contracts/contract.ts';
import { equal, not, or } from '../../../logic/connectives.ts';
import { erasure } from '../../../types/substitution.ts';
import type { PureCall } from '../../context/events.ts';
import type { Scope } from '../../context/scope.ts';
import { isLeftToHelper } from './calls.ts';
import { logOf } from './log.ts';
import { ALL, assumeOf, holdsAlways, holdsOfAll, isTimeless, sees, type Objects } from './statements.ts';
import { templatesOf } from './templates.ts';

export function assumeInvariants({ translation }: Scope, { routine, receiver, args }: PureCall): void {
  const invariants = logOf(translation);
  const subjects = [
    ...(receiver && routine.form === 'method' ? [{ value: receiver, type: routine.owner.type }] : []),
    ...args.map((value, i) => ({ value, type: routine.parameters[i].type })),
  ].filter(({ value }) => value.sort.kind === 'ref');
  const { isHelper } = contractOf(routine);
  invariants.startsBroken = isHelper;
  if (routine.modifiers.has('no_state')) return;
  for (const type of [routine.owner.type, ...subjects.map((each) => erasure(each.type))])
    if (type.kind === 'class') invariants.seeds.add(type.symbol);
  const others: Objects = (object) => not(or(...subjects.map(({ value }) => equal(object, value))));
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      const { clause } = template;
      if (template.uses.has(routine) || (clause.isStatic && clause.owner === translation.heap.unfinished.statics))
        continue;
      if (isTimeless(template)) translation.out.assume(holdsAlways(translation, template));
      if (clause.owner.origin === 'library' || !isHelper) {
        translation.out.assume(holdsOfAll(translation, template, ALL));
        assumeOf(translation, template, subjects, ALL, true);
      } else if (
        !(clause.isStatic && isLeftToHelper(routine, clause)) &&
        translation.settings.invariantsAtCalls === 'visible' &&
        sees(translation, routine, true, template, true)
      )
        translation.out.assume(holdsOfAll(translation, template, isLeftToHelper(routine, clause) ? others : ALL));
    }
  });
}
