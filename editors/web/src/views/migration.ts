// What adding types did, and why each `?` that is left stays.

import { button, count, html, prose } from "../dom.ts";
import { spanOf } from "../editor/positions.ts";
import type { Migration } from "../server/answers.ts";
import { excerpt, nameOf, type Scene } from "./scene.ts";

const mostRows = 100;

/** The scene is that of the text after the edit. */
export function migration(scene: Scene, answer: Migration, undo: () => void): HTMLElement {
  const { edit, castsBefore, castsAfter, stays } = answer;
  const summary = edit
    ? `Types were added: ${count(castsBefore, "cast")} before, and ${castsAfter.toLocaleString("en")} now.`
    : "There are no types to add.";
  const rows = stays.slice(0, mostRows).map(({ range, subject, why }) => {
    const place = { doc: scene.doc, ...spanOf(scene.doc, range) };
    const words = html(
      "span",
      {},
      html("strong", {}, nameOf(place)),
      ": ",
      ...prose(`${subject} keeps a \`?\`: ${why}`),
    );
    return html("li", {}, scene.link(place, "place", words, excerpt(place, "tone-open", 24)));
  });
  const undoing = edit !== null && button({ class: "small undo" }, undo, "Undo");
  const heading = html("div", { class: "summary" }, html("p", { class: "value" }, summary), undoing);
  return html("div", {}, heading, html("ul", {}, ...rows));
}
