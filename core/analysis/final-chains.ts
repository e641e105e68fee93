import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { someExpression } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import { isJmlOnly, isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import type { FieldSymbol } from '../types/symbols.ts';
import { withoutCasts } from './array-uses.ts';
import { isImmutable } from './heap-parts.ts';
import { writersAmong, writesBy } from './nest-code.ts';
import { recursionOf } from './recursion.ts';
import { assignedVariables } from './usage.ts';

/**
 * Whether a model field recurses only through `final` fields that lead to older objects. That ends by itself, since no
 * object is older than itself.
 */
export function recursesToOlderObjects(program: Program, field: FieldSymbol): boolean {
  const cycle = recursionOf(program).specificationCycle(field);
  const isOlder = (path: Expression | undefined): boolean =>
    path?.kind === 'cast'
      ? isOlder(path.operand)
      : path?.kind === 'field' &&
        holdsOlderObject(path.symbol) &&
        (path.receiver?.kind === 'this' || isOlder(path.receiver));
  return (
    cycle.length === 1 &&
    hierarchyOf(program)
      .representationsOf(field)
      .every(
        ({ expression, suchThat }) =>
          !suchThat &&
          !someExpression(
            expression,
            (part) => part.kind === 'field' && part.symbol === field && !isOlder(part.receiver),
          ),
      )
  );
}

/** Whether every constructor sets a field to null, or to a parameter that it never assigns. */
const holdsOlderObject = memoize((field: FieldSymbol): boolean => {
  const { owner } = field;
  if (
    !isImmutable(field) ||
    isStatic(field) ||
    isJmlOnly(field) ||
    owner.origin !== 'source' ||
    !owner.constructors.every((each) => each.hasBody)
  )
    return false;
  return writesBy(writersAmong([owner], owner.constructors), field).every(({ writer: { routine, body }, store }) => {
    const value = withoutCasts(store.value);
    return (
      value.kind === 'null' ||
      (value.kind === 'variable' &&
        routine.parameters.includes(value.symbol) &&
        !assignedVariables(body.block).has(value.symbol))
    );
  });
});
