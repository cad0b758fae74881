import type { Text } from "@codemirror/state";
import type { Position, Range } from "vscode-languageserver-protocol";

export interface Span {
  from: number;
  to: number;
}

export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) {
    return doc.length;
  }
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function spanOf(doc: Text, range: Range): Span {
  return { from: offsetOf(doc, range.start), to: offsetOf(doc, range.end) };
}

export function positionOf(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function rangeOf(doc: Text, { from, to }: Span): Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}
