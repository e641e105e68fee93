import type { ProjectInfo } from '../workspace/protocol.ts';
import { attempt, causeOf } from './failures.ts';
import { ProjectFiles } from './project-files.ts';
import type { HostEvent, HostParameters } from './protocol.ts';
import { Recovery } from './recovery.ts';
import { Roots } from './roots.ts';
import { skeletonFor } from './skeleton.ts';
import { WorkspaceLink } from './workspace-link.ts';

interface Surroundings {
  readonly userFolder: string;
  readonly prover: string;
  emit(event: HostEvent): void;
}

/** The project that is open: its workspace, its files and the copies of its unsaved text. */
export class OpenProject {
  readonly link: WorkspaceLink;
  readonly recovery: Recovery;
  #info: ProjectInfo;
  #prover: string;

  /** A prover that has gone missing gives way to the bundled one, or the user could not reach the settings. */
  static async open(folder: string, { userFolder, prover, emit }: Surroundings): Promise<OpenProject> {
    const notify = (message: string): void => emit({ type: 'notice', message });
    const [link, recovery] = [new WorkspaceLink(emit), new Recovery(userFolder, folder, notify)];
    try {
      return new OpenProject(link, recovery, await link.open(folder, wordsFor(prover)), prover);
    } catch (error) {
      await link.close();
      if (prover === '') throw error;
      notify(`${causeOf(error)} The bundled solver is used instead.`);
      return OpenProject.open(folder, { userFolder, prover: '', emit });
    }
  }

  private constructor(link: WorkspaceLink, recovery: Recovery, info: ProjectInfo, prover: string) {
    this.link = link;
    this.recovery = recovery;
    this.#info = info;
    this.#prover = prover;
  }

  get info(): ProjectInfo {
    return this.#info;
  }

  get files(): ProjectFiles {
    return new ProjectFiles(new Roots(this.#info.folder, this.#info.roots), this.#info.encoding);
  }

  /** Reads `escj.json` again. */
  async refresh(): Promise<ProjectInfo> {
    const [before, now] = [this.#info, await this.link.request('project', {})];
    const watched = ({ roots, projectFile }: ProjectInfo): string => JSON.stringify([roots, projectFile]);
    // The workspace chooses the folders to watch when it opens.
    this.#info = watched(before) === watched(now) ? now : await this.link.open(now.folder, wordsFor(this.#prover));
    return this.#info;
  }

  /** Rejects, and keeps the old prover, where the new one cannot be used. */
  async useProver(prover: string): Promise<void> {
    try {
      await this.link.open(this.#info.folder, wordsFor(prover));
      this.#prover = prover;
    } catch (error) {
      await this.link.open(this.#info.folder, wordsFor(this.#prover));
      throw error;
    }
  }

  setText(file: string, text: string | null): Promise<null> {
    if (text !== null) attempt(`check ${file}`, () => this.files.roots.admit(file));
    return this.link.setText(file, text);
  }

  keepUnsaved({ file, text, base }: HostParameters['keepUnsaved']): void {
    if (text === null) this.recovery.drop(file);
    else this.recovery.keep({ file, text, base });
  }

  async createRefinement(type: string): Promise<string> {
    const head = (await this.link.request('refinements', { type }))?.chain[0];
    const source = head && (await this.link.request('source', { file: head.location }));
    if (!head || !source || source.library) throw new Error(`${type} has no file in this project to refine.`);
    const { file, text } = skeletonFor(head.file, source.text, this.#info.settings);
    return this.files.create(file, text);
  }
}

function wordsFor(prover: string): string[] {
  return prover === '' ? [] : ['--prover', prover];
}
