import { isRepeatable, type CachingSolver } from '../cache/answers.ts';
import { digest, getJson, type Store } from '../cache/store.ts';
import type { ProofChecker } from '../coq/obligations/proof-checker.ts';
import type { Solver } from '../prover/solver.ts';
import type { Settings } from '../settings/settings.ts';
import { rangeText } from '../source/source-file.ts';
import { routineId } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { RoutineResult, Warning } from '../verify/result.ts';
import { createVerifier } from '../verify/verifier.ts';
import { UNFINISHED, basisOf, reasonsFor, type Basis } from './stored/basis.ts';
import { dependenciesOf } from './stored/dependencies.ts';
import { Positions, internalFinding } from './positions.ts';
import type { Finding, RoutineOutcome, RoutineOutline } from './results.ts';

export interface CheckedRoutine {
  readonly outcome: RoutineOutcome;
  /** What the outcome read. Absent where that is not known, so that it outlives no edit. */
  readonly dependencies?: readonly string[];
  /** False where the clock or a failure decided it, so that another try may differ. */
  readonly repeatable: boolean;
}

interface Effort {
  queries: number;
  fromCache: number;
  milliseconds: number;
  repeatable: boolean;
}

/** Checks the routines of one analysis, and gives their results as plain data. One for each check. */
export class RoutineChecker {
  /** How many routines it was given. */
  translated = 0;
  readonly #solver: CachingSolver;
  readonly #store: Store | undefined;
  readonly #directory: string;
  readonly #settings: string;
  readonly #proofs: ProofChecker | undefined;
  readonly #histories = new Map<string, Record<string, Basis>>();

  constructor(
    settings: Settings,
    solver: CachingSolver,
    store: Store | undefined,
    directory: string,
    proofs?: ProofChecker,
  ) {
    this.#proofs = proofs;
    this.#solver = solver;
    this.#store = store;
    this.#directory = directory;
    this.#settings = digest(JSON.stringify(settings)).slice(0, 8);
  }

  /** Rejects only when cancelled. */
  async check(
    program: Program,
    routine: RoutineSymbol,
    outline: RoutineOutline,
    signal: AbortSignal,
  ): Promise<CheckedRoutine> {
    const effort: Effort = { queries: 0, fromCache: 0, milliseconds: 0, repeatable: true };
    const history = this.#history(outline.file);
    this.translated++;
    try {
      const onUnrepeatable = (): void => void (effort.repeatable = false);
      const prover = this.#proofs?.proverFor({ id: outline.id, range: routine.range, signal, onUnrepeatable });
      const result = await createVerifier(program, this.#metered(effort)).verify(routine, signal, prover);
      const outcome = this.#plain(program, outline.id, result, effort, new Positions());
      // The verifier gives up once a routine's time is spent, even where no single query was stopped.
      const repeatable =
        effort.repeatable &&
        result.inference?.isRepeatable !== false &&
        effort.milliseconds < program.settings.timeoutSeconds * 900;
      if (!this.#store) return { outcome, repeatable };

      const reads = result.reads.all();
      const basis = basisOf(routine, result, reads, this.#settings);
      const cached =
        effort.queries > 0 ? effort.fromCache === effort.queries : this.#wasSeen(this.#store, outcome, basis);
      const reasons = cached ? [] : reasonsFor(history[outline.id], basis);
      history[outline.id] = repeatable ? basis : UNFINISHED;
      return { outcome: { ...outcome, cached, reasons }, dependencies: dependenciesOf(program, reads), repeatable };
    } catch (error) {
      signal.throwIfAborted();
      history[outline.id] = UNFINISHED;
      return { outcome: failedOutcome(outline, error), repeatable: false };
    }
  }

  /** Stores what each result rested on, for the next check's reasons. */
  save(): void {
    for (const [key, history] of this.#histories) this.#store?.put(key, JSON.stringify(history));
  }

  #metered(effort: Effort): Solver {
    return {
      ask: async (query, options) => {
        const reply = await this.#solver.ask(query, options);
        effort.queries++;
        effort.fromCache += Number(reply.source === 'cache');
        effort.milliseconds += reply.milliseconds;
        effort.repeatable &&= isRepeatable(reply);
        return reply;
      },
    };
  }

  #plain(program: Program, id: string, result: RoutineResult, effort: Effort, positions: Positions): RoutineOutcome {
    const hasVerdict = (callee: RoutineSymbol): boolean =>
      callee.hasBody && (!callee.implicit || program.routinesOf(callee.owner).includes(callee));
    return {
      id,
      verdict: result.verdict,
      cached: false,
      reasons: [],
      milliseconds: Math.round(effort.milliseconds * 10) / 10,
      assumptions: result.assumptions,
      callees: [...new Set(result.callees.filter(hasVerdict).map(routineId))],
      findings: [
        ...result.diagnostics.map((diagnostic) => positions.finding(diagnostic, id)),
        ...fingerprinted(id, result.warnings, positions),
      ],
      checks: result.checks.map(({ range, ...check }) => ({ ...check, ...positions.span(range) })),
      inferred: result.inferred.map(({ loop, text }) => ({ ...positions.span(loop), text })),
      ...(result.inference?.clauses.length && {
        inferredClauses: result.inference.clauses.map(({ subject, text }) => ({
          subject: subject.kind === 'class' ? subject.qualifiedName : routineId(subject),
          text,
        })),
        inferredFrom: result.inference.provers.filter(hasVerdict).map(routineId),
      }),
    };
  }

  /** A routine that needs no query leaves no answer in the cache, so it leaves a mark. */
  #wasSeen(store: Store, { id, verdict }: RoutineOutcome, basis: Basis): boolean {
    const key = digest('seen', id, verdict, JSON.stringify(basis));
    if (store.get(key) !== undefined) return true;
    store.put(key, '');
    return false;
  }

  #history(file: string): Record<string, Basis> {
    if (!this.#store) return {};
    const key = digest('history', this.#directory, file);
    const history = this.#histories.get(key) ?? getJson<Record<string, Basis>>(this.#store, key) ?? {};
    this.#histories.set(key, history);
    return history;
  }
}

/** A fingerprint covers the text at fault and the clause that asked for the check, but no position or layout. */
function fingerprinted(id: string, warnings: readonly Warning[], positions: Positions): Finding[] {
  const occurrences = new Map<string, number>();
  return warnings
    .toSorted((a, b) => a.range.start - b.range.start)
    .map((warning) => {
      const texts = [warning, ...warning.related].map(({ range }) => rangeText(range).replaceAll(' ', ''));
      const identity = digest(id, warning.kind, ...texts);
      const occurrence = (occurrences.get(identity) ?? 0) + 1;
      occurrences.set(identity, occurrence);
      return { ...positions.warning(warning, id), fingerprint: `${identity.slice(0, 20)}:${occurrence}` };
    });
}

function failedOutcome({ id, file, line, column, endLine, endColumn }: RoutineOutline, error: unknown): RoutineOutcome {
  return {
    id,
    verdict: 'unknown',
    cached: false,
    reasons: [],
    milliseconds: 0,
    assumptions: [],
    callees: [],
    findings: [internalFinding(error, { routine: id, file, line, column, endLine, endColumn })],
    checks: [],
    inferred: [],
  };
}
