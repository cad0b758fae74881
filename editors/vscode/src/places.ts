import { statSync } from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";

/** Starts the line that names a run's term. Relative names below it start at the folder of that term. */
export const headingMark = "── ";

/** Longer than any path, and a bound on the work for a line of a program's output. */
const longestPlace = 1024;

function isFile(name: string): boolean {
  try {
    return statSync(name).isFile();
  } catch {
    return false;
  }
}

/** The document that a report calls by this name. A relative name starts at the folder given. */
function locate(name: string, folder: string): vscode.Uri | undefined {
  const untitled = vscode.workspace.textDocuments.find(({ isUntitled, uri }) => isUntitled && uri.toString() === name);
  const file = path.resolve(folder, name);
  return untitled?.uri ?? (isFile(file) ? vscode.Uri.file(file) : undefined);
}

/** Links each FILE:LINE:COLUMN on a line that names an existing file. */
function placeLinks({ text, lineNumber }: vscode.TextLine, folder: string): vscode.DocumentLink[] {
  const links = [];
  for (const { index, 0: suffix, 1: line = "", 2: column = "" } of text.matchAll(/:(\d+):(\d+)/g)) {
    // A path may hold spaces, so try the longest first.
    for (let start = Math.max(0, index - longestPlace); start < index; start++) {
      const startsWord = text[start] !== " " && (start === 0 || " (".includes(text.charAt(start - 1)));
      const uri = startsWord && locate(text.slice(start, index), folder);
      if (uri) {
        const range = new vscode.Range(lineNumber, start, lineNumber, index + suffix.length);
        links.push(new vscode.DocumentLink(range, uri.with({ fragment: `L${line},${column}` })));
        break;
      }
    }
  }
  return links;
}

/** Links the places in a report, and the number of each line of source that it quotes under a place. */
export function reportLinks(lines: vscode.TextLine[], folder: string): vscode.DocumentLink[] {
  let quoted: vscode.Uri | undefined;
  return lines.flatMap((line) => {
    const [, indent = "", number] = /^( *)(\d+) \| /.exec(line.text) ?? [];
    if (number !== undefined) {
      const range = new vscode.Range(line.lineNumber, indent.length, line.lineNumber, indent.length + number.length);
      return quoted ? [new vscode.DocumentLink(range, quoted.with({ fragment: `L${number}` }))] : [];
    }
    if (line.text.startsWith(headingMark)) {
      folder = path.dirname(line.text.slice(headingMark.length));
    }
    const links = placeLinks(line, folder);
    if (!line.text.startsWith(" ")) {
      quoted = links[0]?.target;
    }
    return links;
  });
}
