// The format of links, which docs/playground.md describes. A link of any release opens in every later one.

import { isLanguage, isSemantics, type Program } from "./program.ts";

const version = "v1:";
const mostBytes = 1 << 20;
/** DEFLATE expands at most about 1,000 times, so a piece of this size cannot go far past the limit. */
const pieceBytes = 64;

/** Its message is a sentence for the visitor. */
export class LinkError extends Error {}

function damaged(why: string): LinkError {
  return new LinkError(`This link is damaged: ${why}. Check that all of it was copied.`);
}

/** Gives what follows the `#` in the link to a program. */
export async function encodeLink({ source, language, semantics }: Program): Promise<string> {
  const json = new Blob([JSON.stringify({ source, language, semantics })]);
  if (json.size > mostBytes) {
    throw new LinkError("This program is over the limit of 1 MiB for a link. Save it as a file instead.");
  }
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(""));
  return version + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Reads what follows the `#`. It fails only with a LinkError. */
export async function decodeLink(fragment: string): Promise<Program> {
  let json: unknown;
  try {
    // Mail escapes the colon, and a link copied from a paper has breaks in it.
    const text = decodeURIComponent(fragment).replace(/\s/g, "");
    if (!text.startsWith(version)) {
      throw /^v\d+:/.test(text)
        ? new LinkError("This link is in a newer format than this playground reads.")
        : damaged(`it does not start with #${version}`);
    }
    const binary = atob(text.slice(version.length).replaceAll("-", "+").replaceAll("_", "/"));
    json = JSON.parse(await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged("it cannot be decoded");
  }
  return programOf(json);
}

async function inflate(deflated: Uint8Array<ArrayBuffer>): Promise<string> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed < deflated.length) {
        controller.enqueue(deflated.subarray(fed, (fed += pieceBytes)));
      } else {
        controller.close();
      }
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > mostBytes) {
      await reader.cancel();
      throw new LinkError("This link holds more than the limit of 1 MiB, and was not opened.");
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}

function programOf(json: unknown): Program {
  const { source, language = "seam", semantics = "lazy-d" } = Object(json) as Record<string, unknown>;
  if (typeof source !== "string") {
    throw damaged("it holds no program");
  }
  if (!isLanguage(language)) {
    throw damaged("its language is neither Seam nor Grift");
  }
  if (!isSemantics(semantics)) {
    throw damaged("its semantics is none of the eight");
  }
  return { source, language, semantics };
}
