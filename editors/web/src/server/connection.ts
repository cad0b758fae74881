import type { Transport } from "@codemirror/lsp-client";
import type { FromWorker, ToWorker } from "../worker/messages.ts";

interface Message {
  id?: number | string;
  method?: string;
}

export interface ConnectionEvents {
  /** The server has sent a request. All that it sends to this client are answered with null. */
  requested(method: string): void;
  crashed(message: string): void;
}

const requestCancelled = -32800;

/** One worker with a server in it. When that ends, each request that is open or comes later fails with the reason. */
export class Connection implements Transport {
  readonly #worker = new Worker("worker.js");
  readonly #handlers = new Set<(message: string) => void>();
  readonly #open = new Set<number | string>();
  #ended: string | undefined;
  #waitingSince = 0;

  constructor(module: WebAssembly.Module, events: ConnectionEvents) {
    const crash = (cause: string): void => {
      if (!this.ended) {
        const message = `Seam has stopped: ${cause}. Your text is kept, and Seam starts again when you edit or run it.`;
        this.end(message);
        events.crashed(message);
      }
    };
    this.#worker.addEventListener("error", () => {
      crash("its worker could not start");
    });
    this.#worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if (typeof data !== "string") {
        crash(data.crash);
      } else if (!this.ended) {
        this.#receive(data, events);
      }
    });
    this.post({ module });
  }

  get ended(): boolean {
    return this.#ended !== undefined;
  }

  /** How long the server has said nothing since it was last asked something, in milliseconds. */
  get silence(): number {
    return this.#waitingSince && performance.now() - this.#waitingSince;
  }

  post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  send(text: string): void {
    const { id, method } = JSON.parse(text) as Message;
    if (id !== undefined && method) {
      this.#open.add(id);
      this.#waitingSince ||= performance.now();
    }
    if (this.ended) {
      this.#failOpen();
    } else {
      this.post(text);
    }
  }

  subscribe(handler: (message: string) => void): void {
    this.#handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.#handlers.delete(handler);
  }

  end(reason: string): void {
    this.#ended = reason;
    this.#worker.terminate();
    this.#failOpen();
  }

  #receive(text: string, events: ConnectionEvents): void {
    const { id, method } = JSON.parse(text) as Message;
    this.#waitingSince = 0;
    if (id !== undefined && method) {
      this.post(JSON.stringify({ jsonrpc: "2.0", id, result: null }));
      events.requested(method);
    } else {
      this.#open.delete(id ?? "");
      this.#deliver(text);
    }
  }

  #failOpen(): void {
    for (const id of this.#open) {
      this.#deliver(JSON.stringify({ jsonrpc: "2.0", id, error: { code: requestCancelled, message: this.#ended } }));
    }
    this.#open.clear();
  }

  #deliver(text: string): void {
    for (const handler of this.#handlers) {
      handler(text);
    }
  }
}
