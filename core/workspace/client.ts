import type { Method, ParametersOf, Request, Results, ServerMessage, WorkspaceEvent } from './protocol.ts';

/** The calling side of the protocol, over any transport. It needs nothing from Node. */
export class WorkspaceClient {
  readonly #send: (request: Request) => void;
  readonly #onEvent: (event: WorkspaceEvent) => void;
  readonly #open = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #lastId = 0;

  constructor(send: (request: Request) => void, onEvent: (event: WorkspaceEvent) => void) {
    this.#send = send;
    this.#onEvent = onEvent;
  }

  request<M extends Method>(method: M, parameters: ParametersOf<M>): Promise<Results[M]> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#open.set(id, { resolve, reject });
      this.#send({ id, method, parameters } as Request);
    });
  }

  /** Takes each message that the transport delivers. */
  receive(message: ServerMessage): void {
    if ('event' in message) return this.#onEvent(message.event);
    const caller = this.#open.get(message.id);
    this.#open.delete(message.id);
    if ('error' in message) caller?.reject(new Error(message.error));
    else caller?.resolve(message.result as never);
  }

  /** Rejects every open request, for when the workspace or the transport has died. */
  abandon(reason: Error): void {
    for (const caller of this.#open.values()) caller.reject(reason);
    this.#open.clear();
  }
}
