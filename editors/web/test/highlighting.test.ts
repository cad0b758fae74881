import assert from "node:assert/strict";
import { test } from "node:test";
import cases from "../../testdata/highlighting.json" with { type: "json" };
import { grammarOf } from "../scripts/grammars.ts";
import { languageOf } from "../src/editor/grammar.ts";
import { isLanguage } from "../src/program.ts";

test("text is coloured as in the other editors", () => {
  const languages = { seam: languageOf("seam", grammarOf("seam")), grift: languageOf("grift", grammarOf("grift")) };
  for (const [language, text = "", part = "", kind] of cases) {
    assert.ok(isLanguage(language));
    const tree = languages[language].parser.parse(text);
    const start = text.indexOf(part);
    for (let at = start; at < start + part.length; at++) {
      const node = tree.resolve(at, 1);
      assert.equal(node.type.isTop ? "name" : node.name.replace(/Name$/, ""), kind, `${part} in ${text}`);
    }
  }
});
