import { isConcerned, mayOwn, ownershipOf, promisesConsistentResult } from '../../../analysis/ownership.ts';
import { readonlyMisuses } from '../../../analysis/readonly-uses.ts';
import { isAllocation } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { NULL, and, equal, implies, nonNull, not, or } from '../../../logic/connectives.ts';
import { atMost } from '../../../logic/integers.ts';
import { FALSE, TRUE, forall, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { markAmong, markOfField, markOfParameter, marksOfResult } from '../../../types/ownership.ts';
import { isSubtype } from '../../../types/relations.ts';
import { erasure } from '../../../types/substitution.ts';
import type { Type } from '../../../types/type.ts';
import type { Activation } from '../../context/activation.ts';
import { quote, reportMisuses } from '../../context/checks.ts';
import type { Entered, PureCall, Write } from '../../context/events.ts';
import { Unsupported } from '../../context/refusals.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { Contexts, capturedArguments } from '../../locations/contexts.ts';
import { beforeCall, checkCallbacks, checkClone, describeResult, mayBeHanded, unownedSince } from './calls.ts';
import { demandsOf, needed } from './demands.ts';
import { expose } from './exposure.ts';
import { ownershipAtLoopHead } from './loops.ts';
import { beginsGroup, checkOwnership, give, handed, isLoose, mayWrite, type Gift } from './transfer.ts';

const isUsed = ({ program }: Translation): boolean => ownershipOf(program).isUsed;

/** The activation in which each body began, for its exit. */
const bodies = new WeakMap<Entered, Activation>();

/** Objects lie in contexts, and only the parts of an open owner can be changed. */
export const ownership: Rule = {
  entry: ({ translation, state }, call) => assumeDemands(translation, call, state),
  laterCall: (translation, call, entry) => (assumeDemands(translation, call, entry), () => {}),
  bodyBegins(translation) {
    if (ownershipOf(translation.program).hasReadonly)
      reportMisuses(translation, 'Ownership', readonlyMisuses(translation.routine));
  },
  enter(activation, block) {
    if (block.kind !== 'body' || !isUsed(activation.translation)) return activation;
    const { entry, contract, args } = block.entered;
    const inner = handed.with(activation, { entry, captured: capturedArguments({ routine: contract.routine, args }) });
    bodies.set(block.entered, inner);
    return inner;
  },
  timePasses(translation) {
    if (!isUsed(translation)) return;
    const before = translation.out.snapshot('earlier');
    translation.out.havoc(translation.heap.variableOf('owners'), translation.heap.variableOf('open'));
    const [then, now] = [new Contexts(translation, before), new Contexts(translation)];
    const existed = (each: Term): Term => translation.heap.exists(each, translation.entry.read(translation.heap.now));
    translation.out.assume(
      now.ofAll((each) =>
        implies(and(existed(each), nonNull(then.owner(each))), equal(now.owner(each), then.owner(each))),
      ),
    );
  },
  fieldValue({ translation, state, sink, binders }, field, object, value) {
    const mark = markOfField(field);
    if (!object || (mark !== 'rep' && mark !== 'peer') || sink.isSilent) return;
    const contexts = new Contexts(translation, state);
    const isHolder = and(translation.types.instanceOf(object, field.owner.type), contexts.exists(object));
    const isPlaced = or(
      equal(value, NULL),
      and(contexts.exists(value), equal(contexts.group(value), contexts.group(object))),
    );
    sink.fact(forall(binders, implies(isHolder, and(contexts.fits(value, mark, object), isPlaced)), [value]));
  },
  evaluated(activation, expression, value) {
    const { translation, self } = activation;
    const { heap, out, program } = translation;
    const { kind, ownership: mark, range, type } = expression;
    if (!isUsed(translation)) return;
    if (kind !== 'new' && isAllocation(expression) && mayBeHanded(program, type))
      out.assume(beginsGroup(translation, value));
    if (kind === 'newArray' && expression.dimensions.length > 1)
      out.assume(unownedSince(translation, (each) => atMost(heap.born(value), heap.born(each))));
    if (mark && self)
      giveTo(activation, type, {
        value: out.hold(value),
        mark,
        holder: self,
        range,
        place: `this ${mark} ${kind === 'cast' ? 'cast' : 'object'}`,
      });
  },
  beforeWrite(activation, write) {
    const { translation, self } = activation;
    const { range } = write;
    if (!isUsed(translation)) return;
    if (write.kind === 'local') {
      const { modifiers, type, name } = write.symbol;
      const mark = markAmong(modifiers, type);
      if (self && (mark === 'rep' || mark === 'peer'))
        giveTo(activation, type, { value: translation.out.hold(write.value), mark, holder: self, range, place: name });
    } else if (write.kind === 'store') checkStore(activation, write);
    else if (write.callee?.routine.owner.origin !== 'source') checkLibraryWrites(activation, write);
  },
  during(activation, step) {
    if (step.kind === 'expose') return expose(activation, step.statement, step.object);
    return isUsed(activation.translation) ? beforeCall(activation, step.call) : undefined;
  },
  call(activation, call) {
    const { translation } = activation;
    if (!isUsed(translation)) return {};
    checkCallbacks(activation, call);
    checkClone(activation, call);
    return {
      outcome: (_, result) =>
        void (result?.sort.kind === 'ref' && !call.constructs && describeResult(translation, call, result)),
    };
  },
  premise({ translation, state }, definition, receiver, call) {
    if (!isUsed(translation)) return TRUE;
    if (definition.kind === 'field')
      return receiver && mayOwn(translation.program, definition.owner.type)
        ? not(new Contexts(translation, state).isOpen(receiver))
        : TRUE;
    if (!call) return TRUE;
    // Nothing is known of where an object lies that a specification makes.
    if (
      definition.form === 'constructor' &&
      call.args.some((_, index) => markOfParameter(definition, index) === 'peer')
    )
      return FALSE;
    return and(...demandsOf(translation, state, { ...call, routine: definition, receiver }).map(({ holds }) => holds));
  },
  loopHead: (activation, head) => void (isUsed(activation.translation) && ownershipAtLoopHead(activation, head)),
  exit(translation, { entered, result, range }) {
    const activation = bodies.get(entered);
    if (activation && result?.sort.kind === 'ref') checkResult(activation, entered, result, range);
  },
};

function assumeDemands(translation: Translation, call: PureCall, state: State): void {
  if (!isUsed(translation)) return;
  translation.out.assume(
    and(new Contexts(translation, state).laws(), ...demandsOf(translation, state, call).map(({ holds }) => holds)),
  );
}

/** Other routines take an object to be unowned unless the text of the program shows a mark on its type. */
function giveTo(activation: Activation, type: Type, gift: Gift): void {
  const { owners, involved } = ownershipOf(activation.translation.program);
  const isAmongTypes = (one: Type, types: readonly Type[]): boolean =>
    types.some((each) => isSubtype(erasure(one), each));
  if (
    !isAmongTypes(type, involved) ||
    !isAmongTypes(activation.routine.owner.type, gift.mark === 'rep' ? owners : involved)
  )
    throw new Unsupported(gift.range, `the modifier ${gift.mark}, in this place,`);
  give(activation, gift);
}

function checkStore(
  activation: Activation,
  { target, location: { object }, value, range }: Write & { kind: 'store' },
): void {
  const { translation } = activation;
  const holder = target.kind === 'field' ? target.receiver : target.array;
  if (!object || !holder) return;
  if (isConcerned(translation.program, holder.type))
    checkOwnership(
      translation,
      range,
      `This writes ${quote(target.range)}, which may be part of an object that is not exposed`,
      mayWrite(activation, object),
      object,
    );
  const mark = target.kind === 'field' ? markOfField(target.symbol) : undefined;
  if (mark === 'rep' || mark === 'peer')
    give(activation, { value, mark, holder: object, range, place: quote(target.range), isMutual: mark === 'peer' });
}

/** A routine of the program checks its own writes. Invariants over what a library writes are owed in any case. */
function checkLibraryWrites(activation: Activation, { frames, range, what }: Write & { kind: 'frames' }): void {
  for (const { guard, locations } of frames)
    for (const object of new Set(
      locations.flatMap((each) => (each.each.length === 0 && each.guard === TRUE && each.object) || []),
    ))
      checkOwnership(
        activation.translation,
        range,
        `${what}, which may be part of an object that is not exposed`,
        implies(guard, mayWrite(activation, object)),
        object,
      );
}

function checkResult(
  activation: Activation,
  { contract: { routine }, self }: Entered,
  result: Term,
  range: Range,
): void {
  const { translation } = activation;
  const demand = (problem: string, holds: Term): void =>
    checkOwnership(translation, range, `The result ${problem}`, or(equal(result, NULL), holds), result, true);
  for (const mark of marksOfResult(routine)) {
    if ((mark === 'rep' || mark === 'peer') && self)
      give(activation, { value: result, mark, holder: self, range, place: 'the result', atExit: true });
    if (mark === 'captured')
      demand('is captured, but may not be new or captured here, or may have an owner', isLoose(activation, result));
  }
  const need = { closed: true, writable: true };
  for (const { holds, problem } of promisesConsistentResult(routine)
    ? needed(translation, new Contexts(translation), need, result, routine.returnType)
    : [])
    demand(problem, holds);
}
