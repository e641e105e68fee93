import { endlessRoutine } from '../../analysis/recursion.ts';
import { expressionUsage } from '../../analysis/usage.ts';
import { displayName } from '../../contracts/describe.ts';
import { usesRegions } from '../../contracts/read-frames.ts';
import { walkExpression } from '../../contracts/walk.ts';
import { within } from '../../logic/integers.ts';
import { LOCSET } from '../../logic/location-sets.ts';
import { rangeOf } from '../../logic/sort.ts';
import { FALSE, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { isReference, isValueClass, isValueType } from '../../types/relations.ts';
import { scopeOf, targetAt, type Activation } from '../context/activation.ts';
import { check, quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { defined } from '../context/scope.ts';
import { noteTranslated, type Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { specification } from '../specifications/specifications.ts';
import { admitObjects } from './allocation.ts';
import { placeOf } from './assignments.ts';
import { evaluate } from './expressions.ts';

/** The value of a specification expression that goes into a ghost variable of this type. */
export function ghostValue(
  activation: Activation,
  value: Expression,
  target: Pick<Expression, 'type'>,
  current?: Term,
): Term {
  const scope = { ...scopeOf(activation), current, isKept: sortOf(target.type).kind === 'ref' };
  const term = specification(scope, value);
  const fits = within(term, rangeOf(sortOf(target.type)));
  if (activation.translation.settings.checkDefinedness)
    defined(scope, value.range, () => `${quote(value.range)} may not fit in ${typeText(target.type)}`, fits);
  else activation.translation.notes.unbounded = true;
  const held = activation.translation.out.hold(term);
  const { calls, allocates } = expressionUsage([value]);
  const holdsObjects =
    held.sort === LOCSET || (held.sort.kind === 'set' && usesRegions(activation.translation.program));
  const makesObjects =
    allocates || calls.some(({ routine }) => !isValueClass(routine.owner) && isReference(routine.returnType));
  if (held.sort.kind === 'ref' ? allocates || calls.length > 0 : holdsObjects && makesObjects)
    admitObjects(activation, value, held);
  // A value may hold the objects that it is made from.
  if (activation.constructing && target.type.kind !== 'primitive' && (allocates || calls.length > 0))
    activation.translation.rules.escape(activation, objectsNamed(activation, value));
  return held;
}

function objectsNamed(activation: Activation, value: Expression): (Term | undefined)[] {
  const named: (Term | undefined)[] = [];
  walkExpression(value, {
    expression(part) {
      named.push(
        part.kind === 'this'
          ? activation.self
          : part.kind === 'variable'
            ? activation.locals.get(part.symbol)
            : undefined,
      );
      return !(part.kind === 'field' && part.receiver?.kind === 'this');
    },
  });
  return named;
}

/** The program does not run an annotation, so nothing around it takes an exception from there, and it must end. */
export function ghostStatement(around: Activation, expression: Expression): void {
  const { translation } = around;
  const { range } = expression;
  noteTranslated(translation, [expression]);
  checkCallsEnd(translation, expression);
  translation.out.block('annotation', (end) => {
    translation.out.block('throw', (label) => {
      const activation = { ...around, caught: [], signalled: [], thrown: targetAt(around, label) };
      if (expression.kind === 'assign' || expression.kind === 'update') assignGhost(activation, expression);
      else evaluate(activation, expression);
      translation.out.exit(end);
    });
    check(
      translation,
      { kind: 'Exception', range, message: 'This annotation may throw an exception, which the program would not' },
      FALSE,
    );
  });
}

/** What a call in a statement promises is known afterwards, and one that never returns promises anything. */
function checkCallsEnd(translation: Translation, expression: Expression): void {
  if (expression.kind !== 'call') return;
  for (const site of expressionUsage([expression]).calls) {
    const endless = endlessRoutine(translation.program, site);
    const name = displayName(site.routine);
    if (endless === 'unknown')
      translation.notes.assumptions.add(`The call of ${name} in an annotation is taken to return`);
    else if (endless) {
      const message = `The call of ${name} in an annotation may not end, for lack of a decreases or measured_by clause`;
      const related = endless.range && [{ range: endless.range, message: 'the routine that may not end' }];
      check(translation, { kind: 'Termination', range: expression.range, message, related }, FALSE, { assumed: false });
    }
  }
}

function assignGhost(activation: Activation, expression: ExpressionOf<'assign' | 'update'>): void {
  const { target, value, range } = expression;
  if (target.kind === 'element' && isValueType(target.array.type))
    throw new Unsupported(range, 'an assignment to an element of a mathematical value');
  if (target.kind === 'element')
    activation.translation.notes.assumptions.add(
      `Code is taken never to read ${quote(target.array.range)}, which a set statement writes`,
    );
  const found = placeOf(activation, target, (each) => specification(scopeOf(activation), each), true);
  found.validate();
  found.write(
    ghostValue(
      activation,
      value,
      target,
      expression.kind === 'update' ? specification(scopeOf(activation), target) : undefined,
    ),
    range,
  );
}
