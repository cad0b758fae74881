import * as path from "node:path";
import * as vscode from "vscode";
import { placeLinks } from "./places";
import { Views } from "./views";

/** The parameters of the notification `seam/output`. */
export interface OutputParams {
  kind: "output" | "report";
  command: string;
  uri: string;
  line: number;
  text: string;
}

const scheme = "seam-report";
const reportLanguage = "seam-report";

/** Shows what runs print in a channel, and the longer reports beside the source. */
export class Output implements vscode.Disposable, vscode.DocumentLinkProvider {
  private readonly channel = vscode.window.createOutputChannel("Seam", reportLanguage);
  private readonly reports = new Views(scheme);
  private readonly links = vscode.languages.registerDocumentLinkProvider({ language: reportLanguage }, this);
  private lastRun = "";
  private atLineStart = true;
  /** The channel opens once for each run that prints, so that it can be closed during a long one. */
  private revealed = false;

  async receive({ kind, command, uri, text }: OutputParams): Promise<void> {
    if (kind === "output") {
      this.append(text);
      if (!this.revealed) {
        this.show();
      }
      this.revealed = true;
    } else if (command === "seam.run") {
      this.append(this.atLineStart ? text : `\n${text}`);
      this.revealed = false;
      this.lastRun = uri;
    } else {
      const report = vscode.Uri.from({ scheme, path: `/Seam ${command.replace("seam.", "")}`, query: uri });
      await this.reports.show(report, text, reportLanguage);
    }
  }

  /** Relative names start at the folder of the source, which a report has in its address. */
  provideDocumentLinks(document: vscode.TextDocument): vscode.DocumentLink[] {
    const isReport = document.uri.scheme === scheme;
    const folder = path.dirname(vscode.Uri.parse(isReport ? document.uri.query : this.lastRun).fsPath);
    return Array.from({ length: document.lineCount }, (_, line) => document.lineAt(line))
      .filter(({ text }) => isReport || text.startsWith("  at ")) // not all that a program prints
      .flatMap((line) => placeLinks(line, folder));
  }

  show(): void {
    this.channel.show(true);
  }

  dispose(): void {
    this.channel.dispose();
    this.reports.dispose();
    this.links.dispose();
  }

  private append(text: string): void {
    this.channel.append(text);
    this.atLineStart = text.endsWith("\n");
  }
}
