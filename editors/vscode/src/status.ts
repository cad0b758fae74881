import * as vscode from "vscode";
import { currentSemantics } from "./settings";
import { activeSource } from "./source";

/** Adds the status bar's item that shows the semantics, and switches it. */
export function showSemanticsStatus(): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("semantics", vscode.StatusBarAlignment.Right, 100);
  item.name = "Seam Semantics";
  item.tooltip = "Select the semantics of casts";
  item.command = "seam.selectSemantics";

  function update(): void {
    item.text = `Seam: ${currentSemantics()}`;
    if (activeSource()) {
      item.show();
    } else {
      item.hide();
    }
  }
  update();
  return vscode.Disposable.from(
    item,
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update), // also when a document gets another language
    vscode.workspace.onDidChangeConfiguration(update),
  );
}
