import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./folders.js";

export const CLI = join(ROOT, "dist/bin/fairpath.cjs");

/** Progress lines come only if the work is slow, so no test may depend on their absence. */
const withoutProgress = (stderr) => stderr.replace(/^\[[#-]+\] .* left\n/gm, "");

export function fairpath(cwd, args, env = {}) {
  const options = { cwd, encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr: withoutProgress(stderr) };
}

/** Starts a command, and collects what it prints. */
export function start(cwd, args, env = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (printed[name] += data));
  const ended = new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, stdout: printed.stdout, stderr: withoutProgress(printed.stderr) })),
  );
  return { child, printed, ended };
}
