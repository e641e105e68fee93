// `working_space` clauses, and the expressions that measure space.
import { effectsOf } from '../../analysis/effects.ts';
import { footprintsOf } from '../../analysis/footprints.ts';
import { heapPartsOf, isImmutable, type HeapPart } from '../../analysis/heap-parts.ts';
import type { Obligation } from '../../commands/commands.ts';
import { clausesOf, contractOf, frameOf, type Case, type Contract } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { clauseExpressions, someExpression } from '../../contracts/walk.ts';
import { and, implies, ite, or } from '../../logic/connectives.ts';
import { ZERO, atMost, less, subtract } from '../../logic/integers.ts';
import { INT64 } from '../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStaticallyBound } from '../../types/members.ts';
import type { Clause, ClauseOf } from '../../types/specifications.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { mentionsResult, operandsOf } from '../../types/traverse.ts';
import { PRIMITIVES } from '../../types/type.ts';
import { useContract } from '../context/callees.ts';
import { check, quote } from '../context/checks.ts';
import type { CaseInstance } from '../context/events.ts';
import { IllFormed, Unsupported } from '../context/refusals.ts';
import { defined, given, scopeWithin, type Scope } from '../context/scope.ts';
import { perTranslation, type Translation } from '../context/translation.ts';
import { arraySpace, objectSpace, shallowSpace, spaceCounter } from '../values/space.ts';
import { unknownValue } from './builtins.ts';
import { instantiateCases } from './cases.ts';
import { dereference, specification } from './specifications.ts';

export function spaceValue(scope: Scope, expression: ExpressionOf<'space'>): Term {
  const { translation, state, body } = scope;
  const { name, operands, range } = expression;
  const values = (): Term[] => operands.map((each) => specification(scope, each));
  switch (name) {
    case 'current_working_space': {
      if (!body) throw new Unsupported(range, '\\current_working_space in this place');
      const counter = spaceCounter(translation);
      return subtract(state.read(counter), body.entry.read(counter));
    }
    case 'object_space':
      return objectSpace(translation, values()[0]);
    case 'array_space': {
      const [element, length] = values();
      defined(scope, range, () => `${quote(operands[1].range)} may be negative`, atMost(ZERO, length));
      return arraySpace(translation, element, length);
    }
    case 'space':
      return shallowSpace(translation, values()[0], operands[0].type);
    case 'working_space':
      return leastBound(scope, expression);
  }
}

/** The callees whose bounds are being substituted. */
const measuring = perTranslation(() => new Set<RoutineSymbol>());

function leastBound(scope: Scope, { callee, operands, range }: ExpressionOf<'space'>): Term {
  const { translation } = scope;
  const { routine, direct } = callee!;
  const contract = contractOf(routine);
  const name = displayName(routine);
  useContract(contract);
  const cases = contract.cases.filter((one) => !one.isCode || direct || isStaticallyBound(routine));
  if (measuring(translation).has(routine)) throw illFormed(range, `The bound of ${name} is defined in terms of itself`);
  if (
    cases.some((one) =>
      clausesOf(one, 'working_space').some((each) => needsExitState(translation, contract, one, each)),
    )
  )
    throw illFormed(
      range,
      `The bound of ${name} depends on its result or on what it writes, so only a call can tell it`,
    );
  const hasReceiver = operands.length > routine.parameters.length;
  const receiver = hasReceiver ? dereference(scope, operands[0]) : undefined;
  const args = operands.slice(hasReceiver ? 1 : 0).map((each) => specification(scope, each));
  measuring(translation).add(routine);
  try {
    const bounds = instantiateCases(scopeWithin(scope, routine.owner, receiver), cases, args)
      .filter(({ variables }) => variables.length === 0)
      .flatMap((each) => boundsOf(each, {}, true));
    const applies = or(...bounds.map(({ guard }) => guard));
    defined(scope, range, () => `no working_space clause of ${name} may apply`, applies);
    const least = bounds.reduce<Pick<SpaceBound, 'guard' | 'bytes'>>(
      (rest, { guard, bytes }) => ({
        guard: or(rest.guard, guard),
        bytes:
          rest.guard === FALSE
            ? bytes
            : ite(and(guard, implies(rest.guard, less(bytes, rest.bytes))), bytes, rest.bytes),
      }),
      { guard: FALSE, bytes: ZERO },
    );
    return applies === TRUE ? least.bytes : ite(applies, least.bytes, unknownValue(scope, 'bound', INT64));
  } finally {
    measuring(translation).delete(routine);
  }
}

