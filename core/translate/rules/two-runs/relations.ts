// The clauses of a contract that relate two runs. A body proves them and its callers assume them, so both read them here.
import type { Obligation } from '../../../commands/commands.ts';
import type { State } from '../../../commands/emitter.ts';
import type { Item, RunRelation } from '../../../commands/meetings.ts';
import { agreedFrameOf, clausesOf, type Case } from '../../../contracts/contract.ts';
import { exists } from '../../../logic/connectives.ts';
import { TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { RoutineSymbol } from '../../../types/symbols.ts';
import type { CaseInstance, Location } from '../../context/events.ts';
import { baseScope, given, silentSink, type Scope, type Sink } from '../../context/scope.ts';
import type { Translation } from '../../context/translation.ts';
import { locationsOf } from '../../specifications/store-refs.ts';
import { expressionItems, kindsListedIn, listedItems, lowItems, valueItem } from './items.ts';

/** A routine with the values that it is given. */
export interface Invocation {
  readonly routine: RoutineSymbol;
  readonly receiver?: Term;
  readonly args: readonly Term[];
  readonly instances: readonly CaseInstance[];
  readonly before: State;
}

/** `sink` is where conditions of definedness go. */
export type After = Pick<Scope, 'state' | 'result' | 'sink'>;

export interface StatedRelation extends RunRelation {
  readonly obligation: Obligation;
  readonly hasLow: boolean;
  outputs(after: After): Item[];
}

function receiverItems({ receiver, routine }: Invocation, demand?: 'old'): Item[] {
  return receiver ? [valueItem('this', 'this', receiver, routine.owner.type, demand)] : [];
}

export function argumentItems(invocation: Invocation, demand?: 'old'): Item[] {
  const { routine, args } = invocation;
  const items = routine.parameters.map(({ name, type }, index) =>
    valueItem(`parameter ${index}`, name, args[index], type, demand),
  );
  return [...receiverItems(invocation, demand), ...items];
}

function keyOf({ declaredIn }: Case, instance: number, clause: number): string {
  return `${declaredIn.owner.qualifiedName} ${instance} ${clause}`;
}

const LEAK = 'A secret may show: with the same public inputs';

export function writtenFlows(invocation: Invocation, sink: Sink): StatedRelation[] {
  const { routine, args, instances, before } = invocation;
  return instances.flatMap(({ one, scope, applies }, index) =>
    clausesOf(one, 'determines').map((clause): StatedRelation => {
      const { range, inputs, outputs, newObjects } = clause;
      const low = { routine, args, kinds: kindsListedIn(clause) };
      const within = (more: Partial<Scope>): Scope => given({ ...scope, old: before, ...more }, applies);
      return {
        key: keyOf(one, index, one.clauses.indexOf(clause)),
        obligation: { kind: 'Flow', range, related: [{ range, message: 'the flow clause' }], message: LEAK },
        applies,
        unless: [],
        hasLow: outputs.some(({ kind }) => kind === 'low'),
        inputs: [...receiverItems(invocation), ...listedItems(within({ state: before, sink }), inputs, low)],
        outputs: (after) => [
          ...listedItems(within(after), outputs, low),
          ...listedItems(within(after), newObjects, low, 'new'),
        ],
      };
    }),
  );
}

/** `replaced` are the cases in which a written clause stands in for it. */
export function impliedFlow(
  translation: Translation,
  invocation: Invocation,
  replaced: readonly Case[],
  range: Range,
): StatedRelation {
  const { routine, receiver, args, instances, before } = invocation;
  const scope = baseScope(translation, routine.owner, receiver, silentSink());
  const related = [{ range, message: 'the routine, whose labels imply determines \\low \\by \\itself' }];
  return {
    key: 'labels',
    obligation: { kind: 'Flow', range, related, message: LEAK },
    applies: TRUE,
    unless: instances
      .filter(({ one }) => replaced.includes(one))
      .map(({ variables, applies }) => exists(variables, applies)),
    hasLow: true,
    inputs: [...receiverItems(invocation), ...lowItems({ ...scope, state: before }, { routine, args })],
    outputs: ({ state, result }) => lowItems({ ...scope, state, result }, { routine, args }),
  };
}

export interface Equivalence extends StatedRelation {
  /** Absent where the runs agree on all state. Either way, that is not among `inputs`. */
  readonly frame?: readonly Location[];
  readonly scope: Scope;
}

/** The objects in these are the very same in both runs, and not just paired. */
export function equivalences(invocation: Invocation): Equivalence[] {
  const { instances, before } = invocation;
  return instances.flatMap(({ one, scope, applies }, index) =>
    clausesOf(one, 'equivalent_results').map((clause): Equivalence => {
      const { range, observers } = clause;
      const refs = agreedFrameOf(one);
      const related = [{ range, message: 'the observers' }];
      return {
        key: keyOf(one, index, one.clauses.indexOf(clause)),
        obligation: {
          kind: 'Equivalent',
          range,
          related,
          message: 'The results may not be equivalent: in states that agree',
        },
        applies,
        unless: [],
        hasLow: false,
        scope: { ...scope, state: before },
        frame: refs && locationsOf({ ...scope, state: before }, refs),
        inputs: argumentItems(invocation, 'old'),
        outputs: (after) =>
          (after.result ? observers : []).flatMap((each, position) =>
            expressionItems(given({ ...scope, old: before, ...after }, applies), `${position}`, each).map((item) => ({
              ...item,
              demand: 'old' as const,
            })),
          ),
      };
    }),
  );
}
