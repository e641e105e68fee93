// Two runs as one program: the first, then the second, and then a comparison of what they had at each meeting, in order.
// Where a loop is cut, a run stops at the end of the iteration, so the comparison covers each step of an induction.
import { sequence, type Candidate, type Command, type Obligation, type Watch } from '../../commands/commands.ts';
import { Emitter } from '../../commands/emitter.ts';
import type { Item, Meeting, RunClaim, RunRelation } from '../../commands/meetings.ts';
import { and, bool, equal, implies, not, or } from '../../logic/connectives.ts';
import { within } from '../../logic/integers.ts';
import { FALSE, TRUE, type Term, type Variable } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Type } from '../../types/type.ts';
import { Pairing, pairsOf, type ItemPair, type Link, type Scene } from './pairing.ts';
import { record, type Recording, type Run } from './recording.ts';

/** The step in the history at which the second run begins. */
export const SECOND_RUN = 'the second run begins';

/** That the runs go round a loop together, or that some items agree at its head. */
export type GuessFor = (key: string) => (Candidate & { readonly goal: Variable }) | undefined;

export interface ProductPlan {
  readonly body: number;
  readonly claim: string;
  /** Nothing for a guess that has been dropped. */
  readonly guessFor: GuessFor;
  /** Whether the `determines` clauses of loops are checked and used. */
  readonly usesLoopClauses: boolean;
}

interface Context extends ProductPlan {
  readonly out: Emitter;
  readonly runs: readonly [Recording, Recording];
  readonly pairing: Pairing;
  readonly begin: Scene<'begin'>;
  readonly claimed: RunClaim;
}

/** A check's watches are the value in the first run, and that in the second. */
export function productOf(first: Run, second: Run, comparison: ProductPlan): Command {
  const runs = [record(first, comparison.body), record(second, comparison.body)] as const;
  const out = new Emitter();
  const begin = runs.map(({ visits }) =>
    visits.find(({ meeting }) => meeting.kind === 'begin'),
  ) as unknown as Scene<'begin'>;
  const claims = begin.map(({ meeting }) => meeting.claims.find(({ key }) => key === comparison.claim)!);
  const [claimed, counterpart] = claims;
  const compared = out.capture(() => {
    out.assume(and(bothReach(begin), bothMeet(begin, claimed, counterpart)));
    const pairing = new Pairing(out, begin);
    pairing.assume(begin, pairsOf(begin, claimed.inputs, counterpart.inputs));
    compareVisits({ ...comparison, out, runs, pairing, begin, claimed });
  });
  const divider: Command = {
    kind: 'observe',
    note: { range: claimed.obligation.range, message: SECOND_RUN },
    watches: [],
  };
  return sequence(runs[0].command, divider, runs[1].command, compared);
}

function bothReach([first, second]: Scene): Term {
  return and(first.reached, second.reached);
}

function bothMeet([first, second]: Scene, one: RunRelation, two: RunRelation): Term {
  const exempt = one.unless.map((each, index) => and(first.at(each), second.at(two.unless[index])));
  return and(first.at(one.applies), second.at(two.applies), not(or(...exempt)));
}

function compareVisits(context: Context): void {
  const { out, runs, pairing, begin } = context;
  const scenesOf = <Kind extends Meeting['kind']>(kind: Kind, isWanted: (key: string) => boolean): Scene<Kind>[] => {
    const [own, others] = runs.map(({ visits }) =>
      visits.filter((each) => each.meeting.kind === kind && isWanted(each.key)),
    );
    return own.flatMap((one) => others.map((two) => [one, two] as unknown as Scene<Kind>));
  };
  const sceneOf = <Kind extends Meeting['kind']>(kind: Kind, key: string): Scene<Kind> => {
    const [scene] = scenesOf(kind, (each) => each === key.replace(/^\w+/, kind));
    if (!scene) throw new Error(`the two runs differ at ${key}`);
    return scene;
  };
  const loops: LoopInStep[] = [];
  for (const { meeting, key } of runs[0].visits) {
    // Inside a loop only its own new objects are paired, so the others keep their standing from round to round.
    const since: Scene = loops.at(-1)?.entry ?? begin;
    if (meeting.kind === 'entry') {
      loops.push(loopOf(context, sceneOf('entry', key), sceneOf('head', key), sceneOf('back', key)));
      enterLoop(context, loops.at(-1)!, since);
    } else if (meeting.kind === 'back') closeLoop(context, loops.pop()!);
    else if (meeting.kind === 'call')
      relateCall(
        context,
        sceneOf('call', key),
        scenesOf('outcome', (each) => each === key),
        since,
      );
    else if (meeting.kind === 'box') {
      // Equal values get one cached box, or a new box each.
      const scene = sceneOf('box', key);
      const [values, boxes] = (['value', 'box'] as const).map(
        (part) => scene.map((each) => each.at(each.meeting[part])) as [Term, Term],
      );
      pairing.join(scene, [{ holds: out.hold(and(bothReach(scene), equal(...values))), objects: boxes }]);
    }
  }
  for (const scene of scenesOf('end', () => true)) out.aside(() => compareEnds(context, scene));
}

