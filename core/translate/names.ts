import { isNeverNull } from '../contracts/promised-nullness.ts';
import { assignedVariables } from '../contracts/usage.ts';
import { walkStatement } from '../contracts/walk.ts';
import { NULL, and, equal, nonNull, or } from '../logic/connectives.ts';
import { less } from '../logic/integers.ts';
import { REF } from '../logic/sort.ts';
import { TRUE, apply, type Term } from '../logic/term.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { ClassSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Constant, Type } from '../types/type.ts';
import type { Scope } from './scope.ts';
import { primitiveConstant, sortOf } from './sorts.ts';
import { Unsupported, type Translation } from './translation.ts';

export function constantValue(t: Translation, value: Constant, type: Type): Term {
  return typeof value === 'string' ? t.strings.literal(value) : primitiveConstant(value, type);
}

export function classObject(t: Translation, type: Type): Term {
  if (type.kind !== 'variable') return t.types.constant(type);
  // Which class a type variable stands for is not known here.
  return apply(
    t.symbol(type.symbol, 'class', () => ({ name: type.symbol.name, parameters: [], sort: REF, facts: nonNull })),
  );
}

/** `this` of the class that the expression names, which may enclose the one in which it stands. */
export function enclosingInstance(
  t: Translation,
  owner: ClassSymbol,
  self: Term | undefined,
  { of, range }: ExpressionOf<'this'>,
): Term {
  if (!self) throw new Unsupported(range, '`this` in a static context');
  let object = self;
  for (let inner = owner; inner !== of; inner = inner.enclosingClass) {
    if (!inner.enclosingClass) return self;
    object = t.heap.outerOf(inner, object);
  }
  return object;
}

export function variableValue(scope: Scope, symbol: VariableSymbol): Term {
  const { body, state } = scope;
  const local = body?.locals.get(symbol);
  const onEntry = state === body?.entry ? body.given.get(symbol) : undefined;
  return (
    scope.bindings.get(symbol) ??
    onEntry ??
    (local ? state.read(local) : captured(scope.t, scope.owner, scope.self, symbol))
  );
}

/** A local of an enclosing routine is a final field of the object that captured it. */
export function captured(t: Translation, owner: ClassSymbol, self: Term | undefined, variable: VariableSymbol): Term {
  const symbol = t.symbol(variable, 'captured', () => {
    const initializer = initializerOf(t, owner, variable);
    const value = initializer?.kind === 'constant' ? constantValue(t, initializer.value, initializer.type) : undefined;
    const isSet = variable.nullness.nonNull || (initializer && isNeverNull(initializer));
    const sort = sortOf(variable.type);
    t.heap.traitsOf(variable.type);
    const older = (result: Term, holder: Term): Term =>
      sort === REF ? or(equal(result, NULL), less(t.heap.born(result), t.heap.born(holder))) : TRUE;
    return {
      name: variable.name,
      parameters: [REF],
      sort,
      facts: (result) =>
        and(
          t.heap.hasType(result, variable.type),
          older(result, result.args[0]),
          isSet && sort === REF ? nonNull(result) : TRUE,
          value ? equal(result, value) : TRUE,
        ),
    };
  });
  return apply(symbol, self ?? NULL);
}

function initializerOf(t: Translation, owner: ClassSymbol, variable: VariableSymbol): Expression | undefined {
  for (let inner: ClassSymbol | undefined = owner; inner; inner = inner.enclosingClass) {
    const body = inner.enclosingRoutine?.body?.block;
    if (!body) continue;
    t.ledger.bodiesRead.add(inner.enclosingRoutine!);
    let found: Expression | undefined;
    walkStatement(body, {
      statement: (each) =>
        void (found ??= each.kind === 'declare' && each.symbol === variable ? each.initializer : undefined),
    });
    if (found) return assignedVariables(body).has(variable) ? undefined : found;
  }
  return undefined;
}
