import type { State } from '../../commands/emitter.ts';
import { clausesOf, signalledTypes, type Contract } from '../../contracts/contract.ts';
import { NULL, equal, nonNull, or } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import type { Activation } from '../context/activation.ts';
import { check, leaveFrom } from '../context/checks.ts';
import type { CaseInstance, Entered } from '../context/events.ts';
import { arithmeticOf, baseScope, emittingSink } from '../context/scope.ts';
import { stop, type Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { nonNullElements } from '../specifications/builtins.ts';
import { anyApplies, assumeFreeClauses, holdPreconditions, instantiateCases } from '../specifications/cases.ts';
import { checkExceptionalCases, checkNormalCases } from '../specifications/postconditions.ts';

/** Assumes the precondition. `checks` also asks that it be defined. */
export function assumePrecondition(
  translation: Translation,
  contract: Contract,
  self: Term | undefined,
  args: readonly Term[],
  entry: State,
  checks: boolean,
): CaseInstance[] {
  const scope = {
    ...baseScope(translation, contract.routine.owner, self, emittingSink(translation, checks)),
    state: entry,
    old: entry,
  };
  const instances = holdPreconditions(
    translation,
    instantiateCases(scope, contract.cases, args, {
      arbitrary: true,
      consume: ({ holds }) => translation.out.assume(holds),
    }),
  );
  translation.out.assume(anyApplies(instances));
  assumeFreeClauses(instances, 'requires_free');
  return instances;
}

/** The activation in which a body starts, with blocks for its two ways out. */
export function withExits(
  translation: Translation,
  entered: Entered,
  run: (activation: Activation) => void,
  onThrow: () => void,
): Term | undefined {
  const { contract, instances, entry } = entered;
  const { routine } = contract;
  const result = translation.out.local('result', sortOf(routine.returnType));
  const written = instances.filter(({ one }) => one.declaredIn.owner.origin === 'source' && one.behavior !== 'normal');
  translation.out.block('return', (returned) => {
    translation.out.block('throw', (thrown) => {
      const activation: Activation = {
        translation,
        routine,
        self: entered.self,
        locals: new Map(),
        given: new Map(routine.parameters.map((each, index) => [each, entered.args[index]])),
        initialized: new Map(),
        labels: new Map(),
        arithmetic: arithmeticOf('code', routine.owner, routine) ?? translation.settings.codeArithmetic,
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
        ruleStates: new Map(),
        constructing: entered.constructing,
        initializing: entered.initializing,
        inlined: [],
        outerInvariants: [],
      };
      run(translation.rules.enter(activation, { kind: 'body', entered }));
      translation.out.exit(returned);
    });
    onThrow();
    stop(translation);
  });
  return routine.returnType.kind === 'void' ? undefined : result;
}

/** Checks a body against a contract. `ending` is where it stops if it runs off its last statement. */
export function checkBody(
  translation: Translation,
  entered: Entered,
  ending: Range | undefined,
  run: (activation: Activation) => void,
  isRoutine = true,
): void {
  const { contract, instances, entry } = entered;
  const end = ending ?? translation.routine.range!;
  const finish = (): void => void (isRoutine && translation.out.emit({ kind: 'end' }));
  const body = (activation: Activation): void => {
    run(activation);
    if (ending) leaveFrom(translation, ending);
  };
  const result = withExits(translation, entered, body, () => {
    checkExceptionalCases(translation, contract, instances, entry, 'Post');
    translation.rules.exit(translation, { entered, range: end, isNormal: false });
    finish();
  });
  translation.rules.exit(translation, { entered, range: end, isNormal: true, result });
  if (result) checkResult(translation, contract, result, end);
  checkNormalCases(translation, instances, { old: entry, result }, 'Post');
  finish();
}

function checkResult(translation: Translation, { nonNullResult, routine }: Contract, result: Term, range: Range): void {
  if (!nonNullResult || result.sort.kind !== 'ref') return;
  const { written, nonNullElements: elementsToo } = nonNullResult.nullness;
  const declared = written ?? nonNullResult.range;
  const related = declared ? [{ range: declared, message: 'the non_null result' }] : [];
  check(
    translation,
    { kind: 'NonNullResult', range, related, message: 'The result may be null, although it is non_null' },
    nonNull(result),
    { atExit: true },
  );
  const elements = elementsToo
    ? nonNullElements(
        baseScope(translation, routine.owner, undefined, emittingSink(translation, false)),
        result,
        routine.returnType,
        true,
      )
    : TRUE;
  if (elements !== TRUE)
    check(
      translation,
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

export function hasReceiver({ routine }: Contract): boolean {
  return routine.form !== 'staticInitializer' && !isStatic(routine);
}
