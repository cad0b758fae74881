// The built site, in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, suite, test } from "node:test";
import axe from "axe-core";
import type { BrowserContextOptions } from "playwright-core";
import { sizeWithGzip } from "../scripts/host.ts";
import { fragmentOf, Site, type Visitor } from "./browser.ts";

const site = await new Site().start();
after(() => site.close());

function visit(name: string, use: (visitor: Visitor) => Promise<void>, options?: BrowserContextOptions): void {
  test(name, async () => {
    const visitor = await site.visitor(options);
    try {
      await use(visitor);
    } finally {
      await visitor.leave();
    }
  });
}

const spin = "let rec spin (n : Int) : Int = spin (n + 1)\n";

test("the site is at most 6 MiB with gzip", () => {
  const size = sizeWithGzip();
  assert.ok(size <= 6 << 20, `it is ${size} bytes`);
});

suite("a visitor", () => {
  visit("sees casts, and is one click from blame and its path", async (v) => {
    await v.go();
    await v.sees(".hint", "⟨Int ℓ1⟩");
    await v.sees(".tone-fails", "with_tax (price_of erewhon)");
    assert.match(await v.ask("Run"), /12 : Int[^]*blame ℓ1: expected Int, but got "twelve"[^]*made · line 9/);
    await v.page.locator(".arrow").nth(2).waitFor();
    assert.equal(await v.page.locator("#editor .tone-made.mark").innerText(), '"twelve"');

    await v.write('let s = "𝟙𝟙" ^ (1 : ? @up)\ns');
    await v.sees("#outdated", "has changed");
    assert.equal(await v.page.locator(".arrow").count(), 0);
    await v.ask("Run again");
    assert.equal(await v.page.locator("#view .tone-made.mark").innerText(), "1");
  });

  visit("compares the semantics, steps both ways, and runs every example", async (v) => {
    await v.go();
    await v.example("Whom to blame");
    await v.ask("Compare");
    const columns = await v.page.locator(".column").allTextContents();
    assert.deepEqual(columns.slice(0, 2), ["Lazy D✗ down", "Lazy UD✗ up"]);
    assert.deepEqual([columns.length, await v.page.locator(".wires path").count()], [8, 8]);
    assert.equal(await v.page.locator("#editor .tone-1").innerText(), "is_small");
    await v.sees(".target", "probe Int");
    const editor = await v.page.locator("#editor").boundingBox();
    for (const tone of [0, 1, 2]) {
      const cast = await v.page.locator(`#editor .tone-${tone}`).first().boundingBox();
      assert.ok(editor && cast && editor.y < cast.y && cast.y < editor.y + editor.height, "a blamed cast is out of view");
    }

    await v.example("Tail calls");
    await v.ask("Step");
    const casts = async (): Promise<number[]> =>
      Promise.all(["merged", "unmerged"].map((stack) => v.page.locator(`.${stack} .cast`).count()));
    await v.press("Last step");
    assert.deepEqual(await casts(), [1, 4]);
    await v.page.getByRole("slider").fill("4");
    await v.press("Previous step");
    assert.deepEqual(await casts(), [1, 1]);

    await v.press("Examples");
    const titles = await v.page.locator(".choice strong").allInnerTexts();
    await v.press("Close");
    for (const title of titles.slice(0, -1)) {
      await v.example(title);
      const answer = await v.ask("Run");
      assert.match(answer, /^line \d+/, title);
      assert.equal(await v.page.locator(".problems").count(), 0, title);
    }
  });

  visit("has what an editor has", async (v) => {
    await v.go();
    await v.write("let twice f x = f (f x)\ntwice (fun (n : Int) -> n + 1) 1\nlenght");
    await v.sees(".problems", "line 3");
    await v.sees(".cm-lintRange-error", "lenght");
    await v.write("/// Adds one.\nlet successor n = n + 1\nsuccessor 1\n");
    await v.page.keyboard.type("succes");
    await v.page.getByRole("option", { name: /successor/ }).click();
    await v.page.keyboard.type(" 2");
    await v.page.keyboard.press("Home");
    await v.page.keyboard.press("Control+i");
    await v.sees("[role=tooltip]", "Adds one.");
    await v.page.keyboard.press("Control+Shift+Enter");
    assert.match(await v.answer(), /^line 4\s+successor 2\s+3 : Int$/);
    await v.page.locator(".run-term").first().click();
    await v.sees("#view", "2 : Int");

    await v.write("let counter = ref 1\ncounter := 2\n!counter");
    assert.match(await v.ask("Run"), /2 : Int/);
  });

  visit("adds types, and takes a fix", async (v) => {
    await v.go();
    await v.write("let double n = n * 2\ndouble 21");
    assert.match(await v.ask("Add types"), /casts before, and 0 now/);
    assert.equal(await v.text(), "let double (n : Int) : Int = n * 2\ndouble 21");
    assert.deepEqual(await v.page.locator("#editor .mark").allInnerTexts(), ["(", " : Int) : Int"]);
    await v.press("Undo");
    assert.equal(await v.text(), "let double n = n * 2\ndouble 21");
    await v.sees(".tone-proved", "? ⇒ Int");
    await v.example("From untyped to typed");
    assert.match(await v.ask("Add types"), /casts before, and 0 now/);
    await v.write("List.lenght");
    await v.page.keyboard.press("ArrowLeft");
    await v.page.keyboard.press("Control+.");
    await v.page.locator(".choice", { hasText: "length" }).click();
    assert.equal(await v.text(), "List.length");
  });

  visit("opens and saves a file, and gives it input", async (v) => {
    await v.go();
    const source = "(+ (read-int) (read-int))";
    await v.page
      .locator("#file")
      .setInputFiles({ name: "sum.grift", mimeType: "", buffer: Buffer.from(`\ufeff${source}`, "utf16le") });
    await v.sees(".cm-line", source);
    await v.page.getByText("Standard input").click();
    await v.page.getByRole("textbox", { name: "Standard input" }).fill("40 2");
    assert.match(await v.ask("Run"), /42 : Int/);
    const [saved] = await Promise.all([v.page.waitForEvent("download"), v.press("Save")]);
    assert.deepEqual([saved.suggestedFilename(), readFileSync(await saved.path(), "utf8")], ["sum.grift", source]);
  });

  visit("can type while the server loads", async (v) => {
    let release = (): void => undefined;
    const held = new Promise<void>((resolve) => (release = resolve));
    await v.page.route(/seam\.wasm/, (route) => held.then(() => route.continue()));
    await v.page.goto(v.url);
    await v.write("(1 : ? @early) + 1");
    assert.ok(await v.page.getByRole("progressbar").isVisible());
    await v.press("Run");
    release();
    assert.match(await v.answer(), /2 : Int/);
  });
});

