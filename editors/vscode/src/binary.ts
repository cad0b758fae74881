import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export const binarySetting = "seam.server.path";

/** The server to start. The setting never counts in an untrusted workspace, since it may lead into one. */
export function serverBinary(context: vscode.ExtensionContext): string {
  const chosen = vscode.workspace.getConfiguration().get<unknown>(binarySetting);
  if (typeof chosen !== "string" || chosen === "" || !vscode.workspace.isTrusted) {
    return context.asAbsolutePath(path.join("server", process.platform === "win32" ? "seam.exe" : "seam"));
  }
  if (path.basename(chosen) === chosen) {
    return chosen;
  }
  const base = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return path.resolve(base, chosen.replace(/^~(?=[/\\])/, homedir));
}
