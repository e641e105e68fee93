// A counterexample that is two runs.
import type { Condition } from '../vc/passive.ts';
import type { History } from '../vc/path-state.ts';
import { SECOND_RUN } from '../vc/two-runs/product.ts';
import { compared } from './compared.ts';
import type { Explanation } from './explanation.ts';

/** The failed check as each run sees it: its own path, and its own value of what differs. */
export function conditionsByRun(condition: Condition): Condition[] {
  let first: History | undefined;
  const cut = new Map<History, History | undefined>();
  const second = (history: History | undefined): History | undefined => {
    if (!history) return undefined;
    if (history.kind === 'step' && history.note.message === SECOND_RUN) return void (first = history.earlier);
    if (!cut.has(history))
      cut.set(
        history,
        history.kind === 'step'
          ? { ...history, earlier: second(history.earlier) }
          : { ...history, branches: history.branches.map((each) => ({ ...each, earlier: second(each.earlier) })) },
      );
    return cut.get(history);
  };
  const later = second(condition.history);
  return [first, later].map((history, run) => ({
    ...condition,
    history,
    watches: condition.watches.slice(run, run + 1),
  }));
}

export function sideBySide(first: Explanation, second: Explanation): Explanation {
  const values = compared([first.values, second.values]).map(
    ({ name, values: [one = 'anything', two = 'anything'] }) => ({
      name,
      value: one === two ? one : `${one} in the first run, ${two} in the second`,
    }),
  );
  return { ...first, values, runs: [first, second] };
}
