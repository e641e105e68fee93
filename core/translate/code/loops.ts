import { elementKind } from '../../analysis/heap-parts.ts';
import { methodOf } from '../../analysis/usage.ts';
import { exitsFrom, sequence, type Candidate, type Label } from '../../commands/commands.ts';
import type { State } from '../../commands/emitter.ts';
import { fieldsOf } from '../../contracts/hierarchy.ts';
import { clauseExpressions, conjuncts, someExpression } from '../../contracts/walk.ts';
import { append, emptyCollection, sizeOf } from '../../logic/collections.ts';
import { and, equal, nonNull, not, select } from '../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, less } from '../../logic/integers.ts';
import { INT, INT32 } from '../../logic/sort.ts';
import { TRUE, type Term, type Variable } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { StatementOf } from '../../types/statements.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import { declare, scopeOf, targetAt, withJumps, type Activation } from '../context/activation.ts';
import { quote } from '../context/checks.ts';
import type { LoopStatement } from '../context/events.ts';
import { Unsupported } from '../context/refusals.ts';
import { silentSink } from '../context/scope.ts';
import { place } from '../locations/location.ts';
import { noteFreeClause } from '../specifications/cases.ts';
import { fieldValue } from '../specifications/fields.ts';
import { checkPredicate } from '../specifications/predicates.ts';
import { specification } from '../specifications/specifications.ts';
import { ITEMS, wrapItem } from '../values/sequences.ts';
import { callRoutine } from './calls.ts';
import { implicitCheck } from './exceptions.ts';
import { dereferenced, evaluate } from './expressions.ts';
import { guessInvariants, quietly, type Quantity } from './guesses.ts';
import { inductionOf, withWaysOut } from './loop-contracts.ts';
import { generalize } from './loop-targets.ts';
import { statement } from './statements.ts';

/** What differs between the kinds of loop. */
interface Shape {
  readonly count: Variable;
  /** Whether to run the body. */
  test?(activation: Activation): Term;
  /** Runs at the start of the body, and after it. */
  begin?(activation: Activation): void;
  finish?(activation: Activation, leave: Label): void;
  /** What holds at the head by construction. */
  readonly given?: Term;
  /** Hidden values that move in step with the count. */
  readonly counters?: readonly Quantity[];
}

export function plainLoop(activation: Activation, loop: StatementOf<'loop'>): void {
  const { condition, testFirst, updates } = loop;
  const test = (inner: Activation): Term => (condition ? evaluate(inner, condition) : TRUE);
  const finish = (inner: Activation, leave: Label): void => {
    for (const each of updates) statement(inner, each);
    if (!testFirst) activation.translation.out.branch(not(test(inner)), () => activation.translation.out.exit(leave));
  };
  const asked = condition?.kind === 'call' && condition.routine.name === 'hasNext' ? condition.receiver : undefined;
  const iterator = asked && quietly(activation, asked);
  const counters = iterator && modelsOf(activation, iterator, asked.type, asked.range);
  translateLoop(activation, loop, {
    count: activation.translation.out.local('count', INT),
    test: testFirst ? test : undefined,
    finish,
    counters,
  });
}

