import { expect, test } from 'vitest';
import { project, verdicts } from '../support/project.ts';

const CHECK = '--profile openjml --cache proofs.db .';

test('a nullable argument in the body of another file takes a cached proof from the generic class', async () => {
  const files = project({
    'Cell.java': 'class Cell<T> { final T v; Cell(T x) { v = x; } int hash() { return v.hashCode(); } }',
    'User.java': 'class User { void use() { Cell<String> cell = new Cell<>(""); } }',
  });
  expect(verdicts(await files.check(CHECK)).hash).toBe('verified');
  files.edit('User.java', 'Cell<String>', 'Cell</*@ nullable @*/ String>');
  expect(verdicts(await files.check(CHECK)).hash).toBe('warnings');
});

test('generic code that comes to make a null takes a cached proof from its user', async () => {
  const files = project({
    'Box.java': '/*@ nullable_by_default @*/ class Box<T> { T v; Box(T x) { v = x; } void set(T y) { v = y; } }',
    'User.java': 'class User { int use(Box<String> box) { return box.v.length(); } }',
  });
  expect(verdicts(await files.check(CHECK)).use).toBe('verified');
  files.edit('Box.java', 'v = y', 'v = null');
  expect(verdicts(await files.check(CHECK)).use).toBe('warnings');
});
