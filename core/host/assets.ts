// The built renderer, served the same way by both hosts.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

/** The folder of the built scripts. The build and the test runner define it. */
declare const BUNDLE_FOLDER: string;

export interface Asset {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Stands in index.html where the page finds the nonce for the editor's style sheets. */
const NONCE_MARK = 'STYLE_NONCE';

/** `socket` is the one address that the page may connect to. Only plain names are served, so no path leaves the folder. */
export function assetNamed(name: string, socket = "'none'", folder = join(BUNDLE_FOLDER, 'renderer')): Asset {
  const file = name === '' ? 'index.html' : name;
  const type = TYPES[extname(file)];
  const text = type && /^[\w-]+\.\w+$/.test(file) ? readOrNothing(join(folder, file)) : undefined;
  if (text === undefined) return { status: 404, headers: { 'content-type': 'text/plain' }, body: 'Not found.\n' };
  const nonce = randomBytes(16).toString('hex');
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    'trusted-types svelte-trusted-html',
  ];
  const headers = {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': policy.join('; '),
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  };
  return { status: 200, headers, body: file === 'index.html' ? text.replace(NONCE_MARK, nonce) : text };
}

function readOrNothing(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
