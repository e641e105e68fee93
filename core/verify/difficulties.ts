// Why a check is stuck, in the user's terms.
import { contractOf } from '../contracts/contract.ts';
import { clauseExpressions, walkExpression, walkStatement, type Visitor } from '../contracts/walk.ts';
import type { Theory } from '../logic/abstraction.ts';
import { caution, type Diagnostic, type Note } from '../source/diagnostic.ts';
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import type { Condition } from '../vc/passive.ts';
import type { Needs } from './queries.ts';

/** `time` means that other checks of the routine had used it all. */
export type Difficulty = Theory | 'series' | 'quantifiers' | 'size' | 'time';

export interface Stuck extends Condition {
  readonly difficulty: Difficulty;
}

/** `isHardAnyway` says that the solver also ran out with the costly operations left uninterpreted, so they are not the cause. */
export function difficultyOf({ theories, quantifiers, lemmas }: Needs, isHardAnyway: boolean): Difficulty {
  const costly = (['floats', 'bits', 'nonlinear'] as const).find((each) => theories.has(each));
  if (costly && !(isHardAnyway && quantifiers)) return costly;
  return lemmas ? 'series' : quantifiers ? 'quantifiers' : 'size';
}

interface Account {
  readonly cause: string;
  readonly advice: string;
  /** What to call a part of the source that brings it in, and which parts do. */
  readonly source?: readonly [string, (part: Expression) => boolean];
}

const isFloat = ({ type }: Expression): boolean => type.kind === 'primitive' && ['float', 'double'].includes(type.name);
const isBinary = (part: Expression, operators: string): part is ExpressionOf<'binary'> =>
  part.kind === 'binary' && operators.split(' ').includes(part.operator);
const isLogical = (part: Expression): boolean =>
  part.kind === 'quantified' && ['forall', 'exists'].includes(part.quantifier);

const ACCOUNTS: Readonly<Record<Difficulty, Account>> = {
  nonlinear: {
    cause: 'Its effort went into products and quotients of variables',
    advice: 'Bound the factors in a precondition, or assert the one step of algebra that is needed',
    source: [
      'a product or quotient of variables',
      (part) =>
        isBinary(part, '* / %') &&
        !isFloat(part) &&
        part.right.kind !== 'constant' &&
        (part.operator !== '*' || part.left.kind !== 'constant'),
    ],
  },
  bits: {
    cause: 'Its effort went into bit operations',
    advice: 'Move them into a small method whose contract has no quantifier and no unbounded integer',
    source: ['a bit operation', (part) => isBinary(part, '& | ^ << >> >>>') && part.type !== PRIMITIVES.boolean],
  },
  floats: {
    cause: 'Its effort went into the rounding of floating-point operations',
    advice: 'Bound each input by constants, and claim a range instead of an exact value',
    source: [
      'a floating-point operation',
      (part) =>
        (isBinary(part, '+ - * /') && isFloat(part)) ||
        (part.kind === 'convert' && isFloat(part) !== isFloat(part.operand)),
    ],
  },
  series: {
    cause: 'Its effort went into unfolding sums, counts or permutations',
    advice: 'Assert how the value changes at each write, or prove the step in a lemma',
    source: [
      'a sum, count or permutation',
      (part) =>
        (part.kind === 'quantified' && !isLogical(part)) || (part.kind === 'function' && part.name === 'permutation'),
    ],
  },
  quantifiers: {
    cause: 'Its effort went into instances of quantifiers',
    advice: 'Assert the instance or the witness that is needed, and prefer a[i] and a[j] to a[i + 1] in a quantifier',
    source: ['a quantifier', isLogical],
  },
  size: {
    cause: 'Its effort went into the many paths that lead there',
    advice: 'Split the routine, or assert what holds where branches meet',
  },
  time: { cause: 'Earlier checks had used up the time', advice: 'Settle those first, or raise --timeout' },
};

const MOST_SOURCES = 3;

export function explainStuck(routine: RoutineSymbol, { obligation, conjunct, difficulty }: Stuck): Diagnostic {
  const { kind, range, related = [] } = obligation;
  const { cause, advice, source } = ACCOUNTS[difficulty];
  const sources: Note[] = [];
  const visitor: Visitor = {
    expression(part) {
      if (!source?.[1](part)) return true;
      sources.push({ range: part.range, message: source[0] });
      return false;
    },
  };
  for (const { clauses } of contractOf(routine).cases)
    for (const each of clauses.flatMap(clauseExpressions)) walkExpression(each, visitor);
  walkStatement(routine.body?.block, visitor);
  const focus = conjunct ?? related[0]?.range ?? range;
  const distance = ({ range: { file, start } }: Note): number =>
    file === focus.file ? Math.abs(start - focus.start) : Number.MAX_SAFE_INTEGER;
  const nearest = sources.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_SOURCES);
  const part = conjunct ? [{ range: conjunct, message: 'the part that is stuck' }] : [];
  return caution(
    range,
    `The solver could neither prove nor refute this ${kind} check within its limits. ${cause}. ${advice}`,
    [...related, ...part, ...nearest],
  );
}
