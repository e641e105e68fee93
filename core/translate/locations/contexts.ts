// Who owns what in one state, and how that changes.
import { ownershipOf } from '../../analysis/ownership.ts';
import type { State } from '../../commands/emitter.ts';
import { NULL, and, equal, implies, nonNull, not, or, select } from '../../logic/connectives.ts';
import { BOOL, REF, arraySort } from '../../logic/sort.ts';
import { FALSE, TRUE, apply, bound, forall, type FunctionSymbol, type Term } from '../../logic/term.ts';
import { isCaptured } from '../../types/ownership.ts';
import type { ContractCall, PureCall } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';
import { FAMILIES, groupAt, isOfAny, ownerAt } from '../memory/positions.ts';

const BELOW: FunctionSymbol = { name: 'isBelow', parameters: [REF, REF], sort: BOOL };
/** The same relation under a name that sets off no further unfolding. */
const ALSO_BELOW: FunctionSymbol = { ...BELOW, name: 'isAlsoBelow' };
/** The highest closed owner. */
const GUARDIAN: FunctionSymbol = { name: 'guardian', parameters: [REF, arraySort(REF, BOOL)], sort: REF };

export class Contexts {
  readonly #translation: Translation;
  readonly #state: State;

  constructor(translation: Translation, state: State = translation.out.current) {
    this.#translation = translation;
    this.#state = state;
  }

  position(object: Term): Term {
    return select(this.#state.read(this.#translation.heap.variableOf('owners')), object);
  }

  owner(object: Term): Term {
    return ownerAt(this.position(object));
  }

  group(object: Term): Term {
    return groupAt(this.position(object));
  }

  exists(object: Term): Term {
    const { heap } = this.#translation;
    return heap.exists(object, this.#state.read(heap.now));
  }

  isOpen(object: Term): Term {
    const { heap, program } = this.#translation;
    return ownershipOf(program).owners.length > 0 ? select(this.#state.read(heap.variableOf('open')), object) : FALSE;
  }

  arePeers(first: Term, second: Term): Term {
    return and(
      equal(this.owner(first), this.owner(second)),
      or(nonNull(this.owner(first)), equal(this.group(first), this.group(second))),
    );
  }

  /** Whether a value is as a modifier of `holder` says. */
  fits(value: Term, mark: 'rep' | 'peer', holder: Term): Term {
    return or(equal(value, NULL), mark === 'rep' ? equal(this.owner(value), holder) : this.arePeers(value, holder));
  }

  isWritable(object: Term): Term {
    return or(equal(this.owner(object), NULL), this.isOpen(this.owner(object)));
  }

  /** With its peers, if its class has a `peer` field or `always`. */
  isClosed(object: Term, always = false): Term {
    const { types, program } = this.#translation;
    const { linked, hasOpenPeers } = ownershipOf(program);
    const peers = hasOpenPeers
      ? this.ofAll((each) => implies(this.isOpen(each), not(this.arePeers(each, object))), 'open')
      : TRUE;
    return and(not(this.isOpen(object)), implies(always ? TRUE : isOfAny(types, object, linked), peers));
  }

  isConsistent(object: Term): Term {
    return and(this.isClosed(object), this.isWritable(object));
  }

  /** A statement about all objects, for the solver to use of those whose position, or whose being open, it reads. */
  ofAll(
    claim: (object: Term) => Term,
    family: keyof typeof FAMILIES = 'owners',
    trigger?: (object: Term) => Term,
  ): Term {
    const object = bound('o', REF);
    const read = trigger?.(object) ?? (family === 'open' ? this.isOpen(object) : this.position(object));
    return forall([object], claim(object), [read], [FAMILIES[family]]);
  }

  /** What is true in every state. */
  laws(): Term {
    return and(
      this.ofAll((each) => implies(this.isOpen(each), this.isWritable(each)), 'open'),
      this.ofAll(
        (each) =>
          implies(
            and(this.exists(each), nonNull(this.owner(each))),
            equal(this.group(each), this.group(this.owner(each))),
          ),
        'owners',
        (each) => this.owner(each),
      ),
    );
  }

  /** Whether `top` owns an object, directly or not. */
  isBelow(object: Term, top: Term): Term {
    return and(nonNull(object), this.exists(object), apply(BELOW, this.position(object), top));
  }

  /** What that means. */
  factsBelow(top: Term): Term {
    const isBelow = (object: Term, other: Term): Term => apply(ALSO_BELOW, this.position(object), other);
    const open = this.#state.read(this.#translation.heap.variableOf('open'));
    const facts = (object: Term): Term => {
      const [owner, above] = [this.owner(object), this.owner(top)];
      const isShut = and(
        not(this.isOpen(object)),
        not(this.isOpen(owner)),
        implies(this.isWritable(top), equal(apply(GUARDIAN, this.position(object), open), top)),
      );
      const follows = and(
        not(equal(object, top)),
        this.exists(top),
        equal(this.group(object), this.group(top)),
        or(this.isOpen(top), isShut),
        implies(
          nonNull(above),
          and(isBelow(object, above), implies(nonNull(this.owner(above)), isBelow(object, this.owner(above)))),
        ),
      );
      return and(
        equal(apply(BELOW, this.position(object), top), isBelow(object, top)),
        equal(isBelow(object, top), and(nonNull(owner), or(equal(owner, top), isBelow(owner, top)))),
        implies(isBelow(object, top), follows),
      );
    };
    return this.ofAll(
      (each) => implies(this.exists(each), facts(each)),
      'owners',
      (each) => apply(BELOW, this.position(each), top),
    );
  }
}

/** Whether an object lies in or below the group of one of some values. */
export function isInGroupOf(contexts: Contexts, object: Term, values: readonly Term[]): Term {
  return or(...values.map((each) => and(nonNull(each), equal(contexts.group(object), contexts.group(each)))));
}

/** That since `before` no owner has changed, and only the objects that `mayMove` have moved. `among` limits the claim. */
export function movedOnly(
  translation: Translation,
  before: State,
  mayMove: (object: Term) => Term,
  among: 'existing' | 'all' = 'existing',
): Term {
  const [then, now] = [new Contexts(translation, before), new Contexts(translation)];
  return now.ofAll((each) =>
    implies(
      among === 'all' ? TRUE : then.exists(each),
      and(
        or(mayMove(each), equal(now.position(each), then.position(each))),
        implies(nonNull(then.owner(each)), equal(now.owner(each), then.owner(each))),
      ),
    ),
  );
}

export function capturedArguments({ routine, args }: Pick<PureCall, 'routine' | 'args'>): Term[] {
  return args.filter((each, index) => each !== NULL && isCaptured(routine, index));
}

/** A callee moves only what it captures. Nothing is known yet of the objects that it makes, so they need no update. */
export function forgetContexts(translation: Translation, call: ContractCall): void {
  const captured = capturedArguments(call);
  if (captured.length === 0) return;
  const then = new Contexts(translation, call.before);
  translation.out.havoc(translation.heap.variableOf('owners'));
  translation.out.assume(movedOnly(translation, call.before, (each) => isInGroupOf(then, each, captured), 'all'));
  translation.out.assume(new Contexts(translation).laws());
}
