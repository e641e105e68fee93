import { isDeepStrictEqual } from 'node:util';
import type { ProjectInfo } from '../workspace/protocol.ts';
import { attempt, causeOf } from './failures.ts';
import { ProjectFiles } from './project-files.ts';
import type { HostEvent, HostParameters } from './protocol.ts';
import { Recovery } from './recovery.ts';
import { Roots } from './roots.ts';
import { WorkspaceLink } from './workspace-link.ts';

interface Surroundings {
  readonly userFolder: string;
  readonly prover: string;
  /** The other arguments of the workspace. */
  readonly words: readonly string[];
  emit(event: HostEvent): void;
}

type Arguments = Pick<Surroundings, 'prover' | 'words'>;

/** The project that is open: its workspace, its files and the copies of its unsaved text. */
export class OpenProject {
  readonly link: WorkspaceLink;
  readonly recovery: Recovery;
  #info: ProjectInfo;
  #arguments: Arguments;

  /** A prover that has gone missing gives way to the bundled one, or the user could not reach the settings. */
  static async open(folder: string, { userFolder, prover, words, emit }: Surroundings): Promise<OpenProject> {
    const notify = (message: string): void => emit({ type: 'notice', message });
    const [link, recovery] = [new WorkspaceLink(emit), new Recovery(userFolder, folder, notify)];
    try {
      return new OpenProject(link, recovery, await link.open(folder, wordsFor({ prover, words })), { prover, words });
    } catch (error) {
      await link.close();
      if (prover === '') throw error;
      notify(`${causeOf(error)} The bundled solver is used instead.`);
      return OpenProject.open(folder, { userFolder, prover: '', words, emit });
    }
  }

  private constructor(link: WorkspaceLink, recovery: Recovery, info: ProjectInfo, given: Arguments) {
    this.link = link;
    this.recovery = recovery;
    this.#info = info;
    this.#arguments = given;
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
    this.#info = watched(before) === watched(now) ? now : await this.link.open(now.folder, wordsFor(this.#arguments));
    return this.#info;
  }

  /** Rejects, and keeps the old arguments, where the new ones cannot be used. */
  async use(words: readonly string[], prover = this.#arguments.prover): Promise<void> {
    if (isDeepStrictEqual({ prover, words }, this.#arguments)) return;
    try {
      this.#info = await this.link.open(this.#info.folder, wordsFor({ prover, words }));
      this.#arguments = { prover, words };
    } catch (error) {
      await this.link.open(this.#info.folder, wordsFor(this.#arguments));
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
    const { file, text } = await this.link.request('skeleton', { type });
    return this.files.create(file, text);
  }
}

function wordsFor({ prover, words }: Arguments): string[] {
  return [...(prover === '' ? [] : ['--prover', prover]), ...words];
}
