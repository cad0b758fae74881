import path from "node:path";
import { after, before, test } from "node:test";
import { checkout } from "./harness/code-server.mts";
import { lacks, shows, Window } from "./harness/window.mts";

let window: Window;

// VS Code debugs only in a trusted folder, so these tests have a window of their own.
before(async () => {
  const settings = { "security.workspace.trust.enabled": false, "debug.openDebug": "openOnSessionStart" };
  window = await Window.open({ folder: path.join(checkout, "editors/testdata/project"), settings });
});

after(() => window.close());

const rows = (view: string) => window.page.locator(`${view} .monaco-list-row`);

test("F5 debugs the open file with no launch.json, stops at blame and steps back", async () => {
  await window.openFile("loop.seam");
  await shows(window.lines, /⟨/);
  await window.press("F5");
  await shows(window.editor.locator(".exception-widget"), /blame ℓ1: expected Int, but got true.*was made here/s);
  await shows(rows(".debug-variables"), /x.*true/);
  await shows(rows(".debug-call-stack"), /bump.*<term>/s);
  await window.page.locator(".debug-toolbar .codicon-debug-reverse-continue").click();
  await shows(window.page.locator(".call-stack-state-message"), /entry/i);
  await window.press("Shift+F5");
  await lacks(rows(".debug-call-stack"), /<term>/);
});

test("F9 sets a breakpoint, where F5 then stops", async () => {
  await window.openFile("loop.seam");
  await window.goTo(2);
  await window.press("F9");
  await window.press("F5");
  await shows(window.page.locator(".call-stack-state-message"), /breakpoint/i);
  await shows(rows(".debug-variables"), /x.*41/);
  await window.press("Shift+F5");
  await lacks(rows(".debug-call-stack"), /<term>/);
  await window.command("Remove All Breakpoints");
});

test("the Debug lens steps through one term, and the console evaluates in its frame", async () => {
  await window.openFile("loop.grift");
  await window.clickLens(0, "Debug");
  await shows(rows(".debug-call-stack"), /<term>/);
  await window.press("F11");
  await shows(rows(".debug-variables"), /x.*41/);
  await window.command("Debug Console: Focus on Debug Console View");
  await window.page.keyboard.insertText("(* x 3)");
  await window.press("Enter");
  await shows(rows(".repl"), /123/);
  await window.press("F5");
  await shows(rows(".repl"), /Int : 42/);
});
