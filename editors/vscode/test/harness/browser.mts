import { existsSync } from "node:fs";
import path from "node:path";
import { chromium, type Browser } from "playwright-core";

/** The program that CHROMIUM names, or else `chromium` on PATH. */
function findChromium(): string {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!found) {
    throw new Error("put chromium on PATH, or name it in CHROMIUM");
  }
  return found;
}

export function launchBrowser(timeout: number): Promise<Browser> {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({ executablePath: findChromium(), args, timeout });
}
