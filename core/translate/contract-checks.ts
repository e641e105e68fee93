import { isSubclass } from '../types/relations.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { returnsNormally } from './pure-calls.ts';
import { clausesOf, flattenCases, type Case, type Contract } from '../contracts/contract.ts';
import { someExpression, conjuncts } from '../contracts/walk.ts';
import { NULL, and, equal, exists, implies, nonNull, or } from '../logic/connectives.ts';
import { ONE, ZERO, add, subtract } from '../logic/integers.ts';
import { REF } from '../logic/sort.ts';
import { FALSE, TRUE, bound, type Term } from '../logic/term.ts';
import type { Expression } from '../types/expressions.ts';
import type { Represents } from '../types/specifications.ts';
import type { Type } from '../types/type.ts';
import type { Activation } from './activation.ts';
import { withExits, type Entered } from './bodies.ts';
import type { State } from './emitter.ts';
import { framesOfCall, type CallFrames } from './call-frames.ts';
import { invariantsAtCall, type InvariantPlan } from './call-invariants.ts';
import { arbitraryResult, outcome, performEffects } from './call-outcome.ts';
import type { Call } from './calls.ts';
import { anyApplies, ensured, holdPreconditions, inhabits, instantiateCases, type CaseInstance } from './cases.ts';
import { check } from './checks.ts';
import { checkExceptionalCases, checkNormalCases } from './exits.ts';
import { fieldValue } from './fields.ts';
import { invariantOf, wellFormed } from './invariant-templates.ts';
import { allows, writeLicences } from './licences.ts';
import { baseScope, emittingSink, given, type Scope, scopeWithin } from './scope.ts';
import { sortOf } from './sorts.ts';
import { checkPredicate, specification } from './specifications.ts';
import { stop, type Translation } from './translation.ts';

/** The routine as called by itself with the values on entry, which is how its contract is tried without its body. */
function ownCall({ routine }: Translation, { self, args }: Entered): Call {
  const argumentTypes = routine.parameters.map((each) => each.type);
  return {
    routine,
    receiver: self,
    args,
    direct: false,
    range: routine.range!,
    type: routine.returnType,
    argumentTypes,
    constructs: routine.form === 'constructor' ? 'new' : undefined,
  };
}

function simulate(
  t: Translation,
  entered: Entered,
  run: (a: Activation, call: Call, steps: [CallFrames, State, InvariantPlan]) => void,
  onThrow = (): void => {},
): void {
  const { contract, instances, entry } = entered;
  const call = ownCall(t, entered);
  withExits(
    t,
    entered,
    (a) =>
      run(a, call, [
        framesOfCall(a, call, contract, instances, true),
        entry,
        invariantsAtCall(a, call, contract, false),
      ]),
    onThrow,
  );
}

/** Asks that the postconditions have a value for every result, and that their recursion ends. */
export function checkPostconditionsDefined(t: Translation, entered: Entered, onlyTermination: boolean): void {
  const { contract, instances, entry } = entered;
  const sink = emittingSink(t, true);
  const limited: typeof sink = {
    ...sink,
    check: (obligation, condition) =>
      obligation.kind === 'Termination' ? sink.check!(obligation, condition) : undefined,
  };
  const after = { state: t.out.current, old: entry, sink: onlyTermination ? limited : sink };
  const each = (kind: 'ensures' | 'signals', more: Partial<Scope>): void => {
    for (const { one, scope, applies } of instances) {
      // One case does not protect another, and a contradiction in one must not hide what follows.
      t.out.aside(() => {
        t.out.assume(applies);
        for (const clause of clausesOf(one, kind)) {
          const premise = clause.kind === 'signals' ? t.types.conforms(more.exception!, clause.type) : TRUE;
          for (const part of conjuncts(clause.expression))
            t.out.assume(implies(premise, specification(given({ ...scope, ...after, ...more }, premise), part)));
        }
      });
    }
  };
  t.out.aside(() =>
    simulate(t, entered, (a, call, steps) => {
      performEffects(a, call, ...steps);
      const exception = t.out.arbitrary('exception', REF);
      t.out.assume(nonNull(exception));
      each('signals', { exception });
      each('ensures', { result: arbitraryResult(t, contract, call.type) });
    }),
  );
}

