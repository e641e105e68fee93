import type { FileListing } from '../../core/host/protocol.ts';
import type { TreeNode } from './tree.ts';
import { baseName } from './words.ts';

export interface FileItem {
  readonly path: string;
  readonly name: string;
  readonly isFolder: boolean;
}

/** In each folder, the folders come before the files. */
export function fileTree({ files, folders }: FileListing): TreeNode<FileItem>[] {
  const contents = new Map(['', ...folders].map((folder) => [folder, [] as TreeNode<FileItem>[]]));
  const order = new Intl.Collator('en', { numeric: true }).compare;
  for (const path of [...folders.toSorted(order), ...files.toSorted(order)]) {
    const children = contents.get(path);
    const node = { key: path, item: { path, name: baseName(path), isFolder: children !== undefined }, children };
    contents.get(path.slice(0, Math.max(path.lastIndexOf('/'), 0)))?.push(node);
  }
  return contents.get('') ?? [];
}

/** The first text of a new file: an empty class, in the package of the folder that it lies in. */
export function firstText(file: string, packageName: string): string {
  const name = /(?:^|\/)([A-Za-z_$][\w$]*)\.(?:java|jml|spec)$/.exec(file)?.[1];
  if (!name) return '';
  return `${packageName && `package ${packageName};\n\n`}public class ${name} {\n}\n`;
}
