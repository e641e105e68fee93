// What the renderer and a host say to each other: the workspace's protocol, and the host's own requests. Types only.
import type { z } from 'zod';
import type { Message, WorkspaceParameters } from '../workspace/client.ts';
import type * as Workspace from '../workspace/protocol.ts';
import type { CommandId } from './commands.ts';
import type { HOST_PARAMETERS, LAYOUT, PROJECT_CHANGE, STORED_TAB, TextFormat, USER_SETTINGS } from './requests.ts';

export type { TextFormat };
export type UserSettings = z.infer<typeof USER_SETTINGS>;
export type Layout = z.infer<typeof LAYOUT>;
export type StoredTab = z.infer<typeof STORED_TAB>;
export type ProjectChange = z.infer<typeof PROJECT_CHANGE>;
export type ProjectPaths = Required<Pick<ProjectChange, 'inputs' | 'sourcePath' | 'classPath' | 'specsPath'>>;

export type HostMethod = keyof typeof HOST_PARAMETERS;
export type HostParameters = { [M in HostMethod]: z.infer<(typeof HOST_PARAMETERS)[M]> };

/** The host opens the workspace itself, so that a page cannot choose its arguments. */
export type ForwardedMethod = Exclude<Workspace.Method, 'open'>;
export type Parameters = HostParameters & Pick<WorkspaceParameters, ForwardedMethod>;
export type Results = HostResults & Pick<Workspace.Results, ForwardedMethod>;

export interface HostResults {
  start: Startup;
  openProject: OpenedProject;
  closeProject: null;
  /** The path to open. */
  copyExample: string;
  createProject: string;
  forgetRecent: null;
  chooseFolder: string | null;
  listFolders: FolderListing;
  listFiles: FileListing;
  /** Null where there is no such file. */
  readFile: TextFile | null;
  /** The new version, or null where the disk holds another than was expected. */
  saveFile: string | null;
  /** The file's name as results give it. */
  createFile: string;
  renameFile: string;
  deleteFile: null;
  searchFiles: SearchResult;
  keepUnsaved: null;
  changeSettings: UserSettings;
  listJdks: JdkListing;
  rememberLayout: null;
  rememberTabs: null;
  projectPaths: ProjectPaths;
  changeProject: null;
  createRefinement: string;
}

export type HostEvent =
  | Workspace.WorkspaceEvent
  /** The workspace died. Where it was `restarted`, it has the unsaved text again and has checked nothing. */
  | { readonly type: 'crashed'; readonly reason: string; readonly restarted: boolean }
  /** A path was dropped on the window, or given to a second launch. */
  | { readonly type: 'openRequested'; readonly path: string }
  /** A second launch has brought options, so the project's settings are to be read again. */
  | { readonly type: 'settingsChanged'; readonly settings: UserSettings }
  | { readonly type: 'command'; readonly id: CommandId }
  | { readonly type: 'notice'; readonly message: string };

export type HostMessage = Message<HostEvent>;

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** The file to show first. */
  readonly file: string;
}

export interface Startup {
  readonly version: string;
  readonly settings: UserSettings;
  readonly layout?: Layout;
  readonly recent: readonly string[];
  readonly examples: readonly Example[];
  /** What the command line named, or else the project that was open last. */
  readonly path?: string;
}

export interface Jdk {
  readonly home: string;
  readonly version?: string;
}

export interface JdkListing {
  /** The one that is used unless the user chooses another. */
  readonly usual?: Jdk;
  readonly found: readonly Jdk[];
}

export interface OpenedProject {
  readonly info: Workspace.ProjectInfo;
  /** The file that was named, if one was. */
  readonly file?: string;
  readonly tabs: readonly StoredTab[];
  readonly recovered: readonly UnsavedText[];
}

export interface UnsavedText {
  readonly file: string;
  readonly text: string;
  readonly base: string | null;
}

export interface TextFile {
  /** Every line ends in a line feed here; `format` says how it ends on disk. */
  readonly text: string;
  readonly format: TextFormat;
  /** A digest of the bytes. */
  readonly version: string;
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  readonly folders: readonly { readonly name: string; readonly path: string }[];
}

/** Relative paths, with forward slashes. */
export interface FileListing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly truncated: boolean;
}

export interface SearchMatch extends Workspace.Span {
  readonly before: string;
  readonly text: string;
  readonly after: string;
}

export interface SearchResult {
  readonly matches: readonly SearchMatch[];
  readonly truncated: boolean;
}

/** What Electron's preload script gives the page. */
export interface Bridge<DroppedFile = unknown> {
  send(request: unknown): void;
  listen(receive: (message: HostMessage) => void): void;
  openDropped(file: DroppedFile): void;
}
