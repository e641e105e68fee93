import type { State } from '../../commands/emitter.ts';
import { clausesOf, signalledTypes, type Contract } from '../../contracts/contract.ts';
import { and, implies, not, or } from '../../logic/connectives.ts';
import { FALSE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { check } from '../context/checks.ts';
import type { CaseInstance } from '../context/events.ts';
import { emittingSink, type Scope } from '../context/scope.ts';
import { noteTranslated, type Translation } from '../context/translation.ts';
import { allowedExceptions, isOneOf } from './cases.ts';
import { checkPredicate } from './predicates.ts';
import { checkSpaceBounds } from './space-bounds.ts';

/** `Post` holds a body against its cases, and `Redundant` holds a contract against its redundant clauses. */
export type ExitKind = 'Post' | 'Redundant';

function failure(kind: ExitKind, what: string): string {
  return kind === 'Post' ? `The ${what} may be false` : `This ${what} may not follow from the contract`;
}

/** A claim is reported where it is written, and a postcondition where control leaves. */
function at(
  translation: Translation,
  kind: ExitKind,
  clause: Range | undefined,
  name: string,
): { range: Range; related: { range: Range; message: string }[]; kind: ExitKind } {
  return {
    kind,
    range: clause ?? translation.routine.range!,
    related: kind === 'Post' && clause ? [{ range: clause, message: name }] : [],
  };
}

export function checkNormalCases(
  translation: Translation,
  instances: readonly CaseInstance[],
  after: { old: State; result?: Term },
  kind: ExitKind,
): void {
  const options = { atExit: kind === 'Post' };
  for (const instance of instances) {
    const { one, scope, applies } = instance;
    const message = 'This may return normally, although an exceptional_behavior case applies';
    if (one.behavior === 'exceptional')
      check(translation, { ...at(translation, kind, one.range, 'the case'), message }, not(applies), options);
    const inner: Scope = { ...scope, ...after, state: translation.out.current, sink: emittingSink(translation, true) };
    checkSpaceBounds(instance, inner, true, kind === 'Redundant');
    for (const clause of clausesOf(one, 'ensures')) {
      checkPredicate(
        inner,
        clause.expression,
        { ...at(translation, kind, clause.range, 'the postcondition'), message: failure(kind, 'postcondition') },
        options,
        applies,
      );
    }
  }
}

/** `listsBind` is false where a case without `signals_only` says nothing of which exceptions there may be. */
export function checkExceptionalCases(
  translation: Translation,
  contract: Contract,
  instances: readonly CaseInstance[],
  old: State,
  kind: ExitKind,
  listsBind = true,
): void {
  const { exception } = translation;
  const options = { atExit: kind === 'Post' };
  for (const instance of instances) {
    const { one, scope, applies } = instance;
    const lists = listsBind
      ? allowedExceptions(translation, contract, one, () => true)
      : clausesOf(one, 'signals_only');
    noteTranslated(translation, clausesOf(one, 'signals_only'));
    const isSignalled =
      signalledTypes(one).length > 0
        ? and(translation.isImplicit, isOneOf(translation, exception, signalledTypes(one)))
        : FALSE;
    for (const { types, range } of lists) {
      const place = at(
        translation,
        kind,
        range ?? (one.behavior === 'normal' ? one.range : translation.routine.range),
        range ? 'the exceptions that are allowed' : 'the declaration',
      );
      const message = 'An exception that the contract does not allow may be thrown';
      check(
        translation,
        { ...place, kind: kind === 'Post' ? 'Exception' : kind, message },
        implies(applies, or(isOneOf(translation, exception, types), isSignalled)),
        options,
      );
    }
    const message = 'This may throw an exception, although a normal_behavior case applies';
    if (one.behavior === 'normal')
      check(translation, { ...at(translation, kind, one.range, 'the case'), message }, not(applies), options);
    const inner: Scope = {
      ...scope,
      old,
      exception,
      state: translation.out.current,
      sink: emittingSink(translation, true),
    };
    checkSpaceBounds(instance, inner, false, kind === 'Redundant');
    for (const clause of clausesOf(one, 'signals')) {
      const obligation = {
        ...at(translation, kind, clause.range, 'the signals clause'),
        message: failure(kind, 'exceptional postcondition'),
      };
      checkPredicate(
        inner,
        clause.expression,
        obligation,
        options,
        and(applies, translation.types.conforms(exception, clause.type)),
      );
    }
  }
}
