import * as vscode from "vscode";

const semantics = [
  { label: "lazy-d", description: "A function's cast fails when it is called. A cast to ? is never blamed." },
  { label: "lazy-ud", description: "As lazy-d, but the cast of a function to ? can be blamed too." },
  { label: "eager-d", description: "As lazy-d, but a function's casts fail as soon as they conflict." },
  { label: "eager-ud", description: "As lazy-ud, but a function's casts fail as soon as they conflict." },
];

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

/** Hides cast hints, or brings back those that were shown before. */
export async function toggleCastHints(memory: vscode.Memento): Promise<void> {
  const setting = "hints.casts";
  const shown = configuration().get<string>(setting);
  if (shown === "none") {
    await change(setting, memory.get(setting, "all"));
  } else {
    await memory.update(setting, shown);
    await change(setting, "none");
  }
}
