import type { Obligation, Watch } from '../../commands/commands.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { NULL, bool, equal, nonNull, not, or } from '../../logic/connectives.ts';
import { integer } from '../../logic/integers.ts';
import { INT32 } from '../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { typeText } from '../../types/names.ts';
import { isSubtype } from '../../types/relations.ts';
import type { Resource, Statement, StatementOf } from '../../types/statements.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import { declare, targetAt, type Activation, type Finalizer, type Target } from '../context/activation.ts';
import { check, leaveFrom } from '../context/checks.ts';
import type { Step } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';
import { isOneOf } from '../specifications/cases.ts';
import { evaluate } from './expressions.ts';
import { SELF_SUPPRESSION, mayThrowAgain } from './self-suppression.ts';
import { statement } from './statements.ts';

const IMPLICIT = {
  Null: 'NullPointerException',
  IndexNegative: 'ArrayIndexOutOfBoundsException',
  IndexTooBig: 'ArrayIndexOutOfBoundsException',
  Cast: 'ClassCastException',
  ZeroDiv: 'ArithmeticException',
  NegSize: 'NegativeArraySizeException',
  ArrayStore: 'ArrayStoreException',
} as const;

function uncheckedRoots(translation: Translation): Type[] {
  return ['RuntimeException', 'Error'].flatMap(
    (name) => translation.program.findClass(`java.lang.${name}`)?.type ?? [],
  );
}

export function isChecked(translation: Translation, type: Type): boolean {
  return !uncheckedRoots(translation).some((root) => isSubtype(erasure(type), root));
}

export function isUnchecked(translation: Translation, exception: Term): Term {
  return isOneOf(translation, exception, uncheckedRoots(translation));
}

/** When an exception of this type is caught, or is allowed by a written clause. */
export function handledWhen({ caught, signalled }: Activation, type: Type): Term {
  const takes = (handler: Type): boolean => isSubtype(erasure(type), erasure(handler));
  return caught.some(takes) ? TRUE : or(...signalled.filter((each) => takes(each.type)).map((each) => each.guard));
}

/** A run-time check of the virtual machine. It is control flow where the exception is handled. */
export function implicitCheck(
  activation: Activation,
  obligation: Obligation & { kind: keyof typeof IMPLICIT },
  condition: Term,
  watches?: readonly Watch[],
): void {
  const { translation } = activation;
  const mayBeHandled =
    condition !== TRUE &&
    translation.settings.handledExceptions === 'flow' &&
    activation.caught.length + activation.signalled.length > 0;
  const type = mayBeHandled ? translation.program.findClass(`java.lang.${IMPLICIT[obligation.kind]}`)?.type : undefined;
  const handled = type ? handledWhen(activation, type) : FALSE;
  if (handled !== TRUE) check(translation, obligation, or(condition, handled), { watches });
  if (handled !== FALSE)
    translation.out.branch(not(condition), () =>
      raise(activation, newException(activation, type!, obligation.range), obligation.range, typeText(type!), true),
    );
}

/** One that the virtual machine makes, with its stack trace. */
export function newException(activation: Activation, type: Type, range: Range): Term {
  const { rules, heap, out } = activation.translation;
  rules.expense(activation, { kind: 'unsized', what: 'an exception', range });
  return heap.allocate(out, type);
}

export function raise(activation: Activation, exception: Term, range: Range, what: string, isImplicit = false): void {
  const { translation } = activation;
  translation.out.assign(translation.exception, exception);
  translation.out.assign(translation.isImplicit, bool(isImplicit));
  leaveFrom(translation, range, what);
  translation.out.observe(range, `throws ${what.replace(/^An /, 'an ')}`);
  jump(activation, activation.thrown);
}

/** Leaves for a target, by way of the finalizers in between. */
export function jump({ translation, finalizer }: Activation, target: Target): void {
  if (!finalizer || finalizer === target.finalizer) return translation.out.exit(target.label);
  if (!finalizer.pending.includes(target)) finalizer.pending.push(target);
  translation.out.assign(finalizer.route, integer(finalizer.pending.indexOf(target) + 1));
  translation.out.exit(finalizer.label);
}

/** Runs `finish` once however `work` ends, and then goes on as `work` meant to. */
export function withFinalizer(
  activation: Activation,
  work: (activation: Activation) => void,
  finish: (isThrowing: Term) => void,
): void {
  const { out, exception, isImplicit, site } = activation.translation;
  const route = out.local('route', INT32);
  const pending: Target[] = [];
  out.block('finally', (label) => {
    work({ ...activation, finalizer: { label, route, pending } satisfies Finalizer });
    out.assign(route, integer(0));
  });
  const isHeadedFor = (target: Target): Term =>
    pending.includes(target) ? equal(route, integer(pending.indexOf(target) + 1)) : FALSE;
  // The finalizer may throw and catch, or start to return and think better of it.
  const underWay = [
    exception,
    isImplicit,
    site,
    ...(activation.result ? [activation.result] : []),
    ...[...activation.jumps.values()].flatMap((each) => each.value ?? []),
  ];
  const saved = pending.length > 0 ? underWay.map((each) => out.hold(each)) : [];
  finish(isHeadedFor(activation.thrown));
  saved.forEach((value, index) => out.assign(underWay[index], value));
  for (const target of pending) out.branch(isHeadedFor(target), () => jump(activation, target));
}

