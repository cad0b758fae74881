// What the build provides.

declare module "*.seam" {
  const text: string;
  export default text;
}

declare module "*.grift" {
  const text: string;
  export default text;
}

declare module "*.in" {
  const text: string;
  export default text;
}

declare module "*.css";

/** The compressed server: its address, and the size of what that holds once it is inflated. */
declare const SERVER: { url: string; bytes: number };

declare const GRAMMARS: Record<import("./program.ts").Language, import("./editor/grammar.ts").Grammar>;
