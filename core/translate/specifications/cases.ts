import type { Watch } from '../../commands/commands.ts';
import { clausesOf, type Case, type Contract } from '../../contracts/contract.ts';
import { conjuncts } from '../../contracts/walk.ts';
import { NULL, and, equal, exists, implies, nonNull, or } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { rangeOf } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, forall, type Bound, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression } from '../../types/expressions.ts';
import type { VariableSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { quote } from '../context/checks.ts';
import type { CaseInstance } from '../context/events.ts';
import { bind, given, specArithmeticOf, type Scope } from '../context/scope.ts';
import { noteTranslated, type Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { nonNullElements } from './builtins.ts';
import { narrowedThrows } from './narrowed-throws.ts';
import { specification } from './specifications.ts';

/** One conjunct of a precondition. */
export interface Requirement {
  readonly holds: Term;
  readonly clause?: Range;
  readonly conjunct?: Range;
  /** The parameter whose `non_null` asks for it. */
  readonly parameter?: VariableSymbol;
  readonly watches: readonly Watch[];
}

export interface CaseOptions {
  /** Gives each `forall` variable an arbitrary value, as for checking a body. */
  readonly arbitrary?: boolean;
  /** Checks or assumes each conjunct as it comes, so that `applies` is left true. Used for a lone case only. */
  readonly consume?: (requirement: Requirement) => void;
}

export function instantiateCases(
  base: Scope,
  cases: readonly Case[],
  args: readonly Term[],
  options: CaseOptions = {},
): CaseInstance[] {
  const isSame = (one: Case): boolean => one.clauses.some((clause) => clause.kind === 'requiresSame');
  const lone =
    cases.length === 1 && (options.arbitrary || !cases[0].clauses.some((clause) => clause.kind === 'forall'));
  const inner = lone ? options : { arbitrary: options.arbitrary };
  const instances = cases.map((one) => (isSame(one) ? undefined : instantiate(base, one, args, inner, TRUE)));
  const others = instances.flatMap((each) => each ?? []);
  return instances.map(
    (each, index) =>
      each ?? instantiate(base, cases[index], args, inner, others.length > 0 ? anyApplies(others) : TRUE),
  );
}

export function anyApplies(instances: readonly CaseInstance[]): Term {
  return or(...instances.map(({ variables, applies }) => exists(variables, applies)));
}

function instantiate(
  base: Scope,
  one: Case,
  args: readonly Term[],
  { arbitrary, consume }: CaseOptions,
  same: Term,
): CaseInstance {
  const { translation } = base;
  const { owner } = one.declaredIn;
  // The contract of a statement is given no arguments, and reads the routine's parameters as locals.
  const parameters = one.declaredIn.parameters.slice(0, args.length);
  let scope = bind(
    { ...base, owner, arithmetic: specArithmeticOf(translation, owner, one.declaredIn) },
    parameters,
    args,
  );
  const variables: Bound[] = [];
  const required: Term[] = [];
  const require = (requirement: Requirement): void => {
    if (consume) return consume(requirement);
    required.push(requirement.holds);
    scope = given(scope, requirement.holds);
  };
  parameters.forEach((parameter, index) => {
    const { nonNull: isSet, nonNullElements: elementsSet, written } = parameter.nullness;
    const elements = elementsSet
      ? or(equal(args[index], NULL), nonNullElements(scope, args[index], parameter.type, true))
      : TRUE;
    if (isSet || elementsSet)
      require({
        holds: and(isSet ? nonNull(args[index]) : TRUE, elements),
        clause: written ?? parameter.range,
        parameter,
        watches: [],
      });
  });
  for (const clause of one.clauses) {
    if (clause.kind === 'forall' || clause.kind === 'requiresSame') noteTranslated(translation, [clause]);
    if (clause.kind === 'forall') {
      const { name, type } = clause.symbol;
      const value = arbitrary
        ? translation.out.arbitrary(name, sortOf(type), translation.heap.traitsOf(type))
        : bound(name, sortOf(type));
      scope = bind(scope, [clause.symbol], [value]);
      if (value.kind !== 'bound') continue;
      variables.push(value);
      scope = { ...scope, binders: [...scope.binders, value] };
      required.push(inhabits(scope, value, type));
    } else if (clause.kind === 'old') {
      const value = specification(scope, clause.value);
      scope = bind(scope, [clause.symbol], [value]);
      const isComputed = !['variable', 'field', 'element', 'length', 'call', 'constant'].includes(clause.value.kind);
      if (isComputed)
        require({ holds: within(value, rangeOf(sortOf(clause.symbol.type))), clause: clause.range, watches: [] });
    } else if (clause.kind === 'requires') {
      const parts = conjuncts(clause.expression);
      for (const part of parts) {
        const watches: Watch[] = [];
        require({
          holds: specification({ ...scope, watches }, part),
          clause: clause.range,
          conjunct: parts.length > 1 ? part.range : undefined,
          watches,
        });
      }
    } else if (clause.kind === 'requiresSame') require({ holds: same, clause: clause.range, watches: [] });
  }
  return { one, scope: { ...scope, guard: base.guard }, variables, applies: and(...required) };
}

/** Whether a value is one that a variable of this type can have in the scope's state. */
export function inhabits({ translation, state }: Scope, value: Term, type: Type): Term {
  return value.sort.kind === 'ref'
    ? translation.heap.isTypedAndExists(value, type, state.read(translation.heap.now))
    : within(value, rangeOf(sortOf(type)));
}

/** Gives each precondition a name, so that it is not repeated before every clause. */
export function holdPreconditions(translation: Translation, instances: readonly CaseInstance[]): CaseInstance[] {
  return instances.map((each) =>
    each.variables.length > 0 ? each : { ...each, applies: translation.out.hold(each.applies, 'case') },
  );
}

/** What a case promises of a normal return, given `after`, which holds the state and the result. */
export function ensured({ one, scope, variables, applies }: CaseInstance, after: Partial<Scope>): Term {
  const inner = { ...scope, ...after };
  const promises =
    one.behavior === 'exceptional'
      ? [FALSE]
      : [...clausesOf(one, 'ensures'), ...clausesOf(one, 'ensures_free')].map((clause) =>
          specification(inner, clause.expression),
        );
  return forall(variables, implies(applies, and(...promises)));
}

/** What a case promises when `after.exception` is thrown. */
export function signalled(
  { one, scope, variables, applies }: CaseInstance,
  after: Partial<Scope> & { exception: Term },
  allowed: Term,
): Term {
  if (one.behavior === 'normal' || allowed === FALSE) return forall(variables, implies(applies, FALSE));
  const inner = { ...scope, ...after };
  const promises = clausesOf(one, 'signals').map((clause) =>
    implies(scope.translation.types.conforms(after.exception, clause.type), specification(inner, clause.expression)),
  );
  return forall(variables, implies(applies, and(allowed, ...promises)));
}

/** The lists of exceptions that a case allows. An exception must be in every one. */
export function allowedExceptions(
  translation: Translation,
  contract: Contract,
  one: Case,
  runtimeToo: () => boolean,
): { types: readonly Type[]; range?: Range }[] {
  const written = clausesOf(one, 'signals_only');
  if (written.length > 0) return written;
  const { routine } = contract;
  const types = [...one.declaredIn.throws, ...(routine.form === 'constructor' ? routine.throws : [])];
  // Callers of a library method that has no specification expect any exception, so its overrides may declare their own.
  if (one.behavior === 'default' && one.declaredIn.owner.origin === 'library') {
    types.push(
      ...routine.throws,
      ...contract.cases.flatMap((each) => clausesOf(each, 'signals_only').flatMap((clause) => clause.types)),
    );
  }
  if (routine.implicit === 'enumValueOf')
    types.push(translation.program.findClass('java.lang.IllegalArgumentException')!.type);
  const plainPure =
    contract.isPure &&
    one.behavior !== 'exceptional' &&
    one.behavior !== 'behavior' &&
    types.length === 0 &&
    clausesOf(one, 'signals').length === 0;
  const runtime = translation.program.findClass('java.lang.RuntimeException');
  if (runtime && translation.settings.allowRuntimeExceptions && !plainPure && one.behavior !== 'normal' && runtimeToo())
    types.push(runtime.type);
  return [...narrowedThrows(routine, one, types), { types }];
}

export function isOneOf(translation: Translation, exception: Term, types: readonly Type[]): Term {
  return or(...types.map((type) => translation.types.conforms(exception, type)));
}

/** Assumes the free clauses of one kind, where their cases apply. */
export function assumeFreeClauses(
  instances: readonly CaseInstance[],
  kind: 'requires_free' | 'ensures_free',
  where: Partial<Scope> = {},
): void {
  for (const { one, scope, applies } of instances)
    for (const { expression } of clausesOf(one, kind)) {
      noteFreeClause(scope.translation, kind, expression);
      scope.translation.out.assume(implies(applies, specification(given({ ...scope, ...where }, applies), expression)));
    }
}

export function noteFreeClause({ notes }: Translation, keyword: string, { range }: Expression): void {
  notes.assumes = true;
  notes.assumptions.add(`The ${keyword} clause ${quote(range)} is taken to be true`);
}
