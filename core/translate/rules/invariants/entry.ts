import type { State } from '../../../commands/emitter.ts';
import { isStateless } from '../../../contracts/contract.ts';
import { erasure } from '../../../types/substitution.ts';
import type { PureCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { logOf } from './log.ts';
import { ALL, NONE } from './objects.ts';
import { WHOLE, standingOf } from './standing.ts';
import { assumeOf, holdsAlways, holdsOfAll, isTimeless, type Subject } from './statements.ts';
import { templatesOf } from './templates.ts';

/** Assumes what a body starts with, and makes that the standing until the function that it returns is called. */
export function assumeInvariants(
  translation: Translation,
  call: PureCall,
  entry: State,
  isBodyKnown: boolean,
): () => void {
  const log = logOf(translation);
  const [outer, standing] = [log.standing, standingOf(translation, call, entry, isBodyKnown)];
  log.standing = standing;
  log.standings.push(standing);
  const subjects = subjectsOf(call);
  if (!isStateless(call.routine)) {
    for (const type of [call.routine.owner.type, ...subjects.map((each) => erasure(each.type))])
      if (type.kind === 'class') log.seeds.add(type.symbol);
  }
  translation.out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      const objects = standing.assumed(template.clause);
      if (objects === NONE) continue;
      if (isTimeless(template) && outer === WHOLE) translation.out.assume(holdsAlways(translation, template));
      translation.out.assume(holdsOfAll(translation, template, objects));
      assumeOf(translation, template, subjects, objects, objects === ALL);
    }
  });
  return () => void (log.standing = outer);
}

/** The objects that a call is given. A constructor's own is not one of them. */
export function subjectsOf({ routine, receiver, args }: PureCall): Subject[] {
  const own = receiver && routine.form === 'method' ? [{ value: receiver, type: routine.owner.type }] : [];
  const given = args.map((value, index) => ({ value, type: routine.parameters[index].type }));
  return [...own, ...given].filter(({ value }) => value.sort.kind === 'ref');
}
