import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { test } from "node:test";
import manifest from "../package.json" with { type: "json" };
import { checkout } from "./harness/code-server.mts";

test("the extension has the version of the binary", () => {
  const version = execFileSync(path.join(checkout, "bin/seam"), ["version"], { encoding: "utf8" });
  assert.equal(version, `seam ${manifest.version}\n`);
});

test("the setting offers each semantics that the binary knows", () => {
  const { stderr } = spawnSync(path.join(checkout, "bin/seam"), ["run", "--semantics", "none", "-"], { encoding: "utf8", input: "" });
  const known = /choose (.*)/.exec(stderr)?.[1]?.split(/, | or /);
  assert.deepEqual(manifest.contributes.configuration.properties["seam.semantics"].enum, known);
  assert.deepEqual(manifest.contributes.debuggers[0]?.configurationAttributes.launch.properties.semantics.enum, known);
});
