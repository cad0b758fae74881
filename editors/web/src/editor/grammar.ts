// Colours text by the VS Code extension's grammars, so that the syntax is not described once more.

import { StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import type { Language } from "../program.ts";

/** A TextMate rule, with its patterns in JavaScript's notation. `end` makes it a region that `match` begins. */
export interface Rule {
  scope?: string;
  match: string;
  end?: string;
  /** The rules that apply in the region, as indices into `rules`. */
  inside?: number[];
}

export interface Grammar {
  rules: Rule[];
  top: number[];
}

interface Region {
  rule: Rule;
  outer: Region | undefined;
}

/** The kind of token of a scope is that of the first row that matches. */
const kinds: [RegExp, keyof typeof tokenTable][] = [
  [/^comment/, "comment"],
  [/^(string|constant\.character)/, "string"],
  [/^constant/, "number"],
  [/^(keyword\.control|keyword\.operator\.expression|storage)/, "keyword"],
  [/^support\.type\.dynamic/, "dynamic"],
  [/^(support\.type|entity\.name\.(type|namespace))/, "type"],
  [/^entity\.name\.tag/, "label"],
  [/^variable\.other\.enummember/, "tag"],
];

export const tokenTable = {
  comment: tags.comment,
  string: tags.string,
  number: tags.number,
  keyword: tags.keyword,
  dynamic: tags.special(tags.typeName),
  type: tags.typeName,
  label: tags.labelName,
  tag: tags.tagName,
};

const commentMarks = { seam: "//", grift: ";" };
const compiled = new Map<string, RegExp>();

/** The length of the match at the stream's position, or -1. */
function lengthAt(stream: StringStream, pattern: string | undefined): number {
  if (pattern === undefined) {
    return -1;
  }
  const expression = compiled.get(pattern) ?? new RegExp(pattern, "vy");
  compiled.set(pattern, expression);
  expression.lastIndex = stream.pos;
  return expression.exec(stream.string)?.[0].length ?? -1;
}

function scopeOf(region: Region | undefined): string | undefined {
  while (region && !region.rule.scope) {
    region = region.outer;
  }
  return region?.rule.scope;
}

/** Reads one token, and gives its scope. */
function read(grammar: Grammar, stream: StringStream, state: { region: Region | undefined }): string | undefined {
  const { region } = state;
  const endLength = lengthAt(stream, region?.rule.end);
  if (region && endLength >= 0) {
    stream.pos += endLength;
    state.region = region.outer;
    return endLength > 0 ? scopeOf(region) : read(grammar, stream, state);
  }
  for (const index of region ? (region.rule.inside ?? []) : grammar.top) {
    const rule = grammar.rules[index];
    const length = lengthAt(stream, rule?.match);
    if (rule && length > 0) {
      stream.pos += length;
      state.region = rule.end ? { rule, outer: region } : region;
      return rule.scope ?? scopeOf(region);
    }
  }
  stream.pos += (stream.string.codePointAt(stream.pos) ?? 0) > 0xffff ? 2 : 1;
  return scopeOf(region);
}

export function languageOf(name: Language, grammar: Grammar): StreamLanguage<{ region: Region | undefined }> {
  return StreamLanguage.define({
    name,
    tokenTable,
    languageData: { commentTokens: { line: commentMarks[name] }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
    startState: (): { region: Region | undefined } => ({ region: undefined }),
    token(stream, state) {
      const scope = read(grammar, stream, state) ?? "";
      if (stream.eol() && lengthAt(stream, state.region?.rule.end) === 0) {
        state.region = state.region?.outer; // an end that looks behind, which the next line could not
      }
      return kinds.find(([pattern]) => pattern.test(scope))?.[1] ?? null;
    },
  });
}