export function forEachLoop(activation: Activation, loop: StatementOf<'forEach'>): void {
  const { translation } = activation;
  const { source, symbol, element } = loop;
  const { range } = source;
  const whole = translation.out.hold(dereferenced(activation, source, range));
  const take = (inner: Activation, current: Term): void => {
    const value = evaluate({ ...inner, current }, element);
    translation.rules.beforeWrite(inner, { kind: 'local', symbol, value, range });
    const local = declare(inner, symbol);
    translation.out.assign(local, value);
    if (inner.values) translation.out.assign(inner.values, append(inner.values, wrapItem(translation, local)));
    translation.out.assume(translation.heap.isTypedAndExists(local, symbol.type));
    translation.out.observe(range, '', [{ name: symbol.name, term: local, type: symbol.type }]);
  };
  if (erasure(source.type).kind === 'array') {
    const count = translation.out.local('count', INT32);
    const [length, kind] = [translation.heap.length(whole), elementKind(source.type)];
    // Nothing else can reach the array that `values()` has just made.
    const isOwn = source.kind === 'call' && source.routine.implicit === 'enumValues';
    const row = isOwn ? translation.out.hold(translation.heap.row(kind, whole)) : translation.heap.row(kind, whole);
    const begin = (inner: Activation): void => {
      translation.rules.read(inner, { location: place(kind, whole, count), range, text: quote(range) });
      take(inner, translation.out.hold(select(row, count)));
    };
    return translateLoop(activation, loop, {
      count,
      test: () => less(count, length),
      begin,
      given: atMost(count, length),
    });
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
  const iterator = call(activation, whole, source.type, 'iterator');
  implicitCheck(
    activation,
    { kind: 'Null', range, message: `The iterator of ${quote(range)} may be null` },
    nonNull(iterator.value),
  );
  const counters = modelsOf(activation, iterator.value, iterator.type, range);
  const step =
    (name: string) =>
    (inner: Activation): Term =>
      call(inner, iterator.value, iterator.type, name).value;
  translateLoop(activation, loop, {
    count: translation.out.local('count', INT),
    test: step('hasNext'),
    begin: (inner) => take(inner, step('next')(inner)),
    counters,
  });
}

/** The model fields of an iterator, of which inference guesses that they move in step or stay. */
function modelsOf(activation: Activation, iterator: Term, of: Type, range: Range): Quantity[] {
  const type = erasure(of);
  const models = (type.kind === 'class' ? fieldsOf(type.symbol) : []).filter(
    ({ modifiers, owner }) =>
      modifiers.has('model') &&
      !modifiers.has('static') &&
      !modifiers.has('final') &&
      owner.qualifiedName !== 'java.lang.Object',
  );
  return models.map((field) => ({
    term: fieldValue({ ...scopeOf(activation), sink: silentSink() }, field, iterator, range),
  }));
}

function translateLoop(outer: Activation, loop: LoopStatement, shape: Shape): void {
  withWaysOut(outer, loop, (activation) => emitLoop(activation, loop, shape));
}

function asksForValues({ specification: { invariants, variants, assumed, contract } }: LoopStatement): boolean {
  const clauses = [
    ...[...invariants, ...variants, ...assumed].map((each) => each.expression),
    ...(contract?.clauses.flatMap(clauseExpressions) ?? []),
  ];
  return clauses.some((each) => someExpression(each, (part) => part.kind === 'function' && part.name === 'values'));
}

function emitLoop(outer: Activation, loop: LoopStatement, shape: Shape): void {
  const { translation } = outer;
  const { out } = translation;
  const { range, specification: written } = loop;
  const { count } = shape;
  out.assign(count, ZERO);
  const values = loop.kind === 'forEach' && asksForValues(loop) ? out.local('values', ITEMS) : undefined;
  if (values) out.assign(values, emptyCollection(ITEMS));
  const entry = out.snapshot('loop');
  const activation = translation.rules.enter(
    { ...outer, count, values, labels: new Map(outer.labels).set('LoopInit', entry) },
    { kind: 'loop', loop, before: entry },
  );
  const induction = inductionOf(activation, loop, entry, values ? [count, values] : [count]);
  const candidates = guessInvariants(activation, loop, entry, shape.counters ?? []);
  const checkOnEntry = out.capture(() => checkInvariants(activation, loop, 'on entry to the loop'));
  const start = out.point;
  out.block('loop', (leave) =>
    out.inLoop(() => {
      const head = out.point;
      const assumed = out.capture(() => {
        out.observe(range, 'some iteration begins', candidates.shown);
        out.assume(and(atMost(ZERO, count), shape.given ?? TRUE, values ? equal(sizeOf(values), count) : TRUE));
        for (const { expression } of written.invariants)
          out.assume(specification(scopeOf(activation, false), expression));
      });
      let inner: Activation = {
        ...activation,
        outerInvariants: [...activation.outerInvariants, ...writtenGuesses(activation, loop)],
      };
      let atHead = out.current;
      const guard = out.capture(() => {
        for (const { expression } of written.assumed) {
          noteFreeClause(translation, 'loop_invariant_free', expression);
          out.assume(specification(scopeOf(activation), expression));
        }
        inner = induction?.head(inner) ?? inner;
        if (written.variants.length > 0) atHead = out.snapshot('head');
        if (!shape.test) return;
        out.branch(not(shape.test(inner)), () => {
          out.observe(range, 'the loop ends');
          out.exit(leave);
        });
      });
      const body = out.capture(() => iteration(inner, loop, shape, leave, atHead));
      const checkAgain = out.capture(() => {
        checkInvariants(activation, loop, 'after an iteration');
        induction?.step();
      });
      const forgotten = out.capture(() =>
        generalize(activation, { commands: sequence(guard, body), start, head, entry, candidates: candidates.guesses }),
      );
      const isEndless =
        loop.kind === 'loop' &&
        (!loop.condition || (loop.condition.kind === 'constant' && loop.condition.value === true)) &&
        exitsFrom(body).every((label) => label.name === 'throw');
      const isAnnotated = written.invariants.length > 0 || !!induction;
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
  induction?.end();
}

function checkInvariants(activation: Activation, { specification: written, range }: LoopStatement, when: string): void {
  const header: Range = { ...range, end: Math.min(range.end, range.start + 5) };
  for (const { expression, redundant, range: clause } of written.invariants) {
    const related = [{ range: clause, message: 'the loop invariant' }];
    checkPredicate(scopeOf(activation), expression, {
      kind: redundant ? 'Redundant' : 'LoopInv',
      range: header,
      related,
      message: `The loop invariant may be false ${when}`,
    });
  }
}

/** A loop's own invariants, as guesses for the loops inside it. */
function writtenGuesses(activation: Activation, { specification: written }: LoopStatement): Candidate[] {
  return written.invariants
    .flatMap(({ expression }) => conjuncts(expression))
    .flatMap((part) => {
      const term = quietly(activation, part);
      return term ? [{ goal: term, fact: term }] : [];
    });
}

function iteration(outer: Activation, loop: LoopStatement, shape: Shape, leave: Label, head: State): void {
  const { translation } = outer;
  const { out } = translation;
  out.observe(loop.body.range, 'loop body');
  // The loop's own clauses do not see the labels of its body, so each name is one state wherever they are read.
  const activation = { ...outer, labels: new Map(outer.labels).set('LoopBody', out.snapshot('iteration')) };
  const end = translation.rules.iteration(outer, loop, head);
  shape.begin?.(activation);
  out.block('continue', (next) =>
    statement(
      withJumps(activation, loop.target, { break: targetAt(activation, leave), continue: targetAt(activation, next) }),
      loop.body,
    ),
  );
  shape.finish?.(activation, leave);
  out.assign(shape.count, add(shape.count, ONE));
  end();
}
