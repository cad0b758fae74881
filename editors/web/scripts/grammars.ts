import { readFileSync } from "node:fs";
import { toRegExp } from "oniguruma-to-es";
import type { Grammar, Rule } from "../src/editor/grammar.ts";
import type { Language } from "../src/program.ts";

interface Pattern {
  name?: string;
  include?: string;
  match?: string;
  begin?: string;
  end?: string;
  patterns?: Pattern[];
}

/** The VS Code extension's grammar of a language, in the form that the page reads. */
export function grammarOf(language: Language): Grammar {
  const path = new URL(`../../vscode/syntaxes/${language}.json`, import.meta.url);
  const { patterns, repository } = JSON.parse(readFileSync(path, "utf8")) as {
    patterns: Pattern[];
    repository: Record<string, Pattern>;
  };
  const rules: Rule[] = [];
  const numbers = new Map<Pattern, number>();

  function number(pattern: Pattern): number[] {
    const { name, include, match = pattern.begin, end, patterns: inner = [] } = pattern;
    if (match === undefined) {
      return (include ? [repository[include.slice(1)] ?? {}] : inner).flatMap(number);
    }
    const index = numbers.get(pattern) ?? rules.length;
    if (index === rules.length) {
      const rule: Rule = { match: translate(match), ...(name && { scope: name }), ...(end && { end: translate(end) }) };
      numbers.set(pattern, index);
      rules.push(rule);
      rule.inside = inner.flatMap(number);
    }
    return [index];
  }
  return { top: patterns.flatMap(number), rules };
}

function translate(pattern: string): string {
  return toRegExp(pattern, { target: "ES2024", avoidSubclass: true }).source;
}