function watchesOf(name: string, type: Type | undefined, values: readonly Term[]): Watch[] {
  return type ? values.map((term) => ({ name, term, type })) : [];
}

function checkItems(
  { out, pairing }: Context,
  scene: Scene,
  [own, others]: readonly (readonly Item[])[],
  links: readonly Link[],
  since: Scene,
  obligation: (item: Item) => Obligation,
  site?: Term,
): void {
  const pairs = pairsOf(scene, own, others);
  for (const item of own) {
    const pair = pairs.find((each) => each.item === item);
    const { holds, values } = pair ? pairing.compare(scene, pair, links, since) : { holds: FALSE, values: [] };
    const watches = watchesOf(item.name, item.type, values);
    out.emit({ kind: 'check', obligation: obligation(item), condition: holds, assumed: false, watches, site });
  }
}

function compareEnds(context: Context, scene: Scene<'end'>): void {
  const { out, pairing, begin, claimed } = context;
  const [first, second] = scene;
  const { obligation } = claimed;
  const site = first.meeting.site && first.at(first.meeting.site);
  const fail = (problem: string): Obligation => ({ ...obligation, message: `${obligation.message}, ${problem}` });
  const check = (problem: string, condition: Term): void =>
    out.emit({ kind: 'check', obligation: fail(problem), condition, assumed: true, site });
  out.assume(bothReach(scene));
  const [one, two] = scene.map(({ meeting, at }) => meeting.thrown && at(meeting.thrown));
  if (!one !== !two) return check(`the ${one ? 'first' : 'second'} run throws, and the other returns`, FALSE);
  if (one && two) check('the runs throw different classes', equal(one, two));
  const outputs = [first, second].map(({ meeting }) => meeting.outputs.get(claimed.key)!);
  const links = pairing.links(scene, pairsOf(scene, outputs[0], outputs[1]), begin);
  const problem = ({ name, demand }: Item): string => `${name} may differ${demand === 'new' ? ', or not be new' : ''}`;
  checkItems(context, scene, outputs, links, begin, (item) => fail(problem(item)), site);
}

/** A call owes nothing. What its clauses say is known where both runs make it with inputs that agree. */
function relateCall(
  { out, pairing }: Context,
  call: Scene<'call'>,
  outcomes: readonly Scene<'outcome'>[],
  since: Scene,
): void {
  let isSettled: Term = FALSE;
  const uses = call[0].meeting.relations.flatMap((relation) => {
    const other = call[1].meeting.relations.find(({ key }) => key === relation.key);
    const inputs = pairsOf(call, relation.inputs, other?.inputs);
    if (!other || inputs.length < relation.inputs.length) return [];
    // Once one clause applies, its pairing is the one that the call starts with.
    const isFirst = not(isSettled);
    const links = pairing.links(call, inputs, since).map((each) => ({ ...each, holds: and(isFirst, each.holds) }));
    const agreed = inputs.map((each) => pairing.compare(call, each, links, since).holds);
    const applies = out.hold(and(bothReach(call), bothMeet(call, relation, other), ...agreed), 'applies');
    pairing.join(call, links, applies);
    isSettled = or(isSettled, applies);
    return [{ relation, applies, isFirst }];
  });
  for (const scene of outcomes) {
    const [one, two] = scene.map(({ meeting, at }) => meeting.thrown && at(meeting.thrown));
    const isAlike = one && two ? equal(one, two) : bool(!one && !two);
    out.assume(implies(and(bothReach(scene), isSettled), isAlike));
    const outputsOf = ({ key }: RunRelation): ItemPair[] =>
      pairsOf(scene, scene[0].meeting.outputs.get(key) ?? [], scene[1].meeting.outputs.get(key));
    if (isAlike === FALSE) continue;
    // Two clauses may pair the new objects differently. So the others speak first, and only of the old ones.
    for (const { relation, applies, isFirst } of uses)
      if (!relation.pairsNewObjects || isFirst !== TRUE)
        out.branch(and(bothReach(scene), applies), () => pairing.assume(call, outputsOf(relation), true));
    for (const { relation, applies, isFirst } of uses)
      if (relation.pairsNewObjects)
        out.branch(and(bothReach(scene), applies, isFirst), () => pairing.extend(scene, outputsOf(relation), call));
  }
}

interface LoopInStep {
  readonly entry: Scene<'entry'>;
  readonly head: Scene<'head'>;
  readonly back: Scene<'back'>;
  readonly clauses: readonly Range[];
  /** Without a clause, the guess that the runs leave together. */
  readonly together?: ReturnType<GuessFor>;
  readonly guesses: readonly { readonly guess: NonNullable<ReturnType<GuessFor>>; readonly items: readonly Item[] }[];
}

