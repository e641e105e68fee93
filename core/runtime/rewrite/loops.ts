// Loops with clauses, which the library's `Loop` follows from head to head.
import { someExpression } from '../../contracts/walk.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression, JumpTarget } from '../../types/expressions.ts';
import type { Predicate } from '../../types/specifications.ts';
import type { LoopSpecification, Statement, StatementOf } from '../../types/statements.ts';
import { executable, frame, predicate } from '../describe/clauses.ts';
import type { Context } from '../describe/context.ts';
import { valueOf } from '../describe/expressions.ts';
import { node, variable, type Node } from '../describe/nodes.ts';
import { shortText } from '../describe/unit.ts';
import { Locals, type Body, type OpenLoop, type Place } from './body.ts';

type Loop = StatementOf<'loop' | 'forEach'>;
type Frame = NonNullable<LoopSpecification['frame']>;

/** Where a loop stands: with its labels, and with the initializers of a `for`. */
export interface LoopPlace {
  readonly whole: Range;
  readonly labels: readonly JumpTarget[];
  readonly inBlock: boolean;
}

const frameOf = ({ range, locations }: Frame, context: Context): Node =>
  frame(range, shortText(range), locations, context);

export function rewriteLoop(loop: Loop, at: LoopPlace, around: Place): void {
  const { body, unit } = around;
  const { invariants, variants, assumed, contract, flow = [], frame: written } = loop.specification;
  if (!body)
    for (const { range } of [...invariants, ...variants])
      unit.skip(range, 'This clause', 'it stands outside the body of a routine');
  for (const { range } of [...assumed, ...flow, ...(contract?.clauses ?? [])])
    unit.skip(range, 'This clause', 'it cannot be executed on a loop');
  const place = body ? checked(loop, at, body, around, invariants.length + variants.length > 0 || !!written) : around;
  if (loop.kind === 'forEach') around.expression(loop.source, around);
  else {
    around.expression(loop.condition, around);
    for (const update of loop.updates) around.statement(update, around, true);
  }
  place.statement(loop.body, place);
}

/** A loop without clauses is followed too, if an annotation inside it turns out to ask for its count or an earlier state. */
function checked(
  loop: Loop,
  { whole, labels, inBlock }: LoopPlace,
  body: Body,
  around: Place,
  hasClauses: boolean,
): Place {
  const { unit, edits } = around;
  const name = around.fresh('loop');
  let described: { site: number; count: number } | undefined;
  const ifUsed = (text: () => string) => (): string => (described ? text() : '');
  const use = (): number => {
    body.isUsed = true;
    return (described ??= { site: unit.addSite(() => describe()), count: body.activation.slots.add() }).count;
  };
  const open: OpenLoop = {
    exits: [loop.target, ...labels],
    leave: ifUsed(() => (loop.kind === 'forEach' ? `${name}.leave(); ` : '')),
    count: () => variable(use()),
    moment: (label) => (use(), moments[label]),
  };
  const hasInnerFrame = around.hasInnerFrame || !!loop.specification.frame;
  const place = { ...around, loops: [...around.loops, open], hasInnerFrame };
  const [atHead, atEnd] = [new Locals(place, body, loop), new Locals(place, body, loop)];
  const start =
    loop.kind === 'loop' && loop.condition && loop.testFirst ? loop.condition.range.start : loop.body.range.start;
  const moments = { LoopInit: atHead.moment(start), LoopBody: atHead.moment(start) };
  const clauses = hasClauses ? (use(), clausesOf(loop, atHead.context(), atEnd.context())) : undefined;
  const describe = (): Node =>
    node(
      'loop',
      atHead.slots,
      unit.place(loop.range),
      use(),
      clauses?.invariants ?? [],
      clauses?.variants ?? [],
      clauses?.frame,
      moments.LoopInit.captures,
      moments.LoopBody.captures,
      node('last', atEnd.slots, clauses?.last ?? []),
    );

  // Without braces, the pattern variables of the guard stay in scope after the loop.
  const [before, after] = inBlock ? ['', ''] : ['{ ', ' }'];
  const last = (): string => (loop.kind === 'forEach' ? ` ${name}.last(${atEnd.java});` : '');
  const [guard, release] = clauses?.frame ? ['try { ', ` } finally { ${name}.close(); }`] : ['', ''];
  edits.wrap(
    whole,
    ifUsed(() => `${before}escj.runtime.Loop ${name} = ${body.call}.loop(${described?.site}); ${guard}`),
    ifUsed(() => `${last()}${release}${after}`),
  );
  // A constant guard must stay one, or `javac` would think that the loop can end.
  const test =
    loop.kind === 'loop' && loop.testFirst && loop.condition?.kind !== 'constant' ? loop.condition : undefined;
  const head = (): string => `${name}.head(${atHead.java})`;
  if (test)
    edits.wrap(
      firstOperand(test).range,
      ifUsed(() => `${name}.after(${head()}, `),
      ifUsed(() => ')'),
    );
  edits.wrap(
    loop.body.range,
    ifUsed(() => `{ ${test ? '' : `${head()}; `}${name}.turn(); `),
    ifUsed(() => ' }'),
  );
  return place;
}

/** Wrapping this part of a guard, and no more, keeps what the guard assigns and binds on each of its branches. */
function firstOperand(guard: Expression): Expression {
  if (guard.kind === 'instanceof') return guard.operand;
  if (guard.kind === 'unary') return firstOperand(guard.operand);
  if (guard.kind === 'conditional') return firstOperand(guard.condition);
  return guard.kind === 'binary' && (guard.operator === '&&' || guard.operator === '||')
    ? firstOperand(guard.left)
    : guard;
}

function clausesOf(
  loop: Loop,
  atHead: Context,
  atEnd: Context,
): { invariants: Node[]; variants: Node[]; last: Node[]; frame?: Node } {
  const { invariants, variants, frame: written } = loop.specification;
  const invariant = (context: Context) => (each: Predicate) =>
    predicate('LoopInv', 'The loop invariant', each, context);
  // After the last turn of a for-each loop, its variable has no value.
  const holdsAtEnd = ({ expression }: Predicate): boolean =>
    loop.kind === 'forEach' && !someExpression(expression, (it) => it.kind === 'variable' && it.symbol === loop.symbol);
  return {
    invariants: invariants.map(invariant(atHead)),
    variants: variants.map(({ range, expression }) => {
      const value = executable(range, atHead, (context) => valueOf(expression, context));
      return node('variant', atHead.unit.declaration(range), shortText(expression.range), value);
    }),
    last: invariants.filter(holdsAtEnd).map(invariant(atEnd)),
    frame: written && frameOf(written, atHead),
  };
}

/** The frame of a statement contract is that of a loop with one turn. */
export function withFrame(statement: Statement, written: Frame, body: Body, place: Place): void {
  const { unit, edits } = place;
  const [locals, name] = [new Locals(place, body, statement), place.fresh('frame')];
  const parts = [body.activation.slots.add(), [], [], frameOf(written, locals.context()), [], [], undefined];
  const site = unit.addSite(() => node('loop', locals.slots, unit.place(statement.range), ...parts));
  edits.wrap(
    statement.range,
    `escj.runtime.Loop ${name} = ${body.call}.loop(${site}); try { ${name}.head(${locals.java}); `,
    ` } finally { ${name}.close(); }`,
  );
}
