// Builds the site into bin/playground.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import extension from "../../vscode/package.json" with { type: "json" };
import { grammarOf } from "./grammars.ts";

const web = path.join(import.meta.dirname, "..");
const root = path.join(web, "../..");
const site = path.join(root, "bin/playground");

function run(program: string, ...args: string[]): string {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync(program, args, { cwd: root, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function buildServer(): { url: string; bytes: number } {
  const wasm = path.join(site, "seam.wasm");
  // cmd/seam-wasm/unwind.go tells what the compiler's flag is for.
  const flags = [
    "-trimpath",
    "-gcflags=seam/...=-d=maymorestack=main.unwindIfDeep",
    `-ldflags=-s -X main.version=${extension.version}`,
  ];
  run("go", "build", ...flags, "-o", wasm, "./cmd/seam-wasm");
  const code = readFileSync(wasm);
  rmSync(wasm);
  writeFileSync(`${wasm}.gz`, gzipSync(code, { level: 7 }));
  return { url: `seam.wasm.gz?${createHash("sha256").update(code).digest("hex").slice(0, 12)}`, bytes: code.length };
}

/** The licences of the packages that some of these files belong to. */
function licencesOf(files: string[]): string {
  const packages = new Set(files.flatMap((file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  const texts = [...packages].sort().map((name) => {
    const folder = path.join(web, "node_modules", name);
    const licences = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return `\n\n${name}\n\n${licences.map((file) => readFileSync(path.join(folder, file), "utf8")).join("\n")}`;
  });
  return texts.join("");
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });

const { metafile } = await build({
  absWorkingDir: web,
  entryPoints: { main: "src/main.ts", worker: "src/worker/main.ts" },
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["chrome112", "firefox121", "safari17"],
  alias: { "go-wasm-exec": path.join(run("go", "env", "GOROOT").trim(), "lib/wasm/wasm_exec.js") },
  loader: { ".seam": "text", ".grift": "text", ".in": "text" },
  define: {
    SERVER: JSON.stringify(buildServer()),
    GRAMMARS: JSON.stringify({ seam: grammarOf("seam"), grift: grammarOf("grift") }),
  },
});
for (const file of ["src/index.html", "src/icon.svg", "../../LICENSE"]) {
  copyFileSync(path.join(web, file), path.join(site, path.basename(file)));
}
writeFileSync(
  path.join(site, "THIRD-PARTY.txt"),
  run(".ci/licences", "./cmd/seam-wasm") + licencesOf(Object.keys(metafile.inputs)),
);
