// What a hint or a piece of code means, shown under the pointer, after a tap on a hint, or by a key.

import { LSPPlugin } from "@codemirror/lsp-client";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { closeHoverTooltips, EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Hover, MarkupContent } from "vscode-languageserver-protocol";
import { html } from "../dom.ts";
import type { Server } from "../server/server.ts";
import { hintTooltipAt } from "./hints.ts";
import { positionOf } from "./positions.ts";

const pin = StateEffect.define<Tooltip | null>();

/** A tooltip that was asked for stays until the cursor moves. */
const pinned = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, transaction) {
    const effect = transaction.effects.find((one) => one.is(pin));
    return effect ? effect.value : transaction.docChanged || transaction.selection ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

function hintOf({ target }: Event): Element | null {
  return target instanceof Element ? target.closest(".hint") : null;
}

export function hover(server: Server, uri: string): Extension {
  async function ofCode(view: EditorView, offset: number): Promise<MarkupContent | undefined> {
    const params = { textDocument: { uri }, position: positionOf(view.state.doc, offset) };
    const answer = await server.request<Hover | null>("textDocument/hover", params).catch(() => null);
    return answer?.contents as MarkupContent | undefined;
  }

  async function explain(view: EditorView, offset: number, onHint: boolean): Promise<HTMLElement | undefined> {
    const { doc } = view.state;
    const text = (onHint ? undefined : await ofCode(view, offset)) ?? hintTooltipAt(view, offset);
    if (!text || doc !== view.state.doc) {
      return undefined;
    }
    const dom = html("div", { class: "cm-lsp-documentation", role: "tooltip" });
    dom.innerHTML = LSPPlugin.get(view)?.docToHTML(text) ?? ""; // which the client sanitizes
    return dom;
  }

  async function show(view: EditorView, pos: number, onHint: boolean): Promise<void> {
    const dom = await explain(view, pos, onHint);
    if (dom) {
      const tooltip = { pos, above: true, create: () => ({ dom }) };
      view.dispatch({ effects: [closeHoverTooltips, pin.of(tooltip), EditorView.announce.of(dom.textContent)] });
    }
  }

  let overHint = false;
  return [
    pinned,
    EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : pin.of(null))),
    hoverTooltip(
      async (view, pos) => {
        const dom = await explain(view, pos, overHint);
        return dom && !view.state.field(pinned) ? { pos, above: true, create: () => ({ dom }) } : null;
      },
      { hideOnChange: true },
    ),
    EditorView.domEventObservers({
      pointerover(event) {
        overHint = hintOf(event) !== null;
      },
      click(event, view) {
        const hint = hintOf(event);
        if (hint) {
          void show(view, view.posAtDOM(hint), true);
        }
      },
    }),
    keymap.of([
      {
        key: "Mod-i",
        run(view) {
          void show(view, view.state.selection.main.head, false);
          return true;
        },
      },
      {
        key: "Escape",
        run(view) {
          view.dispatch({ effects: [closeHoverTooltips, pin.of(null)] });
          return false;
        },
      },
    ]),
  ];
}
