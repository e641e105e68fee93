import type { Candidate, Watch } from '../../commands/commands.ts';
import type { State } from '../../commands/emitter.ts';
import { contractOf } from '../../contracts/contract.ts';
import { someExpression, walkExpression, walkStatement } from '../../contracts/walk.ts';
import { equal, implies, nonNull, or } from '../../logic/connectives.ts';
import { ONE, ZERO, add, atMost, integer, less, multiply, subtract, valueOf } from '../../logic/integers.ts';
import { rewriter } from '../../logic/rewrite.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import { rangeText } from '../../source/source-file.ts';
import type { Assignable, Expression } from '../../types/expressions.ts';
import type { Statement, StatementOf } from '../../types/statements.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { IllFormed, Unsupported } from '../context/refusals.ts';
import { silentSink } from '../context/scope.ts';
import { specification } from '../specifications/specifications.ts';
import { elementGuesses } from './element-guesses.ts';

/** Something that a guess can speak of. Without `text` it has no name in JML. */
export interface Quantity {
  readonly term: Term;
  readonly text?: string;
}

interface Counter extends Quantity {
  /** What each update adds, where that is one constant. */
  readonly step?: bigint;
}

const MOST_GUESSES = 120;
const MOST_COUNTERS = 6;
const UNREADABLE: readonly Expression['kind'][] = [
  'assign',
  'update',
  'current',
  'new',
  'newArray',
  'arrayLiteral',
  'arrayClone',
  'concat',
  'lambda',
  'switch',
  'instanceof',
  'box',
];

/** The value of an expression at the head of a loop, if it has one there that needs no commands. */
export function quietly(activation: Activation, expression: Expression): Term | undefined {
  const bound = new Set<unknown>();
  const isUnreadable = (part: Expression): boolean => {
    if (part.kind === 'quantified') for (const each of part.variables) bound.add(each);
    if (part.kind === 'variable') return !activation.locals.has(part.symbol) && !bound.has(part.symbol);
    return UNREADABLE.includes(part.kind) || (part.kind === 'call' && !contractOf(part.routine).isPure);
  };
  if (someExpression(expression, isUnreadable)) return undefined;
  try {
    let term: Term | undefined;
    const emitted = activation.translation.out.capture(
      () => (term = specification({ ...scopeOf(activation), sink: silentSink() }, expression)),
    );
    return emitted.commands.length === 0 ? term : undefined;
  } catch (failure) {
    if (failure instanceof Unsupported || failure instanceof IllFormed) return undefined;
    throw failure;
  }
}

/** Guesses simple invariants from the text of a loop. `shown` lists what the loop assigns, for counterexamples. */
export function guessInvariants(
  activation: Activation,
  loop: StatementOf<'loop' | 'forEach'>,
  entry: State,
  hidden: readonly Quantity[],
): { guesses: Candidate[]; shown: Watch[] } {
  const { assigned, limits, comparisons, shown } = survey(activation, loop);
  const starts = constantStarts(activation, loop);
  const then = rewriter((term) =>
    !term.stateful ? term : term.kind === 'variable' ? (starts.get(term) ?? entry.read(term)) : undefined,
  );
  const initial = ({ term, text }: Quantity): Quantity => ({
    term: then(term),
    text: text && `${valueOf(then(term)) ?? `\\old(${text}, LoopInit)`}`,
  });
  const guesses = new Map<Term, Candidate>();
  const guess = (term: Term, parts: readonly Quantity[], text: (...names: string[]) => string): void => {
    const names = parts.map((each) => each.text);
    if (term !== TRUE && !guesses.has(term))
      guesses.set(term, {
        goal: term,
        fact: term,
        text: names.includes(undefined) ? undefined : text(...(names as string[])),
      });
  };
  const ordered = (low: Quantity, high: Quantity, strictToo = true): void => {
    guess(atMost(low.term, high.term), [low, high], (l, h) => `${l} <= ${h}`);
    if (strictToo) guess(less(low.term, high.term), [low, high], (l, h) => `${l} < ${h}`);
  };

  const counters = assigned.filter((each) => each.term.sort.kind === 'int').slice(0, MOST_COUNTERS);
  for (const [low, high] of comparisons) {
    ordered(low, high, false);
    guess(atMost(low.term, add(high.term, ONE)), [low, high], (l, h) => `${l} <= ${h} + 1`);
    // Where the guard is false from the start, the counter is simply where it began.
    const unmoved = counters
      .filter((each) => each.term === low.term || each.term === high.term)
      .map((each) => equal(each.term, then(each.term)));
    if (unmoved.length > 0)
      for (const slack of [ZERO, ONE])
        guess(or(atMost(low.term, add(high.term, slack)), ...unmoved), [{ term: TRUE }], () => '');
  }
  for (const counter of counters) {
    ordered({ term: ZERO, text: '0' }, counter);
    ordered({ term: integer(-1), text: '-1' }, counter, false);
    ordered(initial(counter), counter, false);
    ordered(counter, initial(counter), false);
  }
  for (const each of [...assigned, ...hidden]) {
    if (each.term.sort.kind === 'ref') guess(nonNull(each.term), [each], (name) => `${name} != null`);
    if (each.term.kind !== 'variable')
      guess(equal(each.term, then(each.term)), [each, initial(each)], (now, before) => `${now} == ${before}`);
  }
  for (const { expression, text, unlessNull } of elementGuesses(activation, loop.range)) {
    const term = quietly(activation, expression);
    if (!term) continue;
    guess(term, [], () => `${unlessNull[0]} == null || ${text}`);
    guess(implies(then(term), term), [{ term }], () => '');
  }
  const count = { term: activation.count!, text: '\\count', step: 1n };
  const stepping = [
    ...counters,
    ...hidden.filter((each) => each.term.sort.kind === 'int').map((each) => ({ ...each, step: 1n })),
    ...(loop.kind === 'forEach' ? [count] : []),
  ];
  stepping.forEach((first, index) => {
    for (const second of stepping.slice(index + 1)) {
      if (!first.step || !second.step) continue;
      const moved = ({ term }: Counter, factor: bigint): Term => multiply(integer(factor), subtract(term, then(term)));
      const [left, right] = [moved(first, second.step), moved(second, first.step)];
      const side = (now: string, before: string, factor: bigint): string => {
        if (before === '0') return factor === 1n ? now : `${factor} * ${now}`;
        return factor === 1n ? `${now} - ${before}` : `${factor} * (${now} - ${before})`;
      };
      const parts = [first, initial(first), second, initial(second)];
      for (const [term, operator] of [
        [equal(left, right), '=='],
        [atMost(left, right), '<='],
        [atMost(right, left), '>='],
      ] as const) {
        guess(
          term,
          parts,
          (a1, a0, b1, b0) => `${side(a1, a0, second.step!)} ${operator} ${side(b1, b0, first.step!)}`,
        );
      }
    }
  });
  for (const counter of counters)
    for (const other of [...limits, ...counters]) if (other.term !== counter.term) ordered(counter, other);
  return {
    guesses: [
      ...[...guesses.values()].slice(0, MOST_GUESSES),
      ...activation.outerInvariants.map((each) => ({ ...each })),
    ],
    shown,
  };
}

