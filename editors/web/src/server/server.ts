import { LSPClient } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { modules } from "../examples.ts";
import type { Language, Semantics } from "../program.ts";
import { folder } from "../worker/messages.ts";
import { Connection } from "./connection.ts";

export interface Settings {
  semantics: Semantics;
  hints: { style: "compact" | "full" };
  /** The search for witnesses runs terms, so it is off for a stranger's program. */
  verdicts: { prove: boolean; search: boolean };
}

export interface ServerEvents {
  diagnosed(params: PublishDiagnosticsParams): void;
  /** What the server would answer has changed, though the text has not. */
  changed(): void;
  printed(text: string): void;
  advanced(percent: number): void;
  crashed(message: string): void;
}

/** How long the server has to end a run itself, in milliseconds, before its worker is ended. */
const stopPatience = 300;
/** A server that is silent for so long is given up on when the text is edited. */
const editPatience = 10_000;

export function uriOf(language: Language): string {
  return `file://${folder}/main.${language}`;
}

/** The server escapes what a program says. This makes sure that it could not become a link, an image or a script. */
function sanitizeHTML(markup: string): string {
  return DOMPurify.sanitize(markup, {
    ALLOWED_TAGS: ["p", "pre", "code", "span", "hr", "br"],
    ALLOWED_ATTR: ["class"],
  });
}

/** The language server, which is started again whenever it has crashed or had to be ended. */
export class Server {
  readonly client: LSPClient;
  readonly #events: ServerEvents;
  readonly #module: Promise<WebAssembly.Module>;
  readonly #files = new Map(modules);
  #connection: Connection | undefined;
  #settings: Settings | undefined;
  #commands = 0;

  constructor(module: Promise<WebAssembly.Module>, events: ServerEvents) {
    this.#module = module;
    this.#events = events;
    this.client = new LSPClient({
      rootUri: `file://${folder}`,
      timeout: 2 ** 31 - 1,
      sanitizeHTML,
      // A phone ends a tab that takes much more memory.
      initializationOptions: { outputNotifications: true, run: { maxMemory: "256MiB" }, verdicts: { search: false } },
      extensions: [
        {
          clientCapabilities: {
            workspace: { inlayHint: { refreshSupport: true } },
            textDocument: {
              publishDiagnostics: { versionSupport: true },
              codeAction: { codeActionLiteralSupport: {} },
            },
          },
        },
      ],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, params: PublishDiagnosticsParams) => {
          events.diagnosed(params);
          return true;
        },
        "$/progress": (_, { value }: { value: { percentage?: number } }) => {
          if (value.percentage !== undefined) {
            events.advanced(value.percentage);
          }
          return true;
        },
        "seam/output": (_, { kind, text }: { kind: string; text: string }) => {
          if (kind === "output") {
            events.printed(text);
          }
          return true;
        },
      },
    });
  }

  /** Asks about the text as it is now. */
  async request<Result>(method: string, params: object): Promise<Result> {
    const module = await this.#module;
    this.#connection ??= this.#connect(module);
    this.client.sync();
    return this.client.request<object, Result>(method, params);
  }

  command<Result>(command: string, argument?: object): Promise<Result> {
    const workDoneToken = ++this.#commands;
    return this.request("workspace/executeCommand", { command, arguments: argument ? [argument] : [], workDoneToken });
  }

  configure(settings: Settings): void {
    if (JSON.stringify(settings) !== JSON.stringify(this.#settings)) {
      this.#settings = settings;
      this.#sendSettings();
    }
  }

  #sendSettings(): void {
    this.client.notification("workspace/didChangeConfiguration", { settings: { seam: this.#settings ?? {} } });
  }

  setInput(text: string): void {
    this.#files.set("main.in", text);
    this.#connection?.post({ file: "main.in", text });
  }

  /** Has the next request start a new server, if this one has crashed or seems stuck. */
  revive(): void {
    if (this.#connection && (this.#connection.ended || this.#connection.silence > editPatience)) {
      this.#end("Seam was started again");
    }
  }

  /** Ends the work that gives done, by force if the server does not come round to it. */
  stop(done: Promise<unknown>): void {
    const force = setTimeout(() => {
      if (this.#connection) {
        this.#end("the run was stopped");
        this.#events.changed();
      }
    }, stopPatience);
    const spare = (): void => {
      clearTimeout(force);
    };
    done.then(spare, spare);
    this.command("seam.stop").catch(() => undefined); // done tells of a failure
  }

  #end(reason: string): void {
    this.#connection?.end(reason);
    this.#connection = undefined;
  }

  #connect(module: WebAssembly.Module): Connection {
    const connection = new Connection(module, {
      requested: (method) => {
        if (method === "workspace/inlayHint/refresh") {
          this.#events.changed();
        }
      },
      crashed: (message) => {
        this.#events.crashed(message);
      },
    });
    for (const [file, text] of this.#files) {
      connection.post({ file, text });
    }
    this.client.disconnect();
    this.client.connect(connection);
    this.#sendSettings();
    return connection;
  }
}
