import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, fairpath } from "../support/cli.js";
import { EXAMPLE, folderWith, ROOT } from "../support/folders.js";

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  return { status, stdout, stderr };
}

test("the command still starts from the file that the first release had", () => {
  for (const args of [
    ["check", EXAMPLE, "--json"],
    ["check", "missing.yaml"],
  ])
    expect(node("dist/cli/fairpath.js", ...args)).toEqual(fairpath(ROOT, args));
});

test("the help is shown without building any schema", () => {
  const counter = `let built = 0;
    globalThis.__zod_globalConfig = { postProcessor: () => built++ };
    process.on("exit", () => console.error(built));`;
  const preload = join(folderWith({ "count.cjs": counter }), "count.cjs");
  expect(node("--require", preload, CLI, "value", "--help").stderr).toBe("0\n");
  expect(Number(node("--require", preload, CLI, "check", EXAMPLE).stderr)).toBeGreaterThan(100);
});

test("a thread starts under the flags that the cache of compiled code was made for", () => {
  const program = `import { cachedDataVersionTag } from "node:v8";
    import { startWorker } from "./dist/execution/executors/thread.js";
    import { tuneForStart } from "./dist/inputs/start-tuning.js";
    const usual = cachedDataVersionTag();
    tuneForStart();
    const isTuned = cachedDataVersionTag() !== usual;
    const thread = startWorker({ execArgv: [] });
    tuneForStart();
    console.log(isTuned, cachedDataVersionTag() === usual);
    await thread.terminate();`;
  const isNode20 = process.versions.node.startsWith("20.");
  expect(node("--input-type=module", "-e", program)).toEqual({ status: 0, stdout: `${isNode20} true\n`, stderr: "" });
});

test("a command that waits for nothing fails, and does not end as if it were done", () => {
  const stall = `require("node:timers/promises").setImmediate = () => new Promise(() => {});`;
  const preload = join(folderWith({ "stall.cjs": stall }), "stall.cjs");
  const { status, stderr } = node("--require", preload, CLI, "check", EXAMPLE);
  expect(status).toBe(1);
  expect(stderr).toContain("waiting for something that never happens");
});
