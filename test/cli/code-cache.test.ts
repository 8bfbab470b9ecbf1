import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/folders.js";

const CACHE = "dist/bin/commands.cache";
const BUNDLE = "dist/bin/commands.cjs";

function changeFile(file, change) {
  return (cwd) => writeFileSync(join(cwd, file), change(readFileSync(join(cwd, file))));
}

function runInCopy(cwd, code) {
  const program = `const { writeCodeCache } = await import("./dist/cli/code-cache.js");
    const { script, readSource } = await import("./dist/cli/launch.js"); ${code}`;
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd,
    encoding: "utf8",
  });
  expect(status).toBe(0);
  return stdout.trim();
}

/** Copies the launcher, and makes its cache on the Node that runs the tests. `asNode` can make that seem another. */
function copyLauncher(asNode = "") {
  const cwd = folderWith();
  for (const name of ["package.json", BUNDLE, "dist/cli/launch.js", "dist/cli/code-cache.js"])
    cpSync(join(ROOT, name), join(cwd, name));
  runInCopy(cwd, `${asNode}; writeCodeCache(readSource(), script.createCachedData());`);
  return cwd;
}

/** V8 answers `false` if it took the cache, and `undefined` if it was offered none. */
const askIfRejected = (cwd) => runInCopy(cwd, "console.log(script.cachedDataRejected);");

test("the cache is used on the Node that made it, and never if it or the bundle has changed", () => {
  const cwd = copyLauncher();
  expect(askIfRejected(cwd)).toBe("false");
  const whole = readFileSync(join(cwd, CACHE));
  for (const damage of [
    changeFile(CACHE, (bytes) => bytes.fill(bytes.at(-999) ^ 1, bytes.length - 999, bytes.length - 998)),
    changeFile(CACHE, (bytes) => bytes.subarray(0, 5000)),
    () => rmSync(join(cwd, CACHE)),
    changeFile(BUNDLE, (bytes) => String(bytes).replace("Example:", "EXAMPLE:")),
  ]) {
    damage(cwd);
    expect(askIfRejected(cwd)).toBe("undefined");
    writeFileSync(join(cwd, CACHE), whole);
  }
});

test("the cache of another patch release is not used", () => {
  const cwd = copyLauncher('Object.defineProperty(process.versions, "node", { value: process.versions.node + "0" })');
  expect(askIfRejected(cwd)).toBe("undefined");
});
