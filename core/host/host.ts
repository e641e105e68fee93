import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { USUAL_FOLDER } from '../coq/folder.ts';
import { diskFileSystem } from '../load/disk.ts';
import { findProjectFolder } from '../load/project-file.ts';
import { VERSION } from '../report/version.ts';
import { ENVELOPE, PARAMETERS } from '../workspace/requests.ts';
import { attempt, causeOf } from './failures.ts';
import { FirstSettings, type Launch } from './first-settings.ts';
import { listJdks, requireJdk } from './jdks.ts';
import { isFolder, listFiles, listFolders } from './listing.ts';
import { OpenProject } from './open-project.ts';
import { changeProject, projectPaths } from './project-settings.ts';
import type * as Protocol from './protocol.ts';
import { HOST_PARAMETERS } from './requests.ts';
import { isWithin } from './roots.ts';
import { searchFiles } from './search.ts';
import { copyExample, createProject, listExamples } from './starters.ts';
import { UserData } from './user-data.ts';

export interface HostOptions {
  readonly userFolder: string;
  /** A native dialog. With one, the page can open only what the user chose outside it, and cannot list folders. */
  readonly chooseFolder?: () => Promise<string | undefined>;
}

type Send = (message: Protocol.HostMessage) => void;
type Answer<M extends Protocol.HostMethod> = Protocol.HostResults[M] extends null ? void : Protocol.HostResults[M];
type Handlers = { [M in Protocol.HostMethod]: (given: Protocol.HostParameters[M]) => Answer<M> | Promise<Answer<M>> };

/** Everything that the page can ask for, over any transport. Electron and the browser host each make one. */
export class Host {
  readonly user: UserData;
  readonly #options: HostOptions;
  /** The paths that the user named outside the page. */
  readonly #granted = new Set<string>();
  readonly #heldBack: Protocol.HostEvent[] = [];
  #page: Send | undefined;
  #wanted: string | undefined;
  #project: OpenProject | undefined;
  #first = new FirstSettings();
  #lastSwitch: Promise<unknown> = Promise.resolve();

  constructor(options: HostOptions) {
    this.#options = options;
    this.user = new UserData(options.userFolder, (message) => this.emit({ type: 'notice', message }));
  }

