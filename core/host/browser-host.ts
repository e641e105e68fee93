// Serves the application to a browser on this machine, and carries the protocol over a WebSocket.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { type IncomingMessage, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { type WebSocket, WebSocketServer } from 'ws';
import { assetNamed } from './assets.ts';
import { LAUNCH } from './first-settings.ts';
import type { Host } from './host.ts';
import type { HostMessage } from './protocol.ts';

export interface BrowserHost {
  /** With the token. */
  readonly address: string;
  /** Leads to `address` once. A browser is started with this, since other users can read a program's arguments. */
  readonly launchAddress: string;
  /** Resolves when the first page has connected. */
  readonly connected: Promise<void>;
  /** Sets what is done once a later launch has been handed to this host. */
  onLaunch(action: () => void): void;
  /** Runs `action` once no page has been connected for this long. */
  onUnused(milliseconds: number, action: () => void): void;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** The code with which a page is told that another has taken its place. */
const REPLACED = 4000;
/** A browser remembers the place of an application's window under the path that opened it, so that never changes. */
const ENTRANCE = '/esc-workbench?ticket=';

const newSecret = (): string => randomBytes(24).toString('hex');

export async function serveBrowser(host: Host, port = 0): Promise<BrowserHost> {
  const token = newSecret();
  const sockets = new WebSocketServer({ noServer: true });
  const pages = new EventEmitter();
  let ticket = newSecret();
  let afterLaunch = (): void => {};

  const server = createServer((request, response) => {
    const [, secret, name] = partsOf(request);
    if (isLocal(request) && request.method === 'GET' && isSame(request.url ?? '', ENTRANCE + ticket)) {
      ticket = newSecret();
      response.writeHead(302, { location: `/${token}/` }).end();
    } else if (isLocal(request) && request.method === 'GET' && isSame(secret, token)) {
      const { status, headers, body } = assetNamed(name, `ws://${request.headers.host}`);
      response.writeHead(status, headers).end(body);
    } else if (isLocal(request) && isLaunch(request) && isSame(secret, token)) {
      json(request)
        .then((body) => void host.launch(LAUNCH.parse(body)).then(() => afterLaunch()))
        .then(
          () => response.writeHead(204).end(),
          () => response.writeHead(400).end(),
        );
    } else {
      response.writeHead(403, { 'content-type': 'text/plain' }).end('Use the address that escj printed.\n');
    }
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (!isLocal(request) || request.headers.origin === undefined || !isSame(partsOf(request)[1], token)) {
      stream.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n');
      return;
    }
    // Two pages would each hold their own text for one file.
    for (const earlier of sockets.clients) earlier.close(REPLACED);
    sockets.handleUpgrade(request, stream, head, (socket) => {
      carry(socket, host);
      socket.on('close', () => pages.emit('change'));
      pages.emit('change');
    });
  });

  await once(server.listen(port, LOOPBACK), 'listening');
  const bound = server.address() as AddressInfo;
  const origin = `http://${bound.address}:${bound.port}`;
  return {
    address: `${origin}/${token}/`,
    get launchAddress() {
      return origin + ENTRANCE + ticket;
    },
    connected: once(pages, 'change').then(() => {}),
    onLaunch: (action) => void (afterLaunch = action),
    onUnused(milliseconds, action) {
      const timer = setTimeout(() => sockets.clients.size === 0 && action(), milliseconds).unref();
      pages.on('change', () => timer.refresh());
    },
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await Promise.all([once(server.close(), 'close'), host.close()]);
    },
  };
}

function carry(socket: WebSocket, host: Host): void {
  const reply = (message: HostMessage): void => socket.send(JSON.stringify(message));
  socket.on('error', () => socket.terminate());
  socket.on('message', (data) => {
    if (socket.readyState !== socket.OPEN) return;
    try {
      void host.receive(JSON.parse(String(data)), reply);
    } catch {
      socket.close(1007, 'The message is not JSON.');
    }
  });
}

function partsOf({ url = '' }: IncomingMessage): readonly string[] {
  return /^\/(\w+)\/([^?]*)/.exec(url) ?? ['', '', ''];
}

/** Refuses another site's name that leads here, and another site's page. */
function isLocal({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isOurName = [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  return isOurName && (origin === undefined || origin === `http://${host}`);
}

/** A page must not choose the checker's arguments, and cannot post without naming its origin. */
function isLaunch(request: IncomingMessage): boolean {
  return request.method === 'POST' && request.headers.origin === undefined && partsOf(request)[2] === 'launch';
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
