// While a command reads a small fund, V8 optimises many functions that will not run again. That takes memory and a core.
// Only the command line holds it back. The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

/** A function runs this many bytes of code before V8 thinks of optimising it. Only Node 20's V8 has that flag. */
const BUDGET = { versionOfV8: "11.", usual: 135_168, atStart: 1_000_000 };
/** Work that lasts longer than this, or that reads a larger file, gains from being optimised. */
const SHORT_WORK = { milliseconds: 400, bytes: 200_000 };

let stage: "before" | "held back" | "over" = "before";

/** It does nothing once a thread has started, as a flag holds for the whole process. */
export function tuneForStart(): void {
  if (stage !== "before" || !isMainThread || !process.versions.v8.startsWith(BUDGET.versionOfV8)) return;
  setFlagsFromString(`--interrupt-budget=${BUDGET.atStart}`);
  stage = "held back";
  setTimeout(endStartTuning, SHORT_WORK.milliseconds).unref();
}

/** Call this before long work. Call it also before a thread starts, which could otherwise not use the cache of compiled code. */
export function endStartTuning(): void {
  if (stage === "held back") setFlagsFromString(`--interrupt-budget=${BUDGET.usual}`);
  stage = "over";
}

export function tuneForFile(bytes: number): void {
  if (bytes > SHORT_WORK.bytes) endStartTuning();
}
