import { returnsJust } from '../../analysis/evident-results.ts';
import { recursionOf } from '../../analysis/recursion.ts';
import { clausesOf, isPlatform, type Case, type Contract } from '../../contracts/contract.ts';
import { someExpression } from '../../contracts/walk.ts';
import { NULL, ite } from '../../logic/connectives.ts';
import { unranged } from '../../logic/sort.ts';
import { TRUE, apply, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import type { PureCall } from '../context/events.ts';
import { scopeWithin, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { resultSortOf, sortOf } from '../memory/sorts.ts';
import { usesMapping } from '../values/mapped-values.ts';
import { instantiateCases } from './cases.ts';
import { specification } from './specifications.ts';

/** The `E` of a contract that says no more of a normal return than `\result == E`. */
export function definitionOf(
  translation: Translation,
  contract: Contract,
): { one: Case; value: Expression } | undefined {
  const [one, ...others] = contract.cases.filter((each) => each.behavior !== 'exceptional');
  const ensures = one && others.length === 0 && !one.isCode && contract.isPure ? clausesOf(one, 'ensures') : [];
  const equation = ensures.length === 1 ? ensures[0].expression : undefined;
  if (usesMapping(translation, contract.routine)) return undefined;
  if (equation?.kind !== 'binary' || (equation.operator !== '==' && equation.operator !== '<==>')) return undefined;
  // A bundled contract may equate an `int` result with a `\bigint`, which its invariants keep in range.
  const isResult = (side: Expression): boolean =>
    side.kind === 'result' ||
    (side.kind === 'convert' && !side.explicit && side.operand.kind === 'result' && isPlatform(one.declaredIn.owner));
  const value = isResult(equation.left) ? equation.right : isResult(equation.right) ? equation.left : undefined;
  const { returnType } = contract.routine;
  if (
    !value ||
    sortOf(value.type).key !== sortOf(returnType).key ||
    (equation.operator === '==' && sortOf(returnType).kind === 'float')
  )
    return undefined;
  const restricted = one.clauses.some(
    (clause) =>
      clause.kind === 'forall' ||
      (!translation.settings.checkDefinedness &&
        clause.kind === 'requires' &&
        one.declaredIn.owner.origin === 'source'),
  );
  const circular =
    someExpression(value, (part) => part.kind === 'result') ||
    recursionOf(translation.program).specificationCycle(contract.routine).length > 0;
  return restricted || circular ? undefined : { one, value };
}

/**
 * A definition is substituted. It asserts nothing, so it needs no proof of consistency. But the method gives that value only
 * under the premises of its proof, unless its body is that very expression.
 */
export function definedValue(scope: Scope, contract: Contract, call: PureCall): Term | undefined {
  const { translation } = scope;
  const { routine } = call;
  const definition = definitionOf(translation, contract);
  if (!definition || scope.unfolding.includes(routine)) return undefined;
  const inner = { ...scopeWithin(scope, routine.owner, call.receiver), unfolding: [...scope.unfolding, routine] };
  const [instance] = instantiateCases(
    inner,
    [{ ...definition.one, clauses: definition.one.clauses.filter((clause) => clause.kind === 'old') }],
    call.args,
  );
  const value = specification(instance.scope, definition.value);
  // An invariant is proved in this form, and where all of them hold, so do the premises. A guess is proved as it stands.
  const isExempt = scope.inInvariant || scope.invariants || scope.sink.isSilent || routine.owner.origin === 'library';
  if (isExempt || returnsJust(translation.program, routine, definition.one.declaredIn, definition.value)) return value;
  const premise = translation.rules.premise(scope, routine, call.receiver, call);
  if (premise === TRUE) return value;
  const args = [call.receiver ?? NULL, ...call.args, scope.state.read(translation.heap.variableOf('anything'))];
  const create = (): FunctionSymbol => ({
    name: routine.name,
    parameters: args.map((arg) => unranged(arg.sort)),
    sort: resultSortOf(translation.settings, routine.returnType),
  });
  return ite(premise, value, apply(translation.symbol(routine, 'without premises', create), ...args));
}
