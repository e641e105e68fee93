import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integerOf, primitiveText } from '../../core/explain/model-values.ts';
import { parseSExpressions } from '../../core/prover/s-expression.ts';
import { Session } from '../../core/prover/session.ts';
import { damagedText, runs } from '../support/fuzz.ts';

test('a reply keeps its strings, quoted symbols and nesting', () => {
  expect(parseSExpressions('sat ; note\n((|a b)| "x"") y") (#x0f))')).toEqual([
    'sat',
    [['|a b)|', '"x"") y"'], ['#x0f']],
  ]);
});

test('any expression is read back as it was printed', () => {
  const atom = fc.constantFrom('x', '-1', '#b01', '1.5', '|a (b|', '"(;"', '"a""b"', ':name');
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 4 }, atom, fc.array(tie('tree'), { maxLength: 4 })),
  }));
  const print = (each, space) =>
    typeof each === 'string' ? each : `(${each.map((part) => print(part, space)).join(space)})`;
  const property = fc.property(tree, fc.constantFrom(' ', '\r\n', ' ; )\n'), (expression, space) => {
    expect(parseSExpressions(print(expression, space))).toEqual([expression]);
  });
  fc.assert(property, runs(300));
});

/** The answer to one goal with these probes, where the solver gives these replies in turn. */
async function answerTo(dialect, probes, replies) {
  const waiting = [...replies];
  const session = new Session(dialect, () => ({ send: () => waiting.shift() ?? '', close() {} }));
  const goals = [{ formula: 'true', probes, rlimit: 1000 }];
  const answers = [];
  await session
    .run({ context: '', goals, strategy: 'triggers', isolated: false }, (answer) => answers.push(answer))
    .catch((error) => expect(error.message).toMatch(/^The solver/));
  return answers[0];
}

test('a reply is never taken for a proof unless it says just that', async () => {
  const piece = fc.constantFrom('(', ')', '"', '|', ' ', '\n', 'sat', 'unsat', 'unknown', '(error "x")', '1');
  const reply = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));
  const property = fc.asyncProperty(fc.constantFrom('z3', 'cvc5'), reply, reply, async (dialect, first, later) => {
    const answer = await answerTo(dialect, ['x'], [first, later, later]);
    expect(answer?.status === 'unsat').toBe(first.trim() === 'unsat');
  });
  await fc.assert(property, runs(3000));
});

test('damaged values give an error, or one value for each probe that can be shown', async () => {
  const MODEL = `((a (- 12)) (b #xff) (c (_ bv7 32)) (d (fp #b0 #x80 #b00000000000000000000001))
    (e (_ NaN 8 24)) (f (/ 1.0 3.0)) (g true))`;
  const types = ['int', 'char', 'float', 'double', 'real', 'boolean'].map((name) => ({ kind: 'primitive', name }));
  const property = fc.asyncProperty(damagedText(MODEL, /bv|#[xb]|\w+|\s+|[^]/g), async (values) => {
    const answer = await answerTo('z3', [...'abcdefg'], ['sat', values]);
    if (!answer) return;
    expect(answer.values).toHaveLength(7);
    for (const value of answer.values) {
      expect(['bigint', 'undefined']).toContain(typeof integerOf(value));
      for (const type of types) expect(['string', 'undefined']).toContain(typeof primitiveText(value, type));
    }
  });
  await fc.assert(property, runs(2000));
});
