// The server's code actions that edit the text.

import type { CodeAction } from "vscode-languageserver-protocol";
import { messageOf } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import { rangeOf } from "../editor/positions.ts";
import type { Server } from "../server/server.ts";
import { showChoices } from "./dialogs.ts";
import { notify } from "./notice.ts";

/** Gives none if the text has changed meanwhile. */
async function actionsOf(server: Server, editor: Editor, only: string[]): Promise<CodeAction[]> {
  const { doc, uri } = editor;
  const params = {
    textDocument: { uri },
    range: rangeOf(doc, editor.view.state.selection.main),
    context: { diagnostics: [], only },
  };
  server.revive();
  const actions = await server.request<CodeAction[] | null>("textDocument/codeAction", params);
  return doc === editor.doc ? (actions ?? []).filter((action) => action.edit) : [];
}

function report(error: unknown): void {
  notify("problem", messageOf(error));
}

export function offerActions(server: Server, editor: Editor): void {
  actionsOf(server, editor, ["quickfix", "refactor"]).then((actions) => {
    if (actions.length === 0) {
      notify("info", "There is no fix or rewrite at the cursor.");
      return;
    }
    const choices = actions.map(({ title, edit = {} }) => ({ title, action: editor.apply.bind(editor, edit) }));
    showChoices("Fixes and rewrites", choices);
  }, report);
}

export function addTypes(server: Server, editor: Editor): void {
  actionsOf(server, editor, ["source"]).then(([action]) => {
    if (action?.edit) {
      editor.apply(action.edit);
    }
    notify("info", action ? `${action.title}: done.` : "There are no types to add.");
  }, report);
}
