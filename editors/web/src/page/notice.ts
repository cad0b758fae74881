import { button, byId, html } from "../dom.ts";

interface Offer {
  label: string;
  action: () => void;
}

const holder = byId("notice", HTMLElement);

/** Shows a message above the editor, in place of the last. */
export function notify(kind: "info" | "problem", message: string, offer?: Offer): void {
  const close = button({ class: "small", "aria-label": "Dismiss" }, dismiss, "×");
  const action = offer && button({ class: "small" }, offer.action, offer.label);
  holder.replaceChildren(html("p", { class: kind }, html("span", {}, message), action, close));
}

export function dismiss(): void {
  holder.replaceChildren();
}
