import * as vscode from "vscode";
import { serverBinary } from "./binary";
import { currentSemantics } from "./settings";
import { requireSource } from "./source";

export const debugType = "seam";
export const debugTermCommand = "seam.debugTerm";

/** The argument of a term's lenses. The line counts from 0. */
export interface Term {
  uri: string;
  line: number;
}

/** A configuration for a file, or for the term on a line of it. The adapter reads the disk, so the file is saved. */
async function configure(document: vscode.TextDocument, line?: number): Promise<vscode.DebugConfiguration> {
  if (document.uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    throw new Error("save the file first, to debug it");
  }
  const name = line === undefined ? "Debug the file" : `Debug the term on line ${String(line + 1)}`;
  return { type: debugType, request: "launch", name, program: document.uri.fsPath, line: line === undefined ? undefined : line + 1 };
}

/** Debugs the term of a lens, or else the one under the cursor. With no breakpoint in any source it stops at the start. */
export async function debugTerm(term?: Term): Promise<void> {
  const document = term ? await vscode.workspace.openTextDocument(vscode.Uri.parse(term.uri)) : requireSource().document;
  const configuration = await configure(document, term?.line ?? requireSource().selection.active.line);
  configuration.stopOnEntry = !vscode.debug.breakpoints.some(({ enabled }) => enabled);
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(document.uri), configuration);
}

/** Adds Debug to the server's lenses of each term. Other clients have no such command, so the server does not. */
export function withDebugLenses(lenses: vscode.CodeLens[]): vscode.CodeLens[] {
  const debugging = lenses
    .filter(({ command }) => command?.command === "seam.run")
    .map(({ range, command }) => new vscode.CodeLens(range, { title: "Debug", command: debugTermCommand, arguments: command?.arguments ?? [] }));
  return [...lenses, ...debugging];
}

export function registerDebugger(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(serverBinary(context), ["dap"]),
    }),
    vscode.debug.registerDebugConfigurationProvider(debugType, {
      // With no launch.json, F5 gives a configuration that has no type.
      async resolveDebugConfiguration(folder, given) {
        const defaults = given.type ? {} : await configure(requireSource().document);
        return { semantics: currentSemantics(), cwd: folder?.uri.fsPath, ...given, ...defaults };
      },
    }),
  );
}
