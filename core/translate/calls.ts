import { clausesOf, contractOf, ownCases, type Case, type Contract } from '../contracts/contract.ts';
import { effectsOf } from '../contracts/effects.ts';
import { footprintsOf } from '../contracts/footprints.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { mayCallBack } from '../contracts/library.ts';
import { and, nonNull } from '../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isStaticallyBound } from '../types/members.ts';
import type { Type } from '../types/type.ts';
import type { Activation } from './activation.ts';
import { framesOfCall } from './call-frames.ts';
import { invariantsAtCall } from './call-invariants.ts';
import { outcome } from './call-outcome.ts';
import { knownOverrides, noteCallee, noteOverrides } from './callees.ts';
import {
  anyApplies,
  capital,
  displayName,
  holdPreconditions,
  instantiateCases,
  useContract,
  type CaseInstance,
  type Requirement,
} from './cases.ts';
import { check } from './checks.ts';
import { leak } from './construction.ts';
import { handledWhen, isChecked } from './exceptions.ts';
import { canInline, inline } from './inlining.ts';
import { checkCallee, checkWrites } from './licences.ts';
import { descends } from './measures.ts';
import type { PureCall } from './pure-functions.ts';
import { baseScope, emittingSink, type Scope } from './scope.ts';
import { inferred, type Translation } from './translation.ts';

const MOST_LIBRARY_CLAUSES = 3;

/** A call in code, with its operands evaluated and held. */
export interface Call extends PureCall {
  readonly range: Range;
  /** The type of the result, with type arguments put in. */
  readonly type: Type;
  readonly receiverType?: Type;
  readonly argumentTypes: readonly Type[];
  readonly argumentRanges?: readonly Range[];
  /** For a constructor: whether `receiver` is being allocated, or is the caller's own object. */
  readonly constructs?: 'new' | 'delegated';
}

/** Translates a call by the callee's contract. The result of a `void` routine is of no use. */
export function callRoutine(a: Activation, call: Call): Term {
  const { t } = a;
  const { routine, receiver, args, range } = call;
  const contract = contractOf(routine);
  useContract(t, contract);
  if (canInline(a, contract)) return inline(a, call);
  noteCallee(t, contract);
  const isBound = call.direct || isStaticallyBound(routine);
  noteOverrides(t, call, call.receiverType);
  const callsBack = routine.owner.origin === 'library' && mayCallBack(hierarchyOf(t.program), { ...call, isBound });
  const keepsReceiver =
    routine.owner.origin === 'library'
      ? !callsBack
      : contract.isHelper && !!a.constructing && !!inferred(t, effectsOf(t.program).keepsThis(routine));
  leak(a, [call.constructs || keepsReceiver ? undefined : receiver, ...args]);
  if (a.constructing && call.constructs !== 'delegated' && speaksOfAllObjects(t, contract))
    leak(a, [a.constructing.object]);
  const before = t.out.snapshot('call');
  const scope = { ...baseScope(t, routine.owner, receiver, emittingSink(t, false)), state: before, old: before };
  const cases = contract.cases.filter((one) => !one.isCode || isBound);
  const all = checkPrecondition(a, call, scope, cases);
  // A case that cannot apply would still widen the frame.
  const possible = all.filter((each) => each.applies !== FALSE);
  const instances = possible.length > 0 ? possible : all;
  descends({ ...scope, sink: emittingSink(t, true) }, call, range);
  checkCallee(a, routine, instances, range);
  const plan = invariantsAtCall(a, call, contract, routine.owner.origin === 'source' || callsBack);
  const frames = framesOfCall(a, call, contract, instances, callsBack);
  checkWrites(a, frames.licensed, range, `${capital(displayName(routine))} may write ${frames.description}`);
  return outcome(a, call, contract, [...instances, ...overridingCases(call, scope)], frames, before, plan);
}

/** Such a postcondition reaches an object that nothing refers to yet. */
function speaksOfAllObjects(t: Translation, { routine, cases }: Contract): boolean {
  if (routine.owner.origin === 'library') return false;
  const promises = cases.flatMap((one) => [...clausesOf(one, 'ensures'), ...clausesOf(one, 'signals')]);
  return promises.some(({ expression }) => {
    const { regions, bodies } = footprintsOf(t.program).ofExpression(expression);
    return inferred(t, { value: regions, bodies })!.has('allocation');
  });
}

function checkPrecondition(a: Activation, call: Call, scope: Scope, cases: readonly Case[]): CaseInstance[] {
  const { t } = a;
  const { routine, range, args } = call;
  const name = displayName(routine);
  const message = `The precondition of ${name} may be false`;
  const consume = ({ holds, clause, conjunct, parameter, watches }: Requirement): void => {
    if (!parameter)
      return check(
        t,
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
      t,
      {
        kind: 'NonNull',
        range: at,
        related,
        message: `The argument for the non_null parameter ${parameter.name} of ${name} may be null${what}`,
      },
      holds,
    );
  };
  const expected = cases.map((one) => isExpected(a, one));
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
  const instances = holdPreconditions(t, instantiateCases(scope, usable, args));
  const clauses = [...new Set(usable.flatMap((one) => clausesOf(one, 'requires')))];
  // A library method may have a case for each primitive type, and the first few say enough.
  const shown = routine.owner.origin === 'library' ? clauses.slice(0, MOST_LIBRARY_CLAUSES) : clauses;
  const related = shown.map(({ range }) => ({ range, message: 'the precondition of one case' }));
  const watches = routine.parameters.map((each, index) => ({ name: each.name, term: args[index], type: each.type }));
  const allowed = instances.map((each) => ({ ...each, applies: and(each.applies, expected[cases.indexOf(each.one)]) }));
  check(t, { kind: 'Pre', range, message, related }, anyApplies(allowed), { watches });
  return instances;
}

/** A library's exceptional case counts towards the precondition only where the caller deals with the exception. */
function isExpected(a: Activation, one: Case): Term {
  if (one.behavior !== 'exceptional' || one.declaredIn.owner.origin !== 'library') return TRUE;
  const types = clausesOf(one, 'signals_only').flatMap((clause) => clause.types);
  return and(...types.map((type) => (isChecked(a.t, type) ? TRUE : handledWhen(a, type))));
}

/** The cases that known overrides add, each for receivers of its class. */
function overridingCases(call: Call, scope: Scope): CaseInstance[] {
  const { t } = scope;
  return knownOverrides(t, call).flatMap((override) => {
    const contract = contractOf(override);
    useContract(t, contract);
    noteCallee(t, contract);
    const own = instantiateCases(scope, contract.cases, call.args).filter(
      ({ one }) => !one.isCode && ownCases(override).includes(one),
    );
    return holdPreconditions(
      t,
      own.map((each) => ({
        ...each,
        applies: and(t.types.conforms(call.receiver!, override.owner.type), each.applies),
      })),
    );
  });
}
