// A loop contract says what the rest of the loop does, from the head of any iteration. It is proved by induction on the
// iterations that remain: the last one is checked directly, and any other may assume the contract of those after it.
import { isElementKind, isField } from '../../analysis/heap-parts.ts';
import { assignedVariables } from '../../analysis/usage.ts';
import type { State } from '../../commands/emitter.ts';
import { clausesOf, contractOf, flattenCases } from '../../contracts/contract.ts';
import { and } from '../../logic/connectives.ts';
import { TRUE, type Term, type Variable } from '../../logic/term.ts';
import type { Clause } from '../../types/specifications.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { check, leaveFrom } from '../context/checks.ts';
import type { CaseInstance, Location, LoopStatement } from '../context/events.ts';
import { Unsupported } from '../context/refusals.ts';
import { emittingSink } from '../context/scope.ts';
import { advanceClock, forget, unchangedOutside } from '../locations/forgetting.ts';
import { allows } from '../locations/licence.ts';
import { EVERYTHING } from '../locations/location.ts';
import { writtenBy } from '../specifications/case-frames.ts';
import { ensured, instantiateCases } from '../specifications/cases.ts';
import { checkNormalCases } from '../specifications/postconditions.ts';
import { specifiedStatement } from './specified-statements.ts';

/** The proof of one loop's contract. */
export interface LoopInduction {
  /** At the head of an arbitrary iteration. It gives the activation for the guard and the body. */
  head(activation: Activation): Activation;
  /** Where that iteration comes back to the head. */
  step(): void;
  /** Where it ends the loop. */
  end(): void;
}

const INDUCTIVE: readonly Clause['kind'][] = ['ensures', 'ensures_free', 'assignable'];

/** Holds a loop against the rest of its contract, which forbids jumps and exceptions as that of any statement does. */
export function withWaysOut(activation: Activation, loop: LoopStatement, run: (activation: Activation) => void): void {
  const { contract } = loop.specification;
  if (!contract) return run(activation);
  const odd = contract.clauses.find(({ kind, redundant }) => redundant || ['forall', 'old', 'nested'].includes(kind));
  if (odd) throw new Unsupported(odd.range, 'this clause in a loop contract');
  const cases = [{ ...contract, clauses: contract.clauses.filter(({ kind }) => !INDUCTIVE.includes(kind)) }];
  specifiedStatement(activation, { cases, redundantCases: [], diagnostics: [] }, loop.range, run);
}

export function inductionOf(
  activation: Activation,
  loop: LoopStatement,
  entry: State,
  counters: readonly Variable[],
): LoopInduction | undefined {
  const { translation, routine } = activation;
  const { out, heap } = translation;
  const written = loop.specification.contract;
  if (!written) return undefined;
  const cases = flattenCases(routine, [
    { ...written, behavior: 'lightweight', clauses: written.clauses.filter(({ kind }) => INDUCTIVE.includes(kind)) },
  ]);
  const contract = { ...contractOf(routine), cases, isPure: false, nonNullResult: undefined };
  const from = (state: State): CaseInstance =>
    instantiateCases({ ...scopeOf(activation, false), state, old: state }, cases, [])[0];
  const frameFrom = (state: State): Location[] => writtenBy(contract, from(state)) ?? [EVERYTHING];
  const assumeFrom = (state: State): void =>
    out.assume(ensured(from(state), { state: out.current, sink: emittingSink(translation, false) }));
  const locals = [...assignedVariables(loop)].flatMap((each) => activation.locals.get(each) ?? []);
  let atHead = entry;
  const checkFromHead = (): void => {
    leaveFrom(translation, { ...loop.range, end: loop.range.start + 2 });
    checkNormalCases(translation, [from(atHead)], { old: atHead }, 'Post');
  };
  return {
    head(inner) {
      atHead = out.snapshot('head');
      return translation.rules.enter(inner, { kind: 'statement', contract, instances: [from(atHead)], before: atHead });
    },
    step: () =>
      out.aside(() => {
        const next = out.snapshot('next');
        const [licence, locations] = [{ locations: frameFrom(atHead), since: atHead }, frameFrom(next)];
        const [frame] = clausesOf(cases[0], 'assignable');
        const message = 'The later iterations may write what the frame of this one does not allow';
        if (frame)
          check(
            translation,
            { kind: 'Modifies', range: frame.range, message },
            and(...locations.map((each) => allows(translation, licence, each))),
          );
        advanceClock(translation, next);
        forget(translation, { frames: [{ guard: TRUE, locations }], before: next });
        out.havoc(...locals, ...counters);
        assumeFrom(next);
        checkFromHead();
      }),
    end() {
      checkFromHead();
      assumeFrom(entry);
      const locations = frameFrom(entry);
      const existed = (object: Term): Term => heap.exists(object, entry.read(heap.now));
      out.defer((done) => {
        for (const [part, target] of heap.variables(done))
          if (isField(part) ? !part.modifiers.has('model') && !part.modifiers.has('volatile') : isElementKind(part))
            out.assume(unchangedOutside(part, entry.read(target), target, locations, existed));
      });
    },
  };
}
