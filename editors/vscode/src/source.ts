import * as vscode from "vscode";

export const languages = ["seam", "grift"];

/** Documents of other schemes, such as old versions in a diff, are not programs to check. */
export const schemes = ["file", "untitled"];

/** Whether the server knows a document. */
export function isSource(document: vscode.TextDocument): boolean {
  return languages.includes(document.languageId) && schemes.includes(document.uri.scheme);
}

export function activeSource(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && isSource(editor.document) ? editor : undefined;
}

export function requireSource(): vscode.TextEditor {
  const editor = activeSource();
  if (!editor) {
    throw new Error("put the cursor in a Seam or Grift file first");
  }
  return editor;
}
