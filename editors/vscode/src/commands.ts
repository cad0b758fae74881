import * as vscode from "vscode";
import type { Server } from "./server";
import { requireSource } from "./source";
import { describe } from "./text";

const messageMilliseconds = 3000;

export async function showingFailure(command: () => unknown): Promise<unknown> {
  try {
    return await command();
  } catch (error) {
    void vscode.window.showWarningMessage(`Seam: ${describe(error)}`);
    return undefined;
  }
}

/** The outcome arrives as a notification, as it does when a lens starts the command. */
export async function executeOnTerm(server: Server, command: string): Promise<void> {
  const { document, selection } = requireSource();
  const { line, character } = selection.active;
  await server.execute(command, { uri: document.uri.toString(), line, character });
}

export async function stopRuns(server: Server): Promise<void> {
  const { stopped } = await server.execute<{ stopped: number }>("seam.stop");
  if (stopped === 0) {
    vscode.window.setStatusBarMessage("Seam: nothing is running", messageMilliseconds);
  }
}
