// One run of a body, which keeps what it had at each meeting for a comparison afterwards.
import { forEachCommand, sequence, type Command, type Label } from '../../commands/commands.ts';
import { inState } from '../../commands/emitter.ts';
import type { Meeting, MeetingOf } from '../../commands/meetings.ts';
import { integer } from '../../logic/integers.ts';
import { BOOL, INT, unranged } from '../../logic/sort.ts';
import { FALSE, TRUE, isOperation, variable, type Term, type Variable } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { removeLoops, type LoopPlan } from '../loops.ts';

/** One passage through a meeting. Without loops, a run makes it at most once. */
export interface Visit<Kind extends Meeting['kind'] = Meeting['kind']> extends Past {
  readonly meeting: MeetingOf<Kind>;
  /** The same in the other run. The outcomes of a call have that of the call. */
  readonly key: string;
  readonly position: number;
  readonly reached: Variable;
  /** The value that a term had there. */
  readonly at: (term: Term) => Term;
}

/** What may have happened on the way to a point. */
export interface Past {
  /** The references that were stored in the heap. */
  readonly stores: readonly Store[];
  /** How many steps may have allocated. */
  readonly allocations: number;
}

const NO_PAST: Past = { stores: [], allocations: 0 };

function joined(all: readonly Past[]): Past {
  return {
    stores: [...new Set(all.flatMap(({ stores }) => stores))],
    allocations: Math.max(0, ...all.map(({ allocations }) => allocations)),
  };
}

export interface Store {
  readonly map: Variable;
  readonly holder: () => Term;
  readonly index?: () => Term;
}

export interface Recording {
  readonly command: Command;
  readonly visits: readonly Visit[];
  /** The position of the visit at which the run stops: an end of the body, or of an iteration of a loop that is cut. */
  readonly stop: Variable;
}

export interface Run {
  readonly command: Command;
  readonly clock: Variable;
  readonly plan: LoopPlan;
}

export function meetingsIn(command: Command): Meeting[] {
  const found: Meeting[] = [];
  const visit = (each: Command): void => {
    if (each.kind === 'meeting') found.push(each.meeting);
    if (each.kind === 'loop') forEachCommand(each.generalize, visit);
  };
  forEachCommand(command, visit);
  return found;
}

/** The ordinary checks are assumed, since the proof of a single run makes them. */
export function record({ command, clock, plan }: Run, body: number): Recording {
  const visits: Visit[] = [];
  const exits = new Map<Label, Past[]>();
  const counts = new Map<string, number>();
  const unrolled = new Set<Range>();
  const [stop, done] = [variable('stop', INT), { name: 'run' }];
  let past = NO_PAST;
  forEachCommand(command, (each) => void (each.kind === 'loop' && plan.unrolls(each) && unrolled.add(each.range)));

  const visit = (meeting: Meeting): Command => {
    const { kind, serial } = meeting;
    const group = `${kind === 'outcome' ? 'call' : kind} ${serial}`;
    if (kind !== 'outcome') counts.set(group, (counts.get(group) ?? 0) + 1);
    const [reached, position, { at, copies }] = [variable('reached', BOOL), visits.length, keeper()];
    visits.push({ meeting, key: `${group} ${counts.get(group)}`, position, reached, at, ...past });
    const leave: Command[] =
      kind === 'end' || kind === 'back' ? [assign(stop, integer(position)), { kind: 'exit', label: done }] : [];
    if (leave.length > 0) past = NO_PAST;
    return sequence(assign(reached, TRUE), copies, ...leave);
  };

  const rewrite = (each: Command): Command => {
    switch (each.kind) {
      case 'sequence':
        return { ...each, commands: each.commands.map(rewrite) };
      case 'block': {
        exits.set(each.label, []);
        const inner = rewrite(each.body);
        past = joined([past, ...exits.get(each.label)!]);
        return { ...each, body: inner };
      }
      case 'choice': {
        const holdsBody = (): boolean => meetingsIn(each).some((one) => one.kind === 'begin' && one.body === body);
        if (each.isAside && !holdsBody()) return sequence();
        const before = past;
        const branches = each.branches.map((branch) => ((past = before), { command: rewrite(branch), after: past }));
        past = joined(branches.map(({ after }) => after));
        return { ...each, branches: branches.map((branch) => branch.command) };
      }
      case 'check':
        return each.assumed ? { kind: 'assume', condition: each.condition } : sequence();
      case 'meeting': {
        const { meeting } = each;
        return meeting.body !== body || ('range' in meeting && unrolled.has(meeting.range))
          ? sequence()
          : visit(meeting);
      }
      case 'havoc':
        if (each.variables.includes(clock)) past = { ...past, allocations: past.allocations + 1 };
        return each;
      case 'assign': {
        const { at, copies } = keeper();
        const stores = placesOf(each.value).map(([holder, index]): Store => ({
          map: each.variable,
          holder: () => at(holder),
          index: index && (() => at(index)),
        }));
        past = { stores: [...past.stores, ...stores], allocations: past.allocations + Number(each.variable === clock) };
        return sequence(copies, each);
      }
      case 'exit':
        exits.get(each.label)!.push(past);
        past = NO_PAST;
        return each;
      case 'assume':
      case 'observe':
        return each;
      case 'guess':
      case 'end':
      case 'reachPoint':
        return sequence();
      case 'loop':
        throw new Error('a loop was neither cut nor unrolled');
    }
  };

  const run = sequence(rewrite(removeLoops(command, plan)), { kind: 'assume', condition: FALSE });
  const start = visits.map(({ reached }) => assign(reached, FALSE));
  return { command: sequence(...start, { kind: 'block', label: done, body: run }), visits, stop };
}

function assign(target: Variable, value: Term): Command {
  return { kind: 'assign', variable: target, value };
}

/** `copies` grows by each variable that `at` is asked about. */
function keeper(): { at: (term: Term) => Term; copies: Command } {
  const commands: Command[] = [];
  const kept = new Map<Variable, Variable>();
  const read = (original: Variable): Term => {
    if (!kept.has(original)) {
      kept.set(original, variable(original.name, unranged(original.sort)));
      commands.push(assign(kept.get(original)!, original));
    }
    return kept.get(original)!;
  };
  return { at: inState({ read, there: (work) => work() }), copies: { kind: 'sequence', commands } };
}

/** The objects and indices at which a new value of a map holds another reference than the old. */
function placesOf(value: Term): [holder: Term, index?: Term][] {
  if (!isOperation(value, 'store') || value.args[1].sort.kind !== 'ref') return [];
  const [, holder, cell] = value.args;
  if (cell.sort.kind === 'ref') return [[holder]];
  const indices: Term[] = [];
  for (let row = cell; isOperation(row, 'store') && row.args[2].sort.kind === 'ref'; row = row.args[0])
    indices.push(row.args[1]);
  return indices.map((index) => [holder, index]);
}
