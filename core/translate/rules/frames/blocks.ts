import { assignedVariables } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { clausesOf } from '../../../contracts/contract.ts';
import { TRUE } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import type { StoreRef } from '../../../types/specifications.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import type { Block, Entered, LoopStatement } from '../../context/events.ts';
import { readLicences, writeLicences } from '../../specifications/case-frames.ts';
import { locationsOf } from '../../specifications/store-refs.ts';
import { limits, type Limits } from './licences.ts';

/** The limits inside a block. */
export function limitsWithin(activation: Activation, block: Block): Limits {
  const outer = limits.of(activation);
  switch (block.kind) {
    case 'body':
      return limitsOfBody(block.entered);
    case 'inlined':
      return { ...outer, callable: [], frozen: [] };
    case 'loop':
      return limitsOfLoop(activation, block.loop, block.before);
    case 'statement': {
      const { contract, instances, before } = block;
      const frame = instances.length === 1 ? clausesOf(instances[0].one, 'assignable') : [];
      const frozen =
        frame.length > 0
          ? frozenLocals(
              activation,
              frame.flatMap((clause) => clause.locations),
              frame[0].range,
            )
          : outer.frozen;
      return { ...outer, frozen, writable: [...outer.writable, ...writeLicences(contract, instances, before)] };
    }
  }
}

function limitsOfBody({ contract, instances, entry }: Entered): Limits {
  return {
    writable: writeLicences(contract, instances, entry),
    readable: readLicences(contract, instances, entry),
    callable: instances.flatMap(({ one, applies }) => {
      const clauses = clausesOf(one, 'callable');
      const isLimited = clauses.length > 0 && clauses.every((each) => each.routines);
      return isLimited
        ? [{ guard: applies, routines: clauses.flatMap((each) => each.routines!), clause: clauses[0].range }]
        : [];
    }),
    frozen: [],
  };
}

function limitsOfLoop(activation: Activation, loop: LoopStatement, since: State): Limits {
  const outer = limits.of(activation);
  const { frame } = loop.specification;
  if (!frame) return outer;
  const licence = {
    guard: TRUE,
    locations: locationsOf({ ...scopeOf(activation), state: since }, frame.locations),
    since,
    clause: frame.range,
    name: "the loop's frame",
  };
  // The counters that a `for` loop steps in its header need not be listed.
  const stepped = assignedVariables({
    kind: 'block',
    statements: loop.kind === 'loop' ? loop.updates : [],
    range: loop.range,
  });
  return {
    ...outer,
    writable: [...outer.writable, licence],
    frozen: frozenLocals(activation, frame.locations, frame.range, stepped),
  };
}

/** The locals that a frame inside a body leaves out. Those declared later, and those in `exempt`, need no mention. */
function frozenLocals(
  activation: Activation,
  refs: readonly StoreRef[],
  clause: Range,
  exempt: ReadonlySet<unknown> = new Set(),
): Limits['frozen'] {
  if (refs.some((ref) => ref.kind === 'everything')) return limits.of(activation).frozen;
  const earlier = new Set(activation.locals.keys());
  return [
    ...limits.of(activation).frozen,
    {
      clause,
      isFrozen: (symbol) =>
        earlier.has(symbol) &&
        !exempt.has(symbol) &&
        !refs.some((ref) => ref.kind === 'variable' && ref.symbol === symbol),
    },
  ];
}
