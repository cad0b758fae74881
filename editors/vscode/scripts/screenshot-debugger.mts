// Usage: node scripts/screenshot-debugger.mts OUT.png
// Pictures VS Code stopped at a blame.
import path from "node:path";
import { checkout } from "../test/harness/code-server.mts";
import { shows, Window } from "../test/harness/window.mts";

const [out] = process.argv.slice(2);
if (!out) {
  throw new Error("usage: node scripts/screenshot-debugger.mts OUT.png");
}
const window = await Window.open({
  folder: path.join(checkout, "editors/testdata/screenshot"),
  viewport: { width: 1280, height: 800 },
  settings: {
    "workbench.colorTheme": "Dark Modern",
    "workbench.activityBar.location": "hidden",
    "security.workspace.trust.enabled": false,
    "breadcrumbs.enabled": false,
    "debug.internalConsoleOptions": "neverOpen",
    "debug.showVariableTypes": true,
    "debug.openDebug": "openOnSessionStart",
    "editor.fontSize": 13,
  },
});
try {
  await window.openFile("shop.seam");
  await shows(window.lines, /⟨/);
  await window.press("F5");
  await shows(window.editor.locator(".exception-widget"), /made here/);
  await shows(window.page.locator(".debug-variables .monaco-list-row"), /price/);
  await window.page.screenshot({ path: out });
} finally {
  await window.close();
}
