import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";

export const checkout = path.resolve(import.meta.dirname, "../../../..");
const program = path.join(checkout, ".tools/code-server/code-server");
const vsix = path.join(checkout, "bin/seam.vsix");

/** Whatever would cover the editor, or change it by itself. */
const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.hover.delay": 1_000_000,
  "workbench.reduceMotion": "on",
  "workbench.editor.useModal": "off",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.banner": "never",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

export interface CodeServer {
  address: URL;
  password: string;
  stop(): Promise<void>;
}

/** Serves VS Code on loopback, with the packaged extension installed and all its state in the folder given. */
export async function startCodeServer(state: string, settings: object): Promise<CodeServer> {
  const data = path.join(state, "data");
  // A remote window reads some settings from the user's file, and others from the machine's.
  for (const owner of ["User", "Machine"]) {
    await mkdir(path.join(data, owner), { recursive: true });
    await writeFile(path.join(data, owner, "settings.json"), JSON.stringify({ ...quietSettings, ...settings }));
  }

  const password = randomUUID();
  const homes = { XDG_CONFIG_HOME: state, XDG_DATA_HOME: state, XDG_CACHE_HOME: state };
  const env = { ...process.env, ...homes, PASSWORD: password, EXTENSIONS_GALLERY: "{}" };
  const common = [program, "--user-data-dir", data, "--extensions-dir", path.join(state, "extensions")];
  await promisify(execFile)(process.execPath, [...common, "--install-extension", vsix], { env });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  // In a process group of its own, so that stopping it also stops the extension host and the server.
  const child = spawn(process.execPath, [...common, ...flags], { env, detached: true });
  const exited = once(child, "exit");
  const kill = () => {
    if (child.pid !== undefined && child.exitCode === null) {
      process.kill(-child.pid, "SIGKILL");
    }
  };
  process.once("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => process.exit(1));
  }

  const address = await new Promise<URL>((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(log);
      if (found) {
        resolve(new URL(found[0]));
      }
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.once("exit", () => {
      reject(new Error(`code-server ended:\n${log}`));
    });
  });
  const stop = async () => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  return { address, password, stop };
}
