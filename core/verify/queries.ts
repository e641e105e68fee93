import { abstraction, theoryOf, type Theory } from '../logic/abstraction.ts';
import { Background } from '../logic/background.ts';
import { floatRanges } from '../logic/float-ranges.ts';
import { indexInstances, isOverIndices } from '../logic/indices.ts';
import { narrowing } from '../logic/narrowing.ts';
import { Unbounded, bitVectorEncoding } from '../logic/smt-bits.ts';
import { integerEncoding } from '../logic/smt-integers.ts';
import { SmtWriter } from '../logic/smt.ts';
import { INT32 } from '../logic/sort.ts';
import type { Term } from '../logic/term.ts';
import { isUnboundedConstant, withoutUnbounded } from '../logic/unbounded-integers.ts';
import { withoutIdleRanges } from '../logic/wide-ranges.ts';
import type { Query, Strategy } from '../prover/solver.ts';

/** One way of putting a question to the solver. */
export interface Attempt {
  /**
   * `abstract` leaves the costly operations uninterpreted, and `indices` also instantiates quantifiers more freely, so they can
   * prove but not refute. `narrow` is the reverse. `lemmas` is as `indices`, with exact operations and the symbols' lemmas.
   * Where `bits` fails for an integer without bounds, `openBits` can still prove and `narrowBits` can still refute.
   */
  readonly encoding: 'integers' | 'abstract' | 'indices' | 'lemmas' | 'narrow' | 'bits' | 'openBits' | 'narrowBits';
  readonly strategy: Strategy;
  /** A multiple of the base resource limit. */
  readonly effort: number;
  readonly isolated: boolean;
}

export interface Question {
  readonly formula: Term;
  readonly probes?: readonly Term[];
  readonly rlimit: number;
}

/** What some formulas need of the solver. */
export interface Needs {
  readonly theories: ReadonlySet<Theory>;
  readonly quantifiers: boolean;
  /** Whether a quantifier ranges over integers and has no trigger. */
  readonly indices: boolean;
  readonly lemmas: boolean;
  readonly floats: boolean;
  /** Whether an integer constant has no bounds. */
  readonly unbounded: boolean;
}

export function backgroundOf(roots: readonly Term[]): Background {
  const background = new Background();
  for (const root of roots) background.include(root);
  return background;
}

export function needsOf({ terms }: Background): Needs {
  const theories = new Set<Theory>();
  let [quantifiers, indices, lemmas, floats] = [false, false, false, false];
  for (const term of terms) {
    const theory = theoryOf(term);
    if (theory) theories.add(theory);
    quantifiers ||= term.kind === 'quantifier';
    indices ||= isOverIndices(term);
    lemmas ||= term.kind === 'application' && !!term.symbol.lemmas;
    floats ||= term.sort.kind === 'float';
  }
  return { theories, quantifiers, indices, lemmas, floats, unbounded: [...terms].some(isUnboundedConstant) };
}

export function usesBits(encoding: Attempt['encoding']): boolean {
  return encoding === 'bits' || encoding === 'openBits' || encoding === 'narrowBits';
}

/** `limits` receives what the rewritten terms need asserted beside them. */
function rewriterFor(encoding: Attempt['encoding'], limits: Set<Term>): ((term: Term) => Term) | undefined {
  if (encoding === 'narrow') return narrowing(limits);
  if (encoding === 'abstract') return abstraction();
  if (encoding === 'openBits') return withoutUnbounded();
  if (encoding === 'lemmas') return indexInstances(limits);
  if (encoding !== 'indices') return undefined;
  const [abstract, instances] = [abstraction(), indexInstances(limits)];
  return (term) => instances(abstract(term));
}

/** Nothing comes back where the formulas have no such encoding. `known` may hold their plain background already. */
export function buildQuery(
  questions: readonly Question[],
  { encoding, strategy, isolated }: Attempt,
  known?: Background,
): Query | undefined {
  const limits = new Set<Term>();
  const rewrite = rewriterFor(encoding, limits);
  const background = rewrite ? new Background(rewrite, encoding === 'lemmas') : (known ?? new Background());
  const writer = new SmtWriter(
    usesBits(encoding) ? bitVectorEncoding(encoding === 'narrowBits' ? INT32.range : undefined) : integerEncoding(),
  );
  const included = questions.map(({ formula, probes = [] }) =>
    [formula, ...probes].map((term) => background.include(term)),
  );
  const exact =
    encoding === 'abstract' && [...background.terms].some(({ sort }) => sort.kind === 'float')
      ? (known ?? backgroundOf(questions.map(({ formula }) => formula)))
      : undefined;
  for (const fact of exact ? floatRanges(exact.terms) : []) limits.add(background.include(fact));
  try {
    const facts = strategy === 'quick' && !isolated && !rewrite ? withoutIdleRanges(background) : background.facts;
    const assertions = [...facts, ...limits].map((fact) => `(assert ${writer.write(fact)})`);
    const goals = included.map((terms, index) => {
      const [formula, ...probes] = terms.map((term) => writer.write(term));
      return { formula, probes, rlimit: questions[index].rlimit };
    });
    return { context: [writer.declarations(), ...assertions].join('\n'), goals, strategy, isolated };
  } catch (failure) {
    if (failure instanceof Unbounded) return undefined;
    throw failure;
  }
}
