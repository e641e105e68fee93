import { effectsOf, type InferredFrame } from '../../analysis/effects.ts';
import { elementKind, isField } from '../../analysis/heap-parts.ts';
import { isMutable } from '../../analysis/library.ts';
import { isUnknown } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { hierarchyOf, possibleFields } from '../../contracts/hierarchy.ts';
import { exists } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import { erasure } from '../../types/substitution.ts';
import type { Activation } from '../context/activation.ts';
import type { Access, Call, ContractCall, Location } from '../context/events.ts';
import { EVERYTHING, place } from '../locations/location.ts';
import { writtenBy } from '../specifications/case-frames.ts';

/** What a call may write. */
export interface CallFrames {
  /** What the caller needs a licence for. */
  readonly licensed: readonly Access[];
  /** What the caller forgets. */
  readonly forgotten: readonly Access[];
  readonly libraryState: boolean;
  readonly description: string;
}

interface OpenFrame {
  readonly licensed: readonly Location[];
  readonly forgotten: readonly Location[];
  readonly libraryState: boolean;
}

export function framesOfCall(activation: Activation, call: ContractCall): CallFrames {
  const { contract, instances } = call;
  const written = instances.map((instance) => writtenBy(contract, instance));
  const open = written.includes(undefined) ? openFrame(activation, call) : undefined;
  const calledBack = inferredFrame(effectsOf(activation.translation.program).frameOfCallbacks(call.callbacks));
  // The fields of a new object were never known, and those of the caller's own are forgotten separately.
  const isOwn = (location: Location): boolean =>
    !!call.constructs && (location.object ?? location.ownedBy) === call.receiver;
  const frames = (which: 'licensed' | 'forgotten'): Access[] =>
    instances.map(({ variables, applies }, index) => ({
      // With one case, its precondition has just been checked.
      guard: instances.length === 1 ? TRUE : exists(variables, applies),
      locations: [...(written[index] ?? open![which]), ...calledBack[which]].filter((each) => !isOwn(each)),
    }));
  const licensed = frames('licensed');
  const heapParts = [...new Set(licensed.flatMap((each) => each.locations.map((location) => location.heapPart)))];
  const nameOf = (heapPart: Location['heapPart']): string =>
    isField(heapPart) ? heapPart.name : heapPart === 'hidden' ? 'the state of an object' : `${heapPart} elements`;
  const names = [...new Set(heapParts.map(nameOf))];
  const description = heapParts.includes('anything')
    ? 'anything'
    : names.length > 3
      ? `${names.slice(0, 3).join(', ')} and more`
      : names.join(', ');
  return {
    licensed,
    forgotten: frames('forgotten'),
    libraryState: !!open?.libraryState || calledBack.libraryState,
    description,
  };
}

/** The frame of a case that may modify `\everything`. */
function openFrame({ translation, constructing }: Activation, call: ContractCall): OpenFrame {
  const { routine, receiver, contract, callbacks } = call;
  if (isUnknown(contract) && !callbacks.isOpen && !callbacks.runsFunction) return defaultFrame(call);
  if (translation.settings.openFrames === 'ignore') {
    translation.notes.assumptions.add(
      `The effects of ${displayName(routine)} are ignored, although it may modify \\everything`,
    );
    const own =
      constructing && receiver === constructing.object && !call.constructs
        ? possibleFields(hierarchyOf(translation.program), constructing.of.type)
        : [];
    return { ...ANYTHING, forgotten: own.map((field) => place(field, receiver)) };
  }
  const isInferred =
    translation.settings.openFrames === 'infer' || (routine.form === 'constructor' && !!routine.implicit);
  return isInferred && call.isBound && routine.hasBody
    ? inferredFrame(effectsOf(translation.program).frame(routine), receiver)
    : ANYTHING;
}

const ANYTHING: OpenFrame = { licensed: [EVERYTHING], forgotten: [EVERYTHING], libraryState: false };

function inferredFrame(frame: InferredFrame | undefined, receiver?: Term): OpenFrame {
  if (!frame) return ANYTHING;
  const locations = [...frame.writes].map(([heapPart, on]) => place(heapPart, on === 'this' ? receiver : undefined));
  return {
    licensed: frame.libraryState ? [...locations, place('hidden')] : locations,
    forgotten: locations,
    libraryState: frame.libraryState,
  };
}

/** A library routine with no specification may change the arrays that it is given, and the state of library objects. */
function defaultFrame({ routine, receiver, receiverType, args, argumentTypes, constructs }: Call): OpenFrame {
  const arrays: Location[] = [];
  const objects =
    receiver && receiverType && !constructs && !isStatic(routine) && isMutable(receiverType) ? [receiver] : [];
  args.forEach((value, index) => {
    let type = erasure(argumentTypes[index]);
    if (type.kind !== 'array' && isMutable(type)) objects.push(value);
    for (let object: typeof value | undefined = value; type.kind === 'array'; type = type.element, object = undefined)
      arrays.push(place(elementKind(type), object));
  });
  return {
    licensed: [...arrays, ...objects.map((object) => place('hidden', object))],
    forgotten: arrays,
    libraryState: objects.length > 0,
  };
}
