import { byId, html, messageOf, onClick, type Child } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import { offsetOf } from "../editor/positions.ts";
import type { Cast, Comparison, Migration, RunRecord, Term, Trace } from "../server/answers.ts";
import type { Server } from "../server/server.ts";
import { casts, problems } from "../views/casts.ts";
import { comparison } from "../views/comparison.ts";
import { migration } from "../views/migration.ts";
import { outcome, output, results } from "../views/results.ts";
import { Scene } from "../views/scene.ts";
import { stepper } from "../views/stepper.ts";

const views = ["casts", "run", "compare", "step"] as const;
/** Each is also the id of its button. */
type View = (typeof views)[number] | "add-types";

/** How long the list of casts waits for more typing, in milliseconds: enough for most verdicts to have come. */
const castsDelay = 450;
const longText = 30_000;
const mostChoices = 500;

/** Gives what a view shows. It is called only if no later job has begun, since it draws in the editor. */
type Render = () => Child[];

export interface PanelEvents {
  aboutToRun(): void;
  selected(): void;
}

/** The panel beside the editor: it runs one job at a time, and shows the answer. */
export class Panel {
  readonly #server: Server;
  readonly #editor: Editor;
  readonly #events: PanelEvents;
  readonly #body = byId("view", HTMLElement);
  readonly #stop = byId("stop", HTMLButtonElement);
  readonly #outdated = byId("outdated", HTMLElement);
  #view: View = "casts";
  #job: Promise<Render> | undefined;
  #editedSince = false; // the view was selected
  #printed = "";
  #castsTimer: number | undefined;
  #shownCasts: { scene: Scene; state: string } | undefined;
  /** Does again what the panel shows. */
  repeat: () => void = () => undefined;

  constructor(server: Server, editor: Editor, events: PanelEvents) {
    this.#server = server;
    this.#editor = editor;
    this.#events = events;
    onClick("casts", this.showCasts);
    onClick("run", this.runAll);
    onClick("compare", this.compare);
    onClick("step", this.step);
    onClick("add-types", this.addTypes);
    onClick("stop", this.stop);
    onClick("again", () => {
      this.repeat();
    });
  }

  get view(): View {
    return this.#view;
  }

  /** Whether casts are to be judged and listed. In a long text that would hold up the hints, so it waits to be asked for. */
  get judges(): boolean {
    return this.#editor.doc.length <= longText || (this.#view === "casts" && !this.#editedSince);
  }

  readonly showCasts = (): void => {
    this.stop();
    this.#job = this.#shownCasts = undefined;
    this.#select("casts", this.showCasts);
    this.#body.replaceChildren();
    this.refreshCasts();
  };

