import { NULL, and, equal, nonNull, or } from '../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import type { StatementOf, SwitchCase } from '../../types/statements.ts';
import { erasure } from '../../types/substitution.ts';
import { PRIMITIVES } from '../../types/type.ts';
import { targetAt, withJumps, type Activation } from '../context/activation.ts';
import { unbox, unboxedType } from '../values/boxes.ts';
import { check } from '../context/checks.ts';
import type { Label } from '../../commands/commands.ts';
import { conditional, evaluate, nonNullOperand } from './expressions.ts';
import { matches } from './patterns.ts';
import { sortOf } from '../memory/sorts.ts';
import { statement } from './statements.ts';

type Switch = ExpressionOf<'switch'> | StatementOf<'switch'>;

export function switchExpression(activation: Activation, expression: ExpressionOf<'switch'>): Term {
  const value = activation.translation.out.local('yielded', sortOf(expression.type));
  activation.translation.out.block('switch', (label) =>
    arms(
      withJumps(activation, expression.target, { break: targetAt(activation, label), value }),
      expression,
      true,
      label,
    ),
  );
  return value;
}

export function switchStatement(activation: Activation, block: StatementOf<'switch'>): void {
  activation.translation.out.block('switch', (label) =>
    arms(withJumps(activation, block.target, { break: targetAt(activation, label) }), block, block.exhaustive, label),
  );
}

/** Each arm follows a block that its label exits, so control falls through from one to the next. */
function arms(activation: Activation, { selector, cases, range }: Switch, exhaustive: boolean, end: Label): void {
  const { translation } = activation;
  const value = translation.out.hold(evaluate(activation, selector));
  if (!cases.some((each) => each.constants.some((label) => label.kind === 'null')))
    nonNullOperand(activation, value, selector, selector.range);
  const labels = cases.map(() => ({ name: 'case' }));
  const enter = (index: number): void => {
    translation.out.observe(cases[index].range, cases[index].isDefault ? 'default case' : 'this case');
    translation.out.exit(labels[index]);
  };
  let commands = translation.out.capture(() => {
    cases.forEach((each, index) =>
      translation.out.branch(selects(activation, value, selector, each), () => enter(index)),
    );
    const fallback = cases.findIndex((each) => each.isDefault);
    if (fallback >= 0) return enter(fallback);
    if (exhaustive)
      check(
        translation,
        { kind: 'Exception', range, message: 'No case of this switch may match, which throws an exception' },
        FALSE,
      );
    translation.out.exit(end);
  });
  cases.forEach(({ body }, index) => {
    const earlier = commands;
    commands = translation.out.capture(() => {
      translation.out.emit({ kind: 'block', label: labels[index], body: earlier });
      for (const each of body) statement(activation, each);
    });
  });
  translation.out.emit(commands);
}

function selects(
  activation: Activation,
  value: Term,
  selector: Expression,
  { constants, patterns, guard }: SwitchCase,
): Term {
  const { translation } = activation;
  const primitive = unboxedType(erasure(selector.type));
  const isLabel = (label: Expression): Term => {
    if (label.kind === 'null') return equal(value, NULL);
    const constant = evaluate(activation, label);
    if (label.kind === 'constant' && typeof label.value === 'string')
      return and(nonNull(value), equal(translation.strings.textOf(value), translation.strings.textOf(constant)));
    return primitive
      ? and(nonNull(value), equal(unbox(translation, value, primitive), constant))
      : equal(value, constant);
  };
  const isNullable = value.sort.kind === 'ref';
  const matched = or(
    ...constants.map(isLabel),
    ...patterns.map((pattern) => and(isNullable ? nonNull(value) : TRUE, matches(activation, value, pattern))),
  );
  return guard
    ? conditional(
        activation,
        matched,
        () => evaluate(activation, guard),
        () => FALSE,
        { type: PRIMITIVES.boolean },
      )
    : matched;
}
