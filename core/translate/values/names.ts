import { isNeverNull } from '../../analysis/promised-nullness.ts';
import { assignedVariables } from '../../analysis/usage.ts';
import { contractOf } from '../../contracts/contract.ts';
import { memoize } from '../../contracts/memo.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { NULL, and, equal, nonNull, or } from '../../logic/connectives.ts';
import { REF } from '../../logic/sort.ts';
import { TRUE, apply, type Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import type { ClassSymbol, VariableSymbol } from '../../types/symbols.ts';
import type { Constant, Type } from '../../types/type.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Scope } from '../context/scope.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { primitiveConstant, sortOf } from '../memory/sorts.ts';

export function constantValue(translation: Translation, value: Constant, type: Type): Term {
  return typeof value === 'string' ? translation.strings.literal(value) : primitiveConstant(value, type);
}

export function classObject(translation: Translation, type: Type): Term {
  if (type.kind !== 'variable') return translation.types.constant(type);
  // Which class a type variable stands for is not known here.
  return apply(
    translation.symbol(type.symbol, 'class', () => ({
      name: type.symbol.name,
      parameters: [],
      sort: REF,
      facts: nonNull,
    })),
  );
}

/** `this` of the class that the expression names, which may enclose the one in which it stands. */
export function enclosingInstance(
  translation: Translation,
  owner: ClassSymbol,
  self: Term | undefined,
  { of, range }: ExpressionOf<'this'>,
): Term {
  if (!self) throw new Unsupported(range, '`this` in a static context');
  let object = self;
  for (let inner = owner; inner !== of; inner = inner.enclosingClass) {
    if (!inner.enclosingClass) return self;
    object = translation.heap.outerOf(inner, object);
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
    (local ? state.read(local) : captured(scope.translation, scope.owner, scope.self, symbol))
  );
}

/** The classes through which the routine reads a captured variable. */
const holdersOf = perTranslation(() => memoize<VariableSymbol, Set<ClassSymbol>>(() => new Set()));

/** A local of an enclosing routine is a final field of the object that captured it. */
export function captured(
  translation: Translation,
  owner: ClassSymbol,
  self: Term | undefined,
  variable: VariableSymbol,
): Term {
  const holders = holdersOf(translation)(variable).add(owner);
  translation.types.constant(owner.type);
  const symbol = translation.symbol(variable, 'captured', () => {
    const initializer = initializerOf(translation, owner, variable);
    const value =
      initializer?.kind === 'constant' ? constantValue(translation, initializer.value, initializer.type) : undefined;
    const isSet = isCheckedNonNull(owner, variable) || (initializer && isNeverNull(initializer));
    const sort = sortOf(variable.type);
    translation.heap.traitsOf(variable.type);
    const older = (result: Term, holder: Term): Term =>
      sort === REF ? or(equal(result, NULL), translation.heap.isOlderThan(result, holder, holders)) : TRUE;
    return {
      name: variable.name,
      parameters: [REF],
      sort,
      facts: (result) =>
        and(
          translation.heap.hasType(result, variable.type),
          older(result, result.args[0]),
          isSet && sort === REF ? nonNull(result) : TRUE,
          value ? equal(result, value) : TRUE,
        ),
    };
  });
  return apply(symbol, self ?? NULL);
}

function initializerOf(translation: Translation, owner: ClassSymbol, variable: VariableSymbol): Expression | undefined {
  for (let inner: ClassSymbol | undefined = owner; inner; inner = inner.enclosingClass) {
    const body = inner.enclosingRoutine?.body?.block;
    if (!body) continue;
    let found: Expression | undefined;
    walkStatement(body, {
      statement: (each) =>
        void (found ??= each.kind === 'declare' && each.symbol === variable ? each.initializer : undefined),
    });
    if (found) return assignedVariables(body).has(variable) ? undefined : found;
  }
  return undefined;
}

/** A local is checked where it is assigned. A parameter is, by callers, only if each case of the contract asks for that. */
function isCheckedNonNull(owner: ClassSymbol | undefined, variable: VariableSymbol): boolean {
  if (!owner)
    return variable.nullness.nonNull && !!variable.nullness.written && !variable.modifiers.has('uninitialized');
  const around = owner.enclosingRoutine;
  const index = around?.parameters.indexOf(variable) ?? -1;
  if (index < 0) return isCheckedNonNull(owner.enclosingClass, variable);
  return contractOf(around!).cases.every(({ declaredIn }) => declaredIn.parameters[index].nullness.nonNull);
}
