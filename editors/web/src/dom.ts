// Builds the page from nodes, so that no string is ever read as HTML.

export type Child = Node | string | false | undefined;

function fill<E extends Element>(element: E, attributes: Record<string, string | number>, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Record<string, string | number> = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  attributes: Record<string, string>,
  action: () => unknown,
  ...children: Child[]
): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", action);
  return made;
}

/** Finds an element of index.html. */
export function byId<E extends Element>(id: string, kind: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${kind.name} #${id}`);
  }
  return found;
}

export function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLElement).addEventListener("click", action);
}

/** A message of the server's, with what it has in backticks as code. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 0 ? part : html("code", {}, part)));
}

/** A number with its noun, such as "1,000 steps". */
export function count(n: number, noun: string): string {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

export function abridge(text: string, width: number): string {
  const characters = Array.from(text.slice(0, 2 * width + 1));
  return characters.length > width ? characters.slice(0, width - 1).join("") + "…" : text;
}

/** The message of an Error, or of a protocol's error, which is a plain object. */
export function messageOf(error: unknown): string {
  return String((Object(error) as { message?: unknown }).message ?? error);
}
