import { mustTerminate } from '../../analysis/recursion.ts';
import type { Command, Watch } from '../../commands/commands.ts';
import { Emitter, type Translated } from '../../commands/emitter.ts';
import { clausesOf, contractOf, hasCheckedBody } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import type { Program } from '../../types/program.ts';
import type { ReadFrame, Represents } from '../../types/specifications.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { checkBody } from '../code/bodies.ts';
import { bodyOf, statement } from '../code/statements.ts';
import { withLock } from '../code/synchronization.ts';
import { declare } from '../context/activation.ts';
import type { Entered, Location } from '../context/events.ts';
import type { ProofNotes } from '../context/proof-notes.ts';
import { Unsupported } from '../context/refusals.ts';
import { silentSink } from '../context/scope.ts';
import type { Site, Translation, TranslationOptions } from '../context/translation.ts';
import type { Heap } from '../memory/heap.ts';
import { Strings } from '../memory/strings.ts';
import type { TypeTheory } from '../memory/type-theory.ts';
import { writtenBy } from '../specifications/case-frames.ts';
import { readsTwoStates } from '../specifications/model-bodies.ts';
import { checkConsistency, checkRepresentation } from './consistency.ts';
import { checkPostconditionsDefined } from './contract-checks.ts';
import { accountForClauses } from './coverage.ts';
import { beginBody, createTranslation, enter } from './entry.ts';
import { checkMapping } from './mappings.ts';
import { checkReadFrame } from './read-frames.ts';
import { checkRedundantClauses } from './redundant-clauses.ts';

/** A routine as guarded commands, with what is needed to read a model of them in Java terms. */
export interface GuardedRoutine {
  readonly command: Command;
  readonly sites: readonly Site[];
  /** `this` and the parameters. */
  readonly roots: readonly Watch[];
  /** What a lone case allows it to write, as terms over the variables on entry. */
  frame(): readonly Location[];
  readonly done: Translated;
  readonly heap: Heap;
  readonly types: TypeTheory;
  readonly strings: Strings;
  readonly options: TranslationOptions;
  /** Whether a user's `assume` could cut off a path. */
  readonly assumes: boolean;
}

/** Each of these throws `Unsupported` or `IllFormed` where it cannot be done. The notes are filled either way. */
export type Translator = (options: TranslationOptions, notes: ProofNotes) => GuardedRoutine;

function translator(
  program: Program,
  routine: RoutineSymbol,
  work: (translation: Translation) => Entered | undefined,
): Translator {
  const translate: Translator = (options, notes) => {
    const out = new Emitter();
    const earlierCalls = notes.calls.length;
    let translation!: Translation;
    let entered: Entered | undefined;
    const command = out.capture(() => {
      translation = createTranslation(program, routine, options, out, notes);
      entered = work(translation);
    });
    const done = out.finish((translated) => {
      while (translation.rules.discover(translation, translated));
      translation.rules.finish(translation, translated);
    });
    // Few routines speak of space, and the others keep queries without the count.
    if (notes.readsSpace && !options.countsSpace) {
      notes.calls.length = earlierCalls;
      return translate({ ...options, countsSpace: true }, notes);
    }
    const self =
      entered?.self && routine.form === 'method'
        ? [{ name: 'this', term: entered.self, type: routine.owner.type }]
        : [];
    const roots = [
      ...self,
      ...(entered?.args.map((term, i) => ({
        name: routine.parameters[i].name,
        term,
        type: routine.parameters[i].type,
      })) ?? []),
    ];
    return {
      command,
      sites: translation.sites,
      roots,
      frame: () => (entered ? frameOnEntry(translation, entered) : []),
      done,
      heap: translation.heap,
      types: translation.types,
      strings: translation.strings,
      options,
      assumes: notes.assumes,
    };
  };
  return translate;
}

function frameOnEntry({ out }: Translation, { contract, instances: [only, ...others] }: Entered): Location[] {
  if (!only || others.length > 0 || only.one.clauses.some(({ kind }) => kind === 'old' || kind === 'forall')) return [];
  const scope = { ...only.scope, state: out.current, old: out.current, sink: silentSink() };
  let locations: Location[] = [];
  out.capture(() => void (locations = writtenBy(contract, { ...only, scope }) ?? []));
  return locations.filter(({ isExcess, each }) => !isExcess && each.length === 0);
}

/** Everything that a routine's verdict covers, but for what makes its contract fit to be an axiom. */
export function routineTranslator(program: Program, routine: RoutineSymbol): Translator {
  return translator(program, routine, (translation) => {
    const entered = enter(translation, true);
    checkRedundantClauses(translation, entered);
    if (hasCheckedBody(routine)) {
      translateBody(translation, beginBody(translation, entered));
      accountForClauses(translation);
    } else {
      checkPostconditionsDefined(translation, entered, false);
      translation.out.emit({ kind: 'end' });
    }
    return entered;
  });
}

function translateBody(translation: Translation, entered: Entered): void {
  const { routine } = translation;
  const block = bodyOf(routine.body!);
  const [promise] = contractOf(routine).cases.flatMap((one) => clausesOf(one, 'ensures'));
  if (promise && readsTwoStates(translation.program, routine))
    throw new Unsupported(promise.range, 'the postcondition of a two_state method');
  const isWritten = !routine.implicit && routine.form !== 'staticInitializer';
  const end = isWritten ? { ...block.range, start: block.range.end - 1 } : routine.range!;
  checkBody(translation, entered, end, (activation) => {
    if (activation.arithmetic === 'bigint') {
      translation.notes.unbounded = true;
      translation.notes.assumptions.add('Integer arithmetic is taken to be unbounded');
    }
    routine.parameters.forEach((each, index) => translation.out.assign(declare(activation, each), entered.args[index]));
    withLock(activation, routine, (locked) => statement(locked, block));
  });
}

/** That the contract of a pure method is well-founded and can be satisfied, so that it may serve as an axiom. */
export function axiomTranslator(program: Program, routine: RoutineSymbol): Translator {
  return translator(program, routine, (translation) => {
    const entered = enter(translation, false);
    if (mustTerminate(program, routine)) checkPostconditionsDefined(translation, entered, true);
    if (translation.settings.checkConsistency && contractOf(routine).isPure) checkConsistency(translation, entered);
    return entered;
  });
}

/** The same for a `\such_that` representation, and for read frames. `carrier` is any routine, since a translation needs one. */
export function representationTranslator(
  program: Program,
  carrier: RoutineSymbol,
  clauses: readonly Represents[],
  frames: readonly ReadFrame[],
): Translator {
  return translator(program, carrier, (translation) => {
    for (const clause of clauses) checkRepresentation(translation, clause);
    for (const frame of frames)
      for (const each of hierarchyOf(program).subclassesOf(frame.owner)) checkReadFrame(translation, frame, each);
    return undefined;
  });
}

/** The same for the mapping of a class or of a routine. */
export function mappingTranslator(program: Program, of: ClassSymbol | RoutineSymbol): Translator {
  return translator(
    program,
    of.kind === 'class' ? program.routinesOf(of)[0] : of,
    (translation) => void checkMapping(translation, of),
  );
}
