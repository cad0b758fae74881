// The eight semantics as columns, each with a line to its outcome.

import { abridge, html, prose, svg } from "../dom.ts";
import { semanticsNames } from "../program.ts";
import type { Comparison, RunRecord } from "../server/answers.ts";
import { outcome, output } from "./results.ts";
import { excerpt, nameOf, type Place, type Scene } from "./scene.ts";

interface Group {
  members: string[];
  record: RunRecord;
  why: string | undefined;
  place: Place | undefined;
  tone: string;
}

const tones = 5;

export function comparison(scene: Scene, { results, groups: alike }: Comparison): HTMLElement {
  let blamed = 0;
  const groups = alike.map(({ semantics, why }): Group => {
    const record = results.find((result) => result.semantics === semantics[0])?.record ?? { line: 0 };
    const tone = record.blame ? `tone-${blamed++ % tones}` : record.error === undefined ? "tone-value" : "tone-error";
    return {
      members: semantics.map((name) => semanticsNames[name]),
      record,
      why,
      place: scene.locate(record.blame),
      tone,
    };
  });
  scene.draw(groups.flatMap(({ place, tone }) => (place ? [{ ...place, tone }] : [])));
  scene.reveal(...groups.map(({ place }) => place));

  const columns = results.flatMap(({ semantics }) => {
    const index = alike.findIndex((group) => group.semantics.includes(semantics));
    const group = groups[index];
    return group ? [{ name: semanticsNames[semantics], group, index }] : [];
  });
  const lines = columns.map(({ group, index }, i) => {
    const [from, to] = [(i + 0.5) / columns.length, (index + 0.5) / groups.length];
    return svg("path", { class: group.tone, d: `M ${from} 0 C ${from} 0.6 ${to} 0.3 ${to} 1` });
  });
  const heads = columns.map(({ name, group }) =>
    scene.link(group.place, `column ${group.tone}`, html("strong", {}, name), html("span", {}, brief(group.record))),
  );
  return html(
    "div",
    { class: "comparison" },
    html("div", { class: "columns" }, ...heads),
    svg("svg", { class: "wires", viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true" }, ...lines),
    html("div", { class: "targets" }, ...groups.map((group) => target(scene, group))),
    html("ul", { class: "groups" }, ...groups.map((group) => explanation(group, groups.length === 1))),
  );
}

function brief({ blame, error, value }: RunRecord): string {
  return blame ? `✗ ${abridge(blame.label, 16)}` : error === undefined ? `= ${abridge(value ?? "", 16)}` : "✗ error";
}

function target(scene: Scene, { record: { blame, error, value }, place, tone }: Group): HTMLElement {
  if (!blame) {
    const title = html("strong", {}, error === undefined ? "no blame" : "error, no blame");
    return html(
      "div",
      { class: `target ${tone}` },
      title,
      error === undefined ? html("code", {}, abridge(value ?? "", 60)) : html("span", {}, ...prose(abridge(error, 60))),
    );
  }
  return scene.link(
    place,
    `target ${tone}`,
    html("strong", {}, `blame ${blame.label}`),
    place && excerpt(place, tone, 0),
    html("code", {}, abridge(`${blame.probe ? "probe" : `${blame.source} ⇒`} ${blame.target}`, 60)),
    html("span", { class: "where" }, nameOf(place)),
  );
}

function explanation({ members, record, why, tone }: Group, alone: boolean): HTMLElement {
  return html(
    "li",
    { class: tone },
    html("strong", { class: "members" }, alone ? "All eight" : members.join(", ")),
    record.output !== undefined && output(record.output),
    outcome(record),
    why !== undefined && html("p", { class: "aside" }, `Here ${why}.`),
  );
}
