// Why a proof saw a failure that the run did not have: a loop or a call was known only by its specification.
import { contractOf } from '../contracts/contract.ts';
import { walkStatement } from '../contracts/walk.ts';
import { rangeText, type Range } from '../source/source-file.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Suspicion } from './matching.ts';

const MOST_NAMED = 3;

interface Suspect {
  readonly text: string;
  readonly start: number;
  /** Lower is likelier. */
  readonly rank: number;
}

export function blameFor(warning: Suspicion, routine: RoutineSymbol): string {
  const lineOf = ({ file, start }: Range): number => file.position(start).line;
  const isOwnFile = routine.range?.file.path === warning.file;
  const suspects: Suspect[] = [];
  walkStatement(routine.body?.block, {
    statement(loop) {
      if (loop.kind !== 'loop' && loop.kind !== 'forEach') return;
      const [first, last] = [lineOf(loop.range), lineOf(loop.body.range)];
      const step = warning.trace.find(
        ({ line, message }) => message.startsWith('some iteration') && first <= line && line <= last,
      );
      const owner =
        loop.specification.invariants.length > 0 ? 'the invariant of' : 'what is known, without an invariant, of';
      if (step) suspects.push({ text: `${owner} the loop at line ${step.line}`, start: loop.range.start, rank: 1 });
    },
    expression(call, inSpecification) {
      if (inSpecification || (call.kind !== 'call' && call.kind !== 'new')) return;
      if (isOwnFile && lineOf(call.range) > warning.endLine) return;
      const { owner, name, form } = call.routine;
      const callee = form === 'constructor' ? `the constructor of ${owner.name}` : `${owner.name}.${name}`;
      const shown = warning.counterexample.find((value) => value.name === rangeText(call.range));
      const what = contractOf(call.routine).isSpecified ? 'the contract of' : 'the lack of a contract for';
      const text = `${what} ${callee}, called at line ${lineOf(call.range)}${shown ? `, which allows ${shown.name} = ${shown.value}` : ''}`;
      suspects.push({ text, start: call.range.start, rank: owner.origin === 'library' ? 3 : shown ? 0 : 2 });
    },
  });
  const ranked = suspects.toSorted((a, b) => a.rank - b.rank || b.start - a.start);
  const likely = ranked.filter(({ rank }) => rank < 3 || ranked[0].rank === 3).map(({ text }) => text);
  const named = [...new Set(likely)].slice(0, MOST_NAMED);
  if (named.length > 0) return `What the run did not do was allowed by ${named.join(', or by ')}. Strengthen that.`;
  return warning.candidate
    ? "The solver's values were only a candidate."
    : 'The proof allowed what the run did not do through a specification that it uses, or through a subclass that is not in the program.';
}
