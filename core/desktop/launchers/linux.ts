// A desktop entry, with the icon and the file type that it names (freedesktop.org's specifications).
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { writeAtomically } from '../../host/atomic-write.ts';
import { SOURCE_SUFFIXES } from '../../load/suffixes.ts';
import { APP_ID, APP_NAME, iconFile } from '../installation.ts';
import type { Launcher } from './launcher.ts';

const MARK = 'X-ESC-Workbench-Launcher=1';
/** `.spec` is left out, because it is also the suffix of RPM's files. */
const JML_SUFFIXES = SOURCE_SUFFIXES.filter((suffix) => suffix !== '.java' && suffix !== '.spec');

const FILE_TYPE = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-jml">
    <comment>JML specification</comment>
    <sub-class-of type="text/plain"/>
${JML_SUFFIXES.map((suffix) => `    <glob pattern="*${suffix}"/>`).join('\n')}
  </mime-type>
</mime-info>
`;

export function linuxLauncher(environment: NodeJS.ProcessEnv): Launcher {
  const { XDG_DATA_HOME: chosen, HOME: home } = environment;
  const data = chosen && isAbsolute(chosen) ? chosen : join(home || homedir(), '.local', 'share');
  const path = join(data, 'applications', `${APP_ID}.desktop`);
  const icon = join(data, 'icons', 'hicolor', 'scalable', 'apps', `${APP_ID}.svg`);
  const fileType = join(data, 'mime', 'packages', `${APP_ID}.xml`);
  // A desktop that lacks these programs has no such caches either.
  const refreshCaches = (): void => {
    spawnSync('update-mime-database', [join(data, 'mime')], { stdio: 'ignore', env: environment });
    spawnSync('update-desktop-database', [join(data, 'applications')], { stdio: 'ignore', env: environment });
  };
  return {
    path,
    isTaken: () => existsSync(path) && !readFileSync(path, 'utf8').includes(MARK),
    install(command) {
      writeAtomically(icon, readFileSync(iconFile('svg')));
      writeAtomically(fileType, FILE_TYPE);
      writeAtomically(path, entryText(command, icon));
      refreshCaches();
    },
    remove() {
      for (const file of [path, icon, fileType]) rmSync(file, { force: true });
      refreshCaches();
    },
  };
}

function entryText(command: readonly string[], icon: string): string {
  return `[Desktop Entry]
Type=Application
Name=${APP_NAME}
Comment=Prove Java methods against their JML contracts
Exec=${escaped(command.map(quoted).join(' '))} %U
Icon=${escaped(icon)}
Terminal=false
Categories=Development;IDE;Java;
Keywords=JML;Java;verification;escj;
MimeType=text/x-java;text/x-jml;
StartupWMClass=${APP_ID}
${MARK}
`;
}

function quoted(word: string): string {
  return /^[\w/.=-]+$/.test(word) ? word : `"${word.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')}"`;
}

/** The escapes of any value, which apply on top of the quoting of a command. */
function escaped(value: string): string {
  return value.replace(/[\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
}
