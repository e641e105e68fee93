import { setMaxListeners } from 'node:events';
import { resolve } from 'node:path';
import { CachingSolver } from '../cache/answers.ts';
import { MemoryStore, type Store, digest } from '../cache/store.ts';
import type { ClassCatalogue } from '../editing/class-catalogue.ts';
import type { Edit } from '../editing/edits.ts';
import { diskFileSystem, withUnsavedText } from '../load/disk.ts';
import type { FileSystem } from '../load/file-system.ts';
import { changedObservations } from '../load/recording.ts';
import type { SolverPool } from '../prover/pool.ts';
import type { Attention } from './agenda.ts';
import type { Analysis, UnitCache } from './analysis.ts';
import type { AnnotationContext } from './annotate/annotator.ts';
import { assembleReport, plainFinding } from './assemble.ts';
import { runCheck, tasksOf } from './check.ts';
import { type Configuration, type Invocation, configure } from './configuration.ts';
import type { Editing } from './editing.ts';
import type { Entry } from './stored/entries.ts';
import { StoredResults } from './stored/stored-results.ts';
import type { CacheInfo, CheckSummary, ParametersOf, WorkspaceEvent } from './protocol.ts';
import type { CheckedRoutine } from './quick-fixes.ts';
import { openCache, openPool } from './resources.ts';
import type { Finding, Report, RoutineOutcome, RoutineOutline, RoutineReport } from './results.ts';
import type { RoutineChecker } from './routine-checker.ts';
import { select } from './selection.ts';

/** A digest of the checker's own source, which the build defines. */
declare const BUILD_ID: string;

export interface WorkspaceOptions {
  readonly onEvent?: (event: WorkspaceEvent) => void;
  /** Set where it will check more than once, so that it keeps results in memory when there is no cache. */
  readonly longLived?: boolean;
  /** A pool to share with other workspaces. Whoever made it closes it. */
  readonly pool?: SolverPool;
}

/** Enough routines in flight for each solver that none runs dry, and few enough to keep memory flat. */
const ROUTINES_PER_SOLVER = 16;

/** The one service under the command line and the IDE: a project, its unsaved text, and the results that stand. */
export class Workspace {
  #configuration: Configuration;
  readonly #invocation: Invocation;
  readonly #options: WorkspaceOptions;
  readonly #pool: SolverPool;
  readonly #store: Store | undefined;
  readonly #unsaved = new Map<string, string>();
  readonly #announced = new WeakSet<Entry>();
  #files: FileSystem = diskFileSystem;
  #units: UnitCache | undefined;
  #analysis: Promise<Analysis> | undefined;
  #editing: Editing | undefined;
  #catalogue: ClassCatalogue | undefined;
  #storedResults: StoredResults | undefined;
  /** Counts the changes of unsaved text, and says which of them the stored results have taken in. */
  #changes = { made: 0, reconciled: -1 };
  #controller = new AbortController();
  #lastCheck: Promise<unknown> = Promise.resolve();
  #effort = { solverQueries: 0, translated: 0, milliseconds: 0 };
  #translated = 0;
  #attention: Attention = {};
  #isHeld = false;

  /** Rejects with a `UsageError` where the arguments are wrong. */
  static async open(invocation: Invocation, options: WorkspaceOptions = {}): Promise<Workspace> {
    const configuration = await configure(invocation);
    const pool = options.pool ?? (await openPool(configuration.options, invocation));
    return new Workspace(invocation, options, configuration, pool);
  }

  private constructor(
    invocation: Invocation,
    options: WorkspaceOptions,
    configuration: Configuration,
    pool: SolverPool,
  ) {
    this.#invocation = invocation;
    this.#options = options;
    this.#configuration = configuration;
    this.#pool = pool;
    this.#store = openCache(configuration.options, invocation) ?? (options.longLived ? new MemoryStore() : undefined);
  }

  get configuration(): Configuration {
    return this.#configuration;
  }

