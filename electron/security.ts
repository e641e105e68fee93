// What the window may do. This file uses only Electron's types, so it is tested without its runtime.
import type { IpcMainEvent, Session, WebContents, WebPreferences } from 'electron';
import { type Asset, assetNamed } from '../core/host/assets.ts';

/** The page has a scheme of its own, because `file:` would let it read any file. */
export const SCHEME = 'escj';
export const PAGE_ADDRESS = `${SCHEME}://workbench/`;

export const WEB_PREFERENCES = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spelling checker would download its dictionaries.
  spellcheck: false,
} as const satisfies WebPreferences;

/** Whether a message comes from the top frame of our window, while that shows our page. */
export function isFromPage({ sender, senderFrame }: IpcMainEvent, page: WebContents | undefined): boolean {
  return sender === page && senderFrame === page.mainFrame && senderFrame.url === PAGE_ADDRESS;
}

export function denyNavigation(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

export function denyPermissions(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
}

export function assetAt(address: string, folder?: string): Asset {
  if (!address.startsWith(PAGE_ADDRESS)) return { status: 403, headers: {}, body: '' };
  return assetNamed(address.slice(PAGE_ADDRESS.length), undefined, folder);
}
