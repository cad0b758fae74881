// The program's problems, and each of its casts with its verdict.

import { abridge, button, count, html, prose } from "../dom.ts";
import type { Problem } from "../editor/editor.ts";
import type { Cast } from "../server/answers.ts";
import { excerpt, nameOf, type Scene } from "./scene.ts";

const mostRows = 100;

const meanings = {
  fails: "blamed by a known term",
  open: "neither proved nor seen to fail",
  proved: "never blamed, as analysis of the program shows",
  safe: "never blamed, as the types alone show",
};
const verdicts = Object.keys(meanings) as Cast["verdict"][];

export function problems(scene: Scene, all: Problem[]): HTMLElement | undefined {
  const rows = all
    .filter(({ from, severity }) => from <= scene.doc.length && severity === "error")
    .slice(0, mostRows)
    .map(({ from, to, message }) => {
      const place = { doc: scene.doc, from, to };
      const words = html("span", { class: "failure" }, html("strong", {}, nameOf(place)), ": ", ...prose(message));
      return html("li", {}, scene.link(place, "place", words, excerpt(place, "tone-blame", 24)));
    });
  return rows.length > 0 ? html("ul", { class: "problems", "aria-label": "Errors" }, ...rows) : undefined;
}

export function casts(scene: Scene, all: Cast[]): HTMLElement {
  if (all.length === 0) {
    return html("p", { class: "aside" }, "This program has no casts.");
  }
  const groups = verdicts.map((verdict) => ({ verdict, members: all.filter((cast) => cast.verdict === verdict) }));
  const sections = groups
    .filter(({ members }) => members.length > 0)
    .map(({ verdict, members }) =>
      html(
        "section",
        { class: `verdict tone-${verdict}` },
        html(
          "h2",
          {},
          html("span", { class: "chip" }, verdict),
          ` ${count(members.length, "cast")}, ${meanings[verdict]}`,
        ),
        html("ul", {}, ...members.slice(0, mostRows).map((cast) => row(scene, cast, `tone-${verdict}`))),
        members.length > mostRows &&
          html("p", { class: "aside" }, `And ${count(members.length - mostRows, "more cast")}.`),
      ),
    );
  return html("div", {}, ...sections);
}

function row(scene: Scene, { label, source, target, location, witness }: Cast, tone: string): HTMLElement {
  const place = scene.locate(location);
  const types = html("code", {}, `⟨${abridge(`${source} ⇒ ${target}`, 100)}⟩`);
  const show = (): void => {
    scene.draw(place ? [{ ...place, tone }] : []);
    scene.reveal(place);
  };
  return html(
    "li",
    {},
    button(
      { class: "plain cast-row" },
      show,
      html("strong", {}, label),
      html("span", {}, place && excerpt(place, tone, 0), " ", types),
      html("span", { class: "where" }, nameOf(place)),
      witness !== undefined &&
        html("span", { class: "witness" }, "blamed by ", html("code", {}, abridge(witness, 200))),
    ),
  );
}