/** Values that are likely to satisfy a predicate: the other sides of its comparisons with the unknown. */
function witnesses(
  scope: Scope,
  predicates: readonly Expression[],
  isUnknown: (part: Expression) => boolean,
  type: Type,
): Term[] {
  const sort = sortOf(type);
  if (sort.kind === 'bool') return [TRUE, FALSE];
  const plain = (part: Expression): Expression => (part.kind === 'convert' ? plain(part.operand) : part);
  const found: Term[] = sort.kind === 'int' ? [ZERO] : sort.kind === 'ref' ? [NULL] : [];
  const visit = (part: Expression): boolean => {
    if (part.kind === 'quantified' || part.kind === 'let') return true;
    if (part.kind !== 'binary') return false;
    for (const [side, other] of [
      [part.left, part.right],
      [part.right, part.left],
    ]) {
      if (!isUnknown(plain(side)) || someExpression(other, isUnknown) || sortOf(other.type).key !== sort.key) continue;
      const value = specification(scope, other);
      found.push(
        value,
        ...(sort.kind === 'int' && part.operator !== '==' ? [add(value, ONE), subtract(value, ONE)] : []),
      );
    }
    return false;
  };
  for (const predicate of predicates) for (const part of conjuncts(predicate)) someExpression(part, visit);
  return [...new Set(found)].slice(0, 12);
}

function satisfiable(
  scope: Scope,
  type: Type,
  guesses: readonly Term[],
  holds: (scope: Scope, value: Term) => Term,
): Term {
  const value = bound('result', sortOf(type));
  const admits = (inner: Scope, candidate: Term): Term =>
    and(inhabits(inner, candidate, type), holds(inner, candidate));
  return or(
    ...guesses.map((each) => admits(scope, each)),
    type.kind === 'primitive' && type.name === 'boolean'
      ? FALSE
      : exists([value], admits({ ...scope, binders: [value] }, value)),
  );
}

/** Asks that some result satisfies all the cases of a pure method that apply. */
export function checkConsistency(t: Translation, entered: Entered): void {
  const { contract, instances, entry } = entered;
  const { returnType } = contract.routine;
  const returning = instances.filter(({ one }) => returnsNormally(one) && clausesOf(one, 'ensures').length > 0);
  if (returning.length === 0 || returnType.kind === 'void') return;
  const clauses = returning.flatMap(({ one }) => clausesOf(one, 'ensures'));
  const obligation = {
    kind: 'Inconsistent',
    range: clauses[0].range,
    related: clauses.slice(1).map(({ range }) => ({ range, message: 'another postcondition' })),
    message: 'For some arguments, no result satisfies the postconditions of this pure method',
  } as const;
  const sink = emittingSink(t, false);
  t.out.aside(() => {
    if (sortOf(returnType).kind === 'ref') {
      // The result may be a new object with any fields, which no formula here can range over. So it is only asked that some call can return.
      t.out.assume(anyApplies(returning));
      t.out.emit({ kind: 'landmark', range: obligation.range, role: 'premise' });
      simulate(t, entered, (a, call, steps) => {
        performEffects(a, call, ...steps);
        const result = arbitraryResult(t, contract, returnType);
        for (const each of returning) t.out.assume(ensured(each, { state: t.out.current, old: entry, result, sink }));
      });
      return t.out.emit({ kind: 'landmark', range: obligation.range, role: obligation });
    }
    const guesses = returning.flatMap(({ one, scope }) =>
      witnesses(
        { ...scope, sink },
        clausesOf(one, 'ensures').map((each) => each.expression),
        (part) => part.kind === 'result',
        returnType,
      ),
    );
    const holds = ({ binders }: Scope, result: Term): Term =>
      and(...returning.map((each) => ensured(each, { result, binders, sink })));
    check(t, obligation, satisfiable({ ...returning[0].scope, sink }, returnType, [...new Set(guesses)], holds));
  });
}

/** Asks that a representation has a value of its field's type in every object. */
export function checkRepresentation(t: Translation, clause: Represents): void {
  const { field, owner, expression, range } = wellFormed(clause) as Represents;
  t.out.aside(() => {
    const scope = arbitraryObject(t, owner.type, clause.isStatic, clause.redundant ? undefined : field);
    const obligation = {
      kind: 'Inconsistent',
      range,
      message: `For some object, no value of ${field.name} satisfies this representation`,
    } as const;
    if (clause.redundant) {
      const claim = specification(scope, expression);
      return check(
        t,
        { kind: 'Redundant', range, message: 'This representation may not follow from the others' },
        clause.suchThat ? claim : equal(fieldValue(scope, field, scope.self, range), claim),
      );
    }
    if (!clause.suchThat) {
      const value = specification(scope, expression);
      const inherited = hierarchyOf(t.program)
        .representationsOf(field)
        .filter((each) => each !== clause && !each.suchThat && isSubclass(owner, each.owner));
      const agrees = inherited.map((each) =>
        equal(value, specification(scopeWithin(scope, each.owner, scope.self), each.expression)),
      );
      return check(
        t,
        obligation,
        and(value.sort.kind === 'ref' ? TRUE : inhabits(scope, value, field.type), ...agrees),
      );
    }
    const quiet = { ...scope, sink: emittingSink(t, false), unfolding: [field] };
    const holds = (inner: Scope, value: Term): Term => {
      t.witnesses.set(field, value);
      const term = specification(inner, expression);
      t.witnesses.delete(field);
      return term;
    };
    check(
      t,
      obligation,
      satisfiable(
        quiet,
        field.type,
        witnesses(quiet, [expression], (part) => part.kind === 'field' && part.symbol === field, field.type),
        holds,
      ),
    );
  });
}

