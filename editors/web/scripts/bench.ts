// Times the built site in Chromium, from a server on this machine.

import { fragmentOf, Site } from "../test/browser.ts";
import { sizeWithGzip } from "./host.ts";

function report(what: string, times: number[]): void {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  console.log(
    `${what}: ${sorted[sorted.length >> 1] ?? 0} ms (${sorted[0] ?? 0} to ${sorted.at(-1) ?? 0}, of ${times.length})`,
  );
}

/** Runs in the page. It gives the time at which a hint holds a text, after typing some if that is asked for. */
async function timeToHint([text, typed]: readonly [string, string?]): Promise<number> {
  const start = typed ? performance.now() : 0;
  const shown = new Promise<void>((resolve) => {
    const observer = new MutationObserver(() => {
      if (Array.from(document.querySelectorAll(".hint")).some((hint) => hint.textContent.includes(text))) {
        observer.disconnect();
        resolve();
      }
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  if (typed) {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", typed);
    document.querySelector(".cm-content")?.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }
  await shown;
  return performance.now() - start;
}

const site = await new Site().start();

const loads = [];
for (let i = 0; i < 7; i++) {
  const visitor = await site.visitor();
  await visitor.page.goto(site.url, { waitUntil: "commit" });
  loads.push(await visitor.page.evaluate(timeToHint, ["ℓ1"] as const));
  await visitor.leave();
}
report("from navigation to the first hints, with an empty cache", loads);

for (const lines of [10, 1_000, 10_000]) {
  const source = Array.from({ length: lines }, (_, i) => `let f${i} x = x + ${i}\n`).join("");
  const visitor = await (await site.visitor()).go(fragmentOf({ source }));
  await visitor.sees(".verdict", "casts");
  const edits = [];
  for (let i = 0; i < 15; i++) {
    await visitor.page.waitForTimeout(150); // a typist's pace
    edits.push(await visitor.page.evaluate(timeToHint, [`edit${i}⟩`, `let g${i} x = (x : Int @edit${i})\n`] as const));
  }
  report(`from an edit to fresh hints, in ${lines.toLocaleString("en")} lines`, edits);
  await visitor.leave();
}
await site.close();

console.log(`the site with gzip: ${(sizeWithGzip() / 2 ** 20).toFixed(2)} MiB`);
