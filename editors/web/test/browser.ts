import assert from "node:assert/strict";
import { deflateRawSync } from "node:zlib";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { chromiumOptions } from "../../vscode/test/harness/chromium.mts";
import { host } from "../scripts/host.ts";

export const patience = 30_000;

/** Makes a link's fragment without the page's own code. */
export function fragmentOf(json: unknown): string {
  return `#v1:${deflateRawSync(JSON.stringify(json)).toString("base64url")}`;
}

/** The built site, served from a folder, and a browser to visit it with. */
export class Site {
  url = "";
  #browser: Browser | undefined;
  #stop = (): unknown => undefined;

  async start(): Promise<this> {
    const { url, server } = await host(0, "/some/folder/");
    this.url = url;
    this.#stop = () => server.close();
    this.#browser = await chromium.launch(chromiumOptions(patience));
    return this;
  }

  async close(): Promise<void> {
    await this.#browser?.close();
    this.#stop();
  }

  /** A new visitor, who has not yet gone to the site. */
  async visitor(options: BrowserContextOptions = {}): Promise<Visitor> {
    assert.ok(this.#browser);
    const context = await this.#browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(patience);
    return new Visitor(await context.newPage(), this.url);
  }
}

export class Visitor {
  readonly page: Page;
  readonly url: string;
  /** Uncaught errors, breaches of the content security policy, and requests that leave the site. */
  readonly faults: string[] = [];

  constructor(page: Page, url: string) {
    this.page = page;
    this.url = url;
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on(
      "request",
      (request) =>
        /^(data|blob):/.test(request.url()) || request.url().startsWith(url) || this.faults.push(request.url()),
    );
  }

  /** Goes to the site, and waits for the first hints. */
  async go(suffix = ""): Promise<this> {
    await this.page.goto(this.url + suffix);
    await this.page.locator("#loading").waitFor({ state: "hidden" });
    return this;
  }

  async leave(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Presses a button of the panel, and gives the answer's text. */
  async ask(name: string): Promise<string> {
    await this.press(name);
    return this.answer();
  }

  async answer(): Promise<string> {
    return this.page.locator('#view[aria-busy="false"]').innerText();
  }

  async example(title: string): Promise<void> {
    await this.press("Examples");
    await this.page.locator("dialog .choice", { has: this.page.getByText(title, { exact: true }) }).click();
  }

  async write(source: string): Promise<void> {
    await this.page.locator(".cm-content").focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(source);
  }

  /** The lines in view, without their hints. */
  text(): Promise<string> {
    return this.page.locator(".cm-line").evaluateAll((lines) => {
      const copies = lines.map((line) => line.cloneNode(true) as Element);
      for (const hint of copies.flatMap((copy) => Array.from(copy.querySelectorAll(".hint")))) {
        hint.remove();
      }
      return copies.map((copy) => copy.textContent).join("\n");
    });
  }

  async sees(selector: string, hasText: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText }).first().waitFor();
  }
}
