import { fieldsOf } from '../contracts/hierarchy.ts';
import { elementKind } from '../contracts/regions.ts';
import { assignedVariables, methodOf } from '../contracts/usage.ts';
import { conjuncts } from '../contracts/walk.ts';
import { and, nonNull, not, select } from '../logic/connectives.ts';
import { ONE, ZERO, add, atMost, integer, less } from '../logic/integers.ts';
import { INT, INT32 } from '../logic/sort.ts';
import { TRUE, type Term, type Variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { StatementOf } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { Type } from '../types/type.ts';
import { declare, scopeOf, targetAt, withJumps, type Activation } from './activation.ts';
import { checkNonNull } from './assignments.ts';
import { callRoutine } from './calls.ts';
import { check, quote } from './checks.ts';
import { exitsFrom, sequence, type Candidate, type Label } from './commands.ts';
import { implicitCheck } from './exceptions.ts';
import { dereferenced, evaluate } from './expressions.ts';
import { fieldValue } from './fields.ts';
import { guessInvariants, quietly, type Quantity } from './guesses.ts';
import { frozenLocals } from './jml-statements.ts';
import { checkRead } from './licences.ts';
import { locationsOf, place } from './locations.ts';
import { generalize } from './loop-targets.ts';
import { checkPredicate } from './predicates.ts';
import { silentSink } from './scope.ts';
import { specification } from './specifications.ts';
import { statement } from './statements.ts';
import { Unsupported } from './translation.ts';

type LoopStatement = StatementOf<'loop' | 'forEach'>;

/** What differs between the kinds of loop. */
interface Shape {
  readonly count: Variable;
  /** Whether to run the body. */
  test?(a: Activation): Term;
  /** Runs at the start of the body, and after it. */
  begin?(a: Activation): void;
  finish?(a: Activation, leave: Label): void;
  /** What holds at the head by construction. */
  readonly given?: Term;
  /** Hidden values that move in step with the count. */
  readonly counters?: readonly Quantity[];
}

export function plainLoop(a: Activation, loop: StatementOf<'loop'>): void {
  const { condition, testFirst, updates } = loop;
  const test = (inner: Activation): Term => (condition ? evaluate(inner, condition) : TRUE);
  const finish = (inner: Activation, leave: Label): void => {
    for (const each of updates) statement(inner, each);
    if (!testFirst) a.t.out.branch(not(test(inner)), () => a.t.out.exit(leave));
  };
  const asked = condition?.kind === 'call' && condition.routine.name === 'hasNext' ? condition.receiver : undefined;
  const iterator = asked && quietly(a, asked);
  const counters = iterator && modelsOf(a, iterator, asked.type, asked.range);
  translateLoop(a, loop, { count: a.t.out.local('count', INT), test: testFirst ? test : undefined, finish, counters });
}

export function forEachLoop(a: Activation, loop: StatementOf<'forEach'>): void {
  const { t } = a;
  const { source, symbol, element } = loop;
  const { range } = source;
  const whole = t.out.hold(dereferenced(a, source, range));
  const take = (inner: Activation, current: Term): void => {
    const value = evaluate({ ...inner, current }, element);
    checkNonNull(inner, symbol, value, range);
    const local = declare(inner, symbol);
    t.out.assign(local, value);
    t.out.assume(t.heap.isTypedAndExists(local, symbol.type));
    t.out.observe(range, '', [{ name: symbol.name, term: local, type: symbol.type }]);
  };
  if (erasure(source.type).kind === 'array') {
    const count = t.out.local('count', INT32);
    const [length, kind] = [t.heap.length(whole), elementKind(source.type)];
    const begin = (inner: Activation): void => {
      checkRead(inner, place(kind, whole, count), range, quote(range));
      take(inner, t.out.hold(select(t.heap.row(kind, whole), count)));
    };
    return translateLoop(a, loop, { count, test: () => less(count, length), begin, given: atMost(count, length) });
  }
  const call = (inner: Activation, receiver: Term, receiverType: Type, name: string): { value: Term; type: Type } => {
    const routine = methodOf(receiverType, name);
    if (!routine) throw new Unsupported(range, `a for-each loop over a type without ${name}()`);
    return {
      type: routine.returnType,
      value: callRoutine(inner, {
        routine,
        receiver,
        receiverType,
        args: [],
        argumentTypes: [],
        direct: false,
        range,
        type: routine.returnType,
      }),
    };
  };
  const iterator = call(a, whole, source.type, 'iterator');
  implicitCheck(
    a,
    { kind: 'Null', range, message: `The iterator of ${quote(range)} may be null` },
    nonNull(iterator.value),
  );
  const counters = modelsOf(a, iterator.value, iterator.type, range);
  const step =
    (name: string) =>
    (inner: Activation): Term =>
      call(inner, iterator.value, iterator.type, name).value;
  translateLoop(a, loop, {
    count: t.out.local('count', INT),
    test: step('hasNext'),
    begin: (inner) => take(inner, step('next')(inner)),
    counters,
  });
}

/** The model fields of an iterator, of which inference guesses that they move in step or stay. */
function modelsOf(a: Activation, iterator: Term, of: Type, range: Range): Quantity[] {
  const type = erasure(of);
  const models = (type.kind === 'class' ? fieldsOf(type.symbol) : []).filter(
    ({ modifiers, owner }) =>
      modifiers.has('model') &&
      !modifiers.has('static') &&
      !modifiers.has('final') &&
      owner.qualifiedName !== 'java.lang.Object',
  );
  return models.map((field) => ({ term: fieldValue({ ...scopeOf(a), sink: silentSink() }, field, iterator, range) }));
}

function translateLoop(outer: Activation, loop: LoopStatement, shape: Shape): void {
  const { t } = outer;
  const { out } = t;
  const { range, specification: written } = loop;
  const { count } = shape;
  out.assign(count, ZERO);
  const entry = out.snapshot('loop');
  const a = limitedBy({ ...outer, count, labels: new Map(outer.labels).set('LoopInit', entry) }, loop, entry);
  const candidates = guessInvariants(a, loop, entry, shape.counters ?? []);
  const checkOnEntry = out.capture(() => checkInvariants(a, loop, 'on entry to the loop'));
  const start = out.point;
  out.block('loop', (leave) =>
    out.inLoop(() => {
      const head = out.point;
      const assumed = out.capture(() => {
        out.observe(range, 'some iteration begins', candidates.shown);
        out.assume(and(atMost(ZERO, count), shape.given ?? TRUE));
        for (const { expression } of written.invariants) out.assume(specification(scopeOf(a, false), expression));
      });
      const inner = { ...a, outerInvariants: [...a.outerInvariants, ...writtenGuesses(a, loop)] };
      const guard = out.capture(() => {
        if (!shape.test) return;
        out.branch(not(shape.test(inner)), () => {
          out.observe(range, 'the loop ends');
          out.exit(leave);
        });
      });
      const body = out.capture(() => iteration(inner, loop, shape, leave));
      const checkAgain = out.capture(() => checkInvariants(a, loop, 'after an iteration'));
      const forgotten = out.capture(() =>
        generalize(a, { commands: sequence(guard, body), start, head, entry, candidates: candidates.guesses }),
      );
      const isEndless =
        loop.kind === 'loop' &&
        (!loop.condition || (loop.condition.kind === 'constant' && loop.condition.value === true)) &&
        exitsFrom(body).every((label) => label.name === 'throw');
      const isAnnotated = written.invariants.length > 0;
      out.emit({
        kind: 'loop',
        range,
        isAnnotated,
        isEndless,
        checkOnEntry,
        checkAgain,
        generalize: sequence(forgotten, assumed),
        candidates: candidates.guesses,
        guard,
        body,
      });
    }),
  );
}

function limitedBy(a: Activation, loop: LoopStatement, since: Activation['entry']): Activation {
  const { frame } = loop.specification;
  if (!frame) return a;
  const licence = {
    guard: TRUE,
    locations: locationsOf({ ...scopeOf(a), state: since }, frame.locations),
    since,
    clause: frame.range,
    name: "the loop's frame",
  };
  // The counters that a `for` loop steps in its header need not be listed.
  const stepped = assignedVariables({
    kind: 'block',
    statements: loop.kind === 'loop' ? loop.updates : [],
    range: loop.range,
  });
  return { ...a, writable: [...a.writable, licence], frozen: frozenLocals(a, frame.locations, frame.range, stepped) };
}

function checkInvariants(a: Activation, { specification: written, range }: LoopStatement, when: string): void {
  const header: Range = { ...range, end: Math.min(range.end, range.start + 5) };
  for (const { expression, redundant, range: clause } of written.invariants) {
    const related = [{ range: clause, message: 'the loop invariant' }];
    checkPredicate(scopeOf(a), expression, {
      kind: redundant ? 'Redundant' : 'LoopInv',
      range: header,
      related,
      message: `The loop invariant may be false ${when}`,
    });
  }
}

/** A loop's own invariants, as guesses for the loops inside it. */
function writtenGuesses(a: Activation, { specification: written }: LoopStatement): Candidate[] {
  return written.invariants
    .flatMap(({ expression }) => conjuncts(expression))
    .flatMap((part) => {
      const term = quietly(a, part);
      return term ? [{ goal: term, fact: term }] : [];
    });
}

function iteration(a: Activation, loop: LoopStatement, shape: Shape, leave: Label): void {
  const { t } = a;
  const { out } = t;
  out.observe(loop.body.range, 'loop body');
  a.labels.set('LoopBody', out.snapshot('iteration'));
  const variants = loop.specification.variants.map(({ expression, range }) => {
    const value = out.hold(specification(scopeOf(a), expression), 'variant');
    const place = { range: loop.range, related: [{ range, message: 'the variant' }] };
    const watch = { name: quote(expression.range), term: value, type: expression.type };
    check(
      t,
      { ...place, kind: 'DecreasesBound', message: 'The loop variant may be negative at the start of an iteration' },
      atMost(integer(0, value.sort), value),
      { watches: [watch] },
    );
    return { expression, value, place, watch };
  });
  shape.begin?.(a);
  out.block('continue', (next) =>
    statement(withJumps(a, loop.target, { break: targetAt(a, leave), continue: targetAt(a, next) }), loop.body),
  );
  shape.finish?.(a, leave);
  out.assign(shape.count, add(shape.count, ONE));
  for (const { expression, value, place, watch } of variants) {
    const now = specification(scopeOf(a), expression);
    const watches = [
      { ...watch, name: `${watch.name} before` },
      { ...watch, name: `${watch.name} after`, term: now },
    ];
    check(t, { ...place, kind: 'Decreases', message: 'The loop variant may not decrease' }, less(now, value), {
      watches,
    });
  }
}
