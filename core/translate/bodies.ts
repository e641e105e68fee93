import { clausesOf, isPlatform, type Contract } from '../contracts/contract.ts';
import { recursionOf } from '../contracts/recursion.ts';
import { NULL, equal, nonNull, not, or } from '../logic/connectives.ts';
import { TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { isStatic } from '../types/members.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { Activation, Construction } from './activation.ts';
import { bindsRoutine } from './call-invariants.ts';
import { anyApplies, holdPreconditions, instantiateCases, signalledTypes, type CaseInstance } from './cases.ts';
import { check, leaveFrom } from './checks.ts';
import { ownerIsNull } from './construction.ts';
import type { State } from './emitter.ts';
import { checkExceptionalCases, checkNormalCases } from './exits.ts';
import { isInlined } from './inlining.ts';
import { wellFormed } from './invariant-templates.ts';
import { readLicences, writeLicences } from './licences.ts';
import { ALL, checkInvariant, mayBeBroken } from './object-invariants.ts';
import { checkPredicate } from './predicates.ts';
import { arithmeticOf, baseScope, emittingSink } from './scope.ts';
import { sortOf } from './sorts.ts';
import { nonNullElements } from './specification-builtins.ts';
import { stop, type Translation } from './translation.ts';
import { checkFieldsSet } from './unset-fields.ts';

/** A contract with the values that it is to be checked for. */
export interface Entered {
  readonly contract: Contract;
  readonly self?: Term;
  readonly args: readonly Term[];
  readonly entry: State;
  readonly instances: readonly CaseInstance[];
  readonly constructing?: Construction;
}

/** Assumes the precondition. `checks` also asks that it be defined. */
export function assumePrecondition(
  t: Translation,
  contract: Contract,
  self: Term | undefined,
  args: readonly Term[],
  entry: State,
  checks: boolean,
): CaseInstance[] {
  const scope = { ...baseScope(t, contract.routine.owner, self, emittingSink(t, checks)), state: entry, old: entry };
  const instances = holdPreconditions(
    t,
    instantiateCases(scope, contract.cases, args, { arbitrary: true, consume: ({ holds }) => t.out.assume(holds) }),
  );
  t.out.assume(anyApplies(instances));
  return instances;
}

/** The activation in which a body starts, with blocks for its two ways out. */
export function withExits(
  t: Translation,
  entered: Entered,
  run: (a: Activation) => void,
  onThrow: () => void,
): Term | undefined {
  const { contract, instances, entry } = entered;
  const { routine } = contract;
  const result = t.out.local('result', sortOf(routine.returnType));
  const written = instances.filter(({ one }) => one.declaredIn.owner.origin === 'source' && one.behavior !== 'normal');
  t.out.block('return', (returned) => {
    t.out.block('throw', (thrown) => {
      run({
        t,
        routine,
        self: entered.self,
        locals: new Map(),
        given: new Map(routine.parameters.map((each, index) => [each, entered.args[index]])),
        initialized: new Map(),
        labels: new Map(),
        arithmetic: arithmeticOf('code', routine.owner, routine) ?? t.settings.codeArithmetic,
        entry,
        result,
        returned: { label: returned },
        thrown: { label: thrown },
        jumps: new Map(),
        caught: [],
        signalled: written.flatMap(({ one, applies }) =>
          [...clausesOf(one, 'signals_only').flatMap((each) => each.types), ...signalledTypes(one)].map((type) => ({
            type,
            guard: applies,
          })),
        ),
        writable: writeLicences(contract, instances, entry),
        readable: readLicences(contract, instances, entry),
        callable: instances.flatMap(({ one, applies }) => {
          const clauses = clausesOf(one, 'callable');
          const isLimited = clauses.length > 0 && clauses.every((each) => each.routines);
          return isLimited
            ? [{ guard: applies, routines: clauses.flatMap((each) => each.routines!), clause: clauses[0].range }]
            : [];
        }),
        frozen: [],
        constructing: entered.constructing,
        inlined: [],
        outerInvariants: [],
      });
      t.out.exit(returned);
    });
    onThrow();
    stop(t);
  });
  return routine.returnType.kind === 'void' ? undefined : result;
}

/** Checks a body against a contract. `ending` is where it stops if it runs off its last statement. */
export function checkBody(
  t: Translation,
  entered: Entered,
  ending: Range | undefined,
  run: (a: Activation) => void,
  isRoutine = true,
): void {
  const { contract, instances, entry } = entered;
  const end = ending ?? t.routine.range!;
  const finish = (): void => void (isRoutine && t.out.emit({ kind: 'end' }));
  const body = (a: Activation): void => {
    run(a);
    if (ending) leaveFrom(t, ending);
  };
  const result = withExits(t, entered, body, () => {
    checkExceptionalCases(t, contract, instances, entry, 'Post');
    checkTypeClauses(t, entered, end, false);
    finish();
  });
  checkTypeClauses(t, entered, end, true);
  if (result) checkResult(t, contract, result, end);
  checkNormalCases(t, instances, { old: entry, result }, 'Post');
  finish();
}

function checkResult(t: Translation, { nonNullResult, routine }: Contract, result: Term, range: Range): void {
  if (!nonNullResult || result.sort.kind !== 'ref') return;
  const { written, nonNullElements: elementsToo } = nonNullResult.nullness;
  const declared = written ?? nonNullResult.range;
  const related = declared ? [{ range: declared, message: 'the non_null result' }] : [];
  check(
    t,
    { kind: 'NonNullResult', range, related, message: 'The result may be null, although it is non_null' },
    nonNull(result),
    { atExit: true },
  );
  const elements = elementsToo
    ? nonNullElements(baseScope(t, routine.owner, undefined, emittingSink(t, false)), result, routine.returnType, true)
    : TRUE;
  if (elements !== TRUE)
    check(
      t,
      {
        kind: 'NonNullResult',
        range,
        related,
        message: 'The result may hold null, although its elements are non_null',
      },
      or(equal(result, NULL), elements),
      { atExit: true },
    );
}

/** What the class asks of every exit: set fields, invariants, constraints and `initially`. */
function checkTypeClauses(
  t: Translation,
  { contract, self, entry, constructing }: Entered,
  range: Range,
  isNormal: boolean,
): void {
  const { routine } = contract;
  const { owner, form } = routine;
  const place = {
    range,
    atExit: true,
    when: isNormal
      ? form === 'method'
        ? 'on return'
        : `at the end of the ${form === 'constructor' ? 'constructor' : 'static initializer'}`
      : 'when an exception is thrown',
  };
  // Where a constructor is inlined, its caller answers for the fields. A recursive one cannot always be.
  if (
    isNormal &&
    form !== 'method' &&
    (!isInlined(t.settings, contract) || recursionOf(t.program).bodyCycle(routine).length > 0)
  )
    checkFieldsSet(t, owner, constructing?.object, place);
  if (contract.isHelper) return;
  const point = t.out.point;
  const others = constructing ? (object: Term): Term => not(equal(object, constructing.object)) : ALL;
  t.out.defer(() => {
    for (const template of t.invariants.templates.values()) {
      const { clause } = template;
      // A class whose initialization throws can never be used.
      if (!isNormal && form === 'staticInitializer' && clause.owner === owner) continue;
      if (constructing && isNormal && !clause.isStatic && isSubclass(owner, clause.owner) && !isPlatform(clause.owner))
        checkInvariant(t, template, place, ALL, constructing.object);
      if (mayBeBroken(t, template, point, constructing?.of) && !template.uses.has(routine))
        checkInvariant(t, template, place, others);
    }
  });
  const checkClause = (clause: TypeClause, kind: 'Constraint' | 'Initially', name: string): void => {
    t.ledger.classesUsed.add(clause.owner);
    const scope = { ...baseScope(t, clause.owner, self, emittingSink(t, true)), old: entry };
    const obligation = {
      kind: clause.redundant ? 'Redundant' : kind,
      range,
      related: [{ range: clause.range, message: `the ${name}` }],
      message: `The ${name} may be false ${place.when}`,
    } as const;
    checkPredicate(scope, wellFormed(clause).expression, obligation, { atExit: true });
  };
  for (const clause of supertypesOf(owner).flatMap((each) => each.specification.constraints))
    if (bindsRoutine(clause, routine)) checkClause(clause, 'Constraint', 'constraint');
  if (!isNormal || !constructing) return;
  for (const clause of owner.specification.initially) checkClause(clause, 'Initially', 'initially clause');
  ownerIsNull(t, constructing.object, (condition) =>
    check(
      t,
      { kind: 'OwnerNull', range, message: 'The owner field may be set at the end of the constructor' },
      condition,
      { atExit: true },
    ),
  );
}

export function hasReceiver({ routine }: Contract): boolean {
  return routine.form !== 'staticInitializer' && !isStatic(routine);
}
