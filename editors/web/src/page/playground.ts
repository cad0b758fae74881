import { byId, html, messageOf, onClick } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import { examples, narrowed, withoutOutcomes, type Example } from "../examples.ts";
import { decodeLink, encodeLink } from "../link.ts";
import { semanticsNames, type Language, type Semantics } from "../program.ts";
import { Server } from "../server/server.ts";
import { offerActions } from "./actions.ts";
import { showKeys, showLink, showMenu } from "./dialogs.ts";
import { readSource, saveSource } from "./files.ts";
import { dismiss, notify } from "./notice.ts";
import { Panel } from "./panel.ts";
import { drafts, keepDraft, keepInTab, sheetOfTab, type Sheet } from "./storage.ts";

/** A text is stored at each edit, unless it is long. Then it is stored after a delay, in milliseconds. */
const longText = 100_000;
const keepDelay = 300;

const [welcome] = examples;
const embedded = new URLSearchParams(location.search).has("embed");
const page = location.origin + location.pathname;

const controls = {
  language: byId("language", HTMLSelectElement),
  semantics: byId("semantics", HTMLSelectElement),
  fullHints: byId("full-hints", HTMLInputElement),
  input: byId("input", HTMLTextAreaElement),
  file: byId("file", HTMLInputElement),
};

function sheetOf({ source, language = "seam", input = "", lookFor }: Example): Sheet {
  return { source, language, input, semantics: "lazy-d", foreign: false, note: lookFor };
}

/** Joins the editor, the panel and the controls to the sheet that is open. */
export class Playground {
  readonly #server: Server;
  readonly #editor: Editor;
  readonly #panel: Panel;
  #sheet = sheetOf(welcome);
  #fileName = "program";
  #keepTimer: number | undefined;

