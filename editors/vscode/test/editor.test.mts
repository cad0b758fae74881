import assert from "node:assert/strict";
import { cp, mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { after, before, test } from "node:test";
import type { Locator } from "playwright-core";
import { checkout } from "./harness/code-server.mts";
import { eventually, lacks, shows, textOf, Window } from "./harness/window.mts";

const project = path.join(checkout, "editors/testdata/project");

// The tests share one window, which is slow to open.
let window: Window;

before(async () => {
  const settings = { "seam.run.timeout": "10m", "seam.server.path": "./no-such-seam" };
  window = await Window.open({ folder: project, settings });
});

after(() => window.close());

/** A test that starts in a file of its own copy of the project. It keeps a picture of the window if it fails. */
function scenario(name: string, file: string, steps: () => Promise<void>): void {
  test(name, async () => {
    try {
      const copy = name.replace(/\W+/g, "-");
      await cp(project, path.join(window.folder, copy), { recursive: true });
      await window.openFile(`${copy}/${file}`);
      await steps();
    } catch (error) {
      await window.page.screenshot({ path: path.join(checkout, ".tools/failures", `${name}.png`) });
      throw error;
    }
  });
}

function underlines(count: number): Promise<void> {
  return eventually(async () => {
    assert.equal(await window.editor.locator(".squiggly-error").count(), count);
  });
}

async function writeWorkspaceSettings(settings: object): Promise<void> {
  await mkdir(path.join(window.folder, ".vscode"), { recursive: true });
  await writeFile(path.join(window.folder, ".vscode/settings.json"), JSON.stringify(settings));
}

for (const { file, hint, wrong, value } of [
  { file: "loop.seam", hint: /x⟨Int ℓ1⟩.*41·/s, wrong: "true", value: /bump 41.*= 42/ },
  { file: "loop.grift", hint: /x⟨Int ℓ1⟩.*41·/s, wrong: "#t", value: /bump 41.*42/ },
]) {
  scenario(`${file}: hint, hover, run, blame and mend`, file, async () => {
    await shows(window.lines, hint);
    await window.goTo(2, file === "loop.seam" ? 14 : 27);
    await window.hover(/ℓ1/);
    await window.press("Escape");

    await window.clickLens(0, "Run");
    await shows(window.lines, value);

    await window.clickLens(1, "Run");
    await shows(window.lines, /blame ℓ1/);
    await underlines(1);
    await window.goTo(2, file === "loop.seam" ? 14 : 27);
    await window.hover(new RegExp(`blame.*${wrong}`, "s"));
    await window.press("Escape");

    await window.goTo(6, file === "loop.seam" ? 6 : 7);
    await window.press(...Array.from(wrong, () => "Delete"), "7");
    await underlines(0);
    await window.press("Control+Enter");
    await shows(window.lines, /bump 7.*8/);
  });
}

scenario("what a program says stays text", "loop.seam", async () => {
  await window.goTo(4, 2);
  const hover = await window.hover(/\[this\]\(command:seam\.restart\) and <b>that<\/b>/);
  assert.equal(await hover.locator("b, a[data-href*=restart]").count(), 0);
  await window.press("Escape");

  await window.clickLens(2, "Run");
  await shows(window.output, /<b>hi<\/b> \[link\]\(command:seam\.restart\)/);
});

scenario("a Grift program reads the input beside it", "loop.grift", async () => {
  await window.clickLens(2, "Run");
  await shows(window.output, /^1234$/m);
});

scenario("the status item switches the semantics", "loop.seam", async () => {
  await window.clickLens(3, "Run");
  await shows(window.lines, /blame down/);
  for (const [from, to, label] of [
    ["lazy-d", "lazy-ud", "up"],
    ["lazy-ud", "agt", "down"],
    ["agt", "lazy-d", "down"],
  ] as const) {
    await window.statusBar.getByText(`Seam: ${from}`).click();
    await window.pick(to);
    await shows(window.statusBar, new RegExp(`Seam: ${to}`));
    await eventually(async () => {
      await window.clickLens(3, "Run");
      assert.match(await textOf(window.lines), new RegExp(`blame ${label}`));
    });
  }
});

scenario("a comparison links each blame to its cast", "main.seam", async () => {
  await window.clickLens(0, "Compare semantics");
  await shows(window.beside, /lazy-d.*blame.*erasure/s);
  await leadsTo(window.beside.locator(".detected-link", { hasText: "lib.seam" }).first(), "lib.seam");
  await shows(window.statusBar, /Ln 1, Col 19\b/);
});

scenario("keys trace and profile a term", "loop.seam", async () => {
  await shows(window.lines, /⟨/);
  await window.goTo(4);
  await window.press("Alt+m", "t");
  await shows(window.beside, /traced\s+under\s+lazy-\s*d.*bump/s);
  await window.press("Alt+m", "p");
  await shows(window.beside, /profiled\s+under\s+lazy-\s*d/);
});

scenario("the elaborated program follows edits", "loop.seam", async () => {
  await shows(window.lines, /⟨/);
  await window.press("Alt+m", "e");
  await shows(window.beside, /bump.*\? ⇒ Int/s);
  await window.page.keyboard.insertText("let added = 1\n");
  await shows(window.beside, /let added/);
});

scenario("a key cycles the cast hints", "loop.seam", async () => {
  await shows(window.lines, /x⟨Int/);
  await window.press("Alt+m", "h");
  await shows(window.lines, /x⟨\? ⇒ Int/);
  await window.press("Alt+m", "h");
  await lacks(window.lines, /⟨/);
  await window.press("Alt+m", "h");
  await shows(window.lines, /x⟨Int/);
});

/** Follows a link until the cursor is in a file, which is told by the end of its address. */
function leadsTo(link: Locator, file: string): Promise<void> {
  return eventually(async () => {
    await window.follow(link);
    await window.page.locator(`.monaco-editor.focused[data-uri$="${encodeURI(file)}"]`).waitFor({ timeout: 5000 });
  });
}

scenario("older output and hints lead to the cast", "main.seam", async () => {
  const library = "older-output-and-hints-lead-to-the-cast/señor lib.seam";
  await window.command("Seam: Show Output");
  await window.command("View: Clear Output");
  await window.clickLens(0, "Run");
  await shows(window.lines, /✗ blame ℓ1.*twice/);
  await leadsTo(window.lines.getByText("blame").first(), library);
  await window.openFile("loop.seam");
  await window.clickLens(0, "Run");
  await shows(window.output, /^42 : Int$/m);
  await window.command("View: Toggle Maximized Panel");
  await leadsTo(window.output.locator(".detected-link", { hasText: "lib.seam" }).first(), library);
  await window.command("View: Toggle Panel Visibility");
});

scenario("a proof shrinks a hint, and a witness is a warning", "loop.seam", async () => {
  await window.goTo(2, 14);
  await eventually(async () => {
    assert.ok(await window.editor.locator(".squiggly-warning").count());
  });
  await window.hover(/blamed by.*bump true/s);
  await window.press("Escape");
  await window.goTo(6);
  await window.page.keyboard.insertText("// ");
  await shows(window.lines, /x· \+ 1/);
});

scenario("a misspelt name has a quick fix, and a path is completed", "main.seam", async () => {
  await shows(window.lines, /·/);
  await window.page.keyboard.insertText("Lib.twise 1\n");
  await underlines(1);
  await window.goTo(1, 7);
  await window.command("Auto Fix...");
  await shows(window.lines, /^Lib.twice 1/);
  await window.goTo(2);
  await window.page.keyboard.type('\nimport "');
  await shows(window.page.locator(".suggest-widget .monaco-list-row"), /loop\.seam/);
  await window.press("Escape");
});

scenario("imports follow a renamed file", "señor lib.seam", async () => {
  await shows(window.lines, /⟨/);
  await window.command("File: Reveal Active File in Explorer View");
  await window.press("F2");
  await window.page.locator(".explorer-item input").fill("moved.seam");
  await window.press("Enter");
  await window.page.locator(".monaco-dialog-box .monaco-button").getByText("OK").click();
  await window.page.locator(".tab.dirty", { hasText: "imports-follow" }).click();
  await shows(window.lines, /import "moved.seam"/);
});

scenario("a long run shows progress, and a key or a button stops it", "loop.seam", async () => {
  await shows(window.lines, /⟨/);
  const button = window.page.locator(".editor-actions .codicon-debug-stop");
  for (const stop of [() => window.press("Alt+m", "s"), () => button.click()]) {
    await window.goTo(14);
    await window.press("Control+Enter");
    await shows(window.statusBar, /Running/);
    await stop();
    await lacks(window.statusBar, /Running/);
    await button.waitFor({ state: "hidden" });
  }
});

scenario("running where there is no term says so", "loop.seam", async () => {
  await shows(window.lines, /⟨/);
  await window.goTo(2);
  await window.press("Control+Enter");
  await shows(window.notifications, /Seam: .*term/);
});

scenario("navigation reaches another file", "main.seam", async () => {
  await shows(window.lines, /·/);
  await window.goTo(3, 6);
  await window.press("F12");
  await shows(window.lines, /let twice/);
});

scenario("an untitled buffer is checked and runs", "main.seam", async () => {
  await window.command("File: New Untitled Text File");
  await window.command("Change Language Mode");
  await window.page.keyboard.type("Seam");
  await window.pick("Seam");
  await shows(window.statusBar, /Seam: lazy-d/);
  await window.page.keyboard.insertText("(6 : ?) * 7");
  await window.clickLens(0, "Run");
  await shows(window.lines, /= 42/);
});

scenario("a restart gives a fresh server", "loop.seam", async () => {
  await window.clickLens(0, "Run");
  await shows(window.lines, /= 42/);
  await window.command("Seam: Restart Server");
  await lacks(window.lines, /= 42/);
  await window.goTo(4);
  await window.press("Control+Enter");
  await shows(window.lines, /= 42/);
});

// Last, because it trusts the folder. Until here the setting has named a missing binary, to no effect.
scenario("a setting names another binary only in a trusted folder", "loop.seam", async () => {
  await shows(window.statusBar, /Restricted Mode/);
  await shows(window.lines, /⟨/);
  await window.trustFolder();
  await shows(window.notifications, /cannot start .*no-such-seam: there is no such program/);

  await window.openFile("loop.seam");
  await writeWorkspaceSettings({ "seam.server.path": path.join(checkout, "bin/seam"), "seam.semantics": "[a](command:b)" });
  await shows(window.notifications, /semantics.*\[a\]\(command:b\)/);
  await window.goTo(4);
  await window.press("Control+Enter");
  await shows(window.lines, /= 42/);
});
