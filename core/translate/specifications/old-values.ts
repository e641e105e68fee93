import type { State } from '../../commands/emitter.ts';
import { clausesOf, contractOf } from '../../contracts/contract.ts';
import { memoize } from '../../contracts/memo.ts';
import { walkExpression } from '../../contracts/walk.ts';
import { NULL, and, equal, ite, or } from '../../logic/connectives.ts';
import { unranged } from '../../logic/sort.ts';
import type { Term } from '../../logic/term.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isObject } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Scope } from '../context/scope.ts';
import { unknownValue } from './builtins.ts';
import { specification } from './specifications.ts';

export function stateAt(scope: Scope, { label, range }: ExpressionOf<'old'>): State {
  if (label === 'Pre' && scope.body) return scope.body.entry;
  if (label === undefined || label === 'Pre' || label === 'Old') return scope.old;
  const state = label === 'Here' ? scope.translation.out.current : scope.body?.labels.get(label);
  if (!state) throw new Unsupported(range, `\\old at the label ${label}`);
  return state;
}

export function oldValue(scope: Scope, expression: ExpressionOf<'old'>): Term {
  const earlier = { ...scope, state: stateAt(scope, expression), watches: undefined, allocator: undefined };
  return ofOldObjects(scope, expression, specification(earlier, expression.operand));
}

/**
 * A caller keeps one version of a field for the objects that its callee makes, before and after they exist. So where the
 * callee's promise looks at such an object in the earlier state, it must say nothing.
 */
export function ofOldObjects(scope: Scope, expression: Expression, value: Term): Term {
  const { allocator: callee } = scope;
  if (!callee) return value;
  const earlier = namesOnEntry(callee);
  const { heap } = scope.translation;
  const objects = new Set<Term>();
  const lookAt = (part: Expression | undefined): void =>
    walkExpression(part, {
      expression(name) {
        // Parameters and `old` variables, and the receiver of a method, were there before the call.
        const isBound = name.kind === 'variable' && !earlier.has(name.symbol);
        const object = isBound
          ? scope.bindings.get(name.symbol)
          : name.kind === 'result'
            ? scope.result
            : name.kind === 'this' && callee.form === 'constructor'
              ? scope.self
              : undefined;
        if (object?.sort.kind === 'ref') objects.add(object);
      },
    });
  if (expression.kind === 'framePredicate') lookAt(expression);
  walkExpression(expression, { expression: (part) => objectsRead(part).forEach(lookAt) });
  const existed = [...objects].map((each) => or(equal(each, NULL), heap.exists(each, scope.old.read(heap.now))));
  return ite(and(...existed), value, unknownValue(scope, 'earlier', unranged(value.sort)));
}

/** The operands whose state an expression may read. A library takes an `Object` only to compare it. */
function objectsRead(expression: Expression): readonly (Expression | undefined)[] {
  if (expression.kind === 'field') return [expression.receiver];
  if (expression.kind === 'element') return [expression.array];
  if (expression.kind === 'builtin') return [expression.operand];
  if (expression.kind !== 'call') return [];
  const { receiver, args, routine } = expression;
  const isCompared = (index: number): boolean =>
    routine.owner.origin === 'library' && isObject(erasure(routine.parameters[index].type));
  return [receiver, ...args.filter((_, index) => !isCompared(index))];
}

const namesOnEntry = memoize(
  (routine: RoutineSymbol): ReadonlySet<VariableSymbol> =>
    new Set(
      contractOf(routine).cases.flatMap((one) => [
        ...one.declaredIn.parameters,
        ...[...clausesOf(one, 'old'), ...clausesOf(one, 'forall')].map(({ symbol }) => symbol),
      ]),
    ),
);
