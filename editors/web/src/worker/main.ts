// Runs the server, and carries the protocol's messages between the page and the server's standard streams.

import "go-wasm-exec";
import { Files } from "./files.ts";
import { folder, type FromWorker, type ToWorker } from "./messages.ts";

/** What Go's wasm_exec.js defines. */
declare const Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
declare const fs: { constants: object };
declare const process: object;

const standardOutput = 1;
const encoder = new TextEncoder();
const decoder = new TextDecoder();
const send: (message: FromWorker) => void = postMessage;

let log = "";

const files = new Files((descriptor, bytes) => {
  const text = decoder.decode(bytes);
  if (descriptor === standardOutput) {
    send(text.slice(text.indexOf("{"))); // the server writes each message whole, after its header
  } else {
    log = (log + text).slice(-(1 << 16));
    console.warn(text);
  }
});
Object.assign(fs, files.calls);
Object.assign(fs.constants, { O_DIRECTORY: 1 << 16 }); // without which Go refuses to list a folder
Object.assign(process, { cwd: () => folder });

function crash(cause: unknown): void {
  send({ crash: /^fatal error: (.*)/m.exec(log)?.[1] ?? String(cause) });
}

async function serve(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  crash("it exited");
}

addEventListener("error", (event) => {
  event.preventDefault();
  crash(event.message);
});

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (typeof data === "string") {
    const body = encoder.encode(data);
    files.feed(encoder.encode(`Content-Length: ${body.length}\r\n\r\n`));
    files.feed(body);
  } else if ("module" in data) {
    serve(data.module).catch(crash);
  } else {
    files.put(data.file, encoder.encode(data.text));
  }
});
