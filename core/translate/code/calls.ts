import { isLibraryCode } from '../../analysis/callback-search.ts';
import { callbacksOf, callsBack } from '../../analysis/callbacks.ts';
import { elementKind } from '../../analysis/heap-parts.ts';
import { clausesOf, contractOf, ownCases, type Case, type Contract } from '../../contracts/contract.ts';
import { capital, displayName } from '../../contracts/describe.ts';
import { conjuncts } from '../../contracts/walk.ts';
import { and, nonNull } from '../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import { isStaticallyBound } from '../../types/members.ts';
import { asSuper } from '../../types/relations.ts';
import type { TypeVariableSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { canInline, type Activation } from '../context/activation.ts';
import { knownOverrides, noteCallee, noteOverrides, useContract } from '../context/callees.ts';
import { check } from '../context/checks.ts';
import type { Call, CaseInstance } from '../context/events.ts';
import { baseScope, emittingSink, type Scope } from '../context/scope.ts';
import { anyApplies, holdPreconditions, instantiateCases, type Requirement } from '../specifications/cases.ts';
import { isBoundBy } from '../values/dispatch.ts';
import { framesOfCall } from './call-frames.ts';
import { outcome } from './call-outcome.ts';
import { handledWhen, inStep, isChecked } from './exceptions.ts';
import { errorsExpected } from './exhaustion.ts';
import { inline } from './inlining.ts';
import { noteKeptArguments } from './library-assumptions.ts';

const MOST_LIBRARY_CLAUSES = 3;

/** Translates a call by the callee's contract. The result of a `void` routine is of no use. */
export function callRoutine(activation: Activation, call: Call): Term {
  const { translation } = activation;
  const contract = contractOf(call.routine);
  useContract(contract);
  translation.rules.arguments(activation, call);
  return inStep(activation, { kind: 'call', call }, (inner) =>
    canInline(inner, contract) ? inline(inner, call) : callByContract(inner, call, contract),
  );
}

function callByContract(activation: Activation, call: Call, contract: Contract): Term {
  const { translation } = activation;
  const { routine, receiver, range } = call;
  noteCallee(translation, contract);
  const isBound = call.direct || isStaticallyBound(routine);
  noteOverrides(translation, call, call.receiverType);
  const callbacks = callbacksOf(translation.program, { ...call, isBound });

  noteKeptArguments(translation, { ...call, isBound });
  const before = translation.out.snapshot('call');
  const scope = {
    ...baseScope(translation, routine.owner, receiver, emittingSink(translation, false)),
    state: before,
    old: before,
    typeArguments: (variable: TypeVariableSymbol) => typeArgumentOf(call, variable),
  };
  const cases = contract.cases.filter((one) => !one.isCode || isBound);
  const all = checkPrecondition(activation, call, scope, cases);
  // A case that cannot apply would still widen the frame.
  const possible = all.filter((each) => each.applies !== FALSE);
  const instances = possible.length > 0 ? possible : all;
  const known = {
    ...call,
    contract,
    instances,
    before,
    isBound,
    callbacks,
    reachesProgram: !isLibraryCode(routine) || callsBack(callbacks),
  };
  const after = translation.rules.call(activation, known);
  const frames = framesOfCall(activation, known);
  const what = `${capital(displayName(routine))} may write ${frames.description}`;
  translation.rules.beforeWrite(activation, {
    kind: 'frames',
    frames: frames.licensed,
    range,
    what,
    callee: contract,
    mayBeStopped: errorsExpected(activation).length > 0,
  });
  return outcome(activation, {
    call: { ...known, instances: [...instances, ...overridingCases(call, scope)] },
    frames,
    after,
  });
}

function typeArgumentOf(
  { routine, typeArguments, receiverType, created }: Call,
  variable: TypeVariableSymbol,
): Type | undefined {
  const index = routine.typeParameters.indexOf(variable);
  if (index >= 0) return typeArguments?.[index];
  const holder = created ?? receiverType;
  for (const { owner } of holder ? [routine, ...routine.overridden] : [])
    for (let type = asSuper(holder!, owner); type; type = type.outer)
      if (type.symbol.typeParameters.includes(variable))
        return type.typeArguments[type.symbol.typeParameters.indexOf(variable)];
  return undefined;
}

function checkPrecondition(activation: Activation, call: Call, scope: Scope, cases: readonly Case[]): CaseInstance[] {
  const { translation } = activation;
  const { routine, range, args } = call;
  const name = displayName(routine);
  const message = `The precondition of ${name} may be false`;
  const consume = ({ holds, clause, conjunct, parameter, watches }: Requirement): void => {
    if (!parameter)
      return check(
        translation,
        { kind: 'Pre', range, message, related: clause ? [{ range: clause, message: 'the precondition' }] : [] },
        holds,
        { conjunct, watches },
      );
    const at = call.argumentRanges?.[cases[0].declaredIn.parameters.indexOf(parameter)] ?? range;
    const related = clause ? [{ range: clause, message: 'the non_null parameter' }] : [];
    const what =
      parameter.nullness.nonNullElements &&
      parameter.type.kind === 'array' &&
      parameter.type.element.kind !== 'primitive'
        ? ', or hold null'
        : '';
    check(
      translation,
      {
        kind: 'NonNull',
        range: at,
        related,
        message: `The argument for the non_null parameter ${parameter.name} of ${name} may be null${what}`,
      },
      holds,
    );
  };
  const expected = cases.map((one) => isExpected(activation, one));
  const usable = cases.filter((_, index) => expected[index] !== FALSE);
  if (usable.length === 1 && expected.includes(TRUE) && clausesOf(usable[0], 'forall').length === 0)
    return instantiateCases(scope, usable, args, { consume });
  // Where every case asks that a parameter be non-null, that is reported as such.
  cases[0]?.declaredIn.parameters.forEach((parameter, index) => {
    if (!cases.every((one) => one.declaredIn.parameters[index].nullness.nonNull)) return;
    consume({
      holds: nonNull(args[index]),
      clause: parameter.nullness.written ?? parameter.range,
      parameter,
      watches: [],
    });
  });
  const fitting = usable.filter((one) => !isForOtherArrays(one, call));
  const instances = holdPreconditions(
    translation,
    instantiateCases(scope, fitting.length > 0 ? fitting : usable, args),
  );
  const clauses = [...new Set(usable.flatMap((one) => clausesOf(one, 'requires')))];
  // A library method may have a case for each primitive type, and the first few say enough.
  const shown = routine.owner.origin === 'library' ? clauses.slice(0, MOST_LIBRARY_CLAUSES) : clauses;
  const related = shown.map(({ range }) => ({ range, message: 'the precondition of one case' }));
  const watches = routine.parameters.map((each, index) => ({ name: each.name, term: args[index], type: each.type }));
  const allowed = instances.map((each) => ({ ...each, applies: and(each.applies, expected[cases.indexOf(each.one)]) }));
  check(translation, { kind: 'Pre', range, message, related }, anyApplies(allowed), { watches });
  return instances;
}

/**
 * Whether a library's case asks for another kind of array than the argument's static type allows, as all but one of those of
 * `arraycopy` do. It cannot apply, and would bring that kind's heap and theory into every query.
 */
function isForOtherArrays(one: Case, { argumentTypes }: Call): boolean {
  if (one.declaredIn.owner.origin !== 'library') return false;
  const required = clausesOf(one, 'requires').flatMap(({ expression }) => conjuncts(expression));
  return required.some((each) => {
    if (each.kind !== 'instanceof' || each.pattern.kind !== 'type' || each.operand.kind !== 'variable') return false;
    const given: Type | undefined = argumentTypes[one.declaredIn.parameters.indexOf(each.operand.symbol)];
    const wanted = each.pattern.type;
    return given?.kind === 'array' && wanted.kind === 'array' && elementKind(given) !== elementKind(wanted);
  });
}

/** A library's exceptional case counts towards the precondition only where the caller deals with the exception. */
function isExpected(activation: Activation, one: Case): Term {
  if (one.behavior !== 'exceptional' || one.declaredIn.owner.origin !== 'library') return TRUE;
  const types = clausesOf(one, 'signals_only').flatMap((clause) => clause.types);
  return and(...types.map((type) => (isChecked(activation.translation, type) ? TRUE : handledWhen(activation, type))));
}

/** The cases that known overrides add, each for receivers of its class. */
function overridingCases(call: Call, scope: Scope): CaseInstance[] {
  const { translation } = scope;
  return knownOverrides(translation, call).flatMap((override) => {
    const contract = contractOf(override);
    useContract(contract);
    noteCallee(translation, contract);
    const own = instantiateCases(scope, contract.cases, call.args).filter(
      ({ one }) => !one.isCode && ownCases(override).includes(one),
    );
    return holdPreconditions(
      translation,
      own.map((each) => ({
        ...each,
        applies: and(isBoundBy(translation, call.receiver!, call.routine, override), each.applies),
      })),
    );
  });
}
