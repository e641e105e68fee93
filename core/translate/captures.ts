import { clausesOf, contractOf } from '../contracts/contract.ts';
import { assignedVariables } from '../contracts/usage.ts';
import { conjuncts, someExpression } from '../contracts/walk.ts';
import type { Expression } from '../types/expressions.ts';
import { captured } from './names.ts';
import { bind, type Scope } from './scope.ts';
import { specification } from './specifications.ts';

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
  const { t, owner, self } = scope;
  const around = owner.enclosingRoutine;
  const [one, ...others] = around?.body && self ? contractOf(around).cases : [];
  if (!one || others.length > 0 || t.routine.form === 'constructor') return;
  t.ledger.bodiesRead.add(around!);
  const assigned = assignedVariables(around!.body!.block);
  const { parameters } = one.declaredIn;
  const unchanged = parameters.filter((_, index) => !assigned.has(around!.parameters[index]));
  const inner = bind(
    scope,
    parameters,
    around!.parameters.map((each) => captured(t, owner, self, each)),
  );
  for (const part of clausesOf(one, 'requires').flatMap((clause) => conjuncts(clause.expression))) {
    const readsMore = someExpression(part, (each) =>
      each.kind === 'variable' ? !unchanged.includes(each.symbol) : !STATELESS.includes(each.kind),
    );
    if (!readsMore) t.out.assume(specification(inner, part));
  }
}
