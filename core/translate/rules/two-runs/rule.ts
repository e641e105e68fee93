// Flow clauses, labels and `equivalent_results`. In the proof of one run this checks that their items are defined. Where
// `options.run` is set it marks the meetings, at which `vc/two-runs` compares two such translations.
import { isReadByCode } from '../../../analysis/flow/determinism.ts';
import { isElementKind, isField, isImmutable } from '../../../analysis/heap-parts.ts';
import { casesReplacingImplied, hasImpliedClause, touchesLowState } from '../../../analysis/flow/labels.ts';
import type { Command } from '../../../commands/commands.ts';
import type { Translated } from '../../../commands/emitter.ts';
import type { Item, Meeting, MeetingOf } from '../../../commands/meetings.ts';
import { clausesOf } from '../../../contracts/contract.ts';
import { REF } from '../../../logic/sort.ts';
import { bound } from '../../../logic/term.ts';
import { erasedName } from '../../../types/names.ts';
import { erasure } from '../../../types/substitution.ts';
import { perBlock, scopeOf, type Activation } from '../../context/activation.ts';
import { isSwitchedOff } from '../../context/checks.ts';
import type { Entered, LoopStatement } from '../../context/events.ts';
import type { Rule } from '../../context/rule.ts';
import { baseScope, emittingSink, silentSink } from '../../context/scope.ts';
import { noteTranslated, perTranslation, type Translation } from '../../context/translation.ts';
import { unbox } from '../../values/boxes.ts';
import { relationsOfCall, type Aims } from './calls.ts';
import { frameItems, heapItem, listedItems, lowItems, valueItem } from './items.ts';
import { guessesAt } from './loop-guesses.ts';
import { classLiterals, constantItems, objectTraits, useValues } from './objects.ts';
import { equivalences, impliedFlow, writtenFlows, type Equivalence, type StatedRelation } from './relations.ts';

interface Body extends Aims {
  readonly number: number;
  readonly relations: readonly StatedRelation[];
  readonly hasFlow: boolean;
  /** The heap parts that its claims are about, in the current state. */
  shared(done: Translated): Item[];
}

interface OpenLoop {
  readonly statement: LoopStatement;
  readonly serial: number;
  /** Brings in the facts that the items at the head need. */
  readonly facts: Command;
  readonly written: MeetingOf<'head'>['written'];
}

const bodies = perTranslation(() => ({ byEntry: new Map<Entered, Body>(), serials: 0 }));
const around = perBlock<{ readonly body?: Body; readonly entered?: Entered; readonly loop?: OpenLoop }>({});

function meet({ out, options }: Translation, meeting: Meeting): void {
  if (options.run) out.emit({ kind: 'meeting', meeting });
}

/** The body around some code, where the runs are being marked. */
function comparedBody(activation: Activation): Body | undefined {
  return activation.translation.options.run && around.of(activation).body;
}

export const twoRuns: Rule = {
  enter(activation, block) {
    if (block.kind === 'body')
      return around.with(activation, {
        body: beginBody(activation.translation, block.entered),
        entered: block.entered,
      });
    return block.kind === 'loop' && around.of(activation).body ? enterLoop(activation, block.loop) : activation;
  },

  exit(translation, { entered, isNormal, result }) {
    const body = bodies(translation).byEntry.get(entered);
    if (!body) return;
    const { out, options, types, exception, site, notes } = translation;
    notes.comparesRuns = true;
    const after = { state: out.current, result, sink: emittingSink(translation, !options.run) };
    const outputs = new Map(body.relations.map((each) => [each.key, each.outputs(after)]));
    const thrown = isNormal ? undefined : types.typeOf(exception);
    meet(translation, { kind: 'end', body: body.number, serial: 0, thrown, site, outputs });
  },

  call(activation, call) {
    const { translation } = activation;
    const body = comparedBody(activation);
    if (!body) return {};
    const place = { body: body.number, serial: ++bodies(translation).serials };
    const relations = relationsOfCall(translation, call, body);
    if (relations.length === 0) return {};
    meet(translation, { ...place, kind: 'call', relations });
    return {
      outcome(_, result, exception) {
        const after = { state: translation.out.current, result, sink: emittingSink(translation, false) };
        const outputs = new Map(relations.map((each) => [each.key, each.outputs(after)]));
        meet(translation, {
          ...place,
          kind: 'outcome',
          thrown: exception && translation.types.typeOf(exception),
          outputs,
        });
      },
    };
  },

  evaluated(activation, expression, value) {
    const { translation } = activation;
    const body = comparedBody(activation);
    if (body && expression.kind === 'classLiteral')
      classLiterals(translation).set(`${erasedName(erasure(expression.of))}.class`, value);
    if (!body || expression.kind !== 'box') return;
    const place = { body: body.number, serial: ++bodies(translation).serials };
    meet(translation, { ...place, kind: 'box', value: unbox(translation, value, expression.operand.type), box: value });
  },

  iteration(activation, statement) {
    const { body, loop } = around.of(activation);
    return () => {
      if (!body || !loop) return;
      const written = loopItems(activation, statement, true, true);
      meet(activation.translation, {
        kind: 'back',
        body: body.number,
        serial: loop.serial,
        range: statement.range,
        written,
      });
    };
  },

  loopHead(activation, head, done) {
    const { translation } = activation;
    const [body, { loop }] = [comparedBody(activation), around.of(activation)];
    if (!body || !loop) return;
    const { statement, serial, facts, written } = loop;
    const guesses = guessesAt(activation, statement, head, body.shared(done), done);
    translation.out.emit(facts);
    meet(translation, { kind: 'head', body: body.number, serial, range: statement.range, written, guesses });
  },

  discover(translation) {
    if (translation.options.run) useValues(translation);
    return false;
  },
};

