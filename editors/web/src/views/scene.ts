import { Text } from "@codemirror/state";
import type { Location } from "vscode-languageserver-protocol";
import { abridge, button, html, type Child } from "../dom.ts";
import type { Mark } from "../editor/drawing.ts";
import type { Editor } from "../editor/editor.ts";
import { offsetOf, spanOf, type Span } from "../editor/positions.ts";
import { modules } from "../examples.ts";
import type { RecordPlace } from "../server/answers.ts";

/** A stretch of the program, or of a module that it imports. */
export interface Place extends Span {
  doc: Text;
  module?: string;
}

/** The text that an answer is about. Once the editor has another, nothing more is drawn there. */
export class Scene {
  readonly doc: Text;
  readonly #editor: Editor;
  readonly #name: string;

  constructor(editor: Editor) {
    this.doc = editor.doc;
    this.#editor = editor;
    this.#name = baseName(editor.uri);
  }

  /** Gives nothing for a place in the standard library. */
  locate(at: Location | RecordPlace | undefined): Place | undefined {
    if (!at) {
      return undefined;
    }
    const name = baseName("uri" in at ? at.uri : at.file);
    const source = modules.get(name);
    if (name !== this.#name && source === undefined) {
      return undefined;
    }
    const file = source === undefined ? { doc: this.doc } : { doc: Text.of(source.split("\n")), module: name };
    if ("uri" in at) {
      return { ...file, ...spanOf(file.doc, at.range) };
    }
    const { line, column, endLine, endColumn } = at.range;
    return { ...file, from: offsetOfColumn(file.doc, line, column), to: offsetOfColumn(file.doc, endLine, endColumn) };
  }

  /** Draws those of the marks that are in the program itself. */
  draw(marks: (Place & Mark)[]): void {
    if (this.doc === this.#editor.doc) {
      this.#editor.draw(marks.filter((mark) => !mark.module));
    }
  }

  /** Scrolls to as many of the places as fit, the first ones first. */
  reveal(...places: (Place | undefined)[]): void {
    this.#editor.reveal(places.filter((place): place is Place => place?.doc === this.#editor.doc));
  }

  /** A button that scrolls the editor to a place. */
  link(place: Place | undefined, className: string, ...children: Child[]): HTMLElement {
    return button(
      { class: `plain ${className}` },
      () => {
        this.reveal(place);
      },
      ...children,
    );
  }

  /** The text of a line, which counts from 1, on its own. */
  lineText(line: number): string {
    return abridge(
      this.doc
        .line(Math.min(line, this.doc.lines))
        .text.replace(/(\/\/|;)=>.*/, "")
        .trim(),
      80,
    );
  }
}

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function offsetOfColumn(doc: Text, line: number, column: number): number {
  const start = offsetOf(doc, { line: line - 1, character: 0 });
  const before = Array.from(doc.sliceString(start, start + 2 * column)).slice(0, column - 1);
  return start + before.join("").length;
}

export function nameOf(place: Place | undefined): string {
  if (!place) {
    return "the library";
  }
  const line = place.doc.lineAt(place.from).number;
  return place.module ? `${place.module}:${line}` : `line ${line}`;
}

/** A place's text, marked, with up to so much of its line on either side. */
export function excerpt(place: Place, tone: string, context: number): HTMLElement {
  const { doc, from } = place;
  const line = doc.lineAt(from);
  const to = Math.min(place.to, line.to);
  const marked = abridge(doc.sliceString(from, to) + (to < place.to ? " …" : ""), 60);
  const before = doc.sliceString(Math.max(line.from, from - context), from).trimStart();
  const after = doc.sliceString(to, line.to).replace(/\s*(\/\/|;)=>.*/, "");
  return html(
    "code",
    { class: "excerpt" },
    from - context > line.from && context > 0 && "…",
    before,
    html("span", { class: `mark ${tone}` }, marked),
    context > 0 && abridge(after, context),
  );
}
