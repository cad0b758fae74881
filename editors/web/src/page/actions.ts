// The server's code actions that edit the text.

import type { CodeAction } from "vscode-languageserver-protocol";
import { messageOf } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import { rangeOf } from "../editor/positions.ts";
import type { Server } from "../server/server.ts";
import { showChoices } from "./dialogs.ts";
import { notify } from "./notice.ts";

async function offer(server: Server, editor: Editor): Promise<void> {
  const { doc, uri } = editor;
  const range = rangeOf(doc, editor.view.state.selection.main);
  const context = { diagnostics: [], only: ["quickfix", "refactor"] };
  server.revive();
  const actions = await server.request<CodeAction[] | null>("textDocument/codeAction", {
    textDocument: { uri },
    range,
    context,
  });
  const choices = (actions ?? []).flatMap(({ title, edit }) =>
    edit ? [{ title, action: editor.apply.bind(editor, edit) }] : [],
  );
  if (choices.length === 0) {
    notify("info", "There is no fix or rewrite at the cursor.");
  } else if (doc === editor.doc) {
    showChoices("Fixes and rewrites", choices);
  }
}

export function offerActions(server: Server, editor: Editor): void {
  offer(server, editor).catch((error: unknown) => {
    notify("problem", messageOf(error));
  });
}