/** Tells the rules of a step, and lets them undo what they did for it on every way out. */
export function inStep<Result>(activation: Activation, step: Step, work: (activation: Activation) => Result): Result {
  const ending = activation.translation.rules.during(activation, step);
  if (!ending) return work(activation);
  let result!: Result;
  withFinalizer(activation, (inner) => void (result = work(inner)), ending);
  return result;
}

/** Runs `handle` in place of leaving when `work` throws. */
export function catching(
  activation: Activation,
  caught: readonly Type[],
  work: (activation: Activation) => void,
  handle: (done: () => void) => void,
): void {
  const { out } = activation.translation;
  out.block('try', (after) => {
    out.block('catch', (label) => {
      work({ ...activation, thrown: targetAt(activation, label), caught: [...activation.caught, ...caught] });
      out.exit(after);
    });
    handle(() => out.exit(after));
    jump(activation, activation.thrown);
  });
}

export function tryStatement(
  activation: Activation,
  { resources, body, catches, finalizer }: StatementOf<'try'>,
): void {
  const { translation } = activation;
  const guarded = (inner: Activation): void => withResources(inner, resources, (last) => statement(last, body));
  const handled = (inner: Activation): void => {
    if (catches.length === 0) return guarded(inner);
    catching(
      inner,
      catches.flatMap((each) => each.types),
      guarded,
      (done) => {
        for (const { symbol, types, range, body: handler } of catches) {
          translation.out.branch(isOneOf(translation, translation.exception, types), () => {
            translation.out.assign(declare(inner, symbol), translation.exception);
            translation.out.observe(range, `catches ${types.map(typeText).join(' | ')}`);
            statement(inner, handler);
            done();
          });
        }
      },
    );
  };
  if (finalizer && mayJumpOut(activation, finalizer))
    translation.notes.assumptions.add(
      'A finally block that jumps out is taken never to discard an error of the virtual machine',
    );
  if (finalizer) withFinalizer(activation, handled, () => statement(activation, finalizer));
  else handled(activation);
}

function mayJumpOut({ jumps }: Activation, block: Statement): boolean {
  let found = false;
  walkStatement(block, {
    expression: ({ kind }) => kind !== 'lambda',
    statement(each) {
      const isJump = each.kind === 'break' || each.kind === 'continue' || each.kind === 'yield';
      found ||= each.kind === 'return' || (isJump && jumps.has(each.target));
    },
  });
  return found;
}

function withResources(
  activation: Activation,
  [first, ...rest]: readonly Resource[],
  work: (activation: Activation) => void,
): void {
  if (!first) return work(activation);
  const { translation } = activation;
  const value = evaluate(activation, first.initializer);
  const resource = declare(activation, first.symbol);
  translation.rules.beforeWrite(activation, {
    kind: 'local',
    symbol: first.symbol,
    value,
    range: first.initializer.range,
  });
  translation.out.assign(resource, value);
  const close = (isThrowing: Term): void =>
    translation.out.branch(not(equal(resource, NULL)), () => {
      const maySuppressItself = isThrowing !== FALSE && mayThrowAgain(translation, first.close);
      const earlier = maySuppressItself ? translation.out.hold(translation.exception) : undefined;
      // An exception from `close` is suppressed while another is under way (JLS 14.20.3), but none can suppress itself.
      const suppress = (done: () => void): void => {
        translation.rules.expense(activation, {
          kind: 'unsized',
          what: 'a list of suppressed exceptions',
          range: first.close.range,
        });
        const refusal = translation.program.findClass('java.lang.IllegalArgumentException')!.type;
        const refuse = (): void =>
          raise(activation, newException(activation, refusal, first.close.range), first.close.range, SELF_SUPPRESSION);
        translation.out.branch(earlier ? equal(translation.exception, earlier) : FALSE, refuse, done);
      };
      catching(
        activation,
        [],
        (inner) => void evaluate(inner, first.close),
        (done) => translation.out.branch(isThrowing, () => suppress(done)),
      );
    });
  withFinalizer(activation, (inner) => withResources(inner, rest, work), close);
}

export function throwStatement(activation: Activation, { value, range }: StatementOf<'throw'>): void {
  const exception = activation.translation.out.hold(evaluate(activation, value));
  if (value.kind !== 'new')
    implicitCheck(
      activation,
      { kind: 'Null', range: value.range, message: 'The exception that is thrown may be null' },
      nonNull(exception),
    );
  // Whoever catches it has the object.
  activation.translation.rules.escape(activation, [exception]);
  raise(activation, exception, range, typeText(value.type));
}
