import { borrowingIn, mayBePivot, pivotsOf } from '../../../analysis/pivots.ts';
import { sharedByClone } from '../../../analysis/unproved-writes.ts';
import { isAllocation } from '../../../analysis/usage.ts';
import { displayName } from '../../../contracts/describe.ts';
import { NULL, and, equal, implies, or } from '../../../logic/connectives.ts';
import { TRUE, forall, type Term } from '../../../logic/term.ts';
import type { Expression } from '../../../types/expressions.ts';
import { isJmlOnly } from '../../../types/members.ts';
import { isBorrowedParameter, isPivot } from '../../../types/ownership.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import { check, reportMisuses } from '../../context/checks.ts';
import type { ContractCall, PureCall } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { isShared } from '../../memory/keepers.ts';
import { fieldValue } from '../../specifications/fields.ts';
import { constructions } from '../construction/escapes.ts';
import { borrowedOperands, exclusion, isKeptBy, pivotsKept } from './keepers.ts';

const isUsed = ({ program }: Translation): boolean => pivotsOf(program).length > 0;

/** A pivot's object is known only to its holder and to those who borrow it. `analysis/pivots.ts` holds the text to that. */
export const pivots: Rule = {
  entry: ({ translation }, call) => translation.out.assume(areShared(translation, call)),
  laterCall: (translation, call) => (translation.out.assume(areShared(translation, call)), () => {}),
  bodyBegins(translation) {
    const { program, routine } = translation;
    if (isUsed(translation)) reportMisuses(translation, 'Pivot', borrowingIn(program)(routine).misuses);
  },
  enter(activation, block) {
    const { translation } = activation;
    if (block.kind !== 'body' || !isUsed(translation)) return activation;
    const { contract, instances, entry, self, args } = block.entered;
    const lent = borrowedOperands(translation, { routine: contract.routine, receiver: self, args, direct: false });
    const isExcluded = lent.length > 0 ? exclusion(translation, entry, contract, instances) : () => TRUE;
    for (const { value } of lent) translation.out.assume(isExcluded(value));
    return activation;
  },
  fieldValue({ translation, state, sink, binders }, field, object, value) {
    const { program, types, heap } = translation;
    // A specification can name a pivot's object, and so ghost state may hold one.
    if (sink.isSilent || !isUsed(translation) || isJmlOnly(field) || !mayBePivot(program, field.type)) return;
    const isHolder = object
      ? and(types.instanceOf(object, field.owner.type), heap.exists(object, state.read(heap.now)))
      : TRUE;
    const fact =
      object && isPivot(field) ? or(equal(value, NULL), isKeptBy(translation, value, field, object)) : isShared(value);
    sink.fact(forall(binders, implies(isHolder, fact), [value]));
  },
  evaluated({ translation, routine }, expression, value) {
    const { program } = translation;
    if (
      value.sort.kind !== 'ref' ||
      !isUsed(translation) ||
      routine.modifiers.has('model') ||
      !mayBePivot(program, expression.type)
    )
      return;
    const { isBorrowed, becomesPivot } = borrowingIn(program)(routine);
    if (isOfCode(expression) && !isBorrowed(expression) && !becomesPivot(expression))
      translation.out.assume(isShared(value));
  },
  during({ translation, routine }, step) {
    if (step.kind !== 'call' || !isUsed(translation)) return undefined;
    const { call } = step;
    // A borrowed argument is reported as such. This is for ghost values, and for calls that the compiler supplies.
    for (const index of unborrowed(translation, call)) {
      const argument = call.argumentExpressions?.[index];
      if (argument && borrowingIn(translation.program)(routine).isBorrowed(argument)) continue;
      const message = `The argument for ${call.routine.parameters[index].name} of ${displayName(call.routine)} may be the object of a pivot, but is not borrowed`;
      check(translation, { kind: 'Pivot', range: call.range, message }, isShared(call.args[index]));
    }
    return undefined;
  },
  call(activation, call) {
    const { translation } = activation;
    if (!isUsed(translation)) return {};
    checkLoans(activation, call);
    for (const field of sharedByClone(translation.program, call, isPivot)) {
      const isNull = equal(fieldValue(scopeOf(activation, false), field, call.receiver, call.range), NULL);
      const message = `A clone would share the pivot ${field.name}, which may not be null`;
      check(
        translation,
        { kind: 'Pivot', range: call.range, message },
        implies(translation.types.conforms(call.receiver!, field.owner.type), isNull),
      );
    }
    return {
      effects: (changed) =>
        void (
          changed.length > 0 &&
          translation.out.defer((done) =>
            translation.out.assume(pivotsKept(translation, call.before, done, () => true)),
          )
        ),
    };
  },
  loopHead({ translation }, { entry, targets }, done) {
    if (isUsed(translation)) translation.out.assume(pivotsKept(translation, entry, done, (map) => targets.has(map)));
  },
  // A pure routine writes no group, so it needs no exclusion.
  premise: ({ translation }, definition, _, call) =>
    call && definition.kind === 'routine' ? areShared(translation, { ...call, routine: definition }) : TRUE,
};

function isOfCode(expression: Expression): boolean {
  if (expression.kind === 'variable') return !isJmlOnly(expression.symbol);
  if (expression.kind === 'element')
    return isOfCode(expression.array) || (expression.array.kind === 'field' && !isJmlOnly(expression.array.symbol));
  return expression.kind === 'call'
    ? !expression.routine.modifiers.has('model')
    : expression.kind === 'this' || isAllocation(expression);
}

function unborrowed({ program }: Translation, { routine }: PureCall): number[] {
  if (routine.owner.origin !== 'source' || routine.modifiers.has('model')) return [];
  return [...routine.parameters.keys()].filter(
    (index) => !isBorrowedParameter(routine, index) && mayBePivot(program, routine.parameters[index].type),
  );
}

function areShared(translation: Translation, call: PureCall): Term {
  return isUsed(translation) ? and(...unborrowed(translation, call).map((index) => isShared(call.args[index]))) : TRUE;
}

function checkLoans({ translation }: Activation, call: ContractCall): void {
  const { routine, contract, instances, before, range } = call;
  const unfinished = constructions(translation).active.map(({ object }) => object);
  const lent = borrowedOperands(translation, call).filter(({ value }) => !unfinished.includes(value));
  if (lent.length === 0) return;
  const isExcluded = exclusion(translation, before, contract, instances);
  for (const { value, index } of lent) {
    const what = index === undefined ? 'The receiver' : `The argument for ${routine.parameters[index].name}`;
    const message = `${what} may be the object of a pivot, although ${displayName(routine)} may write a group of its holder`;
    check(
      translation,
      { kind: 'Pivot', range: index === undefined ? range : (call.argumentRanges?.[index] ?? range), message },
      isExcluded(value),
    );
  }
}
