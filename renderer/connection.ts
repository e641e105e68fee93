// The page's one way out: Electron's bridge where there is one, and otherwise the browser host's WebSocket.
import type { Bridge, HostEvent, HostMessage, Parameters, Results } from '../core/host/protocol.ts';
import { Client } from '../core/workspace/client.ts';

export type PageEvent = HostEvent | { readonly type: 'disconnected'; readonly replaced: boolean };

export const bridge = (globalThis as { workbench?: Bridge<File> }).workbench;

/** The code with which the browser host says that another page has taken this one's place. */
const REPLACED = 4000;

let handle: (event: PageEvent) => void = () => {};

export const host = new Client<Parameters, Results, HostEvent>(bridge?.send ?? openSocket(), (event) => handle(event));

export function listen(handler: (event: PageEvent) => void): void {
  handle = handler;
  bridge?.listen((message) => host.receive(message));
}

function openSocket(): (request: unknown) => void {
  const socket = new WebSocket(`ws://${location.host}${location.pathname}`);
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('message', ({ data }) => host.receive(JSON.parse(data) as HostMessage));
  socket.addEventListener('close', ({ code }) => handle({ type: 'disconnected', replaced: code === REPLACED }));
  return (request) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request));
    else void opened.then(() => socket.send(JSON.stringify(request)));
  };
}
