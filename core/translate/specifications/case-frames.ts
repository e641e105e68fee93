import type { State } from '../../commands/emitter.ts';
import { clausesOf, frameOf, isStateless, type Contract } from '../../contracts/contract.ts';
import { TRUE } from '../../logic/term.ts';
import type { CaseInstance, Location } from '../context/events.ts';
import { Unsupported } from '../context/refusals.ts';
import { noteTranslated } from '../context/translation.ts';
import type { Licence } from '../locations/licence.ts';
import { locationsOf } from './store-refs.ts';

/** The locations that a case may write, or nothing where it may write anything. */
export function writtenBy(contract: Contract, { one, scope, variables }: CaseInstance): Location[] | undefined {
  const clauses = frameOf(contract, one);
  const locations =
    clauses &&
    locationsOf(
      scope,
      clauses.flatMap((clause) => clause.locations),
    );
  if (
    locations?.some((each) =>
      [each.object, each.from, each.to].some((term) => term?.free.some((free) => variables.includes(free))),
    )
  ) {
    throw new Unsupported(clauses![0].range, 'a frame that depends on a forall variable');
  }
  return locations;
}

export function writeLicences(contract: Contract, instances: readonly CaseInstance[], since: State): Licence[] {
  return instances.flatMap((instance): Licence[] => {
    const locations = writtenBy(contract, instance);
    noteTranslated(instance.scope.translation, clausesOf(instance.one, 'assignable'));
    if (!locations) return [];
    if (!contract.isPure)
      return [
        {
          guard: instance.applies,
          locations,
          since,
          clause: frameOf(contract, instance.one)![0].range,
          name: 'the assignable clause',
        },
      ];
    return instance === instances[0]
      ? [{ guard: TRUE, locations, since, clause: contract.routine.range, name: 'a pure routine' }]
      : [];
  });
}

export function readLicences(contract: Contract, instances: readonly CaseInstance[], since: State): Licence[] {
  for (const { one, scope } of instances) noteTranslated(scope.translation, clausesOf(one, 'accessible'));
  if (isStateless(contract.routine))
    return [{ guard: TRUE, locations: [], since, clause: contract.routine.range, name: 'a no_state method' }];
  return instances.flatMap(({ one, scope, applies }) => {
    const clauses = clausesOf(one, 'accessible');
    const locations = locationsOf(
      scope,
      clauses.flatMap((clause) => clause.locations),
    );
    return clauses.length > 0
      ? [{ guard: applies, locations, since, clause: clauses[0].range, name: 'the accessible clause' }]
      : [];
  });
}
