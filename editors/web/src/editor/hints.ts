import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { InlayHint, MarkupContent } from "vscode-languageserver-protocol";
import { abridge, html } from "../dom.ts";
import { offsetOf } from "./positions.ts";

/** The kind of a hint that has a cast which can be blamed. */
const canBeBlamed = 2;

class HintWidget extends WidgetType {
  readonly hint: InlayHint;
  readonly label: string;

  constructor(hint: InlayHint) {
    super();
    this.hint = hint;
    const text = typeof hint.label === "string" ? hint.label : hint.label.map((part) => part.value).join("");
    this.label = (hint.paddingLeft ? " " : "") + text;
  }

  override eq(other: HintWidget): boolean {
    return other.label === this.label && other.hint.kind === this.hint.kind;
  }

  override toDOM(): HTMLElement {
    // A term's outcome comes last, after a space.
    const [, casts = "", outcome = ""] = /^((?:⟨[^⟩]*⟩|.)*?)( [=✗] .*)?$/su.exec(this.label) ?? [];
    return html(
      "span",
      { class: "hint" },
      casts !== "" && html("span", { class: this.hint.kind === canBeBlamed ? "hint-cast" : "hint-quiet" }, casts),
      outcome !== "" &&
        html("span", { class: outcome.includes("✗") ? "hint-failure" : "hint-value" }, abridge(outcome, 44)),
    );
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

export const setHints = StateEffect.define<InlayHint[]>();

function decorate(doc: Text, hints: InlayHint[]) {
  const placed = hints.map((hint) => {
    const widget = new HintWidget(hint);
    return Decoration.widget({ widget, side: 1 }).range(offsetOf(doc, hint.position));
  });
  return Decoration.set(placed, true);
}

export const hintField = StateField.define({
  create: () => Decoration.none,
  update(hints, transaction) {
    const fresh = transaction.effects.find((effect) => effect.is(setHints));
    return fresh ? decorate(transaction.newDoc, fresh.value) : hints.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function hintTooltipAt(view: EditorView, offset: number): string | MarkupContent | undefined {
  const at = view.state.field(hintField).iter(offset);
  return at.from === offset ? (at.value?.spec as { widget: HintWidget } | undefined)?.widget.hint.tooltip : undefined;
}
