import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
  MessageType,
  NotificationType,
  ShowMessageNotification,
  type ShowMessageParams,
} from "vscode-languageclient/node";
import { binarySetting, serverBinary } from "./binary";
import { showingFailure } from "./commands";
import { withDebugLenses } from "./debug";
import type { OutputParams } from "./output";
import { languages, schemes } from "./source";
import { describe, plain } from "./text";

const outputNotification = new NotificationType<OutputParams>("seam/output");
const versionTimeoutMilliseconds = 60_000;

/** The language server's process, across restarts. */
export class Server implements vscode.Disposable {
  private readonly log = vscode.window.createOutputChannel("Seam Server", { log: true });
  private readonly listeners: vscode.Disposable;
  /** Each start or stop waits for the one before it. It gives undefined when no server runs. */
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);
  private binary = "";
  private runs = 0;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly onOutput: (params: OutputParams) => Promise<void>,
  ) {
    const followSetting = async () => {
      if (serverBinary(context) !== this.binary) {
        await this.restart();
      }
    };
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeConfiguration(followSetting),
      vscode.workspace.onDidGrantWorkspaceTrust(followSetting),
    );
  }

  async restart(): Promise<void> {
    const binary = (this.binary = serverBinary(this.context));
    this.client = this.stop().then(() => this.start(binary));
    await this.client;
  }

  stop(): Promise<undefined> {
    const stopped = this.client.then(async (client) => {
      await client?.dispose().catch((error: unknown) => {
        this.log.warn(`The server did not stop cleanly: ${describe(error)}`);
      });
      return undefined;
    });
    this.client = stopped;
    return stopped;
  }

  async execute<Answer>(command: string, ...args: object[]): Promise<Answer> {
    const client = await this.client;
    if (!client?.isRunning()) {
      throw new Error("the server is not running: try Seam: Restart Server");
    }
    const runs = command === "seam.showCasts" ? 0 : 1;
    this.countRuns(runs);
    try {
      return (await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args })) as Answer;
    } finally {
      this.countRuns(-runs);
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.log.dispose();
  }

  /** The Stop button shows while something runs. */
  private countRuns(change: number): void {
    this.runs += change;
    void vscode.commands.executeCommand("setContext", "seam.running", this.runs > 0);
  }

  private async start(binary: string): Promise<LanguageClient | undefined> {
    try {
      // Asked first, so that a wrong path gives one plain message and not a series from the library.
      const { stdout } = await promisify(execFile)(binary, ["version"], { timeout: versionTimeoutMilliseconds });
      if (!stdout.startsWith("seam ")) {
        throw new Error("it is not Seam");
      }
      this.log.info(`Starting ${stdout.trim()} at ${binary}`);
      const client = this.newClient(binary);
      await client.start();
      return client;
    } catch (error) {
      void reportStartFailure(binary, error);
      return undefined;
    }
  }

  private newClient(command: string): LanguageClient {
    const client = new LanguageClient(
      "seam",
      "Seam",
      { command, args: ["lsp"] },
      {
        documentSelector: languages.flatMap((language) => schemes.map((scheme) => ({ language, scheme }))),
        initializationOptions: { outputNotifications: true },
        outputChannel: this.log,
        markdown: { isTrusted: false, supportHtml: false },
        middleware: {
          // A refusal may quote the program, and the library would show it as it is.
          executeCommand: (name, args: object[]) => showingFailure(() => this.execute(name, ...args)),
          provideCodeLenses: async (document, token, next) => withDebugLenses((await next(document, token)) ?? []),
        },
      },
    );
    client.onNotification(outputNotification, this.onOutput);
    client.onNotification(ShowMessageNotification.type, showMessage);
    return client;
  }
}

function showMessage({ type, message }: ShowMessageParams): void {
  if (type === MessageType.Error) {
    void vscode.window.showErrorMessage(plain(message));
  } else if (type === MessageType.Warning) {
    void vscode.window.showWarningMessage(plain(message));
  } else {
    void vscode.window.showInformationMessage(plain(message));
  }
}

async function reportStartFailure(binary: string, error: unknown): Promise<void> {
  const absent = error instanceof Error && "code" in error && error.code === "ENOENT";
  const message = `Seam: cannot start ${plain(binary)}: ${absent ? "there is no such program" : describe(error)}`;
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", binarySetting);
  }
}
