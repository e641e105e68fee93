import { expect, test } from 'vitest';
import { project, verdicts } from '../support/project.ts';

test('a stored proof is dropped when a body that it was inferred from changes, and comes back with it', async () => {
  const { run, edit } = project({
    'A.java':
      'class A { private static int part(int n) { return 9 / n; } static int use(int n) { return part(B.floor(n)); } }',
    'B.java': 'class B { static int floor(int n) { return n < 1 ? 1 : n; } }',
  });
  const part = async () => verdicts(JSON.parse((await run('--cache proofs.db --format json .')).out)).part;
  expect(await part()).toBe('verified');
  edit('B.java', '? 1', '? 0');
  expect(await part()).toBe('warnings');
  edit('B.java', 'return n < 1 ? 0 : n;', 'int one = 1; return one;');
  expect(await part()).toBe('warnings');
  edit('B.java', 'int one = 1; return one;', 'return 1;');
  expect(await part()).toBe('verified');
  edit('A.java', 'B.floor(n)', 'n');
  expect(await part()).toBe('warnings');
});
