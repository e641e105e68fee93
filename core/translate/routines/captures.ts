import { assignedVariables } from '../../analysis/usage.ts';
import { clausesOf, contractOf } from '../../contracts/contract.ts';
import { conjuncts, someExpression } from '../../contracts/walk.ts';
import type { Expression } from '../../types/expressions.ts';
import { arithmeticOf, bind, type Scope } from '../context/scope.ts';
import { specification } from '../specifications/specifications.ts';
import { captured } from '../values/names.ts';

const STATELESS: readonly Expression['kind'][] = [
  'constant',
  'null',
  'length',
  'unary',
  'binary',
  'convert',
  'conditional',
  'unbox',
];

/** In a local class, assumes what the enclosing routine's precondition says of captured parameters alone. */
export function assumeCapturedPrecondition(scope: Scope): void {
  const { translation, owner, self } = scope;
  const around = owner.enclosingRoutine;
  const [one, ...others] = around?.body && self ? contractOf(around).cases : [];
  if (!one || others.length > 0 || translation.routine.form === 'constructor') return;
  const assigned = assignedVariables(around!.body!.block);
  const { parameters } = one.declaredIn;
  const unchanged = parameters.filter((_, index) => !assigned.has(around!.parameters[index]));
  const inner = bind(
    { ...scope, arithmetic: arithmeticOf('spec', one.declaredIn.owner, one.declaredIn) ?? 'bigint' },
    parameters,
    around!.parameters.map((each) => captured(translation, owner, self, each)),
  );
  for (const part of clausesOf(one, 'requires').flatMap((clause) => conjuncts(clause.expression))) {
    const readsMore = someExpression(part, (each) =>
      each.kind === 'variable' ? !unchanged.includes(each.symbol) : !STATELESS.includes(each.kind),
    );
    if (!readsMore) translation.out.assume(specification(inner, part));
  }
}
