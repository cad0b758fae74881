/** Go's own support for WebAssembly, which the build takes from the toolchain that compiles the server. */
declare module "go-wasm-exec";
