export const languages = ["seam", "grift"] as const;
export type Language = (typeof languages)[number];

export const semanticsNames = {
  "lazy-d": "Lazy D",
  "lazy-ud": "Lazy UD",
  "eager-d": "Eager D",
  "eager-ud": "Eager UD",
  agt: "AGT",
  monotonic: "Monotonic",
  transient: "Transient",
  erasure: "Erasure",
} as const;
export type Semantics = keyof typeof semanticsNames;

/** What a link holds. */
export interface Program {
  source: string;
  language: Language;
  semantics: Semantics;
}

export function isLanguage(value: unknown): value is Language {
  return languages.some((language) => language === value);
}

export function isSemantics(value: unknown): value is Semantics {
  return typeof value === "string" && Object.hasOwn(semanticsNames, value);
}
