// What ownership asks before a call, and tells after it.
import { typesWithin } from '../../../analysis/callback-search.ts';
import { hidesContents } from '../../../analysis/callbacks.ts';
import { isConcerned, mayBeOneOf, needOf, ownershipOf, promisesConsistentResult } from '../../../analysis/ownership.ts';
import { sharedByClone } from '../../../analysis/unproved-writes.ts';
import { capital, displayName } from '../../../contracts/describe.ts';
import { hierarchyOf } from '../../../contracts/hierarchy.ts';
import { NULL, and, equal, implies, ite, nonNull, not, or } from '../../../logic/connectives.ts';
import { REF } from '../../../logic/sort.ts';
import type { Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { markOfField, markOfParameter, marksOfResult } from '../../../types/ownership.ts';
import type { Program } from '../../../types/program.ts';
import { isObject, supertypesOf } from '../../../types/relations.ts';
import { erasure } from '../../../types/substitution.ts';
import type { ClassSymbol } from '../../../types/symbols.ts';
import type { Type } from '../../../types/type.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import type { Call, ContractCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { Contexts, capturedArguments } from '../../locations/contexts.ts';
import { fieldValue } from '../../specifications/fields.ts';
import { demandsOf, needed } from './demands.ts';
import { exposeForCall } from './exposure.ts';
import { beginsGroup, checkOwnership, give, isFree } from './transfer.ts';

export function beforeCall(activation: Activation, call: Call): (() => void) | undefined {
  const { translation } = activation;
  const { routine, receiver, args, constructs, range } = call;
  const name = displayName(routine);
  const subject = (index?: number): string =>
    index === undefined ? `The receiver of ${name}` : `The argument for ${routine.parameters[index].name} of ${name}`;
  const rangeOfOperand = (index?: number): Range =>
    index === undefined ? range : (call.argumentRanges?.[index] ?? range);

  for (const [index, value] of args.entries()) {
    const mark = markOfParameter(routine, index);
    if ((mark === 'rep' || mark === 'peer') && receiver && !constructs)
      give(activation, {
        value,
        mark,
        holder: receiver,
        range: rangeOfOperand(index),
        place: `the parameter ${routine.parameters[index].name}`,
      });
    if (mark === 'captured')
      checkOwnership(
        translation,
        rangeOfOperand(index),
        `${subject(index)} is captured, but may not be new or captured here, or may have an owner`,
        or(equal(value, NULL), isFree(activation, value)),
        value,
      );
  }
  const ending = exposeForCall(activation, call);
  if (constructs === 'new') placeNewObject(translation, call);
  for (const { holds, object, index, problem } of demandsOf(translation, translation.out.current, call, [
    call.receiverType,
    ...call.argumentTypes,
  ]))
    checkOwnership(translation, rangeOfOperand(index), `${subject(index)} ${problem}`, holds, object);
  return ending;
}

/** It starts beside its first `peer` argument that is not null, or else alone. */
function placeNewObject(translation: Translation, { routine, receiver, args }: Call): void {
  const { program, out } = translation;
  if (!mayBeHanded(program, routine.owner.type)) return;
  const now = new Contexts(translation);
  const peers = args.filter((_, index) => markOfParameter(routine, index) === 'peer');
  const beside = peers.reduceRight((other, each) => ite(nonNull(each), each, other), NULL);
  out.assume(implies(nonNull(beside), equal(now.position(receiver!), now.position(beside))));
  out.assume(implies(equal(beside, NULL), beginsGroup(translation, receiver!)));
}

export function mayBeHanded(program: Program, type: Type): boolean {
  return isConcerned(program, type) || mayBeOneOf(program, type, ownershipOf(program).captured);
}

/** The library calls overrides on the objects that it is given, and on whatever those hold. */
export function checkCallbacks({ translation }: Activation, call: ContractCall): void {
  const { program, types, heap } = translation;
  const { routine, receiver, receiverType, args, argumentTypes, range } = call;
  const now = new Contexts(translation);
  const operands = [
    ...(receiver && receiverType ? [{ value: receiver, type: receiverType }] : []),
    ...args.map((value, index) => ({ value, type: argumentTypes[index] })),
  ];
  const contents = operands.flatMap(({ type }) => heldBy(program, type));
  const results = call.callbacks.overrides.map((each) => each.routine.returnType);
  for (const { routine: override } of call.callbacks.overrides) {
    const { type } = override.owner;
    const given = operands.filter((each) => mayBeOneOf(program, type, [each.type])).map(({ value }) => value);
    const isHeld = given.length === 0 || mayBeOneOf(program, type, [...contents, ...results.flatMap(typesWithin)]);
    const objects = isHeld ? [translation.out.arbitrary('object', REF)] : given;
    for (const { holds, object, problem } of objects.flatMap((each) =>
      needed(translation, now, needOf(override), each, type),
    ))
      checkOwnership(
        translation,
        range,
        `${capital(displayName(routine))} may call ${displayName(override)}, whose receiver ${problem}`,
        implies(and(types.instanceOf(object, type), heap.exists(object)), holds),
        object,
      );
  }
}

/** The types of what a library may find inside a value. */
function heldBy(program: Program, type: Type): Type[] {
  const erased = erasure(type);
  if (erased.kind === 'array') return typesWithin(type).flatMap((each) => [each, ...heldBy(program, each)]);
  const isContainer = (symbol: ClassSymbol): boolean =>
    symbol.form === 'record' ||
    supertypesOf(symbol).some((each) => each.origin === 'library' && each.form === 'class' && !isObject(each.type));
  const within = typesWithin(type);
  const isOpaque = within.some(
    (each) => hidesContents(each) || hierarchyOf(program).sourceClassesWithin(each).some(isContainer),
  );
  return isOpaque ? [program.findClass('java.lang.Object')!.type] : within.slice(1);
}

export function describeResult(translation: Translation, call: ContractCall, result: Term): void {
  const { program, out } = translation;
  const { routine, receiver, before, type } = call;
  const [then, now] = [new Contexts(translation, before), new Contexts(translation)];
  const assume = (fact: Term): void => out.assume(implies(nonNull(result), fact));
  if (!call.reachesProgram && mayBeHanded(program, type)) {
    assume(implies(not(then.exists(result)), beginsGroup(translation, result)));
    out.assume(unownedSince(translation, (each) => not(then.exists(each))));
  }
  if (promisesConsistentResult(routine) && isConcerned(program, type)) assume(now.isConsistent(result));
  for (const mark of marksOfResult(routine)) {
    if ((mark === 'rep' || mark === 'peer') && receiver) assume(now.fits(result, mark, receiver));
    if (mark !== 'captured') continue;
    const group = now.group(result);
    assume(
      and(
        equal(now.owner(result), NULL),
        now.isClosed(result, true),
        or(
          not(then.exists(group)),
          ...capturedArguments(call).map((each) => and(nonNull(each), equal(group, then.group(each)))),
        ),
      ),
    );
    out.assume(then.ofAll((each) => implies(then.exists(each), then.exists(then.group(each)))));
  }
}

/** No code of the program has run since these objects were made, so none has an owner. */
export function unownedSince(translation: Translation, isNew: (object: Term) => Term): Term {
  const now = new Contexts(translation);
  return now.ofAll((each) => implies(and(now.exists(each), isNew(each)), equal(now.owner(each), NULL)));
}

/** A copy would share the parts of its original, and would not be a peer of its peers. */
export function checkClone(activation: Activation, call: ContractCall): void {
  const { translation } = activation;
  for (const field of sharedByClone(translation.program, call, (each) =>
    ['rep', 'peer'].includes(markOfField(each) ?? ''),
  )) {
    const value = fieldValue(scopeOf(activation, false), field, call.receiver, call.range);
    const message = `A clone would share the ${markOfField(field)} field ${field.name}, which may not be null`;
    checkOwnership(
      translation,
      call.range,
      message,
      implies(translation.types.conforms(call.receiver!, field.owner.type), equal(value, NULL)),
      value,
    );
  }
}
