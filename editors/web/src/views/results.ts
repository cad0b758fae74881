// What the terms gave, and for blame the path that the value took.

import { button, count, html, prose } from "../dom.ts";
import type { Blame, PathEvent, RecordCast, RunRecord } from "../server/answers.ts";
import { folder } from "../worker/messages.ts";
import { excerpt, nameOf, type Scene } from "./scene.ts";

const mostRecords = 500;
const mostSuspects = 8;
const mostOutput = 1 << 16;

export function results(scene: Scene, records: RunRecord[]): HTMLElement {
  const shown = records.slice(0, mostRecords);
  const firstBlamed = shown.find((record) => record.blame);
  return html(
    "div",
    {},
    html("ol", { class: "results" }, ...shown.map((record) => result(scene, record, record === firstBlamed))),
    records.length > shown.length &&
      html("p", { class: "aside" }, `And ${count(records.length - shown.length, "more term")}.`),
  );
}

function result(scene: Scene, record: RunRecord, drawn: boolean): HTMLElement {
  const heading = record.file
    ? html("p", { class: "term" }, `${record.file}:${record.line}`)
    : record.line > 0 &&
      html(
        "p",
        { class: "term" },
        html("span", {}, `line ${record.line}`),
        html("code", {}, scene.lineText(record.line)),
      );
  return html(
    "li",
    {},
    heading,
    record.output !== undefined && output(record.output),
    record.blame ? blame(scene, record.blame, drawn) : outcome(record),
  );
}

/** What a program printed. Of much, it keeps both ends. */
export function output(text: string): HTMLElement {
  const left = text.length - mostOutput;
  const shown =
    left > 0
      ? `${text.slice(0, mostOutput / 2)}\n… ${count(left, "character")} left out …\n${text.slice(-mostOutput / 2)}`
      : text;
  return html("pre", { class: "output", tabindex: 0, role: "group", "aria-label": "Output" }, shown);
}

/** A record's value, error or blame, in one line. */
export function outcome({ value, type, error, blame }: RunRecord): HTMLElement | undefined {
  if (blame) {
    return html("p", { class: "failure" }, html("strong", {}, `blame ${blame.label}`), ": ", ...mismatch(blame));
  }
  if (error !== undefined) {
    return html(
      "p",
      { class: "failure" },
      html("strong", {}, "error"),
      ": ",
      ...prose(error.replace(`${folder}/`, "")),
    );
  }
  return value === undefined
    ? undefined
    : html("p", { class: "value" }, html("code", {}, value, html("span", {}, ` : ${type ?? ""}`)));
}

function mismatch({ expected, value }: { expected: string; value: string }): (Node | string)[] {
  return ["expected ", html("code", {}, expected), ", but got ", html("code", {}, value)];
}

const faults = {
  value: "The value that was cast is at fault.",
  caller: "The caller is at fault: it misused the value that was cast.",
};

function failure({ probe, source, target, side }: Blame, where: string): string {
  return probe
    ? `The probe for \`${target}\` in ${where} failed.`
    : `The cast \`${source} ⇒ ${target}\` in ${where} failed. ${faults[side]}`;
}

function suspect(scene: Scene, cast: RecordCast): HTMLElement {
  const place = scene.locate(cast);
  const words = prose(`Suspect: the cast ${cast.label}, \`${cast.source} ⇒ ${cast.target}\`, in ${nameOf(place)}`);
  return scene.link(place, "place", html("span", {}, ...words), place && excerpt(place, "tone-cast", 24));
}

function blame(scene: Scene, blamed: Blame, drawn: boolean): HTMLElement {
  const place = scene.locate(blamed);
  const { part, path } = blamed;
  const whole = path && history(scene, blamed, "The path of the value", path);
  const ofPart = part?.path ? history(scene, blamed, "The path of that part", part.path) : undefined;
  if (drawn) {
    (ofPart ?? whole ?? history(scene, blamed, "", [])).draw();
  }
  return html(
    "div",
    { class: "blame" },
    outcome({ line: 0, blame: blamed }),
    html("p", {}, ...prose(failure(blamed, nameOf(place)))),
    place && scene.link(place, "place", excerpt(place, "tone-blame", 32)),
    ...(blamed.suspects ?? []).slice(0, mostSuspects).map((cast) => suspect(scene, cast)),
    part && html("p", {}, "One part does not fit: ", ...mismatch(part), "."),
    ofPart?.element,
    whole?.element,
    blamed.noPath !== undefined && html("p", { class: "aside" }, `There is no path: ${blamed.noPath}.`),
  );
}

function describe({ event, label = "", skipped }: PathEvent): string {
  const passed = `${skipped ? `after ${count(skipped, "more cast")}, ` : ""}passed ${label}`;
  return { made: "made", cast: passed, failed: "failed the check" }[event];
}

/** A path as a numbered list, and the means to draw it over the code with the same numbers. */
function history(
  scene: Scene,
  blamed: Blame,
  title: string,
  events: PathEvent[],
): { element: HTMLElement; draw: () => void } {
  const stops = events.flatMap((event, i) => {
    const place = scene.locate(event);
    return place ? [{ ...place, tone: `tone-${event.event}`, number: i + 1, text: describe(event) }] : [];
  });
  const draw = (): void => {
    const cast = scene.locate(blamed);
    const castIsStop = stops.some(
      ({ from, to, tone }) => from === cast?.from && to === cast.to && tone === "tone-failed",
    );
    scene.draw(cast && !castIsStop ? [...stops, { ...cast, tone: "tone-blame" }] : stops);
    scene.reveal(cast, ...stops.toReversed());
  };
  const rows = stops.map((stop) => {
    const show = (): void => {
      draw();
      scene.reveal(stop);
    };
    const words = html("span", { class: "what" }, stop.text, html("span", { class: "where" }, ` · ${nameOf(stop)}`));
    const badge = html("span", { class: `badge ${stop.tone}` }, String(stop.number));
    return html("li", {}, button({ class: "plain" }, show, badge, words, excerpt(stop, stop.tone, 24)));
  });
  const heading = html("p", { class: "path-title" }, title, button({ class: "small" }, draw, "Draw it"));
  return { element: html("div", {}, heading, html("ol", { class: "path" }, ...rows)), draw };
}
