// What is settled without a solver, held against evaluation on every value of a few small variables.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { and, equal, implies, ite, not, or } from '../../core/logic/connectives.ts';
import { add, atMost, between, integer, less, multiply, subtract, within } from '../../core/logic/integers.ts';
import { LinearArithmetic } from '../../core/logic/linear.ts';
import { instantiate, rewriter } from '../../core/logic/rewrite.ts';
import { INT, INT32, LENGTH } from '../../core/logic/sort.ts';
import { TRUE, bound, constant, forall } from '../../core/logic/term.ts';
import { Knowledge } from '../../core/vc/knowledge.ts';

const knowing = (...facts) => new Knowledge(new LinearArithmetic(), facts);

test('settles the checks of a counter, and leaves their neighbours', () => {
  const [i, length, k] = [constant('i', INT32), constant('length', LENGTH), bound('k', INT32)];
  const next = constant('next', INT, { definition: add(i, integer(1)) });
  const known = knowing(atMost(integer(0), i), less(i, length));
  expect(known.simplify(within(next, INT32.range))).toBe(TRUE);
  expect(known.simplify(atMost(next, length))).toBe(TRUE);
  expect(known.simplify(forall([k], implies(between(integer(0), k, next), less(k, length))))).toBe(TRUE);
  expect(known.simplify(less(next, length))).toBe(less(next, length));
  expect(known.simplify(within(add(next, integer(1)), INT32.range))).not.toBe(TRUE);
});

const VALUES = [-2, -1, 0, 1, 2];
const SMALL = { kind: 'int', key: 'Int', range: { min: -2n, max: 2n } } as const;
const free = [constant('x', SMALL), constant('y', SMALL), constant('z', INT)];
const k = bound('k', INT);

function formulas(variables) {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        { arbitrary: fc.constantFrom(...variables), weight: 3 },
        fc.constantFrom(...VALUES.map((each) => integer(each))),
      ),
      fc.tuple(fc.constantFrom(add, subtract, multiply), tie('sum'), tie('sum')).map(([make, a, b]) => make(a, b)),
      fc.tuple(tie('sum'), tie('sum')).map(([a, b]) => ite(less(a, b), a, b)),
      tie('sum').map((definition) =>
        definition.free.length > 0 ? definition : constant('named', INT, { definition }),
      ),
    ),
  }));
  const comparison = fc
    .tuple(fc.constantFrom(less, atMost, equal), sum, sum, fc.boolean())
    .map(([make, a, b, holds]) => (holds ? make(a, b) : not(make(a, b))));
  return fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 2 },
      comparison,
      fc.tuple(fc.constantFrom(and, or, implies), tie('formula'), tie('formula')).map(([make, a, b]) => make(a, b)),
    ),
  })).formula;
}

function holdsAt(values) {
  const evaluate = rewriter((term) => {
    if (free.includes(term)) return integer(values[free.indexOf(term)]);
    if (term.kind === 'application') return evaluate(term.symbol.definition);
    if (term.kind === 'quantifier')
      return and(...VALUES.map((each) => evaluate(instantiate(term.body, [k], [integer(each)]))));
    return undefined;
  });
  return (formula) => evaluate(formula) === TRUE;
}

test('a simplified formula means the same wherever the facts hold', () => {
  const points = VALUES.flatMap((x) => VALUES.flatMap((y) => [-7, -1, 0, 1, 7].map((z) => [x, y, z])));
  const goals = fc.oneof(
    formulas(free),
    formulas([...free, k]).map((body) => forall([k], body)),
  );
  let simplified = 0;
  const property = fc.property(
    fc.array(formulas(free), { maxLength: 3 }),
    fc.array(goals, { maxLength: 3 }),
    (facts, asked) => {
      const known = knowing(...facts);
      const answers = asked.map((goal) => known.simplify(goal));
      simplified += answers.filter((answer, index) => answer !== asked[index]).length;
      const models = points.map(holdsAt).filter((holds) => facts.every(holds));
      return models.every((holds) => asked.every((goal, index) => holds(goal) === holds(answers[index])));
    },
  );
  fc.assert(property, { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 2500) });
  expect(simplified).toBeGreaterThan(100);
});