suite("a link", () => {
  // Links like this one are in print. It must never be changed.
  const published =
    "#v1:q1Yqzi8tSk5VslLKSS1RSFOwVdDQOLe7wsozr0RPITMvWaFCU8FK4VF3m4JDaYFmTJ5GmoKVglN-fo7Co7ZJEIZDSn55nqZCSVFpakyeko5STmJeemliOsjM4tTEXCUdpeLU3MS8kszkYpA1iVWVuqUpSrUA";

  visit("of the first format opens, also in a frame", async (v) => {
    await v.go(published);
    assert.match(await v.ask("Run"), /blame up: expected Int, but got true/);
    await v.go(`?embed${published}`);
    assert.equal(await v.page.getByRole("button", { name: "Examples" }).count(), 0);
    assert.match(await v.ask("Run"), /blame up/);
  });

  visit("is shared, and replaces nobody's text", async (v) => {
    await v.go();
    await v.write("// mine");
    await v.page.reload();
    await v.sees(".cm-line", "// mine");
    await v.page.getByLabel("Semantics").selectOption("agt");
    await v.press("Share");
    const link = await v.page.getByLabel("Link", { exact: true }).inputValue();
    await v.press("Close");

    await v.page.goto(v.url + published);
    await v.sees("#notice", "Your own is kept");
    await v.write("// theirs, edited");
    await v.page.waitForURL(v.url);
    await v.page.reload();
    await v.sees(".cm-line", "// theirs, edited");
    await v.example("// mine");
    assert.equal(await v.text(), "// mine");

    await v.example("The tour");
    await v.page.goto(link);
    await v.sees(".cm-line", "// mine");
    assert.equal(await v.page.getByLabel("Semantics").inputValue(), "agt");
  });

  visit("that is damaged or too large is refused", async (v) => {
    await v.go(published.slice(0, 40));
    await v.sees("#notice", "This link is damaged");
    await v.write("// mine");
    await v.page.goto(v.url + fragmentOf({ source: " ".repeat(100 << 20) }));
    await v.sees("#notice", "limit of 1 MiB");
    assert.equal(await v.text(), "// mine");
  });

  visit("runs nothing unasked, and stays text", async (v) => {
    const markup = "<img src=x class=planted> [a](x) ![b](x)";
    const source = `/// ${markup}\nlet f (n : Int) = n + 1\nprint "${markup}"\nf ((1 : ?) : Int @sure)\nf ("${markup}" : ?)`;
    await v.go(fragmentOf({ source }));
    await v.sees(".tone-proved", "sure");
    await v.page.waitForTimeout(1000);
    assert.equal(await v.page.locator(".tone-fails, .hint-value, .hint-failure").count(), 0);
    await v.press("Run it to find failing casts");
    await v.sees(".tone-fails", markup);

    const planted = v.page.locator("main :is(.planted, a, img:not(.cm-widgetBuffer))");
    await v.page
      .locator(".cm-line")
      .nth(3)
      .click({ position: { x: 8, y: 8 } });
    await v.page.keyboard.press("Control+i");
    await v.sees("[role=tooltip]", markup);
    assert.equal(await planted.count(), 0);
    for (const view of ["Run", "Compare", "Step"]) {
      await v.ask(view);
      assert.equal(await planted.count(), 0, view);
    }
    await v.ask("Run");
    await v.sees(".output", markup);
  });
});

