import * as path from "node:path";
import * as vscode from "vscode";
import { headingMark, reportLinks } from "./places";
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
  /** The channel's lines that are Seam's own. What a program prints gets no links. */
  private readonly reported = new Set<string>();
  /** The heading of the run that is writing to the channel. */
  private writing: string | undefined;
  private atLineStart = true;

  async receive({ kind, command, uri, line, text }: OutputParams): Promise<void> {
    if (kind === "report" && command !== "seam.run") {
      const report = vscode.Uri.from({ scheme, path: `/Seam ${command.replace("seam.", "")}`, query: uri });
      await this.reports.show(report, text, reportLanguage);
      return;
    }
    const source = vscode.Uri.parse(uri);
    const heading = `${headingMark}${source.scheme === "file" ? source.fsPath : uri}:${line + 1}:1\n`;
    if (heading !== this.writing) {
      this.report(heading);
      // The channel opens once for each run that prints, so that it can be closed during a long one.
      if (kind === "output") {
        this.show();
      }
    }
    this.writing = kind === "output" ? heading : undefined;
    if (kind === "output") {
      this.append(text);
    } else {
      this.report(text);
    }
  }

  /** Relative names start at the source's folder. A report has that in its address, and a run in its heading. */
  provideDocumentLinks(document: vscode.TextDocument): vscode.DocumentLink[] {
    const isReport = document.uri.scheme === scheme;
    const lines = Array.from({ length: document.lineCount }, (_, line) => document.lineAt(line));
    return isReport
      ? reportLinks(lines, path.dirname(vscode.Uri.parse(document.uri.query).fsPath))
      : reportLinks(lines.filter(({ text }) => this.reported.has(text)), "");
  }

  show(): void {
    this.channel.show(true);
  }

  dispose(): void {
    this.channel.dispose();
    this.reports.dispose();
    this.links.dispose();
  }

  private report(text: string): void {
    this.append(this.atLineStart ? text : `\n${text}`);
    for (const line of text.split("\n")) {
      this.reported.add(line);
    }
  }

  private append(text: string): void {
    this.channel.append(text);
    this.atLineStart = text.endsWith("\n");
  }
}
