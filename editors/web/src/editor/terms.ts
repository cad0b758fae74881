import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";
import { html } from "../dom.ts";
import type { Term } from "../server/answers.ts";
import { offsetOf } from "./positions.ts";

class RunMarker extends GutterMarker {
  override toDOM(): HTMLElement {
    return html("span", { class: "run-term", title: "Run this term alone" });
  }
}

const marker = new RunMarker();

export const setTerms = StateEffect.define<Term[]>();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(set, transaction) {
    const terms = transaction.effects.find((effect) => effect.is(setTerms))?.value;
    if (!terms) {
      return set.map(transaction.changes);
    }
    const starts = new Set(terms.map(({ line }) => offsetOf(transaction.newDoc, { line, character: 0 })));
    return RangeSet.of([...starts].map((start) => marker.range(start)));
  },
});

/** A gutter with a button beside each top-level term. A click puts the cursor on the term, and calls run. */
export function termGutter(run: () => void) {
  return [
    markers,
    gutter({
      class: "term-gutter",
      markers: (view) => view.state.field(markers),
      domEventHandlers: {
        click(view, line) {
          const next = view.state.field(markers).iter(line.from);
          const hasTerm = next.value !== null && next.from === line.from;
          if (hasTerm) {
            view.dispatch({ selection: { anchor: line.from } });
            run();
          }
          return hasTerm;
        },
      },
    }),
  ];
}
