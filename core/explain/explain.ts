import type { Term } from '../logic/term.ts';
import type { SExpression } from '../prover/solver.ts';
import type { Watch } from '../commands/commands.ts';
import { typeText } from '../types/names.ts';
import type { History } from '../vc/path-state.ts';
import { EntryState } from './entry-state.ts';
import type { Explanation, NamedValue, TraceStep } from './explanation.ts';
import { primitiveText } from './model-values.ts';
import type { Probes } from './probes.ts';

const MOST_VALUES = 40;

/** Reads a model in Java terms. */
export function explain(probes: Probes, answers: readonly SExpression[], candidate: boolean): Explanation {
  const model = new Map(probes.terms.map((term, index) => [term, answers[index]]));
  const valueOf = (term: Term): SExpression | undefined => model.get(term);
  const { values, roots, objects, names, identity } = new EntryState(probes, valueOf);
  let unnamed = 0;

  const read = ({ name, term, type }: Watch): NamedValue[] => {
    if (!model.has(term)) return [];
    if (term.sort.kind === 'ref' && !names.has(identity(term)))
      names.set(identity(term), { name: `${typeText(type)}#${++unnamed}` });
    const value = term.sort.kind === 'ref' ? names.get(identity(term))!.name : primitiveText(valueOf(term), type);
    return value === undefined || value === name ? [] : [{ name, value }];
  };
  const trace = stepsOf(probes.condition.history, (term) => valueOf(term) === 'true').map((step): TraceStep => ({
    ...step.note,
    values: step.watches.flatMap(read),
  }));
  const shown = values.slice(0, MOST_VALUES);
  for (const { name, value } of probes.condition.watches.flatMap(read)) {
    const earlier = shown.filter((each) => [name, `this.${name}`, `${name} (now)`].includes(each.name));
    if (!earlier.some((each) => each.value === value))
      shown.push({ name: earlier.length > 0 ? `${name} (now)` : name, value });
  }
  return {
    candidate,
    values: shown.length > 0 ? shown : [anyInput(probes)],
    trace: trace.filter((step) => step.message !== '' || step.values.length > 0),
    roots,
    objects,
  };
}

/** For a failure that depends on no value. */
function anyInput({ roots }: Probes): NamedValue {
  return roots[0]?.name === 'this'
    ? { name: 'this', value: `any ${typeText(roots[0].type)}` }
    : { name: 'input', value: 'any' };
}

function stepsOf(last: History | undefined, holds: (term: Term) => boolean): (History & { kind: 'step' })[] {
  const steps: (History & { kind: 'step' })[] = [];
  for (let at = last; at;) {
    if (at.kind === 'step') steps.push(at);
    at = at.kind === 'step' ? at.earlier : at.branches.find(({ reached }) => holds(reached))?.earlier;
  }
  return steps.reverse();
}
