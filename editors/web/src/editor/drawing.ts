// What a view draws over the code: coloured stretches, badges on them, and arrows from each to the next.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, layer, WidgetType, type LayerMarker } from "@codemirror/view";
import { html, svg } from "../dom.ts";
import type { Span } from "./positions.ts";

export interface Mark extends Span {
  /** A class of the style sheet, such as `tone-blame`. */
  tone: string;
  /** Its number in a path. The marks that have one are joined by arrows, in order. */
  number?: number;
}

export const setMarks = StateEffect.define<Mark[]>();

class BadgeWidget extends WidgetType {
  readonly mark: Mark;

  constructor(mark: Mark) {
    super();
    this.mark = mark;
  }

  override toDOM(): HTMLElement {
    return html("span", {
      class: `badge ${this.mark.tone}`,
      "data-number": this.mark.number ?? "",
      "aria-hidden": "true",
    });
  }
}

function decorate(mark: Mark) {
  const { from, to, tone, number } = mark;
  return [
    ...(number === undefined ? [] : [Decoration.widget({ widget: new BadgeWidget(mark), side: 2 }).range(from)]),
    ...(from < to ? [Decoration.mark({ class: `mark ${tone}` }).range(from, to)] : []),
  ];
}

const marksField = StateField.define<Mark[]>({
  create: () => [],
  update(marks, transaction) {
    return transaction.effects.find((effect) => effect.is(setMarks))?.value ?? (transaction.docChanged ? [] : marks);
  },
  provide: (field) => EditorView.decorations.from(field, (marks) => Decoration.set(marks.flatMap(decorate), true)),
});

interface Point {
  x: number;
  y: number;
}

const radius = 9;

/** The centres of the badges, from the corner of the scrolled text. */
function centres(view: EditorView): Point[] {
  const box = view.scrollDOM.getBoundingClientRect();
  const [left, top] = [box.left - view.scrollDOM.scrollLeft, box.top - view.scrollDOM.scrollTop];
  const numbered = view.state.field(marksField).filter(({ number }) => number !== undefined);
  return numbered.map(({ from, number = 0 }) => {
    const badge = view.contentDOM.querySelector(`[data-number="${number}"]`)?.getBoundingClientRect();
    // A line that is far out of view is not in the page.
    return badge
      ? { x: badge.left + badge.width / 2 - left, y: badge.top + badge.height / 2 - top }
      : { x: box.width / 2, y: view.documentTop + view.lineBlockAt(from).top - top };
  });
}

/** A curve between two badges. It bows upwards, and so clears the text if they are on one line. */
function arrow(from: Point, to: Point): SVGElement {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const bow = ((Math.abs(dy) < radius ? 25 : 36) / length) * (dx < 0 ? -1 : 1);
  const control = { x: (from.x + to.x) / 2 + dy * bow, y: (from.y + to.y) / 2 - dx * bow };
  /** The point so far from a badge's edge towards the control point, turned about where it leaves the edge. */
  const beside = (badge: Point, distance: number, turn = 0): string => {
    const angle = Math.atan2(control.y - badge.y, control.x - badge.x);
    const x = badge.x + radius * Math.cos(angle) + distance * Math.cos(angle + turn);
    return `${x} ${badge.y + radius * Math.sin(angle) + distance * Math.sin(angle + turn)}`;
  };
  return svg(
    "g",
    { class: "arrow" },
    svg("path", { class: "shaft", d: `M ${beside(from, 0)} Q ${control.x} ${control.y} ${beside(to, 6)}` }),
    svg("path", { class: "head", d: `M ${beside(to, 0)} L ${beside(to, 10, 0.42)} L ${beside(to, 10, -0.42)} Z` }),
  );
}

class Arrows implements LayerMarker {
  readonly points: Point[];

  constructor(points: Point[]) {
    this.points = points;
  }

  eq(other: Arrows): boolean {
    return JSON.stringify(this.points) === JSON.stringify(other.points);
  }

  draw(): HTMLElement {
    const arrows = this.points.slice(1).map((to, i) => arrow(this.points[i] ?? to, to));
    return html("div", {}, svg("svg", { class: "arrows", width: 1, height: 1 }, ...arrows));
  }
}

export const drawing = [
  marksField,
  layer({
    above: true,
    markers: (view) => [new Arrows(centres(view))],
    // A hint that comes or goes moves the text, though nothing else changes.
    update: (update) => update.transactions.length > 0 || update.geometryChanged || update.viewportChanged,
  }),
];
