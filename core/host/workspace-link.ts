import type { Worker } from 'node:worker_threads';
import { startThread } from '../prover/threads.ts';
import { WorkspaceClient, type WorkspaceParameters } from '../workspace/client.ts';
import type { ParametersOf, ProjectInfo, Results, ServerMessage } from '../workspace/protocol.ts';
import { causeOf } from './failures.ts';
import type { ForwardedMethod, HostEvent } from './protocol.ts';

/** A workspace that dies this often in a minute is left alone until the next request, so that it cannot spin. */
const MOST_RESTARTS = 3;
const MINUTE = 60_000;

/** The workspace's thread. When it dies, another takes its place with the same project and unsaved text. */
export class WorkspaceLink {
  readonly #emit: (event: HostEvent) => void;
  readonly #client: WorkspaceClient;
  readonly #unsaved = new Map<string, string>();
  #thread: Worker | undefined;
  #opened: ParametersOf<'open'> | undefined;
  #deaths: number[] = [];

  constructor(emit: (event: HostEvent) => void) {
    this.#emit = emit;
    this.#client = new WorkspaceClient((request) => this.#thread?.postMessage(request), emit);
  }

  get unsaved(): ReadonlyMap<string, string> {
    return this.#unsaved;
  }

  /** Unsaved text is kept, until `close`. */
  open(folder: string, words: string[], watch = true): Promise<ProjectInfo> {
    this.#opened = { folder, arguments: words, watch };
    return this.#load(this.#opened);
  }

  request<M extends ForwardedMethod>(method: M, parameters: WorkspaceParameters[M]): Promise<Results[M]> {
    if (!this.#opened) return Promise.reject(new Error('No project is open.'));
    // A failure to open is the answer to the request that follows, too.
    if (!this.#thread) this.#load(this.#opened).catch(() => {});
    return this.#client.request(method, parameters);
  }

  setText(file: string, text: string | null): Promise<null> {
    if (text === null) this.#unsaved.delete(file);
    else this.#unsaved.set(file, text);
    return this.request('setText', { file, text });
  }

  async close(): Promise<void> {
    const thread = this.#thread;
    this.#thread = this.#opened = undefined;
    this.#unsaved.clear();
    this.#client.abandon(new Error('The project was closed.'));
    await thread?.terminate();
  }

  #load(parameters: ParametersOf<'open'>): Promise<ProjectInfo> {
    this.#thread ??= this.#start();
    const opened = this.#client.request('open', parameters);
    for (const [file, text] of this.#unsaved) this.#client.request('setText', { file, text }).catch(() => {});
    return opened;
  }

  #start(): Worker {
    const thread = startThread('workspace-thread');
    let reason = 'it ended without a message';
    thread.on('message', (message: ServerMessage) => thread === this.#thread && this.#client.receive(message));
    thread.on('error', (error) => (reason = causeOf(error)));
    thread.on('exit', () => thread === this.#thread && this.#died(reason));
    return thread;
  }

  #died(reason: string): void {
    this.#thread = undefined;
    this.#client.abandon(new Error(`The checker stopped: ${reason}.`));
    this.#deaths = [...this.#deaths.filter((time) => time > Date.now() - MINUTE), Date.now()];
    const restarted = this.#deaths.length <= MOST_RESTARTS;
    if (restarted && this.#opened) this.#load(this.#opened).catch(() => {});
    this.#emit({ type: 'crashed', reason, restarted });
  }
}
