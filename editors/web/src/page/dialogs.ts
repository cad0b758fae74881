import { abridge, button, byId, html, type Child } from "../dom.ts";
import { examples, type Example } from "../examples.ts";
import { drafts, forgetDraft, type Sheet } from "./storage.ts";

const dialog = byId("dialog", HTMLDialogElement);

dialog.addEventListener("click", (event) => {
  if (event.target === dialog) {
    dialog.close(); // the click was on the backdrop
  }
});

function show(title: string, ...children: Child[]): void {
  byId("dialog-title", HTMLElement).textContent = title;
  const body = byId("dialog-body", HTMLElement);
  body.replaceChildren(html("div", {}, ...children));
  dialog.showModal();
  body.querySelector("button")?.focus();
}

export interface Choice {
  title: string;
  detail?: string;
  action: () => unknown;
}

function choice({ title, detail, action }: Choice, extra?: Child): HTMLElement {
  const choose = (): void => {
    dialog.close();
    action();
  };
  const words = [html("strong", {}, title), detail !== undefined && html("span", {}, detail)];
  return html("li", {}, button({ class: "plain choice" }, choose, ...words), extra);
}

export function showChoices(title: string, choices: Choice[]): void {
  show(title, html("ul", { class: "choices" }, ...choices.map((one) => choice(one))));
}

export function showMenu(openExample: (example: Example) => void, openDraft: (sheet: Sheet) => void): void {
  const blank: Example = {
    title: "An empty program",
    lookFor: "Paste in a paper's example, or write your own.",
    source: "",
  };
  const offered = [...examples, blank].map((example) =>
    choice({ title: example.title, detail: example.lookFor, action: openExample.bind(null, example) }),
  );
  const kept = drafts().map((sheet) => {
    const title = abridge(/\S.*/.exec(sheet.source)?.[0] ?? "(empty)", 60);
    const forget = button(
      { class: "small", "aria-label": `Delete ${title}` },
      () => {
        if (confirm(`Delete “${title}”?`)) {
          forgetDraft(sheet);
          showMenu(openExample, openDraft);
        }
      },
      "Delete",
    );
    return choice(
      {
        title,
        detail: `Edited ${new Date(sheet.draft?.time ?? 0).toLocaleString()}`,
        action: openDraft.bind(null, sheet),
      },
      forget,
    );
  });
  show(
    "Examples",
    html("ul", { class: "choices two" }, ...offered),
    kept.length > 0 && html("h3", {}, "Your programs, kept in this browser"),
    kept.length > 0 && html("ul", { class: "choices" }, ...kept),
  );
}

function copyable(label: string, text: string): HTMLElement {
  const field = html("input", { readonly: "", value: text });
  const copy = async (): Promise<void> => {
    field.select();
    try {
      await navigator.clipboard.writeText(text);
      trigger.textContent = "Copied";
    } catch {
      field.focus(); // a page without HTTPS has no clipboard, but the text is now selected
    }
  };
  const trigger = button({}, copy, "Copy");
  return html("div", { class: "copyable" }, html("label", {}, label, field), trigger);
}

export function showLink(page: string, fragment: string): void {
  show(
    "Share",
    html(
      "p",
      {},
      "The link holds the program, its language and its semantics, but not its standard input. Nothing is uploaded.",
    ),
    copyable("Link", `${page}#${fragment}`),
    copyable(
      "A frame for lecture notes",
      `<iframe src="${page}?embed#${fragment}" title="Seam" width="100%" height="420"></iframe>`,
    ),
  );
}

const keys = [
  ["Ctrl-Enter", "Run the program"],
  ["Ctrl-Shift-Enter", "Run the term at the cursor alone"],
  ["Ctrl-I", "Show the type and the casts at the cursor"],
  ["Ctrl-Space", "Complete"],
  ["Ctrl-.", "Fixes and rewrites"],
  ["F8", "Go to the next problem"],
  ["F12", "Go to the definition"],
  ["F2", "Rename"],
  ["Shift-Alt-F", "Format"],
  ["Tab", "Leave the editor"],
];

export function showKeys(): void {
  const rows = keys.map(([key, does]) =>
    html("tr", {}, html("th", { scope: "row" }, html("kbd", {}, key)), html("td", {}, does)),
  );
  show(
    "Keys",
    html("table", {}, ...rows),
    html("p", { class: "aside" }, "On a Mac, Cmd takes the place of Ctrl, except to complete."),
  );
}
