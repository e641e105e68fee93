// What a bundled contract takes for granted where the program could make it untrue.
import { callbacksKept } from '../../analysis/callbacks.ts';
import type { CallShape } from '../../analysis/usage.ts';
import { displayName } from '../../contracts/describe.ts';
import { classesWhere, hierarchyOf } from '../../contracts/hierarchy.ts';
import { memoize } from '../../contracts/memo.ts';
import { isStatic } from '../../types/members.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import type { Translation } from '../context/translation.ts';

const WRAPPED = /^java\.io\.(InputStream|OutputStream|Reader|Writer)$/;

const ownStreams = classesWhere('that are streams', (each) =>
  supertypesOf(each).some((parent) => WRAPPED.test(parent.qualifiedName)),
);

/** Whether it overrides a method of a library class, which the other methods of that class may then call. */
const overridesLibrary = memoize((symbol: ClassSymbol): boolean =>
  symbol.methods.some((method) =>
    method.overridden.some(
      ({ owner }) => owner.origin === 'library' && owner.form === 'class' && owner.superclass !== undefined,
    ),
  ),
);

/** Lists them for a call of an instance method. */
export function noteLibraryCall(
  translation: Translation,
  routine: RoutineSymbol,
  receiverType: Type | undefined,
): void {
  const { owner } = routine;
  if (owner.origin !== 'library' || isStatic(routine) || !receiverType) return;
  const { assumptions } = translation.notes;
  if (owner.packageName === 'java.util.stream')
    assumptions.add('A stream is taken to be used once, and its source not to change meanwhile');
  if (owner.packageName === 'java.io' || owner.qualifiedName === 'java.util.Scanner') {
    for (const each of ownStreams(translation.program))
      assumptions.add(`No library stream, reader or writer is taken to wrap an instance of ${nameOf(each)}`);
  }
  if (owner.qualifiedName === 'java.lang.Object') return;
  for (const each of hierarchyOf(translation.program).sourceClassesWithin(receiverType).filter(overridesLibrary)) {
    assumptions.add(
      `The library methods that ${nameOf(each)} inherits are taken to keep their contracts, although they may call its overrides`,
    );
  }
}

export function noteKeptArguments({ program, notes }: Translation, call: CallShape): void {
  const [first, ...others] = new Set(callbacksKept(program, call).map(({ owner }) => owner));
  if (!first) return;
  const whom = others.length > 0 ? 'the program' : nameOf(first);
  notes.assumptions.add(`What ${displayName(call.routine)} makes is taken not to call back ${whom} later`);
}

function nameOf(symbol: ClassSymbol): string {
  return symbol.name || 'an anonymous class';
}
