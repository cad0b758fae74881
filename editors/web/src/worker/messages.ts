/** The folder that the server sees. */
export const folder = "/playground";

/** What the page sends to the worker. A string is a message of the protocol. */
export type ToWorker = string | { module: WebAssembly.Module } | { file: string; text: string };

/** What the worker sends to the page. `crash` is what the server last said, or what was thrown. */
export type FromWorker = string | { crash: string };