function loopOf(
  { guessFor, usesLoopClauses }: Context,
  entry: Scene<'entry'>,
  head: Scene<'head'>,
  back: Scene<'back'>,
): LoopInStep {
  const [{ key, meeting }] = head;
  const clauses = usesLoopClauses ? meeting.written.map(({ clause }) => clause) : [];
  const together = clauses.length > 0 ? undefined : guessFor(key);
  const groups = clauses.length > 0 || together ? (meeting.guesses ?? []) : [];
  const written = clauses.flatMap((_, index) => meeting.written[index].items);
  const isWritten = (item: Item): boolean =>
    written.some((each) => each.value === item.value || (!!each.holder && each.key === item.key));
  const guesses = groups.flatMap((items) => {
    const guess = items.every(isWritten) ? undefined : guessFor(`${key} ${items[0].key}`);
    return guess ? [{ guess, items }] : [];
  });
  return { entry, head, back, clauses, together, guesses };
}

function ask(out: Emitter, guess: NonNullable<ReturnType<GuessFor>>, holds: Term): void {
  out.assign(guess.goal, holds);
  out.emit({ kind: 'guess', candidate: guess });
}

function loopObligation({ entry: [{ meeting }] }: LoopInStep, clause: Range, message: string): Obligation {
  const { range } = meeting;
  const header = { ...range, end: Math.min(range.end, range.start + 5) };
  return { kind: 'Flow', range: header, related: [{ range: clause, message: 'the clause of the loop' }], message };
}

function guessedPairs({ head }: LoopInStep, scene: Scene, items: readonly Item[]): ItemPair[] {
  return pairsOf(scene, items, head[1].meeting.guesses?.flat());
}

function writtenPairs({ clauses }: LoopInStep, scene: Scene<'entry' | 'head' | 'back'>): ItemPair[] {
  const [own, others] = scene.map(({ meeting }) => meeting.written);
  return clauses.flatMap((_, index) => pairsOf(scene, own[index].items, others[index].items));
}

/** Shows that all that is to agree at the head does so here, and gives the links that this takes. */
function showAgreement(
  context: Context,
  loop: LoopInStep,
  scene: Scene<'entry' | 'back'>,
  since: Scene,
  when: string,
): Link[] {
  const { out, pairing } = context;
  const guessed = loop.guesses.map(({ items }) => guessedPairs(loop, scene, items));
  const links = pairing.links(scene, [...writtenPairs(loop, scene), ...guessed.flat()], since);
  loop.guesses.forEach(({ guess, items }, index) => {
    const agreed = guessed[index].map((each) => pairing.compare(scene, each, links, since).holds);
    ask(out, guess, agreed.length === items.length ? and(...agreed) : FALSE);
  });
  loop.clauses.forEach((clause, index) => {
    const items = scene.map(({ meeting }) => meeting.written[index].items);
    checkItems(context, scene, items, links, since, ({ name }) =>
      loopObligation(loop, clause, `A secret may show ${when}: ${name} may differ between two runs`),
    );
  });
  return links;
}

function enterLoop(context: Context, loop: LoopInStep, since: Scene): void {
  const { out, pairing } = context;
  const { entry, head, guesses } = loop;
  if (loop.clauses.length === 0 && !loop.together) return;
  out.branch(bothReach(entry), () => {
    pairing.join(entry, showAgreement(context, loop, entry, since, 'on entry to the loop'));
    if (head.some(({ allocations }, run) => allocations > entry[run].allocations)) pairing.grow(head, entry);
    pairing.assume(entry, [
      ...writtenPairs(loop, head),
      ...guesses.flatMap(({ items }) => guessedPairs(loop, head, items)),
    ]);
  });
}

function closeLoop(context: Context, loop: LoopInStep): void {
  const { out, runs } = context;
  const { entry, back, clauses, together } = loop;
  if (clauses.length === 0 && !together) return;
  // A run that stopped in an inner loop has neither gone round nor left.
  const hasLeft = (run: 0 | 1): Term =>
    and(
      entry[run].reached,
      not(within(runs[run].stop, { min: BigInt(entry[run].position), max: BigInt(back[run].position) })),
    );
  const isInStep = not(or(and(back[0].reached, hasLeft(1)), and(hasLeft(0), back[1].reached)));
  if (together) ask(out, together, isInStep);
  else {
    const obligation = loopObligation(
      loop,
      clauses[0],
      'A secret may decide when the loop ends: one run leaves it, and the other goes on',
    );
    out.emit({ kind: 'check', obligation, condition: isInStep, assumed: true });
  }
  out.aside(() => {
    out.assume(bothReach(back));
    showAgreement(context, loop, back, entry, 'after an iteration');
  });
}
