import church from "../../../examples/church.seam";
import jsonTypes from "../../../examples/json/json.seam";
import json from "../../../examples/json/main.seam";
import jsonParser from "../../../examples/json/parser.seam";
import semantics from "../../../examples/semantics.seam";
import sets from "../../../examples/sets.seam";
import sieve from "../../../examples/sieve/blame.seam";
import typedStreams from "../../../examples/sieve/streams-typed.seam";
import untypedStreams from "../../../examples/sieve/streams-untyped.seam";
import statistics from "../../../examples/statistics.grift";
import samples from "../../../examples/statistics.in";
import streams from "../../../examples/streams.grift";
import tailCalls from "../../../examples/tail-calls.seam";
import tour from "../../../examples/tour.seam";
import untyped from "../../../examples/untyped.seam";
import type { Language } from "./program.ts";
import grades from "./grades.seam";
import first from "./welcome.seam";

export interface Example {
  title: string;
  lookFor: string;
  source: string;
  language?: Language;
  input?: string;
  /** The start of the term to put the cursor on, which Compare and Step then take. */
  term?: string;
}

export const examples: [Example, ...Example[]] = [
  {
    title: "A first blame",
    lookFor:
      "A cast shows as ⟨Int ℓ1⟩, or as a dot if it cannot fail. Press Run to see one blamed, and how the value got there.",
    source: first,
    term: "with_tax (price_of erewhon)",
  },
  {
    title: "The tour",
    lookFor: "The language in five minutes. The comments say what to change to provoke blame.",
    source: tour,
  },
  {
    title: "Whom to blame",
    lookFor: "Press Compare: for one bad call, some semantics blame the cast up and others the cast down.",
    source: semantics,
    term: '(anything : String → Bool @down) "three"',
  },
  {
    title: "Tail calls",
    lookFor: "Press Step: the machine keeps one pending cast, where the casts would otherwise pile up.",
    source: tailCalls,
    term: "is_even 4",
  },
  {
    title: "From untyped to typed",
    lookFor: "Each dot is a cast that Seam has proved never fails. Press Add types, and they go.",
    source: grades,
  },
  {
    title: "Types as sets",
    lookFor: "Casts to unions, overloads and ranges. Hover over one to see what it tests.",
    source: sets,
  },
  {
    title: "Church encodings",
    lookFor: "Data made of generic functions alone. Fully typed code needs no casts.",
    source: church,
  },
  { title: "Untyped is one type", lookFor: "The checks that an untyped addition hides, written out.", source: untyped },
  {
    title: "Two modules",
    lookFor: "Press Run: a typed and an untyped module share streams, and blame crosses files.",
    source: sieve,
  },
  {
    title: "A JSON parser",
    lookFor: "An untyped parser, a typed printer, and the one cast that joins them.",
    source: json,
  },
  {
    title: "Grift: streams",
    lookFor: "Press Run: a cast on an endless stream is blamed only when the bad element is read.",
    source: streams,
    language: "grift",
    term: "(element spoiled 3)",
  },
  {
    title: "Grift: statistics",
    lookFor: "It reads its numbers from the standard input, below the editor. Change them, and press Run.",
    source: statistics,
    language: "grift",
    input: samples,
  },
];

/** Drops the comments that give a term's outcome, which the hints show after a run. */
export function withoutOutcomes(source: string): string {
  return source.replace(/\s*(\/\/|;)=>.*/g, "");
}

/** Fills each paragraph of comment to a width, since the files' own is more than fits beside the panel. */
export function narrowed(source: string, width: number): string {
  return source.replace(/^(\/\/|;) \S.*(?:\n\1 \S.*)*/gm, (paragraph, mark: string) => {
    const words = paragraph.slice(mark.length + 1).replaceAll(`\n${mark} `, " ");
    return Array.from(
      words.matchAll(new RegExp(`\\S.{0,${width - 4}}(?= |$)|\\S+`, "g")),
      ([line]) => `${mark} ${line}`,
    ).join("\n");
  });
}

/** The files that a program can import. Links may name them, so none is ever taken away. */
export const modules = new Map([
  ["json.seam", jsonTypes],
  ["parser.seam", jsonParser],
  ["streams-typed.seam", typedStreams],
  ["streams-untyped.seam", untypedStreams],
]);
