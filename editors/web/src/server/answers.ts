// The answers to the server's commands, as far as the page reads them. docs/protocol.md has them all.

import type { Location, Range, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { Semantics } from "../program.ts";

/** A place in a record, where lines and columns count from 1, and columns in code points. */
export interface RecordPlace {
  file: string;
  range: { line: number; column: number; endLine: number; endColumn: number };
}

export interface PathEvent extends RecordPlace {
  event: "made" | "cast" | "failed";
  label?: string;
  skipped?: number;
}

export interface RecordCast extends RecordPlace {
  label: string;
  source: string;
  target: string;
  probe?: boolean;
}

export interface Blame extends RecordCast {
  suspects?: RecordCast[];
  value: string;
  expected: string;
  side: "value" | "caller";
  path?: PathEvent[];
  noPath?: string;
  part?: { value: string; expected: string; path: PathEvent[] | null };
}

export interface RunRecord {
  line: number;
  file?: string;
  type?: string;
  value?: string;
  blame?: Blame;
  error?: string;
  output?: string;
}

export interface Comparison {
  results: { semantics: Semantics; record: RunRecord }[];
  groups: { semantics: Semantics[]; outcome: string; why?: string }[];
}

export interface Stack {
  size: number;
  top: { call?: string; cast?: string }[];
}

export interface Step {
  kind: string;
  text: string;
  location?: Location;
  stack: Stack;
  unmerged: Stack;
}

export interface Trace {
  steps: Step[];
  truncated: boolean;
  record: RunRecord;
}

export interface Cast {
  label: string;
  source: string;
  target: string;
  location: Location;
  verdict: "safe" | "proved" | "fails" | "open";
  witness?: string;
}

export interface Migration {
  edit: WorkspaceEdit | null;
  castsBefore: number;
  castsAfter: number;
  stays: { range: Range; subject: string; why: string }[];
}

/** The argument of a command that takes a term. */
export interface Term {
  uri: string;
  line: number;
  character?: number;
}
