import assert from "node:assert/strict";
import { cp, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Locator, type Page } from "playwright-core";
import { chromiumOptions } from "./chromium.mts";
import { startCodeServer } from "./code-server.mts";

/** How long anything may take. It is reached only by a failure, so it allows for a very slow machine. */
const patience = 120_000;

export interface WindowOptions {
  /** The folder to open. The window gets a copy. */
  folder: string;
  settings?: object;
  viewport?: { width: number; height: number };
  scale?: number;
}

/** Retries an assertion, or an action that ends in one, until it holds. */
export async function eventually(attempt: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(150);
    }
  }
}

/** The visible text of all that a locator matches, top to bottom. Editors draw a space as U+00A0. */
export async function textOf(locator: Locator): Promise<string> {
  const text = await locator.evaluateAll((elements) =>
    elements
      .filter((element) => element.checkVisibility())
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((element) => element.textContent)
      .join("\n"),
  );
  return text.replaceAll("\u00a0", " ").replace(/[\u200a-\u200c]/g, "");
}

export function shows(locator: Locator, pattern: RegExp): Promise<void> {
  return eventually(async () => {
    assert.match(await textOf(locator), pattern);
  });
}

export function lacks(locator: Locator, pattern: RegExp): Promise<void> {
  return eventually(async () => {
    assert.doesNotMatch(await textOf(locator), pattern);
  });
}

/** A window of VS Code, used by keys and mouse alone. */
export class Window {
  readonly page: Page;
  readonly folder: string;
  readonly close: () => Promise<void>;

  private constructor(page: Page, folder: string, close: () => Promise<void>) {
    this.page = page;
    this.folder = folder;
    this.close = close;
  }

  /** Opens a folder, which is not trusted yet. */
  static async open({ folder, settings = {}, viewport = { width: 1400, height: 900 }, scale = 1 }: WindowOptions) {
    const state = await realpath(await mkdtemp(path.join(tmpdir(), "seam-")));
    const copy = path.join(state, path.basename(folder));
    await cp(folder, copy, { recursive: true });
    const [server, browser] = await Promise.all([startCodeServer(state, settings), chromium.launch(chromiumOptions(patience))]);
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
    const window = new Window(page, copy, async () => {
      await browser.close();
      await server.stop();
      await rm(state, { recursive: true, maxRetries: 5 });
    });
    try {
      page.setDefaultTimeout(patience);
      await page.goto(new URL("login", server.address).href + `?folder=${encodeURIComponent(copy)}`);
      await page.locator("input[type=password]").fill(server.password);
      await page.keyboard.press("Enter");
      await page.locator(".explorer-item").first().waitFor();
    } catch (error) {
      await window.close();
      throw error;
    }
    return window;
  }

  /** The editor of the source, in the first group. */
  get editor(): Locator {
    return this.page.locator(".editor-group-container").first().locator(".editor-instance");
  }

  /** The source's lines, with their hints. */
  get lines(): Locator {
    return this.editor.locator(".view-line");
  }

  /** The lines of the editor beside the source. */
  get beside(): Locator {
    return this.page.locator(".editor-group-container").nth(1).locator(".editor-instance .view-line");
  }

  get output(): Locator {
    return this.page.locator(".output-view .view-line");
  }

  get statusBar(): Locator {
    return this.page.locator(".statusbar-item");
  }

  get notifications(): Locator {
    return this.page.locator(".notification-toast");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Chooses the row of the open quick pick whose label is this. */
  async pick(label: string): Promise<void> {
    const rows = this.page.locator(".quick-input-list .label-name");
    await rows.getByText(label, { exact: true }).first().click({ timeout: patience / 8 });
  }

  /** Starts again if the box closes, as it does when something that loads late takes the focus. */
  private quickOpen(text: string, finish: () => Promise<void>): Promise<void> {
    return eventually(async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(text, { timeout: patience / 8 });
      await finish();
    });
  }

  command(title: string): Promise<void> {
    return this.quickOpen(`>${title}`, () => this.pick(title));
  }

  /** Shows a file of the folder, with nothing beside or over it. */
  async openFile(name: string): Promise<void> {
    await this.command("Notifications: Clear All Notifications");
    await this.command("View: Single Column Editor Layout");
    await this.quickOpen(path.join(this.folder, name), () => this.pick(path.basename(name)));
    await this.editor.locator(`.monaco-editor.focused[data-uri$="/${encodeURI(name)}"]`).waitFor();
  }

  async goTo(line: number, column = 1): Promise<void> {
    await this.quickOpen(`:${line}:${column}`, async () => {
      await this.page.locator(".quick-input-list").getByText(`line ${line}`).click({ timeout: patience / 8 });
    });
    await shows(this.statusBar, new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  /** Clicks a lens of the term with this index. */
  async clickLens(term: number, title: string): Promise<void> {
    await this.editor.locator(".codelens-decoration").nth(term).locator("a", { hasText: title }).click();
  }

  /** Ctrl+clicks a link. Playwright's own click would wait for it to hold still, and it changes under the mouse. */
  async follow(link: Locator): Promise<void> {
    const box = await link.boundingBox();
    assert.ok(box);
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await this.page.keyboard.down("Control");
    await this.page.mouse.move(box.x + box.width / 2 + 1, box.y + box.height / 2);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.page.keyboard.up("Control");
  }

  /** Waits for a hover at the cursor that matches, and gives it. */
  async hover(pattern: RegExp): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible");
    await this.command("Show or Focus Hover");
    await shows(hover, pattern);
    return hover;
  }

  async trustFolder(): Promise<void> {
    await this.command("Workspaces: Manage Workspace Trust");
    await this.page.locator(".workspace-trust-editor .monaco-button").getByText(/^Trust/).first().click();
    await lacks(this.statusBar, /Restricted Mode/);
  }
}
