import { resolve } from 'node:path';
import * as z from 'zod';
import { hunksFor } from './annotate/hunks.ts';
import { routineToCoq } from './coq-export.ts';
import type { Method, ParametersOf, ProjectInfo, Results, ServerMessage, WorkspaceEvent } from './protocol.ts';
import { refinementView } from './refinement-view.ts';
import { ENVELOPE, PARAMETERS } from './requests.ts';
import { replayWarning, runMain, stopRun } from './runs.ts';
import { rootsOf, sourcesOf } from './sources.ts';
import { emitRoutine } from './stages.ts';
import { type Watcher, isProjectFile, watchProject } from './watcher.ts';
import { Workspace } from './workspace.ts';

type Handlers = {
  [M in Exclude<Method, 'open'>]: (
    workspace: Workspace,
    parameters: ParametersOf<M>,
  ) => Results[M] | Promise<Results[M]>;
};

const HANDLERS: Handlers = {
  project: async (workspace) => {
    await workspace.refresh();
    return projectInfo(workspace);
  },
  setText: (workspace, { file, text }) => {
    workspace.setText(file, text);
    return null;
  },
  check: (workspace, { scope = { kind: 'all' }, ...rest }) => workspace.check({ scope, ...rest }),
  attend: (workspace, attention) => {
    workspace.attend(attention);
    return null;
  },
  outline: (workspace) => workspace.check({}),
  cancel: (workspace, { byUser }) => {
    if (byUser) workspace.hold();
    workspace.cancel();
    return null;
  },
  report: async (workspace) => {
    const report = workspace.report();
    return { report, sources: sourcesOf(report, await workspace.analysis()) };
  },
  source: async (workspace, { file }) => (await workspace.editing()).source(file),
  refinements: async (workspace, { type }) => refinementView(await workspace.analysis(), type),
  sequences: async (workspace) => (await workspace.editing()).sequences(),
  skeleton: async (workspace, { type }) => (await workspace.editing()).skeleton(type),
  emit: async (workspace, { routine, stage }) => emitRoutine(await workspace.analysis(), routine, stage),
  exportToCoq: async (workspace, { routine }) => {
    const [{ configuration }, analysis] = [workspace, await workspace.analysis()];
    return routineToCoq(
      { analysis, configuration, solver: workspace.solver(), signal: new AbortController().signal },
      routine,
    );
  },
  hover: async (workspace, place) => (await workspace.editing()).hover(place),
  definition: async (workspace, place) => (await workspace.editing()).definition(place),
  completion: async (workspace, place) => (await workspace.editing()).completion(place),
  signatureHelp: async (workspace, place) => (await workspace.editing()).signatureHelp(place),
  references: async (workspace, place) => (await workspace.editing()).references(place),
  prepareRename: async (workspace, place) => (await workspace.editing()).prepareRename(place),
  rename: async (workspace, place) => (await workspace.editing()).rename(place),
  fixes: async (workspace, lines) => (await workspace.editing()).fixes(lines, workspace.checkedRoutines()),
  annotate: hunksFor,
  replay: replayWarning,
  runMain,
  stopRun,
  cacheInfo: (workspace) => workspace.cacheInfo(),
  clearCache: async (workspace) => {
    await workspace.clearCache();
    return workspace.cacheInfo();
  },
};

/** The answering side of the protocol, over any transport. It serves one project at a time. */
export class WorkspaceServer {
  readonly #send: (message: ServerMessage) => void;
  readonly #environment: NodeJS.ProcessEnv;
  /** Requests wait on this in turn, so that they take effect in the order in which they came. */
  #project: Promise<{ workspace: Workspace; watcher?: Watcher }> | undefined;

  constructor(send: (message: ServerMessage) => void, environment = process.env) {
    this.#send = send;
    this.#environment = environment;
  }

  /** Answers every request, however ill-formed. A message without an id cannot be answered, and is dropped. */
  async receive(message: unknown): Promise<void> {
    const { data: request } = ENVELOPE.safeParse(message);
    if (!request) return;
    try {
      this.#send({ id: request.id, result: await this.#answer(request.method, request.parameters) });
    } catch (error) {
      this.#send({ id: request.id, error: error instanceof Error ? error.message : String(error) });
    }
  }

  async close(): Promise<void> {
    const closing = this.#project;
    this.#project = undefined;
    const project = await closing?.catch(() => undefined);
    if (project) stopRun(project.workspace);
    await project?.watcher?.close();
    await project?.workspace.close();
  }

  async #answer(name: string, unchecked: unknown): Promise<Results[Method]> {
    if (!Object.hasOwn(PARAMETERS, name)) throw new Error(`There is no request named "${name}".`);
    const method = name as Method;
    const { data, error } = PARAMETERS[method].safeParse(unchecked);
    if (error) throw new Error(`The request "${name}" is ill-formed: ${z.prettifyError(error)}`);
    if (method === 'open') this.#project = this.#open(data as ParametersOf<'open'>);
    if (!this.#project) throw new Error('No project is open.');
    const { workspace } = await this.#project;
    return method === 'open' ? projectInfo(workspace) : HANDLERS[method](workspace, data as never);
  }

  async #open({
    folder,
    arguments: words = [],
    watch,
  }: ParametersOf<'open'>): Promise<{ workspace: Workspace; watcher?: Watcher }> {
    await this.close();
    const onEvent = (event: WorkspaceEvent): void => this.#send({ event });
    const invocation = { directory: resolve(folder), words, environment: this.#environment, isProject: true };
    const workspace = await Workspace.open(invocation, { onEvent, longLived: true });
    const onChange = (paths: string[]): void => {
      if (paths.some(isProjectFile)) workspace.forgetProgram();
      onEvent({ type: 'diskChanged', paths });
    };
    return { workspace, watcher: watch ? await watchProject(workspace.configuration, onChange) : undefined };
  }
}

function projectInfo({ configuration }: Workspace): ProjectInfo {
  const { load, projectFile, options, settings, findings } = configuration;
  const profile = options.profile ?? 'default';
  return {
    folder: load.directory,
    projectFile,
    profile,
    settings,
    encoding: load.encoding,
    baseline: options.baseline && resolve(load.directory, options.baseline),
    roots: rootsOf(configuration),
    findings,
  };
}
