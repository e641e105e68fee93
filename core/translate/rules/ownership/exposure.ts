// While an object is open its parts can be changed, and its invariants are neither assumed nor owed.
import { isConcerned, mayOwn, mayShareInstances, ownershipOf } from '../../../analysis/ownership.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { classesAround } from '../../../contracts/read-frames.ts';
import { NULL, and, equal, not, or, store } from '../../../logic/connectives.ts';
import { TRUE, type Term } from '../../../logic/term.ts';
import type { StatementOf } from '../../../types/statements.ts';
import { erasure } from '../../../types/substitution.ts';
import type { ClassType } from '../../../types/type.ts';
import type { Activation } from '../../context/activation.ts';
import { quote } from '../../context/checks.ts';
import type { Call } from '../../context/events.ts';
import { IllFormed } from '../../context/refusals.ts';
import { Contexts } from '../../locations/contexts.ts';
import { isOfAny } from '../../memory/positions.ts';
import { isAmong } from '../construction/escapes.ts';
import { logOf } from '../invariants/log.ts';
import { ALL, apartFrom } from '../invariants/objects.ts';
import { checkInvariant } from '../invariants/statements.ts';
import { templatesOf } from '../invariants/templates.ts';
import { needed } from './demands.ts';
import { checkOwnership, exposable } from './transfer.ts';

function setOpen(activation: Activation, object: Term, isOpen: Term): void {
  const { translation } = activation;
  const open = translation.heap.variableOf('open');
  translation.out.assign(open, store(open, object, isOpen));
  // An invariant may reach `\consistent` through the contract of a method.
  logOf(translation).wrote(['open'], translation.out.point);
}

export function expose(
  activation: Activation,
  { object: written, body }: StatementOf<'expose'>,
  object: Term,
): () => void {
  const { translation, constructing } = activation;
  const { program, out, types } = translation;
  const type = erasure(written.type) as ClassType;
  if (!mayOwn(program, type))
    throw new IllFormed([
      {
        severity: 'error',
        range: written.range,
        message: `expose needs an object whose class uses rep, but ${type.symbol.name} does not`,
      },
    ]);
  const now = new Contexts(translation);
  const name = quote(written.range);
  checkOwnership(
    translation,
    written.range,
    `The class of ${name} may not use rep`,
    isOfAny(types, object, ownershipOf(program).owners),
    object,
  );
  for (const { holds, problem } of needed(translation, now, { closed: true, writable: true }, object, type))
    checkOwnership(translation, written.range, `${name} ${problem}`, holds, object);
  for (const each of classesAround(program, type.symbol)) logOf(translation).seeds.add(each);
  const { standing } = logOf(translation);
  const isHelper = [translation.routine, activation.routine].some((each) => contractOf(each).isHelper);
  const wasOpen = out.hold(now.isOpen(object), 'wasOpen');
  setOpen(activation, object, TRUE);
  return () => {
    setOpen(activation, object, wasOpen);
    const occasion = { range: { ...body.range, start: body.range.end - 1 }, when: `when ${name} is no longer exposed` };
    out.defer((done) => {
      for (const template of templatesOf(translation, done).values()) {
        const { clause } = template;
        // The constructor proves the invariants of its own object, and nobody relies on one that is not due.
        if (!clause.isStatic && clause.owner.origin === 'source' && mayShareInstances(program, type, clause.owner.type))
          checkInvariant(
            translation,
            template,
            occasion,
            apartFrom(isHelper ? ALL : standing.due(clause), clause, constructing?.object),
            object,
          );
      }
    });
  };
}

/** A call that is given a part of `this`, and not `this`, exposes it. Its invariants are owed afterwards. */
export function exposeForCall(
  activation: Activation,
  { receiver, receiverType, args, argumentTypes, constructs }: Call,
): (() => void) | undefined {
  const { translation, routine } = activation;
  const { program, out } = translation;
  const self = exposable(activation);
  const operands = [constructs === 'new' ? undefined : receiver, ...args];
  const parts = operands.flatMap((each, index) => {
    const type = [receiverType, ...argumentTypes][index];
    return each && type && each !== NULL && isConcerned(program, type) ? [each] : [];
  });
  if (!self || parts.length === 0 || operands.includes(self)) return undefined;
  const now = new Contexts(translation);
  const wasOpen = out.hold(now.isOpen(self), 'wasOpen');
  const isNeeded = and(
    or(...parts.map((each) => equal(now.owner(each), self))),
    not(isAmong(self, parts)),
    now.isWritable(self),
  );
  setOpen(activation, self, or(wasOpen, isNeeded));
  return () => {
    setOpen(activation, self, wasOpen);
    for (const each of hierarchyOf(program).subclassesOf(routine.owner)) logOf(translation).owe(each, out.point);
  };
}
