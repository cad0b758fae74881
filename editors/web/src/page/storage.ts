// What the browser keeps. Every text that the visitor has edited is a draft of its own, so opening another loses nothing.

import { isLanguage, isSemantics, type Program } from "../program.ts";

/** A program as it is open in a tab. */
export interface Sheet extends Program {
  input: string;
  /** It came from a link, and the visitor has not yet asked to run it. */
  foreign: boolean;
  /** What to look for, in an example. */
  note?: string;
  /** The key of its draft, once it has been edited, and when that was last written. */
  draft?: { key: string; time: number };
}

const draftPrefix = "seam.draft.";

/** Frames share their tab's storage, so each address has its own place in it. */
function tabKey(): string {
  return `seam.tab.${location.pathname}${location.search}${location.hash}`;
}

/** A browser may forbid storage, and then even naming it throws. */
function read(storage: () => Storage, key: string): Sheet | undefined {
  try {
    const sheet = JSON.parse(storage().getItem(key) ?? "") as Record<keyof Sheet, unknown>;
    const whole = typeof sheet.source === "string" && typeof sheet.input === "string";
    return whole && isLanguage(sheet.language) && isSemantics(sheet.semantics) ? (sheet as Sheet) : undefined;
  } catch {
    return undefined;
  }
}

function write(storage: () => Storage, key: string, sheet: Sheet): boolean {
  try {
    storage().setItem(key, JSON.stringify(sheet));
    return true;
  } catch {
    return false;
  }
}

/** What this tab had open at this address. */
export function sheetOfTab(): Sheet | undefined {
  return read(() => sessionStorage, tabKey());
}

export function keepInTab(sheet: Sheet): boolean {
  return write(() => sessionStorage, tabKey(), sheet);
}

/** The latest first. */
export function drafts(): Sheet[] {
  let keys: string[];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(draftPrefix));
  } catch {
    return [];
  }
  return keys
    .flatMap((key) => read(() => localStorage, key) ?? [])
    .sort((a, b) => (b.draft?.time ?? 0) - (a.draft?.time ?? 0));
}

/** Writes a sheet to its draft, or to a new one if another tab has written to that meanwhile. */
export function keepDraft(sheet: Sheet): boolean {
  const last = sheet.draft;
  const own = last && read(() => localStorage, last.key)?.draft?.time === last.time ? last : undefined;
  const draft = { key: own?.key ?? draftPrefix + Math.random().toString(36).slice(2), time: Date.now() };
  const kept = write(() => localStorage, draft.key, { ...sheet, draft });
  if (kept) {
    sheet.draft = draft;
  }
  return kept;
}

export function forgetDraft({ draft }: Sheet): void {
  localStorage.removeItem(draft?.key ?? "");
}
