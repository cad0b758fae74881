import * as vscode from "vscode";

const semantics = [
  { label: "lazy-d", description: "A function's cast fails when it is called. A cast to ? is never blamed." },
  { label: "lazy-ud", description: "As lazy-d, but the cast of a function to ? can be blamed too." },
  { label: "eager-d", description: "As lazy-d, but a function's cast fails as soon as its coercion does." },
  { label: "eager-ud", description: "As lazy-ud, but a function's cast fails as soon as its coercion does." },
  { label: "agt", description: "A function's cast fails as soon as the types that it has passed have no meet." },
  { label: "monotonic", description: "A cast makes a store's own type more precise for good, and never guards it." },
  { label: "transient", description: "A cast tests one constructor, and typed code probes what it receives." },
  { label: "erasure", description: "Casts do nothing. An operation that gets a wrong operand is an error." },
];

const messageMilliseconds = 3000;

function configuration(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("seam");
}

export function currentSemantics(): string {
  const chosen = configuration().get<unknown>("semantics");
  return semantics.find(({ label }) => label === chosen)?.label ?? "lazy-d";
}

/** Writes a setting where it takes effect: in the workspace if that sets it, or else for the user. */
async function change(name: string, value: string): Promise<void> {
  const inWorkspace = configuration().inspect(name)?.workspaceValue !== undefined;
  const { Workspace, Global } = vscode.ConfigurationTarget;
  await configuration().update(name, value, inWorkspace ? Workspace : Global);
}

export async function selectSemantics(): Promise<void> {
  const placeHolder = `The semantics of casts (now ${currentSemantics()})`;
  const selected = await vscode.window.showQuickPick(semantics, { placeHolder });
  if (selected) {
    await change("semantics", selected.label);
  }
}

/** Goes from compact cast hints to full ones, to none, and round again. */
export async function cycleCastHints(memory: vscode.Memento): Promise<void> {
  const [casts, style] = ["hints.casts", "hints.style"];
  const shown = configuration().get<string>(casts);
  const next = shown === "none" ? "compact" : configuration().get<string>(style) === "full" ? "none" : "full";
  if (next === "none") {
    await memory.update(casts, shown);
    await change(casts, next);
  } else {
    await change(style, next);
  }
  if (shown === "none") {
    await change(casts, memory.get(casts, "all"));
  }
  vscode.window.setStatusBarMessage(`Cast hints: ${next}`, messageMilliseconds);
}
