import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, undo } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import {
  formatKeymap,
  jumpToDefinitionKeymap,
  LSPPlugin,
  renameKeymap,
  serverCompletion,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorSelection, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, type KeyBinding } from "@codemirror/view";
import type { CodeLens, InlayHint, PublishDiagnosticsParams, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { Language } from "../program.ts";
import type { Term } from "../server/answers.ts";
import { uriOf, type Server } from "../server/server.ts";
import { drawing, setMarks, type Mark } from "./drawing.ts";
import { languageOf, tokenTable } from "./grammar.ts";
import { hintField, setHints } from "./hints.ts";
import { hover } from "./hover.ts";
import { rangeOf, spanOf, type Span } from "./positions.ts";
import { setTerms, termGutter } from "./terms.ts";

export interface EditorEvents {
  edited(): void;
  /** The hints are those of the text as it is. */
  refreshed(): void;
  runTerm(): void;
}

export type Problem = Pick<Diagnostic, "from" | "to" | "severity" | "message">;

const colours = HighlightStyle.define(
  Object.entries(tokenTable).map(([name, tag]) => ({ tag, class: `token-${name}` })),
);
/** The room that is left above and below what is scrolled into view, in pixels. */
const margin = 32;
const severities = ["error", "error", "warning", "info", "hint"] as const;

/** Left to insert several lines, as from a phone's clipboard, Chrome copies a hint beside them into the text. */
const insertLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data?.includes("\n")) {
      return false;
    }
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.paste", scrollIntoView: true });
    return true;
  },
});

/** The text, with what the server says about it. */
export class Editor {
  readonly view: EditorView;
  uri = "";
  /** The static errors and warnings. */
  problems: Problem[] = [];
  readonly #server: Server;
  readonly #events: EditorEvents;
  readonly #keys: KeyBinding[];
  #refreshing = false;
  #outdated = false;
  #known: { doc: Text; terms: Term[] } | undefined;

  constructor(parent: Element, server: Server, events: EditorEvents, keys: KeyBinding[]) {
    this.view = new EditorView({ parent });
    this.#server = server;
    this.#events = events;
    this.#keys = keys;
  }

  get doc(): Text {
    return this.view.state.doc;
  }

  open(source: string, language: Language): void {
    this.uri = uriOf(language);
    this.problems = [];
    const extensions = [
      keymap.of(this.#keys),
      lineNumbers(),
      termGutter(() => {
        this.#events.runTerm();
      }),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      closeBrackets(),
      languageOf(language, GRAMMARS[language]),
      syntaxHighlighting(colours),
      this.#server.client.plugin(this.uri, language),
      serverCompletion({ override: true }),
      hintField,
      hover(this.#server, this.uri),
      drawing,
      keymap.of([closeBracketsKeymap, defaultKeymap, historyKeymap, searchKeymap, lintKeymap].flat()),
      keymap.of([formatKeymap, renameKeymap, jumpToDefinitionKeymap].flat()),
      insertLines,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) {
          this.#server.revive();
          this.#events.edited();
        }
        if (update.docChanged || update.viewportChanged) {
          this.refresh();
        }
      }),
    ];
    this.view.setState(EditorState.create({ doc: source, extensions }));
    this.#server.revive();
    this.refresh();
  }

  /** Asks for hints, with one question open at a time, so that a slow check does not fall behind the typing. */
  refresh(): void {
    this.#outdated = true;
    if (this.#refreshing) {
      return;
    }
    [this.#refreshing, this.#outdated] = [true, false];
    this.#fetchHints()
      .catch(() => undefined) // the text has changed since, or the page has been told of a crash
      .finally(() => {
        this.#refreshing = false;
        if (this.#outdated) {
          this.refresh();
        }
      });
  }

  async #fetchHints(): Promise<void> {
    const { doc, uri } = this;
    const params = { textDocument: { uri }, range: rangeOf(doc, this.view.viewport) };
    const hints = await this.#server.request<InlayHint[] | null>("textDocument/inlayHint", params);
    if (doc !== this.doc) {
      this.#outdated = true;
      return;
    }
    this.view.dispatch({ effects: setHints.of(hints ?? []) });
    const terms = await this.terms();
    if (doc === this.doc) {
      this.view.dispatch({ effects: setTerms.of(terms) });
      this.#events.refreshed();
    }
  }

  async terms(): Promise<Term[]> {
    const { doc, uri } = this;
    if (this.#known?.doc === doc) {
      return this.#known.terms;
    }
    const lenses = await this.#server.request<CodeLens[] | null>("textDocument/codeLens", { textDocument: { uri } });
    const terms = (lenses ?? []).flatMap(({ command }) =>
      command?.command === "seam.run" ? (command.arguments as Term[]) : [],
    );
    this.#known = { doc, terms };
    return terms;
  }

  /** Reports whether the diagnostics were for this text, and so were taken. */
  diagnose({ uri, version, diagnostics }: PublishDiagnosticsParams): boolean {
    const [plugin, file] = [LSPPlugin.get(this.view), this.#server.client.workspace.getFile(uri)];
    if (!plugin || uri !== this.uri || version !== file?.version) {
      return false;
    }
    const all = diagnostics.map(({ range, severity, message, code }) => {
      const { from, to } = spanOf(plugin.syncedDoc, range);
      const [start, end] = [plugin.unsyncedChanges.mapPos(from), plugin.unsyncedChanges.mapPos(to)];
      const text = typeof message === "string" ? message : message.value;
      return { from: start, to: end, severity: severities[severity ?? 0], message: text, code };
    });
    this.problems = all.filter(({ code }) => code !== "blame" && code !== "run-time-error");
    this.view.dispatch(setDiagnostics(this.view.state, all));
    return true;
  }

  /** Gives where the new text is. */
  apply({ changes, documentChanges }: WorkspaceEdit): Span[] {
    const edits =
      changes?.[this.uri] ?? documentChanges?.flatMap((change) => ("edits" in change ? change.edits : [])) ?? [];
    const replacements = edits.map((edit) => ({
      ...spanOf(this.doc, edit.range),
      insert: "newText" in edit ? edit.newText : "",
    }));
    const transaction = this.view.state.update({ changes: replacements, userEvent: "input.action" });
    this.view.dispatch(transaction);
    const written: Span[] = [];
    transaction.changes.iterChangedRanges((_oldFrom, _oldTo, from, to) => written.push({ from, to }));
    return written;
  }

  draw(marks: Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(marks) });
  }

  /** Scrolls to the first span, and to each of the others that there is then still room for. */
  reveal(spans: Span[]): void {
    const [first, ...others] = spans.map(({ from }) => Math.min(from, this.doc.length));
    if (first === undefined) {
      return;
    }
    const room = this.view.scrollDOM.clientHeight - 2 * margin;
    let range = EditorSelection.cursor(first);
    for (const offset of others) {
      const wider = EditorSelection.range(Math.min(range.from, offset), Math.max(range.to, offset));
      if (this.view.lineBlockAt(wider.to).bottom - this.view.lineBlockAt(wider.from).top <= room) {
        range = wider;
      }
    }
    this.view.dispatch({ effects: EditorView.scrollIntoView(range, { yMargin: margin }) });
  }

  undo(): void {
    undo(this.view);
  }

  moveCursor(offset: number): void {
    const anchor = Math.min(offset, this.doc.length);
    this.view.dispatch({ selection: { anchor } });
  }
}
