import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const APP_NAME = 'ESC Workbench';
/** Names the desktop entry and the class of the window, by which a desktop joins the two. */
export const APP_ID = 'esc-workbench';

/** The folder of `package.json`. */
export const PACKAGE_FOLDER = fileURLToPath(new URL('../../', import.meta.url));

/** Whether this is the `escj` of an installer, which runs on the Node inside the application's own Electron. */
export const IS_FROM_INSTALLER = /[\\/]app\.asar(\.unpacked)?[\\/]$/.test(PACKAGE_FOLDER);

export function iconFile(suffix: 'png' | 'svg' | 'ico'): string {
  return join(PACKAGE_FOLDER, 'resources', 'icons', `icon.${suffix}`);
}