suite("a program that runs away", () => {
  visit("is stopped, or meets its limits", async (v) => {
    await v.go();
    let workers = 0;
    v.page.on("worker", () => workers++);
    await v.write(`${spin}print "started"; spin 0`);
    await v.page.keyboard.press("Control+Shift+Enter");
    await v.sees("#view .output", "started");
    assert.match(await v.ask("Stop"), /the run was stopped/);
    workers = 0; // on a busy machine, Stop may have had to end the worker

    assert.match(await v.ask("Run"), /time limit of 10s/);
    await v.write("let rec grow (all : List(Array(Int))) : Int = grow (Array.make 1000 0 :: all)\ngrow []");
    assert.match(await v.ask("Run"), /memory limit of 256 MiB/);
    await v.write("let rec down (n : Int) : Int = if n = 0 then 0 else 1 + down (n - 1)\ndown 1000000\ndown (-1)");
    assert.match(await v.ask("Run"), /1000000 : Int[^]*error: .*(deep|memory limit)/);
    assert.ok(workers <= 1);
    assert.equal(await v.page.locator("#notice").innerText(), "");
  });

  visit("shows how far a comparison has come", async (v) => {
    await v.go();
    // Only erasure, the last of the eight, gets past the cast, so the bar stays where it is.
    await v.write(`${spin}let unused = ((true : ?) : Int) in spin 0`);
    await v.press("Compare");
    await v.page.locator('#view progress[value="87"]').waitFor();
    assert.match(await v.ask("Stop"), /the run was stopped/);

    await v.write('let rec grow (s : String) : Int = grow (s ^ s)\ngrow "ab"');
    assert.match(await v.ask("Compare"), /All eight\s+error: .*memory limit/);
  });

  visit("may nest as deeply as anywhere else", async (v) => {
    await v.go();
    const nested = (depth: number): string => `${"(1 + ".repeat(depth)}0${")".repeat(depth)}`;
    await v.write(nested(9_000));
    assert.match(await v.ask("Run"), /9000 : Int/);
    await v.write(`List.length [${Array<string>(20_000).fill("1").join(", ")}]`);
    assert.match(await v.ask("Run"), /20000 : Int/);
    await v.write(nested(20_000));
    assert.match(await v.ask("Run"), /10,000/);
  });

  visit("is ended with its worker if the server does not answer, and a crash loses nothing", async (v) => {
    await v.go();
    await v.write("6 * 7");
    await v.page.workers()[0]?.evaluate("setTimeout(() => { for (;;); })");
    await v.press("Run");
    assert.match(await v.ask("Stop"), /the run was stopped/);
    assert.match(await v.ask("Run"), /42 : Int/);

    await v.page.workers().at(-1)?.evaluate("setTimeout(() => { throw new RangeError('no room'); })");
    await v.sees("#notice", /Seam has stopped: .*no room/);
    assert.match(await v.ask("Run"), /42 : Int/);
  });
});

suite("the page", () => {
  visit("works by keyboard alone", async (v) => {
    await v.go();
    const { keyboard } = v.page;
    const tabTo = async (selector: string): Promise<void> => {
      for (let presses = 0; (await v.page.locator(`${selector}:focus`).count()) === 0; presses++) {
        assert.ok(presses < 50, `Tab does not reach ${selector}`);
        await keyboard.press("Tab");
      }
    };
    await tabTo("#examples");
    await keyboard.press("Enter");
    await tabTo("li:nth-child(4) > .choice");
    await keyboard.press("Enter");
    await tabTo(".cm-content");
    await tabTo("#step");
    await keyboard.press("Enter");
    await v.answer();
    await tabTo("[type=range]");
    await keyboard.press("ArrowRight");
    await v.sees(".step", "pending");
  });

  const looks: Record<string, BrowserContextOptions> = {
    "in light": { colorScheme: "light" },
    "in dark at a phone's width": { colorScheme: "dark", viewport: { width: 360, height: 700 } },
  };
  for (const [look, options] of Object.entries(looks)) {
    visit(
      `passes axe-core ${look}`,
      async (v) => {
        await v.go();
        await v.page.evaluate(axe.source);
        const check = async (view: string): Promise<void> => {
          const { violations } = await v.page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
          assert.deepEqual(
            violations.flatMap(({ id, nodes }) =>
              nodes.map((node) => `${view}: ${id}: ${node.html} ${node.failureSummary ?? ""}`),
            ),
            [],
          );
          const overflowing = await v.page
            .locator("html, #scroller")
            .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
          assert.equal(overflowing, 0, view);
        };
        await v.sees(".tone-fails", "fails");
        await check("Casts");
        await v.ask("Run");
        await check("Run");
        await v.ask("Add types");
        await check("Add types");
        await v.example("Whom to blame");
        for (const view of ["Compare", "Step"]) {
          await v.ask(view);
          await check(view);
        }
        for (const dialog of ["Examples", "Share"]) {
          await v.press(dialog);
          await v.page.getByRole("dialog").waitFor();
          await check(dialog);
          await v.press("Close");
        }
      },
      options,
    );
  }
});
