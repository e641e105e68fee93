import { displayName } from '../../contracts/describe.ts';
import { nonNull } from '../../logic/connectives.ts';
import type { Term } from '../../logic/term.ts';
import { isStaticallyBound } from '../../types/members.ts';
import { declare, targetAt, type Activation } from '../context/activation.ts';
import { noteNoOverride } from '../context/callees.ts';
import { check } from '../context/checks.ts';
import type { Call } from '../context/events.ts';
import { arithmeticOf } from '../context/scope.ts';
import { sortOf } from '../memory/sorts.ts';
import { mayRunOut } from './exhaustion.ts';
import { bodyOf, statement } from './statements.ts';
import { withLock } from './synchronization.ts';

/** Translates the body of a helper in place of its call. */
export function inline(activation: Activation, call: Call): Term {
  const { translation } = activation;
  const { routine, receiver, args, range } = call;

  translation.out.observe(range, `enters ${displayName(routine)}`);
  if (!call.direct && !isStaticallyBound(routine)) noteNoOverride(translation, routine);
  mayRunOut(activation, range);
  const result = translation.out.arbitrary(routine.name, sortOf(routine.returnType));
  const entered = translation.rules.enter(activation, { kind: 'inlined', call });
  translation.out.block('return', (label) => {
    const inner: Activation = {
      ...entered,
      routine,
      self: receiver,
      locals: new Map(),
      given: new Map(routine.parameters.map((each, index) => [each, args[index]])),
      labels: new Map(),
      arithmetic: arithmeticOf('code', routine.owner, routine) ?? translation.settings.codeArithmetic,
      result,
      returned: targetAt(activation, label),

      inlined: [...activation.inlined, routine],
      outerInvariants: [],
    };
    translation.notes.unbounded ||= inner.arithmetic === 'bigint';
    routine.parameters.forEach((parameter, index) => {
      const message = `The argument for the non_null parameter ${parameter.name} of ${displayName(routine)} may be null`;
      if (parameter.nullness.nonNull) check(translation, { kind: 'NonNull', range, message }, nonNull(args[index]));
      translation.out.assign(declare(inner, parameter), args[index]);
    });
    withLock({ ...inner, entry: translation.out.snapshot('call') }, routine, (locked) =>
      statement(locked, bodyOf(routine.body!)),
    );
  });
  translation.rules.afterInlinedCall(activation, call);
  return result;
}