/** The counters that are declared with a constant just before a loop, or in its header. */
function constantStarts(activation: Activation, loop: StatementOf<'loop' | 'forEach'>): Map<Term, Term> {
  const starts = new Map<Term, Term>([[activation.count!, ZERO]]);
  const holdsLoop = (each: Statement): boolean => each === loop || (each.kind === 'block' && each.range === loop.range);
  const readBefore = (statements: readonly Statement[]): void => {
    for (const each of statements.slice(0, Math.max(0, statements.findIndex(holdsLoop))).reverse()) {
      if (each.kind !== 'declare') return;
      const [local, start] = [activation.locals.get(each.symbol), each.initializer];
      if (local && start?.kind === 'constant' && typeof start.value === 'bigint')
        starts.set(local, integer(start.value));
      if (someExpression(start, ({ kind }) => kind === 'assign' || kind === 'update')) return;
    }
  };
  walkStatement(activation.routine.body?.block, {
    statement(each) {
      if (each.kind === 'block') readBefore(each.statements);
    },
  });
  return starts;
}

interface Survey {
  readonly assigned: Counter[];
  /** Values that a counter may stay below: operands of the guard, and the lengths of the arrays that are indexed. */
  readonly limits: Quantity[];
  readonly comparisons: [low: Quantity, high: Quantity][];
  readonly shown: Watch[];
}

function survey(activation: Activation, loop: StatementOf<'loop' | 'forEach'>): Survey {
  const assigned = new Map<Term, Counter>();
  const limits = new Map<Term, Quantity>();
  const comparisons: Survey['comparisons'] = [];
  const shown: Watch[] = [];
  const quantity = (expression: Expression): Quantity | undefined => {
    const term = quietly(activation, expression);
    const text = rangeText(expression.range);
    return term && { term, text: ['binary', 'conditional'].includes(expression.kind) ? `(${text})` : text };
  };
  const written = (target: Assignable, value: Expression): void => {
    const found = target.kind === 'element' ? undefined : quantity(target);
    if (!found) return;
    const earlier = assigned.get(found.term);
    const step = stepOf(activation, found.term, value);
    assigned.set(found.term, { ...found, step: !earlier || earlier.step === step ? step : undefined });
    if (!earlier) shown.push({ name: found.text!, term: found.term, type: target.type });
  };
  walkStatement(loop, {
    expression(each, inSpecification) {
      if (each.kind === 'assign' || each.kind === 'update') written(each.target, each.value);
      const array = each.kind === 'element' && !inSpecification ? quantity(each.array) : undefined;
      if (array?.term.sort.kind === 'ref')
        limits.set(array.term, { term: activation.translation.heap.length(array.term), text: `${array.text}.length` });
      return each.kind !== 'lambda';
    },
  });
  walkExpression(loop.kind === 'loop' ? loop.condition : undefined, {
    expression(each) {
      if (each.kind !== 'binary' || !['<', '<=', '>', '>=', '!='].includes(each.operator)) return;
      const [left, right] = [quantity(each.left), quantity(each.right)];
      if (left?.term.sort.kind !== 'int' || !right) return;
      if (!each.operator.startsWith('>')) comparisons.push([left, right]);
      if (!each.operator.startsWith('<')) comparisons.push([right, left]);
      for (const side of [left, right]) limits.set(side.term, side);
    },
  });
  return { assigned: [...assigned.values()], limits: [...limits.values()].slice(0, MOST_COUNTERS), comparisons, shown };
}

function stepOf(activation: Activation, target: Term, value: Expression): bigint | undefined {
  const plain = (each: Expression): Expression => (each.kind === 'convert' ? plain(each.operand) : each);
  const sum = plain(value);
  if (sum.kind !== 'binary' || (sum.operator !== '+' && sum.operator !== '-')) return undefined;
  const [left, right] = [plain(sum.left), plain(sum.right)];
  if (
    right.kind !== 'constant' ||
    typeof right.value !== 'bigint' ||
    (left.kind !== 'current' && quietly(activation, left) !== target)
  )
    return undefined;
  return sum.operator === '+' ? right.value : -right.value;
}
