// All that the page can reach of Electron.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, HostMessage } from '../core/host/protocol.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge<Parameters<typeof webUtils.getPathForFile>[0]> = {
  send: (request) => ipcRenderer.send(CHANNELS.request, request),
  listen: (receive) => void ipcRenderer.on(CHANNELS.message, (_event, message: HostMessage) => receive(message)),
  // Only a file that the user really dropped has a path, so the page cannot name one of its own.
  openDropped: (file) => ipcRenderer.send(CHANNELS.dropped, webUtils.getPathForFile(file)),
};

contextBridge.exposeInMainWorld('workbench', bridge);
