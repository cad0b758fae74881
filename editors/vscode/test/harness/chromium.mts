import { existsSync } from "node:fs";
import path from "node:path";

/** The program that CHROMIUM names, or else `chromium` on PATH. */
function findChromium(): string {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find((candidate) => existsSync(candidate));
  if (!found) {
    throw new Error("put chromium on PATH, or name it in CHROMIUM");
  }
  return found;
}

/** How Playwright is to launch Chromium, here and in the playground's tests. */
export function chromiumOptions(timeout: number): { executablePath: string; args: string[]; timeout: number } {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return { executablePath: findChromium(), args, timeout };
}
