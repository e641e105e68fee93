import { measuresOf, recursionOf, type Definable } from '../analysis/recursion.ts';
import { hasCheckedBody } from '../contracts/contract.ts';
import { displayName } from '../contracts/describe.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { mappedBy } from '../contracts/mappings.ts';
import { framesDefining } from '../contracts/read-frames.ts';
import type { Solver } from '../prover/solver.ts';
import { emptyNotes, type ProofNotes } from '../translate/context/proof-notes.ts';
import { IllFormed, Unsupported } from '../translate/context/refusals.ts';
import {
  axiomTranslator,
  mappingTranslator,
  representationTranslator,
  type GuardedRoutine,
  type Translator,
} from '../translate/routines/routine.ts';
import type { Program } from '../types/program.ts';
import { Reads, noteReads, recordReads } from '../types/reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { prove } from './prove.ts';
import { unreachedObligations } from './reachability.ts';
import type { Warning } from './result.ts';
import { Session } from './session.ts';
import { NO_EXPLANATION, warningFor } from './warnings.ts';

/** Whether a specification may serve as an axiom. A bad axiom proves everything, even the body that should expose it. */
export interface Trust {
  readonly isTrusted: boolean;
  /** The guessed measure with which its recursion ends. */
  readonly measure: number;
  readonly warnings: readonly Warning[];
  readonly assumptions: readonly string[];
  readonly notes: readonly ProofNotes[];
}

/** The outcome for the members of one recursion, with what was read on the way to it. */
interface Verdicts {
  readonly all: ReadonlyMap<Definable, Trust>;
  readonly reads: Reads;
}

/** The finished checks of model fields and explicit invariants. Nearly every routine of their classes asks about them. */
export type SettledFields = Map<Definable, Verdicts>;

export class TrustChecker {
  readonly #program: Program;
  readonly #solver: Solver;
  readonly #results = new Map<Definable, Promise<Verdicts>>();

  readonly #settled: SettledFields;

  constructor(program: Program, solver: Solver, settled: SettledFields = new Map()) {
    this.#settled = settled;
    this.#program = program;
    this.#solver = solver;
  }

