import { contractOf, isPlatform, ownCases, type Contract } from '../../contracts/contract.ts';
import { interfacesOf } from '../../contracts/hierarchy.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { and, implies, nonNull } from '../../logic/connectives.ts';
import { FALSE, type Term } from '../../logic/term.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { capturedBy, declare, type Activation } from '../context/activation.ts';
import { useContract } from '../context/callees.ts';
import { Unsupported } from '../context/refusals.ts';
import { letTimePass } from '../locations/forgetting.ts';
import { sortOf } from '../memory/sorts.ts';
import { maybeNew } from '../values/boxes.ts';
import { assumePrecondition, checkBody } from './bodies.ts';
import { dereferenced } from './expressions.ts';
import { statement } from './statements.ts';

/**
 * Checks the body against the method that it implements, as run in any later state, with the captured values of now.
 * `getsNoNull` gives the condition under which no caller of the new object passes it null.
 */
export function lambda(
  activation: Activation,
  expression: ExpressionOf<'lambda'>,
  getsNoNull: (object: Term) => Term = () => FALSE,
): Term {
  const { translation } = activation;
  const { bound, type, range } = expression;
  if (bound) {
    const receiver = dereferenced(activation, bound.value, range);
    translation.out.assign(declare(activation, bound.symbol), receiver);
  }
  translation.rules.escape(activation, capturedValues(activation, expression));
  translation.rules.expense(activation, { kind: 'unsized', what: 'a lambda', range });
  const object = maybeNew(translation, type);
  const isSpared = getsNoNull(object);
  translation.rules.allocation(activation, { kind: 'lambda', object, interfaces: interfacesOf(type), range });
  for (const method of methodsImplemented(expression))
    translation.out.aside(() => checkAsCalledLater(activation, expression, contractOf(method), object, isSpared));
  return object;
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
  activation: Activation,
  { parameters, body, range }: ExpressionOf<'lambda'>,
  contract: Contract,
  object: Term,
  getsNoNull: Term,
): void {
  const { translation } = activation;
  useContract(contract);
  translation.out.observe(range, 'the lambda is called later');
  letTimePass(translation);
  const args = parameters.map((each) =>
    translation.out.arbitrary(each.name, sortOf(each.type), translation.heap.traitsOf(each.type)),
  );
  translation.out.assume(implies(getsNoNull, and(...args.filter((each) => each.sort.kind === 'ref').map(nonNull))));
  translation.out.observe(
    range,
    '',
    parameters.map((each, index) => ({ name: each.name, term: args[index], type: each.type })),
  );
  const entry = translation.out.snapshot('lambda');
  const done = translation.rules.laterCall(
    translation,
    { routine: contract.routine, receiver: object, args, direct: false },
    entry,
  );
  const instances = assumePrecondition(translation, contract, object, args, entry, false);
  const run = (fresh: Activation): void => {
    const inner = {
      ...fresh,
      routine: activation.routine,
      self: activation.self,
      locals: new Map(activation.locals),
      given: new Map(parameters.map((each, index) => [each, args[index]])),
      arithmetic: activation.arithmetic,
      inlined: activation.inlined,
    };
    parameters.forEach((symbol, index) => {
      translation.rules.beforeWrite(inner, { kind: 'local', symbol, value: args[index], range: symbol.range ?? range });
      translation.out.assign(declare(inner, symbol), args[index]);
    });
    statement(inner, body);
  };
  checkBody(translation, { contract, self: object, args, entry, instances }, range, run, false);
  done();
}

function capturedValues(activation: Activation, { body }: ExpressionOf<'lambda'>): (Term | undefined)[] {
  const values: (Term | undefined)[] = [];
  if (!activation.constructing) return values;
  walkStatement(body, {
    expression(each) {
      if (each.kind === 'this') values.push(activation.self);
      if (each.kind === 'variable') values.push(activation.locals.get(each.symbol));
      if (each.kind === 'new') values.push(...capturedBy(activation, each.routine.owner));
    },
  });
  return values;
}
