// How long a command takes to end after a signal, at the moments when it is least ready to hear one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { fund, wideFund, WORK } from "./funds.mjs";
import { CLI, holds } from "./measure.mjs";

const MOST_SECONDS = 2;
const OUT = join(WORK, "stopped");
const LOOPING = 'export default { kind: "surrender", name: "loop", decide() { for (;;); } };';

const hasDraft = (name) => existsSync(OUT) && readdirSync(OUT, { recursive: true }).some((file) => file.endsWith(name));

/** Sends the signal `seconds` after the draft of a file has appeared, or after the start if no file is named. */
async function timeToEnd(args, { signal, seconds, draft }) {
  const child = spawn(process.execPath, [CLI, ...args, "--out", OUT], { cwd: WORK, stdio: "ignore" });
  const ended = once(child, "exit");
  while (draft && child.exitCode === null && !hasDraft(draft)) await sleep(20);
  await sleep(1000 * seconds);
  if (!child.kill(signal)) throw new Error(`${args.join(" ")} ended before the signal.`);
  const sent = performance.now();
  await ended;
  const taken = (performance.now() - sent) / 1000;
  rmSync(OUT, { recursive: true, force: true });
  return taken;
}

export default async function signals() {
  writeFileSync(join(WORK, "loop.js"), LOOPING);
  const loops = ["--set", `strategies.surrender={ use: ${join(WORK, "loop.js")} }`];
  const byPolicy = ["run", wideFund(), "--set", "groupBy=[id]"];
  const many = fund(200_000, 500, 2_000_000);
  const cases = {
    "a plug-in that loops": [["value", fund(1000), ...loops], { seconds: 2 }],
    "run, 98,000 cohorts": [["run", many], { seconds: 1, draft: "trail.jsonl" }],
    "capital, 98,000 cohorts": [["capital", many, "--paths", "4"], { seconds: 12 }],
    "writing 20,000 groups": [byPolicy, { seconds: 0.1, draft: "groups.csv" }],
    "writing a large workbook": [[...byPolicy, "--set", "horizon=2", "--excel"], { seconds: 1, draft: "report.html" }],
  };
  for (const [name, [args, moment]] of Object.entries(cases)) {
    let longest = 0;
    for (const signal of ["SIGINT", "SIGTERM"])
      longest = Math.max(longest, await timeToEnd(args, { ...moment, signal }));
    holds(`from a signal to the end: ${name}`, `${longest.toFixed(2)} s`, longest <= MOST_SECONDS, `≤ ${MOST_SECONDS}`);
  }
}
