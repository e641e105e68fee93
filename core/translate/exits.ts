import { clausesOf, type Contract } from '../contracts/contract.ts';
import { and, implies, not, or } from '../logic/connectives.ts';
import { FALSE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { allowedExceptions, isOneOf, signalledTypes, type CaseInstance } from './cases.ts';
import { check } from './checks.ts';
import type { State } from './emitter.ts';
import { checkPredicate } from './predicates.ts';
import { emittingSink, type Scope } from './scope.ts';
import type { Translation } from './translation.ts';

/** `Post` holds a body against its cases, and `Redundant` holds a contract against the claims made of it. */
export type ExitKind = 'Post' | 'Redundant';

function failure(kind: ExitKind, what: string): string {
  return kind === 'Post' ? `The ${what} may be false` : `This ${what} may not follow from the contract`;
}

/** A claim is reported where it is written, and a postcondition where control leaves. */
function at(
  t: Translation,
  kind: ExitKind,
  clause: Range | undefined,
  name: string,
): { range: Range; related: { range: Range; message: string }[]; kind: ExitKind } {
  return {
    kind,
    range: clause ?? t.routine.range!,
    related: kind === 'Post' && clause ? [{ range: clause, message: name }] : [],
  };
}

export function checkNormalCases(
  t: Translation,
  instances: readonly CaseInstance[],
  after: { old: State; result?: Term },
  kind: ExitKind,
): void {
  const options = { atExit: kind === 'Post' };
  for (const { one, scope, applies } of instances) {
    const message = 'This may return normally, although an exceptional_behavior case applies';
    if (one.behavior === 'exceptional')
      check(t, { ...at(t, kind, one.range, 'the case'), message }, not(applies), options);
    const inner: Scope = { ...scope, ...after, state: t.out.current, sink: emittingSink(t, true) };
    for (const clause of clausesOf(one, 'ensures')) {
      checkPredicate(
        inner,
        clause.expression,
        { ...at(t, kind, clause.range, 'the postcondition'), message: failure(kind, 'postcondition') },
        options,
        applies,
      );
    }
  }
}

/** `listsBind` is false where a case without `signals_only` says nothing of which exceptions there may be. */
export function checkExceptionalCases(
  t: Translation,
  contract: Contract,
  instances: readonly CaseInstance[],
  old: State,
  kind: ExitKind,
  listsBind = true,
): void {
  const { exception } = t;
  const options = { atExit: kind === 'Post' };
  for (const { one, scope, applies } of instances) {
    const lists = listsBind ? allowedExceptions(t, contract, one, () => true) : clausesOf(one, 'signals_only');
    const isSignalled =
      signalledTypes(one).length > 0 ? and(t.isImplicit, isOneOf(t, exception, signalledTypes(one))) : FALSE;
    for (const { types, range } of lists) {
      const place = at(
        t,
        kind,
        range ?? (one.behavior === 'normal' ? one.range : t.routine.range),
        range ? 'the exceptions that are allowed' : 'the declaration',
      );
      const message = 'An exception that the contract does not allow may be thrown';
      check(
        t,
        { ...place, kind: kind === 'Post' ? 'Exception' : kind, message },
        implies(applies, or(isOneOf(t, exception, types), isSignalled)),
        options,
      );
    }
    const message = 'This may throw an exception, although a normal_behavior case applies';
    if (one.behavior === 'normal') check(t, { ...at(t, kind, one.range, 'the case'), message }, not(applies), options);
    const inner: Scope = { ...scope, old, exception, state: t.out.current, sink: emittingSink(t, true) };
    for (const clause of clausesOf(one, 'signals')) {
      const obligation = {
        ...at(t, kind, clause.range, 'the signals clause'),
        message: failure(kind, 'exceptional postcondition'),
      };
      checkPredicate(
        inner,
        clause.expression,
        obligation,
        options,
        and(applies, t.types.conforms(exception, clause.type)),
      );
    }
  }
}
