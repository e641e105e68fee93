export interface FileStatus {
  readonly kind: 'file' | 'folder';
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
}

export interface FolderEntry {
  readonly name: string;
  /** That of the target, for a link. */
  readonly kind: 'file' | 'folder';
}

/** All that the loader asks of a disk. Paths are absolute. Reading throws where the file cannot be read. */
export interface FileSystem {
  /** Undefined where there is nothing. */
  status(path: string): FileStatus | undefined;
  /** Sorted by name; undefined where there is no such folder. */
  list(path: string): readonly FolderEntry[] | undefined;
  read(path: string): Uint8Array;
  /** Part of an archive; shorter than `length` at the end of the file. */
  readPart(path: string, offset: number, length: number): Uint8Array;
  /** With links resolved. */
  realPath(path: string): string;
  /** An editor's unsaved text, which stands for the file's contents. */
  unsavedText(path: string): string | undefined;
}
