// Errors in a bundled specification would otherwise show only in the programs that use it.
import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { expect, test } from 'vitest';
import { isError } from '../../core/source/diagnostic.ts';
import { withMemberClasses } from '../../core/types/declare/supertypes.ts';

import { programOf, SPECS } from './support.ts';

const names = readdirSync(SPECS, { recursive: true })
  .filter((name) => /\.(jml|spec)$/.test(name))
  .map((name) => name.replace(/\.\w+$/, '').replaceAll(sep, '.'));

test('the bundled specifications are well-formed', () => {
  const program = programOf({ 'A.java': 'class A {}' });
  const classes = names.map((name) => program.findClass(name)).flatMap(withMemberClasses);
  const diagnostics = classes.flatMap((symbol) => [
    ...symbol.specification.diagnostics,
    ...symbol.fields.flatMap(
      ({ type, checkedInitializer }) => type.cause ?? checkedInitializer?.sink.diagnostics ?? [],
    ),
    ...program
      .routinesOf(symbol)
      .flatMap(({ specification, body }) => [...specification.diagnostics, ...(body?.diagnostics ?? [])]),
  ]);
  const shown = ({ range, message }) => `${range?.file.path}:${range?.file.position(range.start).line}: ${message}`;
  expect(classes.length).toBeGreaterThan(10);
  expect([...new Set(diagnostics)].filter(isError).map(shown)).toEqual([]);
});
