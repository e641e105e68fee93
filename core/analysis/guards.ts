// Code that throws on purpose.
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import type { Statement } from '../types/statements.ts';
import type { RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';

/** The library's methods whose only job is to throw where an argument is wrong. */
export function isLibraryGuard({ owner, name }: RoutineSymbol): boolean {
  return owner.qualifiedName === 'java.util.Objects' && /^(requireNonNull$|check\w*Index)/.test(name);
}

/** What a statement throws, where that is all it does. */
export function thrownBy(statement: Statement): Expression | undefined {
  if (statement.kind === 'block')
    return statement.statements.length === 1 ? thrownBy(statement.statements[0]) : undefined;
  return statement.kind === 'throw' ? statement.value : undefined;
}

/** A statement at the start of a body that throws where `condition` holds, or where the parameter `tested` is null. */
export type Guard = { readonly range: Range } & (
  { readonly condition: Expression; readonly thrown: Type } | { readonly tested: VariableSymbol }
);

/** The guards that run before anything else that could fail or change a parameter. */
export function leadingGuards({ body, parameters }: RoutineSymbol): Guard[] {
  const guards: Guard[] = [];
  for (const statement of body?.block.kind === 'block' ? body.block.statements : []) {
    if (statement.kind === 'constructorCall' && statement.args.length === 0) continue;
    const { range } = statement;
    const thrown = statement.kind === 'if' ? thrownBy(statement.whenTrue) : undefined;
    const written =
      statement.kind === 'expression'
        ? statement.expression
        : statement.kind === 'declare'
          ? statement.initializer
          : undefined;
    const call = written?.kind === 'assign' && written.target.kind === 'field' ? written.value : written;
    const [tested] =
      call?.kind === 'call' && isLibraryGuard(call.routine) && call.routine.name === 'requireNonNull' ? call.args : [];
    if (statement.kind === 'if' && thrown?.kind === 'new' && !statement.whenFalse)
      guards.push({ range, condition: statement.condition, thrown: thrown.type });
    else if (tested?.kind === 'variable' && parameters.includes(tested.symbol))
      guards.push({ range, tested: tested.symbol });
    else break;
  }
  return guards;
}
