import type { FileListing, Startup } from '../../core/host/protocol.ts';
import type { ProjectInfo } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';

export const NO_FILES: FileListing = { files: [], folders: [], truncated: false };

class Project {
  /** Undefined until the host has answered. */
  startup = $state.raw<Startup>();
  /** Undefined on the welcome view. */
  info = $state.raw<ProjectInfo>();
  listing = $state.raw(NO_FILES);
  isOpening = $state(true);

  async listFiles(): Promise<void> {
    this.listing = await host.request('listFiles', {});
  }

  /** The name by which results know an absolute path. */
  nameOf(path: string): string {
    const folder = this.info?.folder.replace(/[\\/]$/, '') ?? '';
    const isInside = path.startsWith(folder) && /[\\/]/.test(path.charAt(folder.length));
    return isInside ? path.slice(folder.length + 1).replaceAll(path.charAt(folder.length), '/') : path;
  }
}

export const project = new Project();
