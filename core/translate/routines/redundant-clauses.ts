import { clausesOf, flattenCases, type Case, type Contract } from '../../contracts/contract.ts';
import { and, not, or } from '../../logic/connectives.ts';
import { TRUE } from '../../logic/term.ts';
import type { CaseClaim } from '../../syntax/tree/specifications.ts';
import { outcome } from '../code/call-outcome.ts';
import { check } from '../context/checks.ts';
import type { CaseInstance, Entered } from '../context/events.ts';
import { baseScope, emittingSink, type Scope } from '../context/scope.ts';
import { stop, type Translation } from '../context/translation.ts';
import { allows } from '../locations/licence.ts';
import { writeLicences } from '../specifications/case-frames.ts';
import { anyApplies, holdPreconditions, instantiateCases } from '../specifications/cases.ts';
import { checkExceptionalCases, checkNormalCases } from '../specifications/postconditions.ts';
import { checkPredicate } from '../specifications/predicates.ts';
import { simulate } from './contract-checks.ts';

/** Proves `implies_that`, `for_example` and the `_redundantly` clauses from the contract alone. */
export function checkRedundantClauses(translation: Translation, entered: Entered): void {
  const { contract, instances } = entered;
  const { routine } = contract;
  for (const { one, scope, applies } of instances.filter(
    (each) => each.one.declaredIn === routine && each.one.redundantClauses.length > 0,
  )) {
    translation.out.aside(() => {
      translation.out.assume(applies);
      for (const { expression, range } of clausesOf({ clauses: one.redundantClauses }, 'requires')) {
        checkPredicate({ ...scope, sink: emittingSink(translation, true) }, expression, {
          kind: 'Redundant',
          range,
          message: 'This precondition may not follow from the others',
        });
      }
      follows(translation, entered, {
        one: { ...one, behavior: 'lightweight', clauses: one.redundantClauses },
        scope,
        applies: TRUE,
        variables: [],
      });
    });
  }
}

/** The claimed cases are tried before the precondition is assumed, because that they imply it is part of the claim. */
export function checkRedundantCases(translation: Translation, entered: Omit<Entered, 'instances'>): void {
  const { contract, self, args, entry } = entered;
  const { routine } = contract;
  const scope = {
    ...baseScope(translation, routine.owner, self, emittingSink(translation, true)),
    state: entry,
    old: entry,
  };
  for (const claim of routine.specification.claims ?? [])
    translation.out.aside(() => checkClaim(scope, entered, claim));
  for (const claim of flattenCases(routine, routine.specification.redundantCases)) {
    translation.out.aside(() => {
      const instances = holdPreconditions(
        translation,
        instantiateCases({ ...scope, sink: emittingSink(translation, false) }, contract.cases, args),
      );
      // A claim without a precondition speaks of the calls that the contract allows.
      if (clausesOf(claim, 'requires').length === 0) translation.out.assume(anyApplies(instances));
      const whole: Case = { ...claim, clauses: [...claim.clauses, ...claim.redundantClauses] };
      const [instance] = instantiateCases(scope, [whole], args, {
        arbitrary: true,
        consume: ({ holds }) => translation.out.assume(holds),
      });
      const range = clausesOf(claim, 'requires')[0]?.range ?? claim.range!;
      check(
        translation,
        { kind: 'Redundant', range, message: 'The contract may not cover the calls that this claim speaks of' },
        anyApplies(instances),
      );
      follows(translation, { ...entered, instances }, instance);
    });
  }
}

/** That some case applies to every call with well-formed arguments, or that no two do. */
function checkClaim(
  scope: Scope,
  { contract, args }: Omit<Entered, 'instances'>,
  { kind, isLocal, range }: CaseClaim,
): void {
  const { translation } = scope;
  const quiet = { ...scope, sink: emittingSink(translation, false) };
  const cases = contract.cases.filter(({ declaredIn }) => !isLocal || declaredIn === contract.routine);
  translation.out.assume(
    anyApplies(
      instantiateCases(
        quiet,
        cases.map((one) => ({ ...one, clauses: [] })),
        args,
      ),
    ),
  );
  const instances = instantiateCases(quiet, cases, args);
  if (kind === 'complete')
    return check(
      translation,
      { kind: 'Redundant', range, message: 'There may be a call to which no case applies' },
      anyApplies(instances),
    );
  instances.forEach((first, index) => {
    for (const second of instances.slice(index + 1)) {
      const related = [first, second].flatMap(({ one }) =>
        one.range ? { range: one.range, message: 'one of the cases' } : [],
      );
      check(
        translation,
        { kind: 'Redundant', range, related, message: 'Two cases may apply to one call' },
        not(and(anyApplies([first]), anyApplies([second]))),
      );
    }
  });
}

function follows(translation: Translation, entered: Entered, claim: CaseInstance): void {
  const { contract, entry } = entered;
  const claimed: Contract = { ...contract, isPure: false };
  simulate(
    translation,
    entered,
    (activation, prepared) => {
      for (const licence of writeLicences(claimed, [claim], entry)) {
        const fits = or(
          ...prepared.frames.licensed.map(({ guard, locations }) =>
            and(guard, ...locations.map((each) => allows(translation, licence, each))),
          ),
        );
        check(
          translation,
          { kind: 'Redundant', range: licence.clause!, message: 'This frame may not follow from the contract' },
          fits,
        );
      }
      const result = outcome(activation, prepared);
      checkNormalCases(translation, [claim], { old: entry, result }, 'Redundant');
      stop(translation);
    },
    () => checkExceptionalCases(translation, contract, [claim], entry, 'Redundant', false),
  );
}
