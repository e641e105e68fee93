import { isLibraryCode } from '../../../analysis/callback-search.ts';
import { mayRunLambda, targetsOf } from '../../../analysis/reach.ts';
import { bodyUsage, type CallShape } from '../../../analysis/usage.ts';
import { clausesOf, contractOf } from '../../../contracts/contract.ts';
import { displayName } from '../../../contracts/describe.ts';
import { not } from '../../../logic/connectives.ts';
import type { Range } from '../../../source/source-file.ts';
import type { Program } from '../../../types/program.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import { limits } from './licences.ts';

/** `callable` limits what a routine calls, directly or not. */
export function checkCallable(
  activation: Activation,
  call: CallShape & { readonly range: Range },
  isInlined: boolean,
): void {
  const { translation } = activation;
  const { routine, range } = call;
  for (const { guard, routines, clause } of limits.of(activation).callable) {
    const isListed = (each: RoutineSymbol): boolean =>
      each.owner.qualifiedName === 'java.lang.Object' ||
      [each, ...each.overridden].some((one) => routines.includes(one));
    const further = isListed(routine) && !isInlined ? unlistedCallee(translation.program, call, isListed) : undefined;
    const what = further ? `${displayName(routine)}, which may call ${further}, and` : `${displayName(routine)}, which`;
    const message = `This calls ${what} the callable clause does not list${further ? ' that' : ''}`;
    if (further || !isListed(routine))
      check(
        translation,
        { kind: 'Callable', range, message, related: [{ range: clause, message: 'the callable clause' }] },
        not(guard),
      );
  }
}

/** In words, something that the program's code may call on behalf of a call, and that is not listed. */
function unlistedCallee(
  program: Program,
  call: CallShape,
  isListed: (routine: RoutineSymbol) => boolean,
): string | undefined {
  if (mayRunLambda(program, call) && isLibraryCode(call.routine)) return 'a lambda';
  const reached = new Set(targetsOf(program, call));
  for (const routine of reached) {
    if (!isListed(routine)) return displayName(routine);
    if (isLibraryCode(routine)) continue;
    const lists = contractOf(routine).cases.map((one) => clausesOf(one, 'callable'));
    if (lists.every((clauses) => clauses.length > 0 && clauses.every((each) => each.routines))) {
      const other = lists
        .flat()
        .flatMap((each) => each.routines!)
        .find((each) => !isListed(each));
      if (other) return displayName(other);
      continue;
    }
    if (!routine.hasBody && !routine.implicit) return 'anything';
    for (const site of routine.hasBody ? bodyUsage(routine).calls : []) {
      if (site.inSpecification) continue;
      if (mayRunLambda(program, site) && isLibraryCode(site.routine)) return 'a lambda';
      for (const each of targetsOf(program, site)) reached.add(each);
    }
  }
  return undefined;
}
