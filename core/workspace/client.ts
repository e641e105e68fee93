import type { Method, ParametersOf, Results, WorkspaceEvent } from './protocol.ts';

/** An answer to a request, or an event. */
export type Message<Event> =
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly error: string }
  | { readonly event: Event };

/** The calling side of a protocol, over any transport. It needs nothing from Node, so the IDE's page shares it. */
export class Client<Parameters, Answers extends Record<keyof Parameters, unknown>, Event> {
  readonly #send: (request: unknown) => void;
  readonly #onEvent: (event: Event) => void;
  readonly #open = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #lastId = 0;

  constructor(send: (request: unknown) => void, onEvent: (event: Event) => void) {
    this.#send = send;
    this.#onEvent = onEvent;
  }

  request<M extends keyof Parameters>(method: M, parameters: Parameters[M]): Promise<Answers[M]> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#open.set(id, { resolve, reject });
      this.#send({ id, method, parameters });
    });
  }

  /** Takes each message that the transport delivers. */
  receive(message: Message<Event>): void {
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

export type WorkspaceParameters = { [M in Method]: ParametersOf<M> };

export class WorkspaceClient extends Client<WorkspaceParameters, Results, WorkspaceEvent> {}
