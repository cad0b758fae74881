import * as vscode from "vscode";

/** Read-only documents of one scheme. They are plain text, so nothing that a program prints can act. */
export class Views implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly registrations: vscode.Disposable;

  constructor(scheme: string) {
    this.registrations = vscode.Disposable.from(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(scheme, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: (uri) => this.texts.get(uri.toString()) ?? "",
      }),
    );
  }

  update(uri: vscode.Uri, text: string): void {
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
  }

  /** Shows a document beside the source, and leaves the cursor where it is. */
  async show(uri: vscode.Uri, text: string, language: string): Promise<vscode.TextEditor> {
    this.update(uri, text);
    const document = await vscode.languages.setTextDocumentLanguage(await vscode.workspace.openTextDocument(uri), language);
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document.uri.scheme.startsWith("seam-"));
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.Beside;
    return vscode.window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: true });
  }

  dispose(): void {
    this.registrations.dispose();
  }
}