  /** Sets a file's unsaved text, or with null goes back to the disk. */
  setText(file: string, text: string | null): void {
    const path = resolve(this.#invocation.directory, file);
    if ((this.#unsaved.get(path) ?? null) === text) return;
    if (text === null) this.#unsaved.delete(path);
    else this.#unsaved.set(path, text);
    this.#files = withUnsavedText(diskFileSystem, new Map(this.#unsaved));
    this.#analysis = undefined;
    this.#changes.made++;
    this.cancel();
  }

  /** For when a file is known to have changed. A check finds that out for itself. */
  forgetProgram(): void {
    this.#analysis = this.#catalogue = undefined;
  }

  /** Reads `escj.json` again, and forgets the typed program if a file that it read has changed. */
  async refresh(): Promise<void> {
    const configuration = await configure(this.#invocation);
    const same = this.#keyOf(configuration) === this.#keyOf(this.#configuration);
    this.#configuration = configuration;
    const analysis = await this.#analysis?.catch(() => undefined);
    if (!same || (analysis && changedObservations(analysis.observations(), this.#files).length > 0))
      this.forgetProgram();
    else if (!analysis) this.#analysis = undefined;
  }

  /** The typed program for today's text. Parsing and typing are loaded only when it is first needed. */
  analysis(): Promise<Analysis> {
    return (this.#analysis ??= this.#analyse(this.#configuration, this.#files));
  }

  /** The answers to an editor's requests, for today's text. */
  async editing(): Promise<Editing> {
    const [analysis, { Editing, catalogueOf }] = await Promise.all([this.analysis(), import('./editing.ts')]);
    const catalogue = (): ClassCatalogue => (this.#catalogue ??= catalogueOf(this.#configuration));
    if (this.#editing?.analysis !== analysis)
      this.#editing = new Editing(analysis, this.#configuration.load.directory, catalogue);
    return this.#editing;
  }

  /** The results that are known to be about today's text. */
  checkedRoutines(): CheckedRoutine[] {
    if (this.#changes.reconciled !== this.#changes.made || !this.#storedResults?.isAbout(this.#files)) return [];
    return tasksOf(this.#storedResults).flatMap(({ index, entry, routine }) => {
      const outcome = entry.outcomes.get(routine.id);
      return outcome ? { index, outcome } : [];
    });
  }

  /** Cancels the running check, then proves what has no result in `scope`. Without a scope it only outlines. */
  check(request: ParametersOf<'check'>): Promise<CheckSummary> {
    this.cancel();
    this.attend({ focus: request.focus, open: request.open });
    if (request.scope?.kind === 'all' && !request.isAutomatic) this.#isHeld = false;
    const { signal } = (this.#controller = new AbortController());
    // Every query in flight listens to it.
    setMaxListeners(0, signal);
    const run = (): Promise<CheckSummary> => this.#check(request, signal);
    return (this.#lastCheck = this.#lastCheck.then(run, run));
  }

  /** Cancels the running check, and finds annotations for the files that are wanted. Gives nothing if it is cancelled. */
  async annotate(isWanted: AnnotationContext['isWanted']): Promise<Edit[] | undefined> {
    await this.#stop();
    const { signal } = (this.#controller = new AbortController());
    setMaxListeners(0, signal);
    const [configuration, files, pool] = [this.#configuration, this.#files, this.#pool];
    const [{ annotate }, { Analysis, UnitCache }] = await Promise.all([
      import('./annotate/annotator.ts'),
      import('./analysis.ts'),
    ]);
    const units = new UnitCache();
    try {
      return await annotate({
        original: new Analysis(configuration, files, units, false),
        revise: (texts) =>
          new Analysis(
            configuration,
            withUnsavedText(diskFileSystem, new Map([...this.#unsaved, ...texts])),
            units,
            false,
          ),
        // Each round asks much of what the last one did.
        solver: new CachingSolver(pool, pool.backend.identity, this.#store ?? new MemoryStore()),
        signal,
        window: pool.jobs * ROUTINES_PER_SOLVER,
        isWanted,
        onProgress: (done, total) => this.#options.onEvent?.({ type: 'progress', done, total }),
      });
    } catch (error) {
      if (error !== signal.reason) throw error;
      return undefined;
    } finally {
      this.#store?.flush();
    }
  }

  cancel(): void {
    this.#controller.abort();
  }

  /** Moves work up in the running check. */
  attend(attention: Attention): void {
    this.#attention = attention;
  }

  /** Keeps automatic checks from taking up what has no result now. */
  hold(): void {
    this.#isHeld = true;
    this.#storedResults?.outdated.clear();
  }

  /** The results as the last check left them. */
  report(): Report {
    const storedResults = this.#storedResults;
    const { selected, findings, shard } = select(storedResults ? tasksOf(storedResults) : [], this.#configuration);
    const known = selected.flatMap(({ entry, routine }) => {
      const outcome = entry.outcomes.get(routine.id);
      return outcome ? { routine, outcome } : [];
    });
    const all = [
      ...this.#projectFindings(),
      ...findings,
      ...(storedResults?.entries.flatMap((entry) => entry?.outline.findings ?? []) ?? []),
      ...known.flatMap(({ outcome }) => outcome.findings),
    ];
    const routines = known.map(({ routine, outcome }) => routineReport(routine, outcome));
    return {
      ...assembleReport(routines, all, this.#effort),
      ...(shard && known.length === selected.length && { shard }),
    };
  }

  /** The solvers behind the cache, for one check or export. */
  solver(): CachingSolver {
    return new CachingSolver(this.#pool, this.#pool.backend.identity, this.#store);
  }

  cacheInfo(): CacheInfo {
    return this.#store?.info() ?? { bytes: 0, entries: 0 };
  }

  /** Gives the cautions of a cache that could not be emptied. */
  async clearCache(): Promise<readonly string[]> {
    await this.#stop();
    this.#storedResults = undefined;
    this.#store?.clear();
    const { file, entries } = this.cacheInfo();
    return file !== undefined && entries === 0 ? [] : (this.#store?.cautions ?? []);
  }

  async close(): Promise<void> {
    await this.#stop();
    if (!this.#options.pool) this.#pool.close();
    this.#store?.close();
  }

  async #stop(): Promise<void> {
    this.cancel();
    await this.#lastCheck.catch(() => {});
  }

  async #analyse(configuration: Configuration, files: FileSystem): Promise<Analysis> {
    const { Analysis, UnitCache } = await import('./analysis.ts');
    return new Analysis(configuration, files, (this.#units ??= new UnitCache()), this.#store !== undefined);
  }

  async #check(request: ParametersOf<'check'>, signal: AbortSignal): Promise<CheckSummary> {
    const [started, queriesBefore] = [performance.now(), this.#pool.queriesSent];
    this.#translated = 0;
    try {
      signal.throwIfAborted();
      await this.refresh();
      signal.throwIfAborted();
      await this.#run(request, signal);
    } catch (error) {
      if (error !== signal.reason) throw error;
    }
    this.#effort = {
      solverQueries: this.#pool.queriesSent - queriesBefore,
      translated: this.#translated,
      milliseconds: performance.now() - started,
    };
    const summary = { cancelled: signal.aborted, ...this.#effort, findings: this.#projectFindings() };
    this.#options.onEvent?.({ type: 'finished', ...summary });
    return summary;
  }

  async #run(request: ParametersOf<'check'>, signal: AbortSignal): Promise<void> {
    const [configuration, files, pool, store] = [this.#configuration, this.#files, this.#pool, this.#store];
    const key = this.#keyOf(configuration);
    const storedResults = (this.#storedResults =
      this.#storedResults?.key === key ? this.#storedResults : new StoredResults(key, store));
    let used: Analysis | undefined;
    let checker: RoutineChecker | undefined;
    const analysis = async (): Promise<Analysis> => {
      // After an edit the workspace has another program, which this check must not take for its own.
      signal.throwIfAborted();
      if (request.scope && !used) pool.warmUp();
      return (used ??= await this.analysis());
    };
    const makeChecker = async (): Promise<RoutineChecker> => {
      const { RoutineChecker } = await import('./routine-checker.ts');
      const { proofs, settings } = configuration;
      const coq =
        proofs &&
        new (await import('../coq/obligations/proof-checker.ts')).ProofChecker(proofs, settings.timeoutSeconds, store);
      return new RoutineChecker(settings, this.solver(), store, configuration.load.directory, coq);
    };
    const { made } = this.#changes;
    await storedResults.reconcile(files, configuration.load.environment, analysis);
    this.#changes.reconciled = made;
    try {
      const emit = this.#options.onEvent ?? ((): void => {});
      const window = pool.jobs * ROUTINES_PER_SOLVER;
      const shared = { configuration, storedResults, signal, window, emit, analysis, announced: this.#announced };
      const user = { attention: () => this.#attention, isHeld: this.#isHeld && !!request.isAutomatic };
      await runCheck({ ...shared, ...user, checker: async () => (checker ??= await makeChecker()) }, request.scope);
    } finally {
      this.#translated = checker?.translated ?? 0;
      if (used) storedResults.absorb(used);
      if (used) storedResults.save();
      checker?.save();
      store?.flush();
    }
  }

  #keyOf({ settings, load, proofs }: Configuration): string {
    const paths = JSON.stringify({ ...load, environment: undefined, proofs: proofs?.digest });
    return digest('storedResults', BUILD_ID, this.#pool.backend.identity, JSON.stringify(settings), paths);
  }

  #projectFindings(): Finding[] {
    const cautions = this.#store?.cautions.map((caution) => plainFinding('caution', caution)) ?? [];
    return [...this.#configuration.findings, ...(this.#storedResults?.findings ?? []), ...cautions];
  }
}

function routineReport(outline: RoutineOutline, outcome: RoutineOutcome): RoutineReport {
  const { id, type, name, parameterTypes, file, line, column } = outline;
  const { verdict, cached, assumptions, callees, inferred, inferredClauses, inferredFrom, reasons, milliseconds } =
    outcome;
  const provedInCoq = outcome.checks.filter((check) => check.lemmas);
  return {
    id,
    type,
    name,
    parameterTypes,
    file,
    line,
    column,
    verdict,
    cached,
    assumptions,
    callees,
    inferred,
    ...(inferredClauses && { inferredClauses, inferredFrom }),
    reasons,
    milliseconds,
    ...(provedInCoq.length > 0 && { provedInCoq }),
  };
}
