import * as vscode from "vscode";
import { Views } from "./views";

/** The parameters of the notification `seam/output`. */
export interface OutputParams {
  kind: "output" | "report";
  command: string;
  uri: string;
  line: number;
  text: string;
}

const reportLanguage = "seam-report";

/** Shows what runs print in a channel, and the longer reports beside the source. */
export class Output implements vscode.Disposable {
  private readonly channel = vscode.window.createOutputChannel("Seam", reportLanguage);
  private readonly reports = new Views("seam-report");
  private atLineStart = true;
  /** The channel opens once for each run that prints, so that it can be closed during a long one. */
  private revealed = false;

  async receive({ kind, command, text }: OutputParams): Promise<void> {
    if (kind === "output") {
      this.append(text);
      if (!this.revealed) {
        this.show();
      }
      this.revealed = true;
    } else if (command === "seam.run") {
      this.append(this.atLineStart ? text : `\n${text}`);
      this.revealed = false;
    } else {
      const uri = vscode.Uri.from({ scheme: "seam-report", path: `/Seam ${command.replace("seam.", "")}` });
      await this.reports.show(uri, text, reportLanguage);
    }
  }

  show(): void {
    this.channel.show(true);
  }

  dispose(): void {
    this.channel.dispose();
    this.reports.dispose();
  }

  private append(text: string): void {
    this.channel.append(text);
    this.atLineStart = text.endsWith("\n");
  }
}
