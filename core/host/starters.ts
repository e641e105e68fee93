// Projects to start from: the bundled examples, and a new one.
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PROJECT_FILE_NAME } from '../load/project-file.ts';
import { writeAtomically } from './atomic-write.ts';
import { attempt } from './failures.ts';
import type { Example } from './protocol.ts';

const EXAMPLES = fileURLToPath(new URL('../../resources/examples/', import.meta.url));

const EMPTY_PROJECT = '{\n  "version": 1\n}\n';

const FIRST_CLASS = `public class Main {
    //@ ensures \\result >= a && \\result >= b;
    public static int max(int a, int b) {
        return a > b ? a : b;
    }
}
`;

export function listExamples(): Example[] {
  return JSON.parse(readFileSync(join(EXAMPLES, 'index.json'), 'utf8')) as Example[];
}

/** Gives the first file of a writable copy. Files of an earlier copy stay as the user left them. */
export function copyExample(name: string, userFolder: string): string {
  const example = listExamples().find((each) => each.name === name);
  if (!example) throw new Error(`There is no example named "${name}".`);
  const copy = join(userFolder, 'examples', name);
  const supply = (file: string, contents: Uint8Array | string): void => {
    if (!existsSync(join(copy, file))) writeAtomically(join(copy, file), contents);
  };
  return attempt('copy the example', () => {
    // Reading and writing, unlike copying, leaves behind the read-only mode of an installed file.
    for (const file of readdirSync(join(EXAMPLES, name), { recursive: true, encoding: 'utf8' }))
      if (statSync(join(EXAMPLES, name, file)).isFile()) supply(file, readFileSync(join(EXAMPLES, name, file)));
    supply(PROJECT_FILE_NAME, EMPTY_PROJECT);
    return join(copy, example.file);
  });
}

/** Gives the first file of the new project. */
export function createProject(parent: string, name: string): string {
  return attempt(`create the project "${name}"`, () => {
    if (!/^[^./\\:\0][^/\\:\0]*$/.test(name)) throw new Error('a name has no slash or colon, and no dot at its start');
    const folder = join(parent, name);
    mkdirSync(folder);
    writeFileSync(join(folder, PROJECT_FILE_NAME), EMPTY_PROJECT);
    writeFileSync(join(folder, 'Main.java'), FIRST_CLASS);
    return join(folder, 'Main.java');
  });
}
