import { NULL, and, equal, nonNull, or } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { StatementOf, SwitchCase } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import { PRIMITIVES } from '../types/type.ts';
import { targetAt, withJumps, type Activation } from './activation.ts';
import { unbox, unboxedType } from './boxes.ts';
import { check } from './checks.ts';
import type { Label } from './commands.ts';
import { conditional, evaluate, nonNullOperand } from './expressions.ts';
import { matches } from './patterns.ts';
import { sortOf } from './sorts.ts';
import { statement } from './statements.ts';

type Switch = ExpressionOf<'switch'> | StatementOf<'switch'>;

export function switchExpression(a: Activation, expression: ExpressionOf<'switch'>): Term {
  const value = a.t.out.local('yielded', sortOf(expression.type));
  a.t.out.block('switch', (label) =>
    arms(withJumps(a, expression.target, { break: targetAt(a, label), value }), expression, true, label),
  );
  return value;
}

export function switchStatement(a: Activation, block: StatementOf<'switch'>): void {
  a.t.out.block('switch', (label) =>
    arms(withJumps(a, block.target, { break: targetAt(a, label) }), block, block.exhaustive, label),
  );
}

/** Each arm follows a block that its label exits, so control falls through from one to the next. */
function arms(a: Activation, { selector, cases, range }: Switch, exhaustive: boolean, end: Label): void {
  const { t } = a;
  const value = t.out.hold(evaluate(a, selector));
  if (!cases.some((each) => each.constants.some((label) => label.kind === 'null')))
    nonNullOperand(a, value, selector, selector.range);
  const labels = cases.map(() => ({ name: 'case' }));
  const enter = (index: number): void => {
    t.out.observe(cases[index].range, cases[index].isDefault ? 'default case' : 'this case');
    t.out.exit(labels[index]);
  };
  let commands = t.out.capture(() => {
    cases.forEach((each, index) => t.out.branch(selects(a, value, selector, each), () => enter(index)));
    const fallback = cases.findIndex((each) => each.isDefault);
    if (fallback >= 0) return enter(fallback);
    if (exhaustive)
      check(
        t,
        { kind: 'Exception', range, message: 'No case of this switch may match, which throws an exception' },
        FALSE,
      );
    t.out.exit(end);
  });
  cases.forEach(({ body }, index) => {
    const earlier = commands;
    commands = t.out.capture(() => {
      t.out.emit({ kind: 'block', label: labels[index], body: earlier });
      for (const each of body) statement(a, each);
    });
  });
  t.out.emit(commands);
}

function selects(a: Activation, value: Term, selector: Expression, { constants, patterns, guard }: SwitchCase): Term {
  const { t } = a;
  const primitive = unboxedType(erasure(selector.type));
  const isLabel = (label: Expression): Term => {
    if (label.kind === 'null') return equal(value, NULL);
    const constant = evaluate(a, label);
    if (label.kind === 'constant' && typeof label.value === 'string')
      return and(nonNull(value), equal(t.strings.textOf(value), t.strings.textOf(constant)));
    return primitive ? and(nonNull(value), equal(unbox(t, value, primitive), constant)) : equal(value, constant);
  };
  const isNullable = value.sort.kind === 'ref';
  const matched = or(
    ...constants.map(isLabel),
    ...patterns.map((pattern) => and(isNullable ? nonNull(value) : TRUE, matches(a, value, pattern))),
  );
  return guard
    ? conditional(
        a,
        matched,
        () => evaluate(a, guard),
        () => FALSE,
        { type: PRIMITIVES.boolean },
      )
    : matched;
}
