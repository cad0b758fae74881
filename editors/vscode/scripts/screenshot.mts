// Usage: node scripts/screenshot.mts OUT.png
// Pictures VS Code after two runs: one gave a value, and the other blamed a cast, whose path is open.
import path from "node:path";
import { checkout } from "../test/harness/code-server.mts";
import { shows, Window } from "../test/harness/window.mts";

const [out] = process.argv.slice(2);
if (!out) {
  throw new Error("usage: node scripts/screenshot.mts OUT.png");
}
const window = await Window.open({
  folder: path.join(checkout, "editors/testdata/screenshot"),
  viewport: { width: 900, height: 620 },
  scale: 2,
  settings: {
    "workbench.colorTheme": "Dark Modern",
    "workbench.activityBar.location": "hidden",
    "security.workspace.trust.enabled": false,
    "breadcrumbs.enabled": false,
    "editor.fontSize": 13,
    "editor.matchBrackets": "never",
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
    "editor.renderLineHighlight": "none",
  },
});
try {
  await window.openFile("shop.seam");
  await window.command("View: Close Primary Side Bar");
  await window.clickLens(0, "Run");
  await shows(window.lines, /= 54/);
  await window.clickLens(1, "Run");
  await shows(window.lines, /blame/);
  await shows(window.lines, /sum· \+/);
  await window.goTo(1);
  await window.press("F8");
  await shows(window.editor.locator(".marker-widget"), /made here/);
  await window.page.locator(".part.editor").screenshot({ path: out });
} finally {
  await window.close();
}
