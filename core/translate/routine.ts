import { contractOf } from '../contracts/contract.ts';
import type { Definable } from '../contracts/recursion.ts';
import type { Program } from '../types/program.ts';
import type { Represents } from '../types/specifications.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { declare } from './activation.ts';
import { checkBody, type Entered } from './bodies.ts';
import { checkClaims } from './claims.ts';
import type { Command, Watch } from './commands.ts';
import { checkConsistency, checkRepresentation } from './consistency.ts';
import { checkPostconditionsDefined } from './contract-checks.ts';
import { Emitter } from './emitter.ts';
import { beginBody, createTranslation, enter } from './entry.ts';
import type { Heap } from './heap.ts';
import { resolveTypeClauses } from './invariant-templates.ts';
import { withLock } from './locks.ts';
import { bodyOf, statement } from './statements.ts';
import type { Ledger, Site, Translation, TranslationOptions } from './translation.ts';
import type { TypeTheory } from './type-theory.ts';

/** A routine as guarded commands, with what is needed to read a model of them in Java terms. */
export interface GuardedRoutine {
  readonly command: Command;
  readonly sites: readonly Site[];
  /** `this` and the parameters. */
  readonly roots: readonly Watch[];
  readonly heap: Heap;
  readonly types: TypeTheory;
  readonly options: TranslationOptions;
  /** Whether a user's `assume` could cut off a path. */
  readonly assumes: boolean;
}

export function emptyLedger(): Ledger {
  return {
    assumptions: new Set(),
    cautions: [],
    callees: new Set(),
    overrides: new Set(),
    bodiesRead: new Set(),
    classesUsed: new Set(),
    axioms: new Set<Definable>(),
    assumes: false,
    unbounded: false,
  };
}

/** Each of these throws `Unsupported` or `IllFormed` where it cannot be done. The ledger is filled either way. */
export type Translator = (options: TranslationOptions, ledger: Ledger) => GuardedRoutine;

function translator(
  program: Program,
  routine: RoutineSymbol,
  work: (t: Translation) => Entered | undefined,
): Translator {
  return (options, ledger) => {
    const out = new Emitter();
    let t!: Translation;
    let entered: Entered | undefined;
    const command = out.capture(() => {
      t = createTranslation(program, routine, options, out, ledger);
      entered = work(t);
    });
    resolveTypeClauses(t);
    out.finish();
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
    return { command, sites: t.sites, roots, heap: t.heap, types: t.types, options, assumes: ledger.assumes };
  };
}

/** Everything that a routine's verdict covers, but for what makes its contract fit to be an axiom. */
export function routineTranslator(program: Program, routine: RoutineSymbol): Translator {
  return translator(program, routine, (t) => {
    const entered = enter(t, true);
    checkClaims(t, entered);
    if (routine.body) translateBody(t, beginBody(t, entered));
    else {
      checkPostconditionsDefined(t, entered, false);
      t.out.emit({ kind: 'end' });
    }
    return entered;
  });
}

function translateBody(t: Translation, entered: Entered): void {
  const { routine } = t;
  const block = bodyOf(routine.body!);
  const isWritten = !routine.implicit && routine.form !== 'staticInitializer';
  const end = isWritten ? { ...block.range, start: block.range.end - 1 } : routine.range!;
  checkBody(t, entered, end, (a) => {
    if (a.arithmetic === 'bigint') {
      t.ledger.unbounded = true;
      t.ledger.assumptions.add('Integer arithmetic is taken to be unbounded');
    }
    routine.parameters.forEach((each, index) => t.out.assign(declare(a, each), entered.args[index]));
    withLock(a, routine, (locked) => statement(locked, block));
  });
}

/** That the contract of a pure method is well-founded and can be satisfied, so that it may serve as an axiom. */
export function axiomTranslator(program: Program, routine: RoutineSymbol): Translator {
  return translator(program, routine, (t) => {
    const entered = enter(t, false);
    if (t.recursion?.inCode) checkPostconditionsDefined(t, entered, true);
    if (t.settings.checkConsistency && contractOf(routine).isPure) checkConsistency(t, entered);
    return entered;
  });
}

/** The same for a `\such_that` representation. `carrier` is any routine, since a translation needs one. */
export function representationTranslator(
  program: Program,
  carrier: RoutineSymbol,
  clauses: readonly Represents[],
): Translator {
  return translator(program, carrier, (t) => void clauses.forEach((clause) => checkRepresentation(t, clause)));
}
