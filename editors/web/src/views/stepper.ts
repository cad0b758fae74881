// A trace, one step at a time, with the machine's stack beside the one that would have grown without merging.

import { button, count, html, svg } from "../dom.ts";
import type { Stack, Step, Trace } from "../server/answers.ts";
import { outcome, output } from "./results.ts";
import type { Scene } from "./scene.ts";

const meanings = new Map([
  ["call", "A new frame goes on the stack."],
  ["tail call", "The call takes over its caller's frame."],
  ["cast tail call", "The call takes over its caller's frame, though a cast waits for its result."],
  ["cast", "A cast is applied. One on a result that can never fail is not kept."],
  ["guard", "The function gets a guard, which checks each call of it."],
  ["pending", "The cast must wait for the result, so it is left on the frame."],
  ["merge", "A cast is waiting already. The two become one, and the stack does not grow."],
  ["check", "A cast that was kept for later meets its value."],
  ["return", "The function has its result."],
  ["library", "These steps are in the standard library."],
]);

export function stepper(scene: Scene, { steps, truncated, record }: Trace): HTMLElement {
  const ending = html(
    "div",
    { class: "ending" },
    truncated &&
      html("p", { class: "aside" }, `The trace ends after ${count(steps.length, "step")}. The run went on to this:`),
    record.output !== undefined && output(record.output),
    outcome(record),
  );
  if (steps.length === 0) {
    const idle = record.error === undefined && html("p", { class: "aside" }, "The term made no calls and no casts.");
    return html("div", {}, idle, ending);
  }

  const slider = html("input", { type: "range", min: 1, max: steps.length, value: 1, "aria-label": "Step" });
  const counter = html("span", { class: "counter" });
  const said = html("div", { class: "step", "aria-live": "polite" });
  const rows = Math.max(
    ...steps.map(({ unmerged }) => unmerged.top.length + Number(unmerged.size > unmerged.top.length)),
  );
  const stacks = html("div", { class: "stacks" });
  stacks.style.setProperty("--rows", String(rows));
  const now = svg("line", { class: "now", y1: 0, y2: 1 });

  const show = (number: number): void => {
    slider.valueAsNumber = number; // which keeps it in range
    const index = slider.valueAsNumber - 1;
    const step = steps[index];
    if (!step) {
      return;
    }
    counter.textContent = `${index + 1} of ${steps.length.toLocaleString("en")}`;
    said.replaceChildren(
      html("p", {}, html("strong", { class: "kind" }, step.kind), " ", html("code", {}, step.text)),
      html("p", { class: "aside" }, meanings.get(step.kind) ?? ""),
    );
    stacks.replaceChildren(
      stack("The machine", "merged", step.stack),
      stack("Without merging", "unmerged", step.unmerged),
    );
    now.setAttribute("transform", `translate(${(index + 0.5) / steps.length})`);
    const place = scene.locate(step.location);
    scene.draw(place ? [{ ...place, to: Math.min(place.to, place.doc.lineAt(place.from).to), tone: "tone-step" }] : []);
    scene.reveal(place);
  };
  const control = (label: string, symbol: string, to: () => number): HTMLElement =>
    button(
      { "aria-label": label, title: label },
      () => {
        show(to());
      },
      symbol,
    );
  slider.addEventListener("input", () => {
    show(slider.valueAsNumber);
  });
  show(1);

  const controls = html(
    "div",
    { class: "controls" },
    control("First step", "«", () => 1),
    control("Previous step", "‹", () => slider.valueAsNumber - 1),
    control("Next step", "›", () => slider.valueAsNumber + 1),
    control("Last step", "»", () => steps.length),
    slider,
    counter,
  );
  return html("div", { class: "stepper" }, controls, said, stacks, chart(steps, now), ending);
}

function stack(title: string, className: string, { size, top }: Stack): HTMLElement {
  const entries = top.map(({ call, cast }) =>
    html("li", { class: call ? "call" : "cast", title: call ?? cast ?? "" }, call ?? cast),
  );
  const hidden = size - top.length;
  const depth = html("span", {}, `${size.toLocaleString("en")} deep`);
  return html(
    "figure",
    { class: className },
    html("ol", {}, ...entries, hidden > 0 && html("li", { class: "more" }, `and ${hidden.toLocaleString("en")} more`)),
    html("figcaption", {}, html("strong", {}, title), " ", depth),
  );
}

/** The depth of both stacks through the whole trace. */
function chart(steps: Step[], now: SVGElement): SVGElement {
  const deepest = (which: "stack" | "unmerged"): number => Math.max(...steps.map((step) => step[which].size));
  const scale = deepest("unmerged");
  const area = (which: "stack" | "unmerged", className: string): SVGElement => {
    const outline = steps.map((step, i) => `V ${1 - step[which].size / scale} H ${(i + 1) / steps.length}`);
    return svg("path", { class: className, d: `M 0 1 ${outline.join(" ")} V 1 Z` });
  };
  const label = `The stack is at most ${deepest("stack")} deep, and would be ${scale} deep without merging.`;
  const frame = { class: "chart", viewBox: "0 0 1 1", preserveAspectRatio: "none", role: "img", "aria-label": label };
  return svg("svg", frame, svg("title", {}, label), area("unmerged", "unmerged"), area("stack", "merged"), now);
}
