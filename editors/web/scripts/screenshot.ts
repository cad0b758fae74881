// Usage: node screenshot.ts FILE
// Takes the README's picture of the built site.

import { Site } from "../test/browser.ts";

const site = await new Site().start();
const visitor = await (await site.visitor({ viewport: { width: 1200, height: 560 }, deviceScaleFactor: 1.5 })).go();
await visitor.ask("Run");
await visitor.sees(".hint-failure", "blame");
await visitor.page.waitForTimeout(2000); // for the verdicts
await visitor.page.screenshot({ path: process.argv[2] ?? "playground.png" });
await site.close();
