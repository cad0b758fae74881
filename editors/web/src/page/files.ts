import { html } from "../dom.ts";
import type { Language } from "../program.ts";

const mostBytes = 16 << 20;

/** Reads UTF-8, or UTF-16 that starts with its mark. */
export async function readSource(file: File): Promise<{ source: string; language: Language }> {
  if (file.size > mostBytes) {
    throw new Error("it is larger than the limit of 16 MiB");
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  const source = new TextDecoder(encoding).decode(bytes);
  if (source.includes("\0")) {
    throw new Error("it is not text");
  }
  return { source, language: /\.grift$/i.test(file.name) ? "grift" : "seam" };
}

export function saveSource(name: string, source: string): void {
  const href = URL.createObjectURL(new Blob([source], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(URL.revokeObjectURL.bind(URL, href), 60_000);
}