function illFormed(range: Range, message: string): IllFormed {
  return new IllFormed([{ severity: 'error', range, message }]);
}

function needsExitState({ program }: Translation, contract: Contract, one: Case, clause: Clause): boolean {
  const { routine } = contract;
  const frame = frameOf(contract, one)?.flatMap(({ locations }) => locations);
  const inferred =
    frame || !isStaticallyBound(routine) || !routine.hasBody ? undefined : effectsOf(program).frame(routine);
  const written: HeapPart[] = frame
    ? frame.flatMap((each) => [...heapPartsOf(hierarchyOf(program), each)])
    : inferred && !inferred.libraryState
      ? [...inferred.writes.keys()]
      : ['anything'];
  const mayChange = (read: HeapPart): boolean =>
    read === 'anything'
      ? written.length > 0
      : written.includes('anything')
        ? !isImmutable(read)
        : written.includes(read);
  const isLate = (part: Expression | undefined): boolean => {
    if (!part || part.kind === 'old') return false;
    if (part.kind === 'result' || (part.kind === 'builtin' && part.name === 'fresh')) return true;
    if (part.kind === 'this') return routine.form === 'constructor';
    const isPlain = !someExpression(part, ({ kind }) => kind === 'old');
    const reads = isPlain || ['field', 'element', 'call', 'builtin', 'space'].includes(part.kind);
    return (
      (reads && [...footprintsOf(program).ofExpression(part).heapParts].some(mayChange)) ||
      operandsOf(part).some(isLate)
    );
  };
  return clauseExpressions(clause).some(isLate);
}

export interface SpaceBound {
  readonly clause: ClauseOf<'working_space'>;
  readonly guard: Term;
  readonly bytes: Term;
}

/** The bounds that a case sets at one kind of exit. `after` holds the state there. */
export function boundsOf(
  { one, scope, applies }: CaseInstance,
  after: Partial<Scope>,
  isNormal: boolean,
): SpaceBound[] {
  return clausesOf(one, 'working_space')
    .filter((clause) => isNormal || !clauseExpressions(clause).some(mentionsResult))
    .map((clause) => {
      const inner = given({ ...scope, ...after }, applies);
      const condition = clause.condition ? specification(inner, clause.condition) : TRUE;
      return {
        clause,
        guard: and(applies, condition),
        bytes: specification(given(inner, condition), clause.expression),
      };
    });
}

/** Holds what was allocated since `after.old` against the bounds of a case. */
export function checkSpaceBounds(
  instance: CaseInstance,
  after: Pick<Scope, 'old' | 'state' | 'sink' | 'result'>,
  isNormal: boolean,
  isClaim: boolean,
): void {
  const { translation } = instance.scope;
  for (const { clause, guard, bytes } of boundsOf(instance, after, isNormal)) {
    const counter = spaceCounter(translation);
    const used = subtract(counter, after.old.read(counter));
    const { range, expression } = clause;
    const obligation: Obligation = isClaim
      ? { kind: 'Redundant', range, message: 'This bound may not follow from the contract' }
      : {
          kind: 'WorkingSpace',
          range,
          related: [{ range, message: 'the bound' }],
          message: 'More may be allocated than the working_space clause allows',
        };
    const watches = [
      { name: '\\current_working_space', term: used, type: PRIMITIVES.bigint },
      { name: quote(expression.range), term: bytes, type: PRIMITIVES.bigint },
    ];
    // A bound that fails must not hide the checks after it, and no proof here needs it.
    check(translation, obligation, implies(guard, atMost(used, bytes)), { atExit: !isClaim, watches, assumed: false });
  }
}
