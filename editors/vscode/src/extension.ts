import * as vscode from "vscode";
import { executeOnTerm, showingFailure, stopRuns } from "./commands";
import { debugTerm, debugTermCommand, registerDebugger, type Term } from "./debug";
import { ElaboratedPrograms } from "./elaborated";
import { Output } from "./output";
import { Server } from "./server";
import { cycleCastHints, selectSemantics } from "./settings";
import { showSemanticsStatus } from "./status";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = new Output();
  const running = new Server(context, (params) => output.receive(params));
  const elaborated = new ElaboratedPrograms(running);
  server = running;
  context.subscriptions.push(output, running, elaborated, showSemanticsStatus(), registerDebugger(context));

  const commands: Record<string, (term?: Term) => unknown> = {
    "seam.runTerm": () => executeOnTerm(running, "seam.run"),
    "seam.compareTerm": () => executeOnTerm(running, "seam.compare"),
    "seam.traceTerm": () => executeOnTerm(running, "seam.trace"),
    "seam.profileTerm": () => executeOnTerm(running, "seam.profile"),
    [debugTermCommand]: debugTerm,
    "seam.stopRuns": () => stopRuns(running),
    "seam.toggleCastHints": () => cycleCastHints(context.workspaceState),
    "seam.showElaborated": () => elaborated.show(),
    "seam.selectSemantics": selectSemantics,
    "seam.showOutput": () => {
      output.show();
    },
    "seam.restart": () => running.restart(),
  };
  for (const [name, command] of Object.entries(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(name, (term?: Term) => showingFailure(() => command(term))));
  }
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
