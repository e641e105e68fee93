import { NULL, bool, equal, nonNull, not, or } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import { INT32 } from '../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { typeText } from '../types/names.ts';
import { isSubtype } from '../types/relations.ts';
import type { Resource, StatementOf } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { Type } from '../types/type.ts';
import { declare, targetAt, type Activation, type Finalizer, type Target } from './activation.ts';
import { isOneOf } from './cases.ts';
import { check, leaveFrom } from './checks.ts';
import type { Obligation, Watch } from './commands.ts';
import { evaluate } from './expressions.ts';
import { statement } from './statements.ts';
import type { Translation } from './translation.ts';

const IMPLICIT = {
  Null: 'NullPointerException',
  IndexNegative: 'ArrayIndexOutOfBoundsException',
  IndexTooBig: 'ArrayIndexOutOfBoundsException',
  Cast: 'ClassCastException',
  ZeroDiv: 'ArithmeticException',
  NegSize: 'NegativeArraySizeException',
  ArrayStore: 'ArrayStoreException',
} as const;

function uncheckedRoots(t: Translation): Type[] {
  return ['RuntimeException', 'Error'].flatMap((name) => t.program.findClass(`java.lang.${name}`)?.type ?? []);
}

export function isChecked(t: Translation, type: Type): boolean {
  return !uncheckedRoots(t).some((root) => isSubtype(erasure(type), root));
}

export function isUnchecked(t: Translation, exception: Term): Term {
  return isOneOf(t, exception, uncheckedRoots(t));
}

/** When an exception of this type is caught, or is allowed by a written clause. */
export function handledWhen({ caught, signalled }: Activation, type: Type): Term {
  const takes = (handler: Type): boolean => isSubtype(erasure(type), erasure(handler));
  return caught.some(takes) ? TRUE : or(...signalled.filter((each) => takes(each.type)).map((each) => each.guard));
}

/** A run-time check of the virtual machine. It is control flow where the exception is handled. */
export function implicitCheck(
  a: Activation,
  obligation: Obligation & { kind: keyof typeof IMPLICIT },
  condition: Term,
  watches?: readonly Watch[],
): void {
  const { t } = a;
  const mayBeHandled =
    condition !== TRUE && t.settings.handledExceptions === 'flow' && a.caught.length + a.signalled.length > 0;
  const type = mayBeHandled ? t.program.findClass(`java.lang.${IMPLICIT[obligation.kind]}`)?.type : undefined;
  const handled = type ? handledWhen(a, type) : FALSE;
  if (handled !== TRUE) check(t, obligation, or(condition, handled), { watches });
  if (handled !== FALSE)
    t.out.branch(not(condition), () =>
      raise(a, t.heap.allocate(t.out, type!), obligation.range, typeText(type!), true),
    );
}

export function raise(a: Activation, exception: Term, range: Range, what: string, isImplicit = false): void {
  const { t } = a;
  t.out.assign(t.exception, exception);
  t.out.assign(t.isImplicit, bool(isImplicit));
  leaveFrom(t, range, what);
  t.out.observe(range, `throws ${what.replace(/^An /, 'an ')}`);
  jump(a, a.thrown);
}

/** Leaves for a target, by way of the finalizers in between. */
export function jump({ t, finalizer }: Activation, target: Target): void {
  if (!finalizer || finalizer === target.finalizer) return t.out.exit(target.label);
  if (!finalizer.pending.includes(target)) finalizer.pending.push(target);
  t.out.assign(finalizer.route, integer(finalizer.pending.indexOf(target) + 1));
  t.out.exit(finalizer.label);
}

/** Runs `finish` once however `work` ends, and then goes on as `work` meant to. */
export function withFinalizer(a: Activation, work: (a: Activation) => void, finish: (isThrowing: Term) => void): void {
  const { out, exception, isImplicit, site } = a.t;
  const route = out.local('route', INT32);
  const pending: Target[] = [];
  out.block('finally', (label) => {
    work({ ...a, finalizer: { label, route, pending } satisfies Finalizer });
    out.assign(route, integer(0));
  });
  const isHeadedFor = (target: Target): Term =>
    pending.includes(target) ? equal(route, integer(pending.indexOf(target) + 1)) : FALSE;
  // The finalizer may throw and catch, or start to return and think better of it.
  const underWay = [
    exception,
    isImplicit,
    site,
    ...(a.result ? [a.result] : []),
    ...[...a.jumps.values()].flatMap((each) => each.value ?? []),
  ];
  const saved = pending.length > 0 ? underWay.map((each) => out.hold(each)) : [];
  finish(isHeadedFor(a.thrown));
  saved.forEach((value, index) => out.assign(underWay[index], value));
  for (const target of pending) out.branch(isHeadedFor(target), () => jump(a, target));
}

/** Runs `handle` in place of leaving when `work` throws. */
export function catching(
  a: Activation,
  caught: readonly Type[],
  work: (a: Activation) => void,
  handle: (done: () => void) => void,
): void {
  const { out } = a.t;
  out.block('try', (after) => {
    out.block('catch', (label) => {
      work({ ...a, thrown: targetAt(a, label), caught: [...a.caught, ...caught] });
      out.exit(after);
    });
    handle(() => out.exit(after));
    jump(a, a.thrown);
  });
}

export function tryStatement(a: Activation, { resources, body, catches, finalizer }: StatementOf<'try'>): void {
  const { t } = a;
  const guarded = (inner: Activation): void => withResources(inner, resources, (last) => statement(last, body));
  const handled = (inner: Activation): void => {
    if (catches.length === 0) return guarded(inner);
    catching(
      inner,
      catches.flatMap((each) => each.types),
      guarded,
      (done) => {
        for (const { symbol, types, range, body: handler } of catches) {
          t.out.branch(isOneOf(t, t.exception, types), () => {
            t.out.assign(declare(inner, symbol), t.exception);
            t.out.observe(range, `catches ${types.map(typeText).join(' | ')}`);
            statement(inner, handler);
            done();
          });
        }
      },
    );
  };
  if (finalizer) withFinalizer(a, handled, () => statement(a, finalizer));
  else handled(a);
}

function withResources(a: Activation, [first, ...rest]: readonly Resource[], work: (a: Activation) => void): void {
  if (!first) return work(a);
  const { t } = a;
  const value = evaluate(a, first.initializer);
  const resource = declare(a, first.symbol);
  t.out.assign(resource, value);
  const close = (isThrowing: Term): void =>
    t.out.branch(not(equal(resource, NULL)), () =>
      // An exception from `close` is suppressed while another is under way (JLS 14.20.3).
      catching(
        a,
        [],
        (inner) => void evaluate(inner, first.close),
        (done) => t.out.branch(isThrowing, done),
      ),
    );
  withFinalizer(a, (inner) => withResources(inner, rest, work), close);
}

export function throwStatement(a: Activation, { value, range }: StatementOf<'throw'>): void {
  const exception = a.t.out.hold(evaluate(a, value));
  if (value.kind !== 'new')
    implicitCheck(
      a,
      { kind: 'Null', range: value.range, message: 'The exception that is thrown may be null' },
      nonNull(exception),
    );
  raise(a, exception, range, typeText(value.type));
}
