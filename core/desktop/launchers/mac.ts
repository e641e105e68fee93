// An application bundle around a shell script.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../host/atomic-write.ts';
import { VERSION } from '../../report/version.ts';
import { APP_ID, APP_NAME, iconFile } from '../installation.ts';
import type { Launcher } from './launcher.ts';

const IDENTIFIER = 'org.escworkbench.launcher';

const PROPERTIES = {
  CFBundleName: APP_NAME,
  CFBundleIdentifier: IDENTIFIER,
  CFBundleExecutable: APP_ID,
  CFBundleIconFile: 'icon.icns',
  CFBundlePackageType: 'APPL',
  CFBundleShortVersionString: VERSION,
};

const PROPERTY_LIST = `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0">
<dict>
${Object.entries(PROPERTIES)
  .map(([key, value]) => `  <key>${key}</key><string>${value}</string>`)
  .join('\n')}
</dict>
</plist>
`;

export function macLauncher({ HOME: home }: NodeJS.ProcessEnv): Launcher {
  const path = join(home || homedir(), 'Applications', `${APP_NAME}.app`);
  const list = join(path, 'Contents', 'Info.plist');
  return {
    path,
    isTaken: () => existsSync(path) && !(existsSync(list) && readFileSync(list, 'utf8').includes(IDENTIFIER)),
    install(command) {
      writeAtomically(list, PROPERTY_LIST);
      writeAtomically(join(path, 'Contents', 'Resources', 'icon.icns'), iconFamily(readFileSync(iconFile('png'))));
      writeAtomically(join(path, 'Contents', 'MacOS', APP_ID), script(command), 0o755);
    },
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}

/** It ends at once: while it ran, the Finder would take a second double click for a program that does not answer. */
function script(command: readonly string[]): string {
  const words = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  return `#!/bin/sh\nnohup ${words.join(' ')} >/dev/null 2>&1 &\n`;
}

/** An `.icns` file is a list of tagged images, and `ic10` tags a PNG of 1024 pixels. */
function iconFamily(png: Buffer): Buffer {
  const tagged = (tag: string, contents: Buffer): Buffer => {
    const header = Buffer.alloc(8, tag);
    header.writeUInt32BE(header.length + contents.length, 4);
    return Buffer.concat([header, contents]);
  };
  return tagged('icns', tagged('ic10', png));
}
