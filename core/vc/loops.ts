import { sequence, type Candidate, type Command, type Loop } from '../commands/commands.ts';
import { hasQuantifier } from '../logic/rewrite.ts';
import { FALSE } from '../logic/term.ts';

export interface LoopPlan {
  unrolls(loop: Loop): boolean;
  readonly unrollings: number;
  /** The guesses to assume at the head of a loop that is cut. */
  readonly candidates: ReadonlySet<Candidate>;
  /** Whether to go round counts as a proper end of a path even in a loop that has a way out. */
  readonly backEdgesEnd: boolean;
}

const STOP: Command = { kind: 'assume', condition: FALSE };
const END: Command = { kind: 'end' };

/** Cuts or unrolls each loop, so that the rest of the pipeline sees no cycles. */
export function removeLoops(command: Command, plan: LoopPlan, depth = 0): Command {
  const inner = (each: Command): Command => removeLoops(each, plan, depth);
  switch (command.kind) {
    case 'sequence':
      return { ...command, commands: command.commands.map(inner) };
    case 'choice':
      return { ...command, branches: command.branches.map(inner) };
    case 'block':
      return { ...command, body: inner(command.body) };
    case 'loop':
      return plan.unrolls(command) ? unroll(command, plan, depth) : cut(command, plan, depth);
    default:
      return command;
  }
}

function cut(loop: Loop, plan: LoopPlan, depth: number): Command {
  const candidates = loop.candidates.filter((each) => plan.candidates.has(each));
  const guesses = candidates.map((candidate): Command => ({ kind: 'guess', candidate }));
  return sequence(
    entry(loop),
    ...guesses,
    loop.generalize,
    ...candidates.map(({ fact }): Command => ({ kind: 'assume', condition: fact })),
    removeLoops(sequence(loop.guard, loop.body), plan, depth),
    loop.checkAgain,
    ...guesses,
    ...(loop.isEndless || plan.backEdgesEnd ? [END] : []),
    STOP,
  );
}

/**
 * The head of a cut loop assumes its invariants anew. Their quantifiers as they stood on entry would only mislead the solver,
 * so those are checked on a path that goes no further.
 */
function entry({ checkOnEntry }: Loop): Command {
  let isDropped = false;
  const passed = (command: Command): Command => {
    if (command.kind === 'sequence') return { ...command, commands: command.commands.map(passed) };
    if (command.kind !== 'check') return command;
    const isKept = command.assumed && !hasQuantifier(command.condition);
    isDropped ||= command.assumed && !isKept;
    return isKept ? { kind: 'assume', condition: command.condition } : sequence();
  };
  const afterwards = passed(checkOnEntry);
  return isDropped ? { kind: 'choice', branches: [sequence(checkOnEntry, STOP), afterwards] } : checkOnEntry;
}

function unroll(loop: Loop, plan: LoopPlan, depth: number): Command {
  // Nested loops multiply, so the inner ones get fewer turns.
  const turns = Math.min(Math.floor(plan.unrollings), Math.max(1, Math.floor(plan.unrollings) - depth));
  const [guard, body] = [loop.guard, loop.body].map((part) => removeLoops(part, plan, depth + 1));
  const turn = sequence(guard, body, loop.checkAgain);
  const half = Number.isInteger(plan.unrollings) ? [] : [guard];
  return sequence(loop.checkOnEntry, ...Array.from({ length: turns }, () => turn), ...half, END, STOP);
}
