import type { Contract } from '../contracts/contract.ts';
import { nonNull } from '../logic/connectives.ts';
import type { Term } from '../logic/term.ts';
import { isStaticallyBound } from '../types/members.ts';
import { declare, targetAt, type Activation } from './activation.ts';
import type { Call } from './calls.ts';
import { displayName } from './cases.ts';
import { check } from './checks.ts';
import { leak, startConstruction } from './construction.ts';
import { checkCallee } from './licences.ts';
import { withLock } from './locks.ts';
import { arithmeticOf } from './scope.ts';
import { sortOf } from './sorts.ts';
import { bodyOf, statement } from './statements.ts';
import { checkFieldsSeen, checkFieldsSet } from './unset-fields.ts';

const DEEPEST = 6;

export function isInlined(settings: Activation['t']['settings'], { routine, cases }: Contract): boolean {
  return (
    settings.inlineHelpers &&
    routine.modifiers.has('helper') &&
    routine.hasBody &&
    isStaticallyBound(routine) &&
    cases.every((one) => one.behavior === 'default')
  );
}

export function canInline(a: Activation, contract: Contract): boolean {
  return (
    isInlined(a.t.settings, contract) &&
    !a.inlined.includes(contract.routine) &&
    contract.routine !== a.t.routine &&
    (a.inlined.length < DEEPEST || contract.routine.form === 'constructor')
  );
}

/** Translates the body of a helper in place of its call. */
export function inline(a: Activation, call: Call): Term {
  const { t } = a;
  const { routine, receiver, args, range } = call;
  t.ledger.bodiesRead.add(routine);
  checkCallee({ ...a, readable: [] }, routine, [], range);
  t.out.observe(range, `enters ${displayName(routine)}`);
  const result = t.out.arbitrary(routine.name, sortOf(routine.returnType));
  if (call.constructs === 'new') {
    // From here on it is the new object whose escape is followed.
    leak(a, args);
    if (a.constructing) checkFieldsSeen(a, call, true);
    t.heap.buildInline(routine.owner, t.out, t.entry);
    t.heap.tick(t.out);
  }
  const constructing = call.constructs === 'new' ? startConstruction(t, receiver!, routine.owner) : a.constructing;
  t.out.block('return', (label) => {
    const inner: Activation = {
      ...a,
      routine,
      self: receiver,
      locals: new Map(),
      given: new Map(routine.parameters.map((each, index) => [each, args[index]])),
      labels: new Map(),
      arithmetic: arithmeticOf('code', routine.owner, routine) ?? t.settings.codeArithmetic,
      result,
      returned: targetAt(a, label),
      callable: [],
      frozen: [],
      constructing,
      inlined: [...a.inlined, routine],
      outerInvariants: [],
    };
    t.ledger.unbounded ||= inner.arithmetic === 'bigint';
    routine.parameters.forEach((parameter, index) => {
      const message = `The argument for the non_null parameter ${parameter.name} of ${displayName(routine)} may be null`;
      if (parameter.nullness.nonNull) check(t, { kind: 'NonNull', range, message }, nonNull(args[index]));
      t.out.assign(declare(inner, parameter), args[index]);
    });
    withLock({ ...inner, entry: t.out.snapshot('call') }, routine, (locked) =>
      statement(locked, bodyOf(routine.body!)),
    );
  });
  if (call.constructs === 'new')
    checkFieldsSet(t, routine.owner, receiver, { range, when: 'after this helper constructor' });
  return result;
}
