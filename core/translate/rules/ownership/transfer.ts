// A loose object joins the context of the place that it is given to.
import { mayOwn } from '../../../analysis/ownership.ts';
import type { State } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or } from '../../../logic/connectives.ts';
import { less } from '../../../logic/integers.ts';
import { FALSE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { perBlock, type Activation } from '../../context/activation.ts';
import { check } from '../../context/checks.ts';
import type { Translation } from '../../context/translation.ts';
import { Contexts } from '../../locations/contexts.ts';
import { place } from '../../locations/location.ts';
import { constructions } from '../construction/escapes.ts';

/** The state in which a body began, and the arguments that were handed over to it. */
export const handed = perBlock<{ readonly entry: State; readonly captured: readonly Term[] } | undefined>(undefined);

export function checkOwnership(
  translation: Translation,
  range: Range,
  message: string,
  holds: Term,
  object: Term,
  atExit = false,
): void {
  const type = translation.program.findClass('java.lang.Object')!.type;
  const watches = [
    { name: 'the object', term: object, type },
    { name: 'its owner', term: new Contexts(translation).owner(object), type },
  ];
  check(translation, { kind: 'Ownership', range, message }, holds, { watches, atExit });
}

/** Whether it is unowned, and nobody but this body counts on where it lies. Only such groups move, so the name of one tells. */
export function isFree(activation: Activation, object: Term): Term {
  const { translation } = activation;
  const { entry, captured } = handed.of(activation)!;
  const [then, now] = [new Contexts(translation, entry), new Contexts(translation)];
  const group = now.group(object);
  return and(
    equal(now.owner(object), NULL),
    or(not(then.exists(group)), ...captured.map((each) => and(nonNull(each), equal(group, then.group(each))))),
    // The caller of a constructor counts on where the new object lies.
    ...constructions(translation).active.map((each) => not(now.arePeers(object, each.object))),
  );
}

export function isLoose(activation: Activation, object: Term): Term {
  return and(isFree(activation, object), new Contexts(activation.translation).isClosed(object, true));
}

/** Whether code may write an object: it is not committed, or `this` owns it and can be exposed for the step. */
export function mayWrite(activation: Activation, object: Term): Term {
  const contexts = new Contexts(activation.translation);
  const self = exposable(activation);
  return or(
    contexts.isWritable(object),
    self ? and(equal(contexts.owner(object), self), contexts.isConsistent(self)) : FALSE,
  );
}

export function exposable({ translation, routine, self }: Activation): Term | undefined {
  const isPureMethod = routine.form === 'method' && contractOf(routine).isPure;
  return !isPureMethod && mayOwn(translation.program, routine.owner.type) ? self : undefined;
}

export interface Gift {
  readonly value: Term;
  readonly mark: 'rep' | 'peer';
  readonly holder: Term;
  readonly range: Range;
  /** The place, in words. */
  readonly place: string;
  /** Whether a loose holder may join the value instead. */
  readonly isMutual?: boolean;
  readonly atExit?: boolean;
}

export function give(
  activation: Activation,
  { value, mark, holder, range, place: where, isMutual, atExit }: Gift,
): void {
  if (value === NULL) return;
  const { translation } = activation;
  const { out, heap } = translation;
  const now = new Contexts(translation);
  const fits = now.fits(value, mark, holder);
  const isReversed = isMutual ? and(not(isFree(activation, value)), isFree(activation, holder)) : FALSE;
  const [mover, target] = [ite(isReversed, holder, value), ite(isReversed, value, holder)].map((each) =>
    out.hold(each),
  );
  const message = `The value for ${where} may be neither ${mark === 'rep' ? 'owned by' : 'a peer of'} its holder, nor new or captured and free to be given away`;
  const mayJoin = and(
    isLoose(activation, mover),
    not(equal(now.group(mover), now.group(target))),
    implies(isReversed, mayWrite(activation, value)),
  );
  checkOwnership(translation, range, message, or(fits, mayJoin), value, atExit);

  const stays = out.hold(fits, 'fits');
  const before = out.snapshot('join');
  const then = new Contexts(translation, before);
  out.havoc(heap.variableOf('owners'));
  const owner = mark === 'rep' ? target : then.owner(target);
  const moved = (each: Term): Term =>
    and(
      equal(now.group(each), then.group(target)),
      equal(now.owner(each), ite(equal(then.owner(each), NULL), owner, then.owner(each))),
    );
  // Nothing is known yet of an object that does not exist, so it may be taken to have had its later position all along.
  out.assume(
    now.ofAll((each) =>
      ite(
        or(stays, not(equal(then.group(each), then.group(mover)))),
        equal(now.position(each), then.position(each)),
        moved(each),
      ),
    ),
  );
  translation.rules.afterWrite(activation, [place('owners')]);
}

/** That a new object is unowned, and in a group that holds no older one. */
export function beginsGroup(translation: Translation, object: Term): Term {
  const { heap } = translation;
  const now = new Contexts(translation);
  return and(
    equal(now.owner(object), NULL),
    equal(now.group(object), object),
    now.ofAll((each) => implies(less(heap.born(each), heap.born(object)), not(equal(now.group(each), object)))),
  );
}