/** A scope for any object of a class, with its invariants but those that rely on `except`. */
function arbitraryObject(
  t: Translation,
  type: Type & { kind: 'class' },
  isStatic: boolean,
  except?: Represents['field'],
): Scope {
  const object = isStatic ? undefined : t.out.arbitrary('this', REF, t.heap.traitsOf(type));
  const scope = baseScope(t, type.symbol, object, emittingSink(t, true));
  const quiet = { ...scope, sink: emittingSink(t, false) };
  t.out.assume(
    and(
      object ? nonNull(object) : TRUE,
      object ? invariantOf(quiet, object, type, except) : TRUE,
      invariantOf(quiet, undefined, type, except),
    ),
  );
  return scope;
}

/** The obligations of a class that belong to no routine. One of its routines carries them. */
export function checkClassClaims(t: Translation): void {
  const { specification: clauses, type } = t.routine.owner;
  for (const clause of clauses.represents)
    if (clause.redundant || t.settings.checkConsistency) checkRepresentation(t, clause);
  for (const clause of clauses.invariants.filter((each) => each.redundant)) {
    const obligation = {
      kind: 'Redundant',
      range: clause.range,
      message: 'This invariant may not follow from the others',
    } as const;
    t.out.aside(() =>
      checkPredicate(arbitraryObject(t, type, clause.isStatic), wellFormed(clause).expression, obligation),
    );
  }
}

/** Proves `implies_that`, `for_example` and the `_redundantly` clauses from the contract alone. */
export function checkClaims(t: Translation, entered: Entered): void {
  const { contract, instances } = entered;
  const { routine } = contract;
  for (const { one, scope, applies } of instances.filter(
    (each) => each.one.declaredIn === routine && each.one.claims.length > 0,
  )) {
    t.out.aside(() => {
      t.out.assume(applies);
      for (const { expression, range } of clausesOf({ clauses: one.claims }, 'requires')) {
        checkPredicate({ ...scope, sink: emittingSink(t, true) }, expression, {
          kind: 'Redundant',
          range,
          message: 'This precondition may not follow from the others',
        });
      }
      follows(t, entered, {
        one: { ...one, behavior: 'lightweight', clauses: one.claims },
        scope,
        applies: TRUE,
        variables: [],
      });
    });
  }
}

/** The claimed cases are tried before the precondition is assumed, because that they imply it is part of the claim. */
export function checkClaimedCases(t: Translation, entered: Omit<Entered, 'instances'>): void {
  const { contract, self, args, entry } = entered;
  const { routine } = contract;
  const scope = { ...baseScope(t, routine.owner, self, emittingSink(t, true)), state: entry, old: entry };
  for (const claim of flattenCases(routine, routine.specification.redundantCases)) {
    t.out.aside(() => {
      const instances = holdPreconditions(
        t,
        instantiateCases({ ...scope, sink: emittingSink(t, false) }, contract.cases, args),
      );
      // A claim without a precondition speaks of the calls that the contract allows.
      if (clausesOf(claim, 'requires').length === 0) t.out.assume(anyApplies(instances));
      const whole: Case = { ...claim, clauses: [...claim.clauses, ...claim.claims] };
      const [instance] = instantiateCases(scope, [whole], args, {
        arbitrary: true,
        consume: ({ holds }) => t.out.assume(holds),
      });
      const range = clausesOf(claim, 'requires')[0]?.range ?? claim.range!;
      check(
        t,
        { kind: 'Redundant', range, message: 'The contract may not cover the calls that this claim speaks of' },
        anyApplies(instances),
      );
      follows(t, { ...entered, instances }, instance);
    });
  }
}

function follows(t: Translation, entered: Entered, claim: CaseInstance): void {
  const { contract, instances, entry } = entered;
  const claimed: Contract = { ...contract, isPure: false };
  simulate(
    t,
    entered,
    (a, call, [frames, , plan]) => {
      for (const licence of writeLicences(claimed, [claim], entry)) {
        const fits = or(
          ...frames.licensed.map(({ guard, locations }) =>
            and(guard, ...locations.map((each) => allows(t, licence, each))),
          ),
        );
        check(
          t,
          { kind: 'Redundant', range: licence.clause!, message: 'This frame may not follow from the contract' },
          fits,
        );
      }
      const result = outcome(a, call, contract, instances, frames, entry, plan);
      checkNormalCases(t, [claim], { old: entry, result }, 'Redundant');
      stop(t);
    },
    () => checkExceptionalCases(t, contract, [claim], entry, 'Redundant', false),
  );
}
