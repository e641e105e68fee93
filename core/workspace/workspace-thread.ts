// The entry point of the thread in which a host runs the workspace: `startThread('workspace-thread')`.
import { parentPort } from 'node:worker_threads';
import { WorkspaceServer } from './server.ts';

const server = new WorkspaceServer((message) => parentPort?.postMessage(message));
parentPort?.on('message', (request) => void server.receive(request));
