import * as path from "node:path";
import * as vscode from "vscode";
import type { Server } from "./server";
import { isSource, requireSource } from "./source";
import { describe } from "./text";
import { Views } from "./views";

const scheme = "seam-elaborated";
const typingPauseMilliseconds = 200;

function viewOf(source: vscode.Uri): vscode.Uri {
  return vscode.Uri.from({ scheme, path: `/${path.posix.basename(source.path)} (elaborated)`, query: source.toString() });
}

/** Programs with their casts written out. Each follows the edits of its source. */
export class ElaboratedPrograms implements vscode.Disposable {
  private readonly views = new Views(scheme);
  private timer: NodeJS.Timeout | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (isSource(document)) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), typingPauseMilliseconds);
    }
  });

  constructor(private readonly server: Server) {}

  async show(): Promise<void> {
    const { document, selection } = requireSource();
    const text = await this.elaborate(document.uri.toString());
    const view = await this.views.show(viewOf(document.uri), text, document.languageId);
    // The elaborated program has the lines of its source.
    view.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listener.dispose();
    this.views.dispose();
  }

  /** Refreshes every open view, since an edit can change the casts of the files that import it. */
  private async refresh(): Promise<void> {
    for (const { uri } of vscode.workspace.textDocuments.filter((document) => document.uri.scheme === scheme)) {
      this.views.update(uri, await this.elaborate(uri.query).catch(describe));
    }
  }

  private async elaborate(uri: string): Promise<string> {
    return (await this.server.execute<{ text: string }>("seam.showCasts", { uri })).text;
  }
}
