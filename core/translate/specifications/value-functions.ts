import { contains } from '../../logic/collections.ts';
import { NULL, and, equal, exists, implies, ite, nonNull, or, select } from '../../logic/connectives.ts';
import { ONE, ZERO, atMost, between, less, multiply, subtract } from '../../logic/integers.ts';
import { instantiate } from '../../logic/rewrite.ts';
import { INT, REF, unranged } from '../../logic/sort.ts';
import {
  FALSE,
  apply,
  bound,
  forall,
  type Application,
  type Bound,
  type FunctionSymbol,
  type Term,
} from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { bind, defined, given, type Scope } from '../context/scope.ts';
import { noteTranslated, type Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import {
  isPermutation,
  joined,
  reversed,
  sequenceOf,
  subsequence,
  swapped,
  tabulate,
  unwrapItem,
  updated,
  wrapItem,
} from '../values/sequences.ts';
import { shapeOf } from '../values/shapes.ts';
import { specification } from './specifications.ts';

/** How often a recursive function is unfolded. */
const FUEL = 2;

export function valueFunctionOf(scope: Scope, expression: ExpressionOf<'function'>): Term {
  const { translation } = scope;
  const { name, operands, type, range } = expression;
  if (name === 'measures') throw new Unsupported(range, 'a list of measures in this place');
  if (name === 'reach') return reaches(scope, operands);
  const args = operands.map((each) => specification(scope, each));
  const [a, b, c] = args;
  switch (name) {
    case 'item':
      return wrapItem(translation, a);
    case 'value':
      return unwrapItem(translation, a, sortOf(type));
    case 'isItem':
      return equal(a, wrapItem(translation, unwrapItem(translation, a, sortOf(expression.of!))));
    case 'sequence':
      return sequenceOf(translation, args);
    case 'concat':
      return joined(translation, a, b);
    case 'sub':
      return subsequence(translation, a, b, c);
    case 'reverse':
      return reversed(translation, a);
    case 'update':
      return updated(translation, a, b, c);
    case 'swap':
      return swapped(translation, a, b, c);
    case 'permutation':
      return isPermutation(translation, a, b);
    case 'power':
      return iterated(translation, 'power', [a], b, ONE, (earlier, [base]) => multiply(base, earlier));
    case 'keysExist': {
      const key = bound('o', REF);
      return forall(
        [key],
        implies(
          and(contains(a, key), nonNull(key)),
          translation.heap.exists(key, scope.state.read(translation.heap.now)),
        ),
        [contains(a, key)],
      );
    }
    case 'values':
      if (!scope.body?.values) throw new Unsupported(range, '\\values outside the clauses of a for-each loop');
      return scope.state.read(scope.body.values);
  }
}

export function tabulatedValue(scope: Scope, { symbol, from, to, body }: ExpressionOf<'tabulated'>): Term {
  const index = bound(symbol.name, INT);
  const [low, high] = [from, to].map((each) => specification(scope, each));
  const inner = bind({ ...scope, binders: [...scope.binders, index], watches: undefined }, [symbol], [index]);
  return tabulate(scope.translation, index, low, high, specification(given(inner, between(low, index, high)), body));
}

/** What `step` makes of `start` in `count` rounds. Nothing is known where the count is negative. */
function iterated(
  translation: Translation,
  name: string,
  fixed: readonly Term[],
  count: Term,
  start: Term,
  step: (earlier: Term, fixed: readonly Term[]) => Term,
): Term {
  const level = (fuel: number): FunctionSymbol =>
    translation.symbol(translation, `${name} ${fuel}`, () => ({
      name,
      parameters: [start, count, ...fixed].map(({ sort }) => unranged(sort)),
      sort: unranged(start.sort),
      facts(result) {
        const [first, rounds, ...rest] = result.args;
        if (fuel === 0) return implies(equal(rounds, ZERO), equal(result, first));
        const after = (n: Term): Term => apply(level(fuel - 1), first, n, ...rest);
        return and(
          equal(result, after(rounds)),
          implies(less(ZERO, rounds), equal(result, step(after(subtract(rounds, ONE)), rest))),
        );
      },
    }));
  return apply(level(FUEL), start, count, ...fixed);
}

/** Whether a field leads from one object to another, which is not null, in the given number of steps or in any. */
function reaches(scope: Scope, [link, ...operands]: readonly Expression[]): Term {
  const { translation, state } = scope;
  const map = state.read(translation.heap.variableOf((link as ExpressionOf<'field'>).symbol));
  const any = bound('n', INT);
  const [from, to, steps = any] = operands.map((each) => specification(scope, each));
  const end = iterated(translation, 'follow', [map], steps, from, (object, [field]) =>
    ite(equal(object, NULL), NULL, select(field, object)),
  );
  return exists([any], and(atMost(ZERO, steps), nonNull(to), equal(end, to)));
}

/** Some value of which the range and the body are true. The same condition gives the same value. */
export function chosen(scope: Scope, variable: Bound, condition: Term, range: Range): Term {
  const { translation } = scope;
  defined(scope, range, () => `there may be no value for ${quote(range)}`, exists([variable], condition));
  const { pattern, variables, holes, args } = shapeOf(translation, [variable], condition);
  const facts = (result: Application): Term => {
    const any = bound('x', variable.sort);
    const [ofAny, ofResult] = [any, result].map((each) =>
      instantiate(pattern, [...variables, ...holes], [each, ...result.args]),
    );
    return implies(exists([any], ofAny), ofResult);
  };
  const create = (): FunctionSymbol => ({
    name: 'choose',
    parameters: holes.map(({ sort }) => sort),
    sort: unranged(variable.sort),
    facts,
  });
  return apply(translation.symbol(pattern, `choose ${variable.sort.key}`, create), ...args);
}

/** The components of a measure or a variant, the most significant first. */
export function measureValues(scope: Scope, measure: Expression): Term[] {
  if (measure.kind !== 'function' || measure.name !== 'measures') return [specification(scope, measure)];
  noteTranslated(scope.translation, [measure]);
  return measure.operands.flatMap((each) => measureValues(scope, each));
}

/** Dictionary order, in which the component that decreases was not negative. A shorter list is filled up with zeros. */
export function isBelow(next: readonly Term[], own: readonly Term[]): Term {
  if (next.length + own.length === 0) return FALSE;
  const [[a = ZERO, ...laterNext], [b = ZERO, ...laterOwn]] = [next, own];
  return or(and(atMost(ZERO, b), less(a, b)), and(equal(a, b), isBelow(laterNext, laterOwn)));
}