  /** Answers every request through `reply`, however ill-formed. Events go to the page that last sent `start`. */
  async receive(message: unknown, reply: Send): Promise<void> {
    const { data: request } = ENVELOPE.safeParse(message);
    if (!request) return;
    if (request.method === 'start') this.#page = reply;
    try {
      reply({ id: request.id, result: (await this.#answer(request.method, request.parameters)) ?? null });
    } catch (error) {
      reply({ id: request.id, error: causeOf(error) });
    }
  }

  emit(event: Protocol.HostEvent): void {
    if (this.#page) this.#page({ event });
    else this.#heldBack.push(event);
  }

  /** Has the page open a path that the user named: it may have unsaved text to ask about first. */
  offer(path: string): void {
    this.#grant(path);
    if (this.#page) this.emit({ type: 'openRequested', path });
    else this.#wanted = path;
  }

  /** Follows a command line: the first, or that of a later launch. One without options leaves the settings alone. */
  async launch(launch: Launch): Promise<void> {
    const first = new FirstSettings(launch);
    const hasOptions = launch.settings.length + launch.inputs.length > 0;
    if (hasOptions && !this.#page) this.#first = first;
    else if (hasOptions) {
      await this.#inTurn(() => this.#use(first)).then(
        () => this.emit({ type: 'settingsChanged', settings: this.#settings }),
        (error: unknown) => this.emit({ type: 'notice', message: causeOf(error) }),
      );
    }
    if (launch.path !== undefined) this.offer(launch.path);
  }

  async close(): Promise<void> {
    const project = this.#project;
    this.#project = undefined;
    await project?.link.close();
  }

  get #open(): OpenProject {
    if (!this.#project) throw new Error('No project is open.');
    return this.#project;
  }

  get #settings(): Protocol.UserSettings {
    return this.#first.overUser(this.user.settings);
  }

  readonly #handlers: Handlers = {
    start: () => this.#start(),
    openProject: ({ path }) => this.#inTurn(() => this.#openProject(this.#permitted(path))),
    closeProject: () => this.#inTurn(() => this.close().then(() => this.user.remember({ open: undefined }))),
    copyExample: ({ name }) => this.#grant(copyExample(name, this.#options.userFolder)),
    createProject: ({ parent, name }) => this.#grant(createProject(this.#permitted(parent), name)),
    forgetRecent: ({ path }) => this.user.forgetProject(path),
    chooseFolder: async () => {
      const chosen = await this.#options.chooseFolder?.();
      return chosen === undefined ? null : this.#grant(chosen);
    },
    listFolders: ({ path = homedir() }) => {
      if (this.#options.chooseFolder) throw new Error('Folders are chosen in the dialog of the system.');
      return listFolders(path);
    },
    listFiles: () => listFiles(this.#open.info.folder),
    readFile: ({ file }) => this.#open.files.read(file),
    saveFile: (parameters) => this.#open.files.save(parameters),
    createFile: ({ file, text }) => this.#open.files.create(file, text),
    renameFile: ({ file, to }) => this.#open.files.rename(file, to),
    deleteFile: ({ file }) => this.#open.files.delete(file),
    searchFiles: (parameters) => searchFiles(this.#open.files, this.#open.link.unsaved, parameters),
    keepUnsaved: (parameters) => this.#open.keepUnsaved(parameters),
    changeSettings: async (change) => {
      if (change.jdk) requireJdk(change.jdk);
      if ('prover' in change || 'jdk' in change || 'coqProofs' in change)
        await this.#inTurn(() => this.#use(this.#first.after(change), change));
      this.user.changeSettings(change);
      return this.#settings;
    },
    listJdks: () => listJdks(process.env),
    rememberLayout: (layout) => this.user.remember({ layout }),
    rememberTabs: ({ tabs }) => this.user.rememberProject(this.#open.info.folder, tabs),
    projectPaths: () => this.#first.overPaths(projectPaths(this.#open.files), this.#open.info.folder),
    changeProject: (change) => {
      changeProject(this.#open.files, change, this.#first.profile);
      return this.#inTurn(() => this.#use(this.#first.after(change)));
    },
    createRefinement: ({ type }) => this.#open.createRefinement(type),
  };

  #answer(name: string, unchecked: unknown): unknown {
    if (Object.hasOwn(HOST_PARAMETERS, name)) {
      const method = name as Protocol.HostMethod;
      return this.#handlers[method](validated(name, HOST_PARAMETERS[method], unchecked) as never);
    }
    if (name === 'open' || !Object.hasOwn(PARAMETERS, name)) throw new Error(`There is no request named "${name}".`);
    if (name === 'project') return this.#open.refresh();
    if (name !== 'setText') return this.#open.link.request(name as Protocol.ForwardedMethod, unchecked as never);
    const { file, text } = validated(name, PARAMETERS.setText, unchecked);
    return this.#open.setText(file, text);
  }

  #start(): Protocol.Startup {
    for (const event of this.#heldBack.splice(0)) this.emit(event);
    const { recent, open, layout } = this.user.state;
    const path = this.#wanted ?? (open !== undefined && isFolder(open) ? open : undefined);
    this.#wanted = undefined;
    const folders = recent.map(({ folder }) => folder);
    return { version: VERSION, settings: this.#settings, layout, recent: folders, examples: listExamples(), path };
  }

  async #openProject(path: string): Promise<Protocol.OpenedProject> {
    const isFile = !attempt(`open ${path}`, () => statSync(path)).isDirectory();
    const folder = isFile ? this.#folderAround(path) : path;
    await this.close();
    const emit = (event: Protocol.HostEvent): void => this.emit(event);
    const { userFolder } = this.#options;
    const { prover } = this.user.settings;
    const words = wordsFor(folder, this.#first, this.user.settings);
    const project = (this.#project = await OpenProject.open(folder, { userFolder, emit, prover, words }));
    this.user.rememberProject(folder);
    const file = isFile ? project.files.roots.nameOf(path) : undefined;
    return { info: project.info, file, tabs: this.user.tabsOf(folder), recovered: project.recovery.all() };
  }

  /** Rejects, and changes nothing, where the open project cannot be checked with these settings. */
  async #use(first: FirstSettings, change: Partial<Protocol.UserSettings> = {}): Promise<void> {
    await this.#project?.use(
      wordsFor(this.#project.info.folder, first, { ...this.user.settings, ...change }),
      change.prover,
    );
    this.#first = first;
  }

  /** The project of a file: that of the nearest `escj.json`, else a recent one around it, else its own folder. */
  #folderAround(file: string): string {
    const recent = this.user.state.recent.find(({ folder }) => isWithin(folder, file))?.folder;
    return findProjectFolder(dirname(file), diskFileSystem) ?? recent ?? dirname(file);
  }

  /** Two switches of project at once would leave a workspace that nobody closes. */
  #inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
    const result = this.#lastSwitch.then(action, action);
    this.#lastSwitch = result;
    return result;
  }

  #grant(path: string): string {
    this.#granted.add(path);
    return path;
  }

  #permitted(path: string): string {
    const { recent, open } = this.user.state;
    const isKnown = this.#granted.has(path) || path === open || recent.some(({ folder }) => folder === path);
    if (this.#options.chooseFolder && !isKnown) throw new Error(`${path} was not chosen by the user.`);
    return resolve(path);
  }
}

function wordsFor(folder: string, first: FirstSettings, { jdk, coqProofs }: Protocol.UserSettings): string[] {
  return [
    ...(jdk ? ['--jdk', jdk] : []),
    ...(coqProofs === 'check' ? ['--proofs', USUAL_FOLDER] : []),
    ...first.wordsFor(folder),
  ];
}

function validated<Shape extends z.ZodType>(name: string, shape: Shape, unchecked: unknown): z.output<Shape> {
  const result = shape.safeParse(unchecked);
  if (result.error) throw new Error(`The request "${name}" is ill-formed: ${z.prettifyError(result.error)}`);
  return result.data;
}
