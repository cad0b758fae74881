import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { decodeLink, encodeLink } from "../src/link.ts";
import { fragmentOf } from "./browser.ts";

const program = { source: "λx:⋆. x // 𝟙 <b>\n", language: "grift", semantics: "agt" } as const;
const good = fragmentOf(program).slice(1);

test("a link is the URL-safe base 64 of the raw DEFLATE of the JSON", async () => {
  const [, data = ""] = /^v1:([\w-]+)$/.exec(await encodeLink(program)) ?? [];
  assert.deepEqual(JSON.parse(inflateRawSync(Buffer.from(data, "base64url")).toString()), program);
});

test("a link survives mail and line breaks", async () => {
  for (const worn of [good, good.replace(":", "%3A"), `${good.slice(0, 20)}%0A%20${good.slice(20)}`]) {
    assert.deepEqual(await decodeLink(worn), program);
  }
});

test("a link may leave out its language and semantics, and have more", async () => {
  const got = await decodeLink(fragmentOf({ source: "1", foreign: false }).slice(1));
  assert.deepEqual(got, { source: "1", language: "seam", semantics: "lazy-d" });
});

test("a damaged link says so", async () => {
  const raw = (bytes: Buffer | string): string => `v1:${deflateRawSync(bytes).toString("base64url")}`;
  const unreadable = ["top", "v1:", "v1:!", "%", good.slice(0, -6), raw("{"), raw(Buffer.from([34, 255, 34]))];
  const wrong = [null, [], { source: 1 }, { source: "", language: "c" }, { source: "", semantics: "toString" }];
  for (const fragment of [...unreadable, ...wrong.map((json) => fragmentOf(json).slice(1))]) {
    await assert.rejects(decodeLink(fragment), /This link is damaged/, fragment);
  }
  await assert.rejects(decodeLink("v2:abc"), /newer format/);
});

test("the limit is 1 MiB of JSON, both ways", async () => {
  const source = "a".repeat((1 << 20) - JSON.stringify({ ...program, source: "" }).length);
  assert.equal((await decodeLink(await encodeLink({ ...program, source }))).source, source);
  await assert.rejects(encodeLink({ ...program, source: `${source}a` }), /1 MiB/);
  await assert.rejects(decodeLink(fragmentOf({ ...program, source: `${source}a` }).slice(1)), /1 MiB/);
});