  constructor(module: Promise<WebAssembly.Module>, onHints: () => void) {
    this.#server = new Server(module, {
      diagnosed: (params) => {
        if (this.#editor.diagnose(params)) {
          this.#panel.refreshCasts();
        }
      },
      changed: () => {
        this.#editor.refresh();
      },
      printed: (text) => {
        this.#panel.printed(text);
      },
      advanced: (percent) => {
        this.#panel.advanced(percent);
      },
      crashed: notify.bind(null, "problem"),
    });
    const key = (name: string, action: () => void) => ({ key: name, run: () => (action(), true) });
    const events = {
      edited: () => {
        byId("note", HTMLElement).textContent = ""; // it was about the example as it came
        this.#panel.edited();
        this.#configure();
        this.#edited();
      },
      refreshed: () => {
        onHints();
        this.#panel.refreshCasts();
      },
      runTerm: () => {
        this.#panel.runTerm();
      },
    };
    this.#editor = new Editor(byId("editor", HTMLElement), this.#server, events, [
      key("Mod-Enter", () => {
        this.#panel.runAll();
      }),
      key("Mod-Shift-Enter", events.runTerm),
      key("Mod-.", () => {
        offerActions(this.#server, this.#editor);
      }),
    ]);
    this.#panel = new Panel(this.#server, this.#editor, {
      aboutToRun: this.#allowRuns.bind(this),
      selected: this.#configure.bind(this),
    });
    document.documentElement.classList.toggle("embedded", embedded);
    this.#connectSettings();
    this.#connectCommands();
    addEventListener("hashchange", () => void this.start());
    addEventListener("pagehide", this.#flush.bind(this));
  }

  /** Opens what the address and the browser's storage call for. */
  async start(): Promise<void> {
    this.#flush();
    const fragment = location.hash.slice(1);
    const own = embedded ? undefined : drafts()[0];
    if (fragment === "" || (embedded && sheetOfTab())) {
      this.#restore(own);
      return;
    }
    try {
      this.#open({ ...(await decodeLink(fragment)), input: "", foreign: true });
      if (own) {
        const back = { label: "Back to it", action: this.#switchTo.bind(this, own) };
        notify("info", "This program is from a link. Your own is kept, under Examples.", back);
      }
    } catch (error) {
      if (!embedded) {
        this.#leaveLink();
      }
      this.#restore(own);
      notify("problem", messageOf(error));
    }
  }

  #restore(own: Sheet | undefined): void {
    const kept = sheetOfTab() ?? own;
    if (kept) {
      this.#open(kept);
    } else {
      this.#openExample(location.hash === "" ? welcome : { title: "", lookFor: "", source: "" });
    }
  }

  #open(sheet: Sheet): void {
    this.#flush();
    dismiss();
    this.#sheet = sheet;
    this.#fileName = "program";
    controls.language.value = sheet.language;
    controls.semantics.value = sheet.semantics;
    controls.input.value = sheet.input;
    byId("input-box", HTMLDetailsElement).open = sheet.input !== "";
    byId("note", HTMLElement).textContent = sheet.draft ? "" : (sheet.note ?? "");
    this.#configure();
    this.#server.setInput(sheet.input);
    this.#editor.open(sheet.source, sheet.language);
    this.#panel.showCasts();
  }

  /** Opens a sheet that the visitor has chosen. */
  #switchTo(sheet: Sheet): void {
    this.#open(sheet);
    this.#leaveLink();
    keepInTab(sheet);
  }

  #openExample(example: Example): void {
    const source = narrowed(withoutOutcomes(example.source), innerWidth < 480 ? 40 : 68);
    this.#switchTo(sheetOf({ ...example, source }));
    const from = example.term ? source.indexOf(`\n${example.term}`) + 1 : 0;
    this.#editor.moveCursor(from);
    this.#editor.reveal([{ from, to: from }]);
  }

  /** Takes the link out of the address, which no longer says what is open. A frame keeps its own. */
  #leaveLink(): void {
    if (location.hash !== "" && !embedded) {
      history.replaceState(null, "", page + location.search);
    }
  }

  #configure(): void {
    const { semantics, foreign } = this.#sheet;
    byId("unrun", HTMLElement).hidden = !foreign;
    // The stepper names casts that the compact style shows as dots.
    this.#server.configure({
      semantics,
      hints: { style: controls.fullHints.checked || this.#panel.view === "step" ? "full" : "compact" },
      verdicts: { prove: this.#panel.judges, search: !foreign },
    });
  }

  #allowRuns(): void {
    if (this.#sheet.foreign) {
      this.#sheet.foreign = false;
      this.#configure();
    }
  }

  #edited(): void {
    this.#leaveLink();
    this.#keepTimer ??= setTimeout(this.#flush.bind(this), keepDelay);
    if (this.#editor.doc.length < longText) {
      this.#flush();
    }
  }

  /** Hands any edits to the browser's storage. */
  #flush(): void {
    if (this.#keepTimer === undefined) {
      return;
    }
    clearTimeout(this.#keepTimer);
    this.#keepTimer = undefined;
    this.#sheet.source = this.#editor.doc.toString();
    const kept = embedded || keepDraft(this.#sheet);
    if (!(keepInTab(this.#sheet) && kept) && !embedded) {
      notify("problem", "This browser has no room to keep your text, or does not allow it. Save it as a file.");
    }
  }

  #connectSettings(): void {
    controls.semantics.append(
      ...Object.entries(semanticsNames).map(([value, name]) => html("option", { value }, name)),
    );
    controls.semantics.addEventListener("change", () => {
      this.#sheet.semantics = controls.semantics.value as Semantics;
      this.#configure();
      this.#editor.refresh();
      this.#panel.repeat();
      if (this.#sheet.draft) {
        this.#edited();
      } else if (location.hash === "") {
        keepInTab(this.#sheet);
      }
    });
    controls.language.addEventListener("change", () => {
      this.#flush();
      this.#open({ ...this.#sheet, language: controls.language.value as Language });
      this.#edited();
    });
    controls.fullHints.addEventListener("change", () => {
      this.#configure();
      this.#editor.refresh();
    });
    controls.input.addEventListener("input", () => {
      this.#sheet.input = controls.input.value;
      this.#server.setInput(this.#sheet.input);
      this.#edited();
    });
  }

  #connectCommands(): void {
    onClick("examples", () => {
      this.#flush();
      showMenu(this.#openExample.bind(this), this.#switchTo.bind(this));
    });
    onClick("keys", showKeys);
    onClick("search", this.#allowRuns.bind(this));
    onClick("open", controls.file.click.bind(controls.file));
    controls.file.addEventListener("change", () => void this.#openFile());
    onClick("save", () => {
      saveSource(`${this.#fileName}.${this.#sheet.language}`, this.#editor.doc.toString());
    });
    onClick("share", () => this.#withLink(showLink.bind(null, page)));
    onClick("enlarge", () => this.#withLink((fragment) => open(`${page}#${fragment}`, "_blank", "noopener")));
  }

  async #openFile(): Promise<void> {
    const file = controls.file.files?.[0];
    if (!file) {
      return;
    }
    try {
      this.#switchTo({ ...(await readSource(file)), semantics: this.#sheet.semantics, input: "", foreign: false });
      this.#fileName = file.name.replace(/\.[^.]*$/, "");
    } catch (error) {
      notify("problem", `${file.name} was not opened: ${messageOf(error)}.`);
    }
    controls.file.value = "";
  }

  async #withLink(use: (fragment: string) => unknown): Promise<void> {
    try {
      use(await encodeLink({ ...this.#sheet, source: this.#editor.doc.toString() }));
    } catch (error) {
      notify("problem", messageOf(error));
    }
  }
}
