import { footprintsOf } from '../../analysis/footprints.ts';
import { mappingOf, observerKind } from '../../contracts/mappings.ts';
import { sameContents } from '../../logic/collections.ts';
import { and, equal, implies, nonNull } from '../../logic/connectives.ts';
import type { Term } from '../../logic/term.ts';
import { isValueType } from '../../types/relations.ts';
import type { PureCall } from '../context/events.ts';
import { bind, scopeWithin, type Scope } from '../context/scope.ts';
import { usesMapping, valueOfObject } from '../values/mapped-values.ts';
import { specification } from './specifications.ts';

/** The value of a routine's term for a call. */
export function mappedTerm(scope: Scope, { routine, receiver, args }: PureCall): Term {
  const { term, self, parameters } = mappingOf(routine)!;
  const valueOf = (object: Term): Term => valueOfObject(scope.translation, routine.owner, object);
  const values = args.map((each, index) => (parameters[index] === routine.parameters[index] ? each : valueOf(each)));
  const inner = { ...scopeWithin(scope, routine.owner, undefined), sink: scope.sink, arithmetic: 'bigint' } as const;
  return specification(
    bind(inner, [...parameters, ...(self ? [self] : [])], [...values, ...(self ? [valueOf(receiver!)] : [])]),
    term,
  );
}

/** That a result, or the object that a constructor makes, is what the term says. */
export function isMappedResult(scope: Scope, call: PureCall, result: Term): Term {
  const term = mappedTerm(scope, call);
  if (!isValueType(mappingOf(call.routine)!.term.type)) return equal(result, term);
  return result.sort.kind === 'ref'
    ? and(nonNull(result), sameContents(valueOfObject(scope.translation, call.routine.owner, result), term))
    : sameContents(result, term);
}

/** What a mapping adds to the contract of a call that has returned. An observer is its term already. */
export function mappedPromise(scope: Scope, call: PureCall, result: Term): Term | undefined {
  const { translation } = scope;
  const { routine, args } = call;
  if (observerKind(routine) || !usesMapping(translation, routine)) return undefined;
  const quiet = scopeWithin(scope, routine.owner, call.receiver);
  const { parameters } = mappingOf(routine)!;
  // Null has no value, and the proof that the contract means the term may have used the contracts that it mentions.
  const haveValues = args.filter((_, index) => parameters[index] !== routine.parameters[index]).map(nonNull);
  const mentioned = [...footprintsOf(translation.program).ofRoutine(routine).routines].map((each) =>
    translation.rules.premise(quiet, each, undefined),
  );
  return implies(and(...haveValues, ...mentioned), isMappedResult(quiet, call, result));
}