function beginBody(translation: Translation, entered: Entered): Body | undefined {
  const { program, out, options, heap } = translation;
  const { contract, self, args, instances, entry } = entered;
  const { routine, cases } = contract;
  const isOwn = entry === translation.entry;
  // A lambda can write what the routine around it can.
  const isImplied = hasImpliedClause(program, routine) || (!isOwn && touchesLowState(program, translation.routine));
  const clauses = cases.flatMap((one) => [...clausesOf(one, 'determines'), ...clausesOf(one, 'equivalent_results')]);
  if (!isImplied && clauses.length === 0) return undefined;
  noteTranslated(translation, [...clauses, ...cases.flatMap((one) => one.comparedFrame ?? [])]);
  const invocation = { routine, receiver: self, args, instances, before: entry };
  const isOn = ({ obligation }: StatedRelation): boolean => !isSwitchedOff(translation, obligation);
  const name = (isOwn ? routine : translation.routine).range!;
  const flows = [
    ...writtenFlows(invocation, emittingSink(translation, !options.run)),
    ...(isImplied ? [impliedFlow(translation, invocation, casesReplacingImplied(program, routine), name)] : []),
  ].filter(isOn);
  const queries = equivalences(invocation).filter(isOn);
  if (flows.length + queries.length === 0) return undefined;
  const hasLow = flows.some((each) => each.hasLow);
  const scope = baseScope(translation, routine.owner, self, silentSink());
  const body: Body = {
    number: ++bodies(translation).serials,
    relations: [...flows, ...queries],
    hasFlow: flows.length > 0,
    hasLow,
    isOverSameObjects: flows.length === 0,
    shared: (done) => [
      ...(hasLow ? lowItems(scope, { routine, args }).filter(({ holder }) => holder) : []),
      ...(queries.length > 0 ? [...heap.variables(done).keys()].filter(isReadByCode) : []).map((each) =>
        heapItem(translation, each, out.current),
      ),
    ],
  };
  bodies(translation).byEntry.set(entered, body);
  if (!options.run) return body;
  out.defer((done) => {
    const claims = [
      ...flows,
      ...queries.map((each) => ({ ...each, inputs: [...each.inputs, ...agreedState(each, entered, done)] })),
    ];
    const [objects, constants] = [objectTraits(translation, done), constantItems(translation)];
    meet(translation, { kind: 'begin', body: body.number, serial: 0, claims, now: heap.now, objects, constants });
  });
  return body;
}

/** What never changes is the same in both runs, whatever the frame lists. */
function agreedState({ frame, scope }: Equivalence, { self, contract }: Entered, done: Translated): Item[] {
  const { translation, state } = scope;
  const { heap } = translation;
  const all = [...heap.variables(done).keys()];
  const holder = bound('o', REF);
  const attributes = heap.attributes(done).map((field): Item => {
    const key = `${field.owner.qualifiedName}.${field.name}`;
    const guard = translation.types.conforms(holder, field.owner.type);
    return { key, name: key, value: heap.attribute(field, holder), holder, guard, family: field };
  });
  const outers: Item[] = [];
  for (
    let [inner, object] = [contract.routine.owner, self];
    object && inner.hasOuterInstance;
    inner = inner.enclosingClass!
  )
    outers.push(valueItem(`outer ${outers.length}`, 'the enclosing instance', (object = heap.outerOf(inner, object))));
  return [
    ...all.filter((each) => !frame || isImmutable(each)).map((each) => heapItem(translation, each, state)),
    ...(frame
      ? frameItems(
          scope,
          frame,
          all.filter((each) => isField(each) || isElementKind(each)),
        )
      : []),
    ...attributes,
    ...outers,
  ];
}

/** `\new_objects` speaks of the end of an iteration. */
function loopItems(activation: Activation, loop: LoopStatement, checks: boolean, atEnd = false): OpenLoop['written'] {
  const { translation } = activation;
  const { body, entered } = around.of(activation);
  const clauses = body?.hasFlow ? (loop.specification.flow ?? []) : [];
  noteTranslated(translation, clauses);
  return clauses
    .filter(({ range }) => !isSwitchedOff(translation, { kind: 'Flow', range, message: '' }))
    .map((clause) => {
      const scope = scopeOf(activation, checks && !translation.options.run);
      const low = { routine: entered!.contract.routine, args: entered!.args, kinds: [] };
      const made = atEnd ? listedItems(scope, clause.newObjects, low, 'new') : [];
      return { clause: clause.range, items: [...listedItems(scope, clause.outputs, low), ...made] };
    });
}

function enterLoop(activation: Activation, statement: LoopStatement): Activation {
  const { translation } = activation;
  const outer = around.of(activation);
  const serial = ++bodies(translation).serials;
  const written = loopItems(activation, statement, true);
  meet(translation, { kind: 'entry', body: outer.body!.number, serial, range: statement.range, written });
  let atHead = written;
  const facts = translation.out.capture(() => void (atHead = loopItems(activation, statement, false)));
  return around.with(activation, { ...outer, loop: { statement, serial, facts, written: atHead } });
}
