// The operators of a specification, which ask for definedness where code would throw or overflow.
import { contains, intervalAnalysis } from '../../logic/bounds.ts';
import { NULL, and, equal, implies, nonNull, not, or } from '../../logic/connectives.ts';
import { within, wrap } from '../../logic/integers.ts';
import { BOOL, rangeOf } from '../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { isLocationSet } from '../../types/relations.ts';
import { quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { defined, given, type Scope } from '../context/scope.ts';
import { machineSortOf } from '../memory/sorts.ts';
import { lockOrder } from '../values/lock-order.ts';
import { binary, convert, narrows, unary, type Numbers } from '../values/operators.ts';
import { unknownValue } from './builtins.ts';
import { areSameSets } from './location-sets.ts';
import { mayBeNewObject, mayLeaveItsType } from './pure-calls.ts';
import { specification } from './specifications.ts';

export function unaryValue(scope: Scope, expression: ExpressionOf<'unary'>): Term {
  return unary(numbers(scope, expression), expression, specification(scope, expression.operand));
}

function numbers(scope: Scope, { range, type }: Expression): Numbers {
  return {
    translation: scope.translation,
    mode: scope.arithmetic,
    nonZero: (condition) => defined(scope, range, () => `the divisor in ${quote(range)} may be zero`, condition),
    fits: (condition) => defined(scope, range, () => `${quote(range)} may not fit in ${typeText(type)}`, condition),
  };
}

export function converted(scope: Scope, expression: ExpressionOf<'convert'>): Term {
  const { operand, type, explicit } = expression;
  const value = specification(scope, operand);
  const target = machineSortOf(type);
  if (value.sort.kind !== 'int' || !target) return convert(value, operand.type, type);
  if (!explicit) {
    if (narrows(operand.type, type)) numbers(scope, expression).fits(within(value, target.range));
    return value;
  }
  // An unbounded sum has Java's type but not its range, so even `(int) (a + b)` wraps.
  const values = intervalAnalysis((leaf) => rangeOf(leaf.sort))(value);
  // A variable stands for such a sum where `\let` binds it to one.
  const isSum = mayLeaveItsType(operand) || (operand.kind === 'variable' && value.kind === 'operation');
  const computed = isSum && !(values && contains(target.range, values));
  return computed ? wrap(value, target) : convert(value, operand.type, type);
}

export function binaryValue(scope: Scope, expression: ExpressionOf<'binary'>): Term {
  const { translation } = scope;
  const { operator } = expression;
  if (isLocationSet(expression.left.type) && isLocationSet(expression.right.type)) {
    const areSame = areSameSets(scope, expression.left, expression.right);
    return operator === '!=' ? not(areSame) : areSame;
  }
  const left = specification(scope, expression.left);
  const right = (condition: Term = TRUE): Term => specification(given(scope, condition), expression.right);
  switch (operator) {
    case '&&':
      return and(left, right(left));
    case '||':
      return or(left, right(not(left)));
    case '==>':
      return implies(left, right(left));
    case '<==':
      return implies(right(not(left)), left);
    case '<==>':
      return equal(left, right());
    case '<=!=>':
      return not(equal(left, right()));
    case '<:':
      return and(hasClass(scope, expression.left, left), translation.types.subtype(left, right(), true));
  }
  const other = right();
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && left.sort.key !== other.sort.key) {
    if (left !== NULL && other !== NULL)
      throw new Unsupported(expression.range, 'a comparison of collections with different element types');
    return operator === '==' ? FALSE : TRUE;
  }
  if (left.sort.kind !== 'ref') return binary(numbers(scope, expression), expression, left, other);
  if (!isEquality) return lockOrder(translation, operator, left, other);
  // Two calls that may each allocate can give two objects, although they are one term here.
  const twoAllocations = mayBeNewObject(translation, expression.left) && mayBeNewObject(translation, expression.right);
  const isSame = and(
    equal(left, other),
    expression.right.kind === 'classLiteral' ? hasClass(scope, expression.left, left) : TRUE,
    expression.left.kind === 'classLiteral' ? hasClass(scope, expression.right, other) : TRUE,
    twoAllocations ? or(equal(left, NULL), unknownValue(scope, 'sameObject', BOOL)) : TRUE,
  );
  return operator === '==' ? isSame : not(isSame);
}

/** In a user's specification `\typeof(null)` is no type, and lies below none. */
function hasClass({ owner }: Scope, expression: Expression, type: Term): Term {
  const isOfObject =
    expression.kind === 'builtin' &&
    expression.name === 'typeof' &&
    type.kind === 'application' &&
    type.args.length === 1;
  return isOfObject && owner.origin === 'source' ? nonNull(type.args[0]) : TRUE;
}
