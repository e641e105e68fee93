import { contractOf, isPlatform, ownCases, type Contract } from '../contracts/contract.ts';
import { walkStatement } from '../contracts/walk.ts';
import { and, implies, nonNull } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { ExpressionOf } from '../types/expressions.ts';
import { isInterface, supertypesOf } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { declare, type Activation } from './activation.ts';
import { assumePrecondition, checkBody } from './bodies.ts';
import { maybeNew } from './boxes.ts';
import { advanceClock } from './call-outcome.ts';
import { useContract } from './cases.ts';
import { finishConstruction, leak } from './construction.ts';
import { dereferenced } from './expressions.ts';
import { forget } from './havoc.ts';
import { EVERYTHING } from './locations.ts';
import { ALL, holdsOfAll } from './object-invariants.ts';
import { sortOf } from './sorts.ts';
import { statement } from './statements.ts';
import { Unsupported } from './translation.ts';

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
  const { bound, type, range } = expression;
  if (bound) {
    const receiver = dereferenced(a, bound.value, range);
    t.out.assign(declare(a, bound.symbol), receiver);
  }
  leak(a, capturedValues(a, expression));
  const object = maybeNew(t, type);
  const isSpared = getsNoNull(object);
  for (const each of interfacesOf(type))
    if (each.specification.invariants.length > 0) t.invariants.owe(each, t.out.point);
  for (const method of methodsImplemented(expression))
    t.out.aside(() => checkAsCalledLater(a, expression, contractOf(method), object, isSpared));
  return object;
}

function interfacesOf(type: Type): ClassSymbol[] {
  return (type.kind === 'intersection' ? type.parts : [type])
    .map(erasure)
    .flatMap((each) => (each.kind === 'class' ? supertypesOf(each.symbol) : []))
    .filter(isInterface);
}

/** An interface may inherit its one method from several others, each with a contract. */
function methodsImplemented({ implemented, type, range }: ExpressionOf<'lambda'>): RoutineSymbol[] {
  const all = interfacesOf(type).flatMap((each) => each.methods);
  const open = all.filter(
    (each) =>
      each.modifiers.has('abstract') &&
      !each.modifiers.has('model') &&
      !all.some((other) => other.overridden.includes(each)),
  );
  const isItsOwn = ({ name, parameters }: RoutineSymbol): boolean =>
    name === implemented.name && parameters.length === implemented.parameters.length;
  const ofObject = open.find((each) => !isItsOwn(each) && !isPlatform(each.owner) && ownCases(each).length > 0);
  if (ofObject) throw new Unsupported(range, `the ${ofObject.name} method of a lambda`);
  return [...new Set([implemented, ...open.filter(isItsOwn)])];
}

function checkAsCalledLater(
  a: Activation,
  { parameters, body, range }: ExpressionOf<'lambda'>,
  contract: Contract,
  object: Term,
  getsNoNull: Term,
): void {
  const { t } = a;
  useContract(t, contract);
  t.out.observe(range, 'the lambda is called later');
  const before = t.out.snapshot('lambda');
  advanceClock(t, before);
  forget(t, { frames: [{ guard: TRUE, locations: [EVERYTHING] }], before });
  t.out.havoc(t.heap.locks);
  finishConstruction(a);
  t.out.defer(() => t.invariants.templates.forEach((template) => t.out.assume(holdsOfAll(t, template, ALL))));
  const args = parameters.map((each) => t.out.arbitrary(each.name, sortOf(each.type), t.heap.traitsOf(each.type)));
  t.out.assume(implies(getsNoNull, and(...args.filter((each) => each.sort.kind === 'ref').map(nonNull))));
  t.out.observe(
    range,
    '',
    parameters.map((each, index) => ({ name: each.name, term: args[index], type: each.type })),
  );
  const entry = t.out.snapshot('lambda');
  const instances = assumePrecondition(t, contract, object, args, entry, false);
  const run = (fresh: Activation): void => {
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
  };
  checkBody(t, { contract, self: object, args, entry, instances }, range, run, false);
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
