import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

type Case = [language: string, text: string, part: string, kind: string];

const scopeOfKind: Record<string, RegExp> = {
  comment: /^comment\./,
  dynamic: /^support\.type\.dynamic\./,
  keyword: /^(keyword|storage)\./,
  label: /\.label\./,
  name: /^variable\.other\.(seam|grift)$/,
  number: /^constant\.numeric\./,
  string: /^string\./,
  tag: /\.enummember\./,
  type: /^(entity\.name\.type|support\.type\.grift)/,
};

const read = (name: string) => readFile(new URL(name, import.meta.url), "utf8");

await oniguruma.loadWASM(await readFile(fileURLToPath(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(await read(`../syntaxes/${scope.replace("source.", "")}.json`)) as textmate.IRawGrammar,
});

/** The innermost scope of each character. */
function scopes(grammar: textmate.IGrammar, text: string): string[] {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, at) => tokens.findLast((token) => token.startIndex <= at)?.scopes.at(-1) ?? "");
  });
}

test("the grammars tell the parts of a program apart", async () => {
  const wrong = [];
  for (const [language, text, part, kind] of JSON.parse(await read("../../testdata/highlighting.json")) as Case[]) {
    const grammar = await registry.loadGrammar(`source.${language}`);
    assert.ok(grammar);
    const start = text.indexOf(part);
    const found = scopes(grammar, text).slice(start, start + part.length);
    if (start < 0 || !found.every((scope) => scopeOfKind[kind]?.test(scope))) {
      wrong.push({ text, part, kind, found });
    }
  }
  assert.deepEqual(wrong, []);
});
