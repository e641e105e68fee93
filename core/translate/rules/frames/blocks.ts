import { assignedVariables } from '../../../analysis/usage.ts';
import type { State } from '../../../commands/emitter.ts';
import { clausesOf, type Contract } from '../../../contracts/contract.ts';
import { TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { isStatic } from '../../../types/members.ts';
import type { StoreRef } from '../../../types/specifications.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import type { Block, CaseInstance, Entered, LoopStatement } from '../../context/events.ts';
import { noteTranslated } from '../../context/translation.ts';
import { place } from '../../locations/location.ts';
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
      return { ...outer, frozen: [] };
    case 'loop':
      return limitsOfLoop(activation, block.loop, block.before);
    case 'statement': {
      const { contract, instances, before } = block;
      const own = limitsOf(contract, instances, before);
      const frozen = instances.flatMap(({ one, applies }) => {
        const frame = clausesOf(one, 'assignable');
        return frame.length > 0
          ? frozenLocals(
              activation,
              frame.flatMap((clause) => clause.locations),
              frame[0].range,
              applies,
            )
          : [];
      });
      return {
        writable: [...outer.writable, ...own.writable],
        readable: [...outer.readable, ...own.readable],
        callable: [...outer.callable, ...own.callable],
        frozen: [...outer.frozen, ...frozen],
      };
    }
  }
}

function limitsOfBody({ contract, instances, entry, initializing }: Entered): Limits {
  const own = limitsOf(contract, instances, entry);
  // A class's static fields are as new to its initializer as an object is to its constructor.
  const statics = (initializing?.fields ?? []).filter(isStatic).map((field) => place(field));
  return { ...own, writable: own.writable.map((each) => ({ ...each, locations: [...each.locations, ...statics] })) };
}

function limitsOf(contract: Contract, instances: readonly CaseInstance[], entry: State): Limits {
  return {
    writable: writeLicences(contract, instances, entry),
    readable: readLicences(contract, instances, entry),
    callable: instances.flatMap(({ one, applies, scope }) => {
      const clauses = clausesOf(one, 'callable');
      noteTranslated(scope.translation, clauses);
      // A library's clause tells what the library's own bodies call. Its callers allow for any override.
      const isLimited =
        one.declaredIn.owner.origin === 'source' && clauses.length > 0 && clauses.every((each) => each.routines);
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
  noteTranslated(activation.translation, [frame]);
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
    frozen: [...outer.frozen, ...frozenLocals(activation, frame.locations, frame.range, TRUE, stepped)],
  };
}

/** The locals that a frame inside a body leaves out. Those declared later, and those in `exempt`, need no mention. */
function frozenLocals(
  activation: Activation,
  refs: readonly StoreRef[],
  clause: Range,
  guard: Term,
  exempt: ReadonlySet<unknown> = new Set(),
): Limits['frozen'] {
  if (!activation.translation.settings.framesListLocals || refs.some((ref) => ref.kind === 'everything')) return [];
  const earlier = new Set(activation.locals.keys());
  return [
    {
      clause,
      guard,
      isFrozen: (symbol) =>
        earlier.has(symbol) &&
        !exempt.has(symbol) &&
        !refs.some((ref) => ref.kind === 'variable' && ref.symbol === symbol),
    },
  ];
}
