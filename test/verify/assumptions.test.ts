// What a proof lists, and what it need not.
import { expect, test, vi } from 'vitest';
import { RULES } from '../../core/translate/rules/all.ts';
import { project, verdicts } from '../support/project.ts';

const SHAPES = (square: string, more = '') => ({
  'Shapes.java': `interface Shape { /*@ ensures \\result > 0; @*/ int sides(); }
    class Square implements Shape { public int sides() { return ${square}; } }
    class Shapes { /*@ requires s != null; @*/ static int angle(Shape s) { return 360 / s.sides(); } ${more} }`,
});

test.each([
  ['every implementation is verified', SHAPES('4'), []],
  ['one is not', SHAPES('0'), [expect.stringContaining('Square.sides(), which is not verified')]],
  [
    'a lambda may implement it',
    SHAPES('4', 'Shape line() { return () -> 1; }'),
    [expect.stringContaining('is trusted')],
  ],
])('the contract of an abstract method, where %s', async (_, files, listed) => {
  const { routines } = await project(files).check('.');
  expect(routines.find(({ name }) => name === 'angle').assumptions).toEqual(listed);
});

test('a clause that no rule translates keeps its routine from being verified', async () => {
  const { check } = project({
    'Spin.java': 'class Spin { static void spin(int n) { /*@ decreases n; @*/ while (n > 0) n--; } }',
  });
  expect(verdicts(await check('.')).spin).toBe('verified');
  const dropped = vi.spyOn(RULES, 'iteration').mockReturnValue(() => {});
  expect(verdicts(await check('.')).spin).toBe('unsupported');
  dropped.mockRestore();
});
