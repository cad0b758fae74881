/**
 * Fetches and compiles the server. The site holds it compressed, since many hosts would not compress it themselves.
 * progress gets the part that has arrived, from 0 to 1.
 */
export async function download(progress: (part: number) => void): Promise<WebAssembly.Module> {
  if (location.protocol === "file:") {
    throw new Error("a browser gives it only to a page that comes from a web server");
  }
  const response = await fetch(SERVER.url);
  if (!response.ok || !response.body) {
    throw new Error(`${SERVER.url} gave the status ${response.status}`);
  }
  let arrived = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      arrived += piece.length;
      progress(arrived / SERVER.bytes);
      controller.enqueue(piece);
    },
  });
  const code = (await inflated(response.body)).pipeThrough(counter);
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}

/** Some hosts declare a .gz file to be encoded, and then the browser has inflated it already. */
async function inflated(body: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<ReadableStream<Uint8Array>> {
  const gzipMagic = 0x1f;
  const [start, whole] = body.tee();
  const reader = start.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => undefined); // a failure shows in the other branch
  return value?.[0] === gzipMagic ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}