  readonly runAll = (): void => {
    this.#start("run", this.runAll, async (scene) => {
      const { records } = await this.#server.command<{ records: RunRecord[] }>("seam.runAll", {
        uri: this.#editor.uri,
      });
      return () => {
        const errors = records[0]?.line === 0 && problems(scene, this.#editor.problems);
        if (errors) {
          return [html("p", { class: "summary" }, "Nothing ran, because the program has errors."), errors];
        }
        return [records.length > 0 ? results(scene, records) : noTerms()];
      };
    });
  };

  readonly runTerm = (): void => {
    this.#startOnTerm<RunRecord>("run", this.runTerm, "seam.run", (scene, record) => results(scene, [record]));
  };

  readonly compare = (): void => {
    this.#startOnTerm<Comparison>("compare", this.compare, "seam.compare", comparison);
  };

  readonly step = (): void => {
    this.#startOnTerm<Trace>("step", this.step, "seam.trace", stepper);
  };

  readonly addTypes = (): void => {
    this.#start("add-types", this.showCasts, async ({ doc }) => {
      const answer = await this.#server.command<Migration>("seam.addTypes", { uri: this.#editor.uri });
      if (doc !== this.#editor.doc) {
        throw new Error("the text has changed meanwhile, so no types were added");
      }
      return () => {
        const written = this.#editor.apply(answer.edit ?? {});
        this.#editor.draw(written.map((span) => ({ ...span, tone: "tone-proved" })));
        this.#editor.reveal(written);
        return [migration(new Scene(this.#editor), answer, this.#undoTypes)];
      };
    });
  };

  readonly #undoTypes = (): void => {
    byId("add-types", HTMLElement).focus();
    this.#editor.undo();
  };

  readonly stop = (): void => {
    if (this.#job) {
      this.#server.stop(this.#job);
    }
  };

  edited(): void {
    this.#editedSince = true;
    this.#outdated.hidden = (this.#view === "casts" && this.judges) || this.#view === "add-types";
    if (this.#body.querySelector(".undo")) {
      this.showCasts(); // the report was of the text before this edit
    }
  }

  /** Shows how far a comparison has come, which takes eight times the limit if the term never ends. */
  advanced(percent: number): void {
    if (this.#job) {
      this.#body.querySelector("progress")?.setAttribute("value", String(percent));
    }
  }

  /** Shows what a run has printed so far. */
  printed(text: string): void {
    if (this.#job) {
      this.#printed += text;
      this.#body.replaceChildren(running(), output(this.#printed));
    }
  }

  refreshCasts(): void {
    clearTimeout(this.#castsTimer);
    if (this.#view === "casts" && this.judges) {
      // A failure means that the text has changed, or that the page has been told of a crash.
      this.#castsTimer = setTimeout(
        () => void this.#listCasts().catch(() => undefined),
        this.#shownCasts ? castsDelay : 0,
      );
    }
  }

  async #listCasts(): Promise<void> {
    const scene = new Scene(this.#editor);
    const answer = await this.#server.command<{ casts: Cast[] }>("seam.showCasts", { uri: this.#editor.uri });
    const state = JSON.stringify([answer.casts, this.#editor.problems]);
    const unchanged = this.#shownCasts?.scene.doc === scene.doc && this.#shownCasts.state === state;
    if (this.#view === "casts" && scene.doc === this.#editor.doc && !unchanged) {
      this.#shownCasts = { scene, state };
      this.#body.replaceChildren(html("div", {}, problems(scene, this.#editor.problems), casts(scene, answer.casts)));
    }
  }

  #select(view: View, repeat: () => void): void {
    [this.#view, this.repeat] = [view, repeat];
    for (const name of views) {
      byId(name, HTMLButtonElement).ariaPressed = String(name === view);
    }
    byId("panel", HTMLElement).dataset.view = view;
    this.#outdated.hidden = true;
    this.#editedSince = false;
    this.#setBusy(false);
    this.#editor.draw([]);
    this.#events.selected();
  }

  #setBusy(busy: boolean): void {
    if (!busy && document.activeElement === this.#stop) {
      byId(this.#view, HTMLButtonElement).focus();
    }
    this.#stop.disabled = !busy;
    this.#body.ariaBusy = String(busy);
  }

  #start(view: View, repeat: () => void, work: (scene: Scene) => Promise<Render>): void {
    const earlier = this.#job;
    this.stop();
    if (view !== "add-types") {
      this.#events.aboutToRun();
    }
    this.#select(view, repeat);
    this.#setBusy(true);
    this.#printed = "";
    const focusWasInside = this.#body.contains(document.activeElement);
    this.#body.replaceChildren(running(view === "compare" && html("progress", { max: 100, value: 0 })));

    const perform = async (): Promise<Render> => {
      await earlier;
      this.#server.revive();
      return this.#job === job ? work(new Scene(this.#editor)) : () => [];
    };
    const job = perform().catch((error: unknown): Render => () => [outcome({ line: 0, error: messageOf(error) })]);
    this.#job = job;
    void job.then((render) => {
      if (this.#job === job) {
        this.#job = undefined;
        this.#setBusy(false);
        this.#body.replaceChildren(html("div", {}, ...render()));
        this.#present(focusWasInside);
      }
    });
  }

  /** Brings the outcome that matters most into view, and to a screen reader. */
  #present(refocus: boolean): void {
    const failure = this.#body.querySelector(".failure");
    byId("announcer", HTMLElement).textContent = (failure ?? this.#body.querySelector(".value"))?.textContent ?? "";
    const first = this.#view === "run" ? failure?.closest("li") : undefined;
    const scroller = byId("scroller", HTMLElement);
    scroller.scrollTop = first && first.offsetTop > scroller.clientHeight / 3 ? first.offsetTop : 0;
    if (refocus) {
      this.#body.querySelector("select")?.focus();
    }
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it names what the command answers
  #startOnTerm<Answer>(
    view: View,
    repeat: () => void,
    command: string,
    show: (scene: Scene, answer: Answer) => Child,
  ): void {
    this.#start(view, repeat, async (scene) => {
      const terms = await this.#editor.terms();
      const startOf = ({ line, character = 0 }: Term): number => offsetOf(scene.doc, { line, character });
      const cursor = this.#editor.view.state.selection.main.head;
      const term = terms.findLast((candidate) => startOf(candidate) <= cursor) ?? terms[0];
      if (!term) {
        return () => [noTerms(), problems(scene, this.#editor.problems)];
      }
      const answer = await this.#server.command<Answer>(command, term);
      const choose = (chosen: Term): void => {
        this.#editor.moveCursor(startOf(chosen));
        this.#editor.reveal([{ from: startOf(chosen), to: startOf(chosen) }]);
        repeat();
      };
      return () => [view !== "run" && termChooser(scene, terms, term, choose), show(scene, answer)];
    });
  }
}

function running(progress?: Child): HTMLElement {
  return html(progress ? "label" : "p", { class: "aside running" }, "Running…", progress);
}

function noTerms(): HTMLElement {
  return html(
    "p",
    { class: "aside" },
    "There is no term to run. Write an expression on a line of its own, after the definitions.",
  );
}

function termChooser(scene: Scene, terms: Term[], current: Term, choose: (term: Term) => void): HTMLElement {
  const first = Math.max(0, terms.indexOf(current) - mostChoices / 2);
  const near = terms.slice(first, first + mostChoices);
  const list = html(
    "select",
    {},
    ...near.map(({ line }) => html("option", {}, `${line + 1}:  ${scene.lineText(line + 1)}`)),
  );
  list.selectedIndex = near.indexOf(current);
  list.addEventListener("change", () => {
    choose(near[list.selectedIndex] ?? current);
  });
  return html("label", { class: "chooser" }, "Term", list);
}
