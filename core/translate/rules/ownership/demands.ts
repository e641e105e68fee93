// The one definition of what a routine asks of its operands. Its body assumes it, each call proves it, and it is the premise
// wherever its contract serves as an axiom.
import { isConcerned, needOf, type Need } from '../../../analysis/ownership.ts';
import type { State } from '../../../commands/emitter.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { NULL, and, equal, not, or } from '../../../logic/connectives.ts';
import { TRUE, type Term } from '../../../logic/term.ts';
import { markOfParameter } from '../../../types/ownership.ts';
import type { Program } from '../../../types/program.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import type { PureCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { Contexts } from '../../locations/contexts.ts';

export interface Demand {
  readonly holds: Term;
  readonly object: Term;
  /** Of an argument. Absent for the receiver. */
  readonly index?: number;
  /** Completes a sentence about the operand. */
  readonly problem: string;
}

/** `types` are those of the receiver and the arguments, as far as the call knows them. */
export function demandsOf(
  translation: Translation,
  state: State,
  call: PureCall,
  types: readonly (Type | undefined)[] = [],
): Demand[] {
  const { routine, receiver, args } = call;
  const contexts = new Contexts(translation, state);
  if (routine.owner.origin !== 'source') return [];
  const own = receiver ? needed(translation, contexts, needOf(routine), receiver, types[0] ?? routine.owner.type) : [];
  const given = args.flatMap((object, index) =>
    [
      ...needed(
        translation,
        contexts,
        needOf(routine, index),
        object,
        types[index + 1] ?? routine.parameters[index].type,
      ),
      ...marked(contexts, call, index),
    ].map((each) => ({
      ...each,
      index,
      holds: or(equal(object, NULL), each.holds),
    })),
  );
  const isAlone = receiver && routine.form === 'constructor' && startsUnowned(translation.program, routine);
  const alone = isAlone
    ? [{ object: receiver, holds: equal(contexts.owner(receiver), NULL), problem: 'may have an owner' }]
    : [];
  return [...own, ...alone, ...given];
}

/** Only a `peer` argument of this constructor, or of one that may delegate to it, gives a new object an owner. */
function startsUnowned(program: Program, { owner }: RoutineSymbol): boolean {
  return (
    isConcerned(program, owner.type) &&
    hierarchyOf(program)
      .subclassesOf(owner)
      .flatMap((each) => each.constructors)
      .every((each) => each.parameters.every((_, index) => markOfParameter(each, index) !== 'peer'))
  );
}

export function needed(
  { program }: Translation,
  contexts: Contexts,
  { closed, writable }: Need,
  object: Term,
  type: Type,
): Demand[] {
  if (object.sort.kind !== 'ref' || object === NULL || !isConcerned(program, type)) return [];
  return [
    ...(closed ? [{ object, holds: contexts.isClosed(object), problem: 'or a peer of it may be exposed' }] : []),
    ...(writable
      ? [{ object, holds: contexts.isWritable(object), problem: 'may be part of an object that is not exposed' }]
      : []),
  ];
}

function marked(contexts: Contexts, { routine, receiver, args }: PureCall, index: number): Demand[] {
  const [mark, object] = [markOfParameter(routine, index), args[index]];
  if (mark === 'rep' || mark === 'peer')
    return receiver
      ? [
          {
            object,
            holds: contexts.fits(object, mark, receiver),
            problem: `may not be ${mark === 'rep' ? 'owned by' : 'a peer of'} the receiver`,
          },
        ]
      : [];
  if (mark !== 'captured') return [];
  const others = args.filter((each, at) => at !== index && each.sort.kind === 'ref');
  const isApart = and(
    receiver ? not(equal(contexts.group(receiver), contexts.group(object))) : TRUE,
    ...others.map((each) => or(equal(each, NULL), not(contexts.arePeers(each, object)))),
  );
  return [
    {
      object,
      holds: and(equal(contexts.owner(object), NULL), contexts.isClosed(object, true)),
      problem: 'is captured, but may have an owner or be exposed',
    },
    { object, holds: isApart, problem: 'is captured, but may be a peer of the receiver or of another argument' },
  ];
}
