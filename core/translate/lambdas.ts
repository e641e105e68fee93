import { contractOf } from '../contracts/contract.ts';
import { walkStatement } from '../contracts/walk.ts';
import { and, implies, nonNull } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { ExpressionOf } from '../types/expressions.ts';
import { erasure, supertypesOf } from '../types/relations.ts';
import { declare, type Activation } from './activation.ts';
import { assumePrecondition, checkBody } from './bodies.ts';
import { maybeNew } from './boxes.ts';
import { advanceClock } from './call-outcome.ts';
import { useContract } from './cases.ts';
import { assumeFieldsSet, leak } from './construction.ts';
import { dereferenced } from './expressions.ts';
import { forget } from './havoc.ts';
import { EVERYTHING } from './locations.ts';
import { ALL, holdsOfAll } from './object-invariants.ts';
import { sortOf } from './sorts.ts';
import { statement } from './statements.ts';

/**
 * Checks the body against the method that it implements, as run in any later state, with the captured values of now.
 * `getsNoNull` gives the condition under which no caller of the new object passes it null.
 */
export function lambda(
  a: Activation,
  expression: ExpressionOf<'lambda'>,
  getsNoNull: (object: Term) => Term = () => FALSE,
): Term {
  const { t } = a;
  const { implemented, parameters, body, bound, type, range } = expression;
  if (bound) {
    const receiver = dereferenced(a, bound.value, range);
    t.out.assign(declare(a, bound.symbol), receiver);
  }
  leak(a, capturedValues(a, expression));
  const object = maybeNew(t, type);
  const isSpared = getsNoNull(object);
  const erased = erasure(type);
  if (erased.kind === 'class' && supertypesOf(erased.symbol).some((each) => each.specification.invariants.length > 0))
    t.invariants.owe(erased.symbol, t.out.point);
  const contract = contractOf(implemented);
  useContract(t, contract);
  t.out.aside(() => {
    t.out.observe(range, 'the lambda is called later');
    const before = t.out.snapshot('lambda');
    advanceClock(t, before);
    forget(t, { frames: [{ guard: TRUE, locations: [EVERYTHING] }], before });
    t.out.havoc(t.heap.locks);
    if (a.constructing) assumeFieldsSet(t, a.constructing.object, a.constructing.of, TRUE, true);
    t.out.defer(() => t.invariants.templates.forEach((template) => t.out.assume(holdsOfAll(t, template, ALL))));
    const args = parameters.map((each) => t.out.arbitrary(each.name, sortOf(each.type), t.heap.traitsOf(each.type)));
    t.out.assume(implies(isSpared, and(...args.filter((each) => each.sort.kind === 'ref').map(nonNull))));
    t.out.observe(
      range,
      '',
      parameters.map((each, index) => ({ name: each.name, term: args[index], type: each.type })),
    );
    const entry = t.out.snapshot('lambda');
    const instances = assumePrecondition(t, contract, object, args, entry, false);
    checkBody(
      t,
      { contract, self: object, args, entry, instances },
      range,
      (fresh) => {
        const inner = {
          ...fresh,
          routine: a.routine,
          self: a.self,
          locals: new Map(a.locals),
          given: new Map(parameters.map((each, index) => [each, args[index]])),
          arithmetic: a.arithmetic,
          inlined: a.inlined,
        };
        parameters.forEach((each, index) => t.out.assign(declare(inner, each), args[index]));
        statement(inner, body);
      },
      false,
    );
  });
  return object;
}

function capturedValues(a: Activation, { body }: ExpressionOf<'lambda'>): (Term | undefined)[] {
  const values: (Term | undefined)[] = [];
  if (!a.constructing) return values;
  walkStatement(body, {
    expression: (each) =>
      void values.push(
        each.kind === 'this' ? a.self : each.kind === 'variable' ? a.locals.get(each.symbol) : undefined,
      ),
  });
  return values;
}
