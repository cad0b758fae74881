import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { gzipSync } from "node:zlib";

export const site = path.join(import.meta.dirname, "../../../bin/playground");

export function sizeWithGzip(): number {
  return readdirSync(site).reduce((sum, name) => sum + gzipSync(readFileSync(path.join(site, name))).length, 0);
}

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the built site on the loopback address, as a plain static host would, from the folder `at`. */
export async function host(port: number, at = "/"): Promise<{ url: string; server: Server }> {
  const server = createServer((request, response) => {
    const address = (request.url ?? "").replace(/\?.*/, "");
    const name = address.startsWith(at) ? path.basename(address.slice(at.length) || "index.html") : "";
    readFile(path.join(site, name)).then(
      (content) =>
        response
          .writeHead(200, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream" })
          .end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${at}`, server };
}