  /** The members of a recursion stand or fall together. */
  async of(definition: Definable, signal?: AbortSignal): Promise<Trust> {
    if (!this.#results.has(definition)) {
      const cycle = recursionOf(this.#program).specificationCycle(definition);
      const members = cycle.length > 0 ? cycle : [definition];
      const verdicts = this.#settle(members, signal);
      for (const member of members) this.#results.set(member, verdicts);
    }
    const { all, reads } = await this.#results.get(definition)!;
    noteReads(reads);
    return all.get(definition)!;
  }

  async #settle(members: readonly Definable[], signal?: AbortSignal): Promise<Verdicts> {
    const known = this.#settled.get(members[0]);
    if (known) return known;
    const reads = new Reads();
    const verdicts = { all: await recordReads(reads, () => this.#checkAll(members, signal)), reads };
    if (members.every(({ kind }) => kind === 'field'))
      for (const member of members) this.#settled.set(member, verdicts);
    return verdicts;
  }

  /** Translates with just the axioms that are trusted. `standing` says of each whether it is asked about at all. */
  async translate(
    translator: Translator,
    notes: ProofNotes,
    measure: number,
    signal: AbortSignal | undefined,
    standing: (axiom: Definable) => 'own' | 'ask' | 'refuse',
  ): Promise<GuardedRoutine> {
    const distrusted = new Set<Definable>();
    for (;;) {
      const guarded = translator({ distrusted, measure }, notes);
      const before = distrusted.size;
      for (const axiom of [...notes.axioms].filter((each) => !distrusted.has(each) && standing(each) !== 'own')) {
        const trust = standing(axiom) === 'ask' ? await this.of(axiom, signal) : undefined;
        if (!trust?.isTrusted) distrusted.add(axiom);
        else for (const each of trust.assumptions) notes.assumptions.add(each);
        for (const each of trust?.notes ?? []) absorb(notes, each);
      }
      if (distrusted.size === before) return guarded;
    }
  }

  async #checkAll(members: readonly Definable[], signal?: AbortSignal): Promise<Map<Definable, Trust>> {
    const guesses = Math.max(
      1,
      ...members.map((each) =>
        each.kind === 'routine' && recursionOf(this.#program).specificationCycle(each).length > 0
          ? measuresOf(each).length
          : 1,
      ),
    );
    let first: Trust[] | undefined;
    for (let measure = 0; measure < guesses; measure++) {
      const results: Trust[] = [];
      for (const member of members) results.push(await this.#check(member, members, measure, signal));
      first ??= results;
      if (results.some((each) => each.warnings.some(({ kind }) => kind === 'Termination'))) continue;
      first = results;
      break;
    }
    const isTrusted = first!.every((each) => each.isTrusted);
    return new Map(
      members.map((member, index) => [
        member,
        { ...first![index], isTrusted, notes: first!.flatMap((each) => each.notes) },
      ]),
    );
  }

  async #check(
    definition: Definable,
    members: readonly Definable[],
    measure: number,
    signal?: AbortSignal,
  ): Promise<Trust> {
    const program = this.#program;
    const notes = emptyNotes();
    const refused: Trust = { isTrusted: false, measure, warnings: [], assumptions: [], notes: [notes] };
    const translator = this.#translatorOf(definition);
    if (!translator) return refused;
    // A read frame is checked without the contract of any method, so asking about one never leads back to a method.
    const isFramed = (each: Definable): boolean => each.kind === 'field' && framesDefining(program, each).length > 0;
    const standing = (axiom: Definable): 'own' | 'ask' | 'refuse' => {
      if (mappedBy(axiom)) return mayUseMapping(program, mappedBy(definition), mappedBy(axiom)!) ? 'ask' : 'refuse';
      if (mappedBy(definition)) return 'ask';
      if (members.includes(axiom)) return 'own';
      if (isFramed(axiom) !== isFramed(definition)) return isFramed(axiom) ? 'ask' : 'refuse';
      return recursionOf(program).leadsTo(definition, axiom) ? 'ask' : 'refuse';
    };
    let guarded: GuardedRoutine;
    try {
      guarded = await this.translate(translator, notes, measure, signal, standing);
    } catch (failure) {
      if (failure instanceof Unsupported || failure instanceof IllFormed) return refused;
      throw failure;
    }
    const hasBody = definition.kind === 'routine' && hasCheckedBody(definition);
    // Little effort is spent where only a quick refutation would change anything.
    const isWitnessed = hasBody && recursionOf(program).specificationCycle(definition).length === 0;
    const session = new Session(
      this.#solver,
      { ...program.settings, timeoutSeconds: program.settings.timeoutSeconds / (isWitnessed ? 30 : 4) },
      signal,
    );
    session.unbounded = true;
    const proof = await prove(session, { ...guarded, assumes: false }, program.settings.warningLimit);
    const found = [
      ...(await Promise.all(proof.failures.map((each) => warningFor(session, guarded, proof.passive, each)))),
    ];
    for (const obligation of await unreachedObligations(session, proof.passive))
      found.push({
        severity: 'warning',
        ...obligation,
        related: obligation.related ?? [],
        explanation: NO_EXPLANATION,
      });
    // A body that meets the contract is a witness to it, so there only a true model counts against the contract.
    const isDoubt = (kind: string, isCandidate: boolean): boolean => hasBody && kind === 'Inconsistent' && isCandidate;
    // A recursion that does not end is the cause, and that it has no solution only follows.
    const endless = found.filter((each) => each.kind === 'Termination');
    const warnings =
      endless.length > 0
        ? endless
        : found.filter(
            (each) => !isDoubt(each.kind, each.explanation.candidate && each.explanation !== NO_EXPLANATION),
          );
    const isTrusted = warnings.length === 0 && proof.stuck.every((each) => isDoubt(each.obligation.kind, true));
    const isProved =
      (program.settings.checkConsistency ||
        (definition.kind === 'field' &&
          hierarchyOf(program)
            .representationsOf(definition)
            .every((each) => !each.suchThat))) &&
      found.length + proof.stuck.length + proof.passive.reachPoints.length === 0;
    const name =
      definition.kind === 'routine'
        ? `The contract of ${displayName(definition)}`
        : `The representation of ${definition.name}`;
    // A frame or a mapping is no callee, so only its users can list that a check of it was left out.
    const isLeftOut = (text: string): boolean =>
      definition.kind === 'field' && /\b(Mapping|Accessible|Termination) check is (switched off|silenced)/.test(text);
    const inherited = [...notes.assumptions].filter(
      (each) => each.endsWith('is taken to be satisfiable') || isLeftOut(each),
    );
    return {
      isTrusted,
      measure,
      warnings,
      notes: [notes],
      assumptions: [...inherited, ...(isProved ? [] : [`${name} is taken to be satisfiable`])],
    };
  }

  #translatorOf(definition: Definable): Translator | undefined {
    const program = this.#program;
    if (definition.kind === 'routine') return axiomTranslator(program, definition);
    const mapped = mappedBy(definition);
    if (mapped) return mappingTranslator(program, mapped);
    const hierarchy = hierarchyOf(program);
    const carrier = hierarchy.subclassesOf(definition.owner).flatMap((each) => program.routinesOf(each))[0];
    const clauses = hierarchy
      .representationsOf(definition)
      .filter((each) => each.suchThat && program.settings.checkConsistency);
    return carrier && representationTranslator(program, carrier, clauses, framesDefining(program, definition));
  }
}

/** Only a routine's mapping may rest on others: on that of its class, and on those that come strictly before it. */
function mayUseMapping(
  program: Program,
  user: ClassSymbol | RoutineSymbol | undefined,
  used: ClassSymbol | RoutineSymbol,
): boolean {
  if (user?.kind !== 'routine') return false;
  const { leadsTo } = recursionOf(program);
  return used.kind === 'class' || (used !== user && leadsTo(user, used) && !leadsTo(used, user));
}

/** Takes over what another translation's result depends on. */
export function absorb(notes: ProofNotes, other: ProofNotes): void {
  for (const each of other.classesUsed) notes.classesUsed.add(each);
}
