// The inputs that are tried for one warning: the counterexample itself, and then some near it.
import type { Slot } from '../explain/explanation.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { trialOf, type Heap, type Style } from './builder.ts';
import { encode } from './encode.ts';
import { CannotRun, type Trial } from './steps.ts';

/** A counterexample inside a loop tells of some turn, which its input need not reach. Other small inputs often do. */
const VARIATIONS = 150;
const LONGEST_VARIED = 6;

const STYLES: readonly Style[] = [
  { constructs: true, repeats: false, areStringsNew: false },
  { constructs: false, repeats: false, areStringsNew: false },
  { constructs: true, repeats: true, areStringsNew: true },
  { constructs: false, repeats: true, areStringsNew: true },
];

export interface Trials {
  /** The counterexample, built in each way that gives another input. Never empty. */
  readonly own: readonly Trial[];
  readonly varied: readonly Trial[];
}

/** Throws `CannotRun` where the counterexample can be built in no way. */
export function trialsFor(program: Program, routine: RoutineSymbol, heap: Heap): Trials {
  const seen = new Set<string>();
  let failure: unknown;
  const attempt = (state: Heap, style: Style): Trial[] => {
    try {
      const trial = trialOf(program, routine, state, style);
      const { code } = encode(trial);
      return seen.has(code) ? [] : (seen.add(code), [trial]);
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      failure ??= error;
      return [];
    }
  };
  const own = STYLES.flatMap((style) => attempt(heap, style));
  if (own.length === 0) throw failure;
  const random = seeded();
  // Where the solver gave no values, the numbers still vary.
  const unset = routine.parameters
    .filter(
      ({ name, type }) =>
        (type === PRIMITIVES.int || type === PRIMITIVES.long) && !heap.roots.some((it) => it.name === name),
    )
    .map(({ name }) => ({ name, text: '1' }));
  const whole = { ...heap, roots: [...heap.roots, ...unset] };
  const varied = Array.from({ length: VARIATIONS }, (_, index) => attempt(variation(whole, random), STYLES[index % 2]));
  return { own, varied: varied.flat() };
}

type Random = (below: number) => number;

/** The same inputs are tried in every run. */
function seeded(): Random {
  let state = 1;
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

function variation({ roots, objects }: Heap, random: Random): Heap {
  const reach = [3, 10, 30][random(3)];
  const number = (): number => (random(4) === 0 ? random(2 * reach + 1) - reach : random(reach + 1));
  const vary = (slot: Slot): Slot => {
    if (!('text' in slot) || random(2) === 0 || slot.name === 'size()') return slot;
    if (slot.text === 'true' || slot.text === 'false') return { ...slot, text: `${random(2) === 0}` };
    if (!/^-?\d+$/.test(slot.text)) return slot;
    return { ...slot, text: `${random(3) === 0 ? BigInt(slot.text) + BigInt(random(5) - 2) : number()}` };
  };
  const varyArray = (type: string, slots: readonly Slot[]): readonly Slot[] => {
    if (!/^(int|long|short|byte)\[\]$/.test(type) || random(4) === 0)
      return slots.map((it) => (it.name === 'length' ? it : vary(it)));
    const [own] = slots;
    const length = 'text' in own && random(2) === 0 ? Number(own.text) : random(LONGEST_VARIED + 1);
    const cells = Array.from({ length: Math.min(length, LONGEST_VARIED) }, number);
    // Many preconditions ask for order.
    if (random(2) === 0) cells.sort((a, b) => a - b);
    return [
      { name: 'length', text: `${length}` },
      ...cells.map((cell, index) => ({ name: `[${index}]`, text: `${cell}` })),
    ];
  };
  return {
    roots: roots.map(vary),
    objects: objects.map((object) => ({
      ...object,
      slots:
        object.type.endsWith('[]') && object.slots.length > 0
          ? varyArray(object.type, object.slots)
          : object.slots.map(vary),
    })),
  };
}
