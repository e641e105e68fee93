import { clausesOf, flattenCases, type Case, type Contract } from '../contracts/contract.ts';
import { and, or } from '../logic/connectives.ts';
import { TRUE } from '../logic/term.ts';
import type { Entered } from './bodies.ts';
import { outcome } from './call-outcome.ts';
import { anyApplies, holdPreconditions, instantiateCases, type CaseInstance } from './cases.ts';
import { check } from './checks.ts';
import { arbitraryObject, checkRepresentation } from './consistency.ts';
import { simulate } from './contract-checks.ts';
import { checkExceptionalCases, checkNormalCases } from './exits.ts';
import { wellFormed } from './invariant-templates.ts';
import { allows, writeLicences } from './licences.ts';
import { checkPredicate } from './predicates.ts';
import { baseScope, emittingSink } from './scope.ts';
import { stop, type Translation } from './translation.ts';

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
