import { and, conjunctsOf, implies, not, or } from '../logic/connectives.ts';
import { LinearArithmetic } from '../logic/linear.ts';
import { instantiate, rewriter } from '../logic/rewrite.ts';
import { BOOL, unranged } from '../logic/sort.ts';
import { FALSE, TRUE, constant, type Bound, type Term, type Variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import {
  forEachCommand,
  type Candidate,
  type Check,
  type Command,
  type Label,
  type ReachPoint,
  type Obligation,
  type Watch,
} from '../commands/commands.ts';
import { Knowledge } from './knowledge.ts';
import { PathState, type History } from './path-state.ts';
import { nameUniversals, skolemize } from './quantifiers.ts';

export interface Condition {
  readonly obligation: Obligation;
  readonly conjunct?: Range;
  /** The label of this check: a constant that implies that it is reached and is false. */
  readonly fails: Term;
  readonly site?: Term;
  readonly watches: readonly Watch[];
  readonly history?: History;
}

/** A routine without assignments. Its terms carry their definitions, so each query takes only what it reaches. */
export interface PassiveRoutine {
  readonly conditions: readonly Condition[];
  /** The checks that needed no solver. */
  readonly settled: readonly Obligation[];
  readonly guesses: readonly { readonly candidate: Candidate; readonly fails: Term }[];
  /** Satisfiable unless the routine is vacuous. */
  readonly ends: Term;
  readonly reachPoints: readonly (ReachPoint & { readonly reached: Term })[];
  /** The value of a term in the state on entry. */
  onEntry(term: Term): Term;
}

/**
 * Runs loop-free commands symbolically, merging at each join, so that the result is linear in their size.
 * Of two runs, the second has its own clock, which is the first of its variables to be made.
 */
export function passify(command: Command, clock: Variable, secondClock?: Variable): PassiveRoutine {
  const clockOf = ({ id }: Variable): Variable => (secondClock && id >= secondClock.id ? secondClock : clock);
  const conditions: Condition[] = [];
  const settled: Obligation[] = [];
  const guesses: { candidate: Candidate; fails: Term }[] = [];
  const reachPoints: (ReachPoint & { reached: Term })[] = [];
  const ends: Term[] = [];
  const exits = new Map<Label, PathState[]>();
  const initialValues = new Map<Variable, Term>();

  let versions = 0;

  const initial = (variable: Variable): Term => {
    let value = initialValues.get(variable);
    if (!value)
      initialValues.set(variable, (value = arbitrary(variable, variable.name, () => initial(clockOf(variable)))));
    return value;
  };
  const name = (variable: Variable, value: Term): Term => {
    if (value.kind === 'literal' || (value.kind === 'application' && value.args.length === 0)) return value;
    return constant(`${variable.name}#${++versions}`, unranged(variable.sort), { definition: value });
  };
  const evaluator = (state: PathState | undefined): ((term: Term) => Term) =>
    rewriter((term) =>
      !term.stateful ? term : term.kind === 'variable' ? (state?.values.get(term) ?? initial(term)) : undefined,
    );
  const label = (state: PathState, goal: Term): Term => {
    const reached = state.reached();
    return constant(`fails#${++versions}`, BOOL, { facts: (self) => implies(self, and(reached, not(goal))) });
  };
  const assume = (state: PathState, fact: Term): PathState | undefined => {
    if (fact === FALSE) return undefined;
    // One part at a time, so that each is simplified by those before it.
    for (const part of conjunctsOf(fact)) state.assume(nameUniversals(state.known.simplify(part)));
    return state;
  };

  const check = (
    state: PathState,
    { obligation, condition, conjunct, site, watches = [], assumed }: Check,
  ): PathState | undefined => {
    const evaluate = evaluator(state);
    const open = state.known.simplify(evaluate(condition));
    if (open === TRUE) {
      settled.push(obligation);
      return state;
    }
    const chosen = new Map<Bound, Term>();
    const fails = label(state, skolemize(open, chosen));
    const shown = watches.map((watch) => ({
      ...watch,
      term: instantiate(evaluate(watch.term), [...chosen.keys()], [...chosen.values()]),
    }));
    conditions.push({
      obligation,
      conjunct,
      fails,
      site: site && evaluate(site),
      watches: shown.filter(({ term }) => term.free.length === 0),
      history: state.history,
    });
    return assumed ? assume(state, open) : state;
  };

  const run = (current: Command, state: PathState | undefined): PathState | undefined => {
    if (!state) {
      forEachCommand(
        current,
        (each) => void (each.kind === 'reachPoint' && reachPoints.push({ ...each, reached: FALSE })),
      );
      return undefined;
    }
    switch (current.kind) {
      case 'check':
        return check(state, current);
      case 'assume':
        return assume(state, evaluator(state)(current.condition));
      case 'assign':
        state.values.set(current.variable, name(current.variable, evaluator(state)(current.value)));
        return state;
      case 'havoc':
        for (const variable of current.variables) {
          const now = state.values.get(clockOf(variable)) ?? initial(clockOf(variable));
          state.values.set(
            variable,
            arbitrary(variable, `${variable.name}#${++versions}`, () => now),
          );
        }
        return state;
      case 'sequence':
        return current.commands.reduce<PathState | undefined>((before, each) => run(each, before), state);
      case 'choice': {
        const last = current.branches.length - 1;
        const after = current.branches.flatMap(
          (branch, index) => run(branch, index === last ? state : state.fork()) ?? [],
        );
        return PathState.join(after, initial, name);
      }
      case 'block': {
        const left: PathState[] = [];
        exits.set(current.label, left);
        const after = run(current.body, state);
        return PathState.join(after ? [...left, after] : left, initial, name);
      }
      case 'exit':
        exits.get(current.label)!.push(state);
        return undefined;
      case 'observe': {
        const evaluate = evaluator(state);
        const watches = current.watches.map((watch) => ({ ...watch, term: evaluate(watch.term) }));
        state.history = { kind: 'step', note: current.note, watches, earlier: state.history };
        return state;
      }
      case 'guess': {
        const goal = state.known.simplify(evaluator(state)(current.candidate.goal));
        if (goal !== TRUE) guesses.push({ candidate: current.candidate, fails: label(state, skolemize(goal)) });
        return state;
      }
      case 'meeting':
        return state;
      case 'end':
        ends.push(state.reached());
        return state;
      case 'reachPoint':
        reachPoints.push({ ...current, reached: state.reached() });
        return state;
      case 'loop':
        throw new Error('a loop reached the passive form');
    }
  };

  run(command, new PathState(new Knowledge(new LinearArithmetic())));
  return { conditions, settled, guesses, reachPoints, ends: or(...ends), onEntry: evaluator(undefined) };
}

function arbitrary({ sort, wellFormed, family }: Variable, name: string, now: () => Term): Term {
  if (!wellFormed) return constant(name, sort, { family });
  if (sort.kind === 'array')
    return constant(name, sort, { family, cellFacts: (cell, indices) => wellFormed(cell, indices, now()) });
  return constant(name, sort, { facts: (self) => wellFormed(self, [], now()) });
}
