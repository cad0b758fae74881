// Usage: node scripts/package.mts SERVER OUT.vsix [PLATFORM]
// Packages the extension with the binary that the folder SERVER holds.
// PLATFORM is VS Code's name for it, such as linux-x64.
import { createVSIX } from "@vscode/vsce";
import { build, type Metafile } from "esbuild";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";

const extension = path.dirname(import.meta.dirname);
const serverFiles = ["seam", "seam.exe", "THIRD-PARTY.txt"];

/** The licences of the packages that the bundle holds. */
async function notices({ inputs }: Metafile): Promise<string> {
  const packages = new Set(Object.keys(inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...packages].sort().map(async (folder) => {
    const files = await readdir(path.join(extension, folder));
    const licence = files.find((file) => /^licen[cs]e/i.test(file));
    if (!licence) {
      throw new Error(`${folder} has no licence file`);
    }
    return `${path.basename(folder)}\n\n${await readFile(path.join(extension, folder, licence), "utf8")}`;
  });
  return (await Promise.all(sections)).join("\n\n");
}

async function assemble(stage: string, server: string): Promise<void> {
  for (const name of ["package.json", "README.md", "languages", "snippets", "syntaxes", "../../LICENSE"]) {
    await cp(path.join(extension, name), path.join(stage, path.basename(name)), { recursive: true });
  }
  for (const name of await readdir(server)) {
    if (serverFiles.includes(name)) {
      await cp(path.join(server, name), path.join(stage, "server", name));
    }
  }
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, "out", "extension.js"),
    bundle: true,
    external: ["vscode"],
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
  });
  await writeFile(path.join(stage, "THIRD-PARTY.txt"), await notices(metafile));
  await writeFile(path.join(stage, ".vscodeignore"), ".vscodeignore\n");
}

const [server, out, target = `${process.platform}-${process.arch}`] = process.argv.slice(2);
if (!server || !out) {
  throw new Error("usage: node scripts/package.mts SERVER OUT.vsix [PLATFORM]");
}
const stage = await mkdtemp(path.join(tmpdir(), "seam-vsix-"));
try {
  await assemble(stage, server);
  await createVSIX({ cwd: stage, packagePath: path.resolve(out), target, dependencies: false, allowMissingRepository: true });
} finally {
  await rm(stage, { recursive: true });
}
