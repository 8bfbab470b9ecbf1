import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { REFERENCE, WORK } from "./funds.mjs";

export const CLI = fileURLToPath(new URL("../../dist/bin/fairpath.cjs", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));
// Reading extra certificates doubles the time of a bare Node, which would flatter the ratios to it.
delete process.env.NODE_EXTRA_CA_CERTS;
export const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** Runs Node in a new process, which must end with `exitCode`: its wall time, its peak memory, and what it printed. */
export function measureNode(args, { exitCode = 0, stdout = "pipe" } = {}) {
  const start = performance.now();
  const options = { cwd: WORK, encoding: "utf8", stdio: ["ignore", stdout, "pipe", "pipe"], maxBuffer: 1 << 30 };
  const { status, output } = spawnSync(process.execPath, ["--require", PEAK_MEMORY, ...args.map(String)], options);
  if (status !== exitCode) throw new Error(`${args.join(" ")} ended with ${status}:\n${output[2]}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Number(output[3]) / 1024, stdout: output[1], stderr: output[2] };
}

export const node = (...args) => measureNode(args);

/** The wall time alone, since loading the memory probe would show in a short command. */
export function startUp(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: WORK, stdio: "pipe" });
  return { seconds: (performance.now() - start) / 1000 };
}

export const fairpath = (...args) => node(CLI, ...args);

/** With a small heap that is collected often, so that the figure is what is held and not what waits to be freed. */
export const peakMemory = (...args) =>
  node("--max-semi-space-size=2", "--max-old-space-size=40", CLI, ...args).megabytes;

export const value = (scenario, paths, workers = 1) =>
  fairpath("value", scenario, "--paths", paths, "--workers", workers, "--json");

/** The NumPy model's seconds for one path, without its start-up and reading. */
export function baseline(scenario, paths) {
  // These two slow a current NumPy where they are set.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const printed = execFileSync("python3", [join(REFERENCE, "alm.py"), "value", scenario, paths], { env });
  return { seconds: JSON.parse(printed).projectionSeconds / paths };
}

/**
 * Takes the measurements in turn, several times over, and keeps the quickest of each: noise only ever adds time.
 * Its `rounds` lists all its times.
 */
export function inTurn(measurements, times = 1) {
  const best = {};
  for (let round = 0; round < times * ROUNDS; round++) {
    for (const [name, measure] of Object.entries(measurements)) {
      const result = measure?.();
      if (!result) continue;
      const rounds = [...(best[name]?.rounds ?? []), result.seconds];
      best[name] = { ...(best[name]?.seconds <= result.seconds ? best[name] : result), rounds };
    }
  }
  return best;
}

const row = (label, figure, verdict = "") =>
  console.log(`  ${label.padEnd(62)}${figure.padStart(12)}  ${verdict}`.trimEnd());

export const show = (label, figure, unit) => row(label, `${Number(figure.toPrecision(3))} ${unit}`);

export function holds(label, figure, isMet, target) {
  row(label, figure, `${isMet ? "meets" : "MISSES"} ${target}`);
  if (!isMet) process.exitCode = 1;
}

/** Shows how far the ratio of two times ranges from one round to another. `times` scales the first. */
export function showSpread({ rounds }, { rounds: others }, times = 1) {
  const ratios = rounds.map((seconds, round) => (times * seconds) / others[round]);
  row("  from round to round", `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)} ×`);
}

export const atLeast = (label, ratio, least) =>
  holds(label, `${Number(ratio.toPrecision(3))} ×`, ratio >= least, `≥ ${least}`);
export const atMost = (label, ratio, most) =>
  holds(label, `${Number(ratio.toPrecision(3))} ×`, ratio <= most, `≤ ${most}`);
