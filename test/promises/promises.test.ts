// Each numbered folder is what a user made with that release. None is ever edited. See docs/compatibility.md.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { fairpath } from "../support/cli.js";
import { folderWith, ROOT } from "../support/folders.js";
import { expectNear } from "../support/funds.js";

const SEALS = { 1: "78c76af8c2aa693ef1f09af83488c9aa0bb5b665a40dca478b786cb5b0b0655f" };

/** Later releases may add keys, reword messages, round otherwise and refine a standard error. */
function expectKept(now, then, path = "") {
  const tolerance = /(standard|loss)Error/i.test(path) ? 0.25 : 1e-7;
  if (typeof then === "number") return expectNear(now, then, tolerance * Math.max(1, Math.abs(then)));
  if (typeof then !== "object" || then === null) return expect(now, path).toBe(then);
  if (Array.isArray(then)) expect(now, path).toHaveLength(then.length);
  for (const key of Object.keys(then).filter((name) => !["warnings", "label"].includes(name))) {
    expect(now, path).toHaveProperty([key]);
    expectKept(now[key], then[key], `${path}.${key}`);
  }
}

describe.each(Object.keys(SEALS))("what was made with release %s", (release) => {
  const folder = join(ROOT, "test/promises", release);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const expected = JSON.parse(read("printed.json"));

  test("is unedited", () => {
    const texts = readdirSync(folder)
      .sort()
      .map((name) => name + read(name));
    expect(createHash("sha256").update(texts.join("")).digest("hex")).toBe(SEALS[release]);
  });

  test("its program, with its plug-in, scenario, study and trail, prints what it did", () => {
    const cwd = folderWith();
    cpSync(folder, cwd, { recursive: true });
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/fairpath"));
    writeFileSync(join(cwd, "program.mjs"), transformSync(read("program.ts"), { loader: "ts" }).code);
    const { stdout, stderr } = spawnSync(process.execPath, ["program.mjs"], { cwd, encoding: "utf8" });
    expect(stderr).toBe("");
    expectKept(JSON.parse(stdout), expected);
  });

  test.each([
    ["valuation", "value scenario.yaml --paths 200 --seed 7 --workers 2"],
    ["snapshot", "replay trail.jsonl --at 3"],
    ["study", "solve study.yaml"],
  ])("the command for its %s prints what it did", (key, command) => {
    expectKept(JSON.parse(fairpath(folder, [...command.split(" "), "--json"]).stdout), expected[key]);
  });
});
