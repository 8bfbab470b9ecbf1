// While a command starts, V8 optimises many functions that will not run again, and takes memory and a core to do so.
// Only the command line holds it back. The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

/** How many bytes of code a function runs before V8 thinks of optimising it. Later versions of V8 wait longer anyway. */
const BUDGET = { versionOfV8: "11.", usual: 135_168, atStart: 1_000_000 };

let stage: "before" | "held back" | "over" = "before";

/** It does nothing once a thread has started, as the flag holds for the whole process. */
export function tuneForStart(): void {
  if (stage !== "before" || !isMainThread || !process.versions.v8.startsWith(BUDGET.versionOfV8)) return;
  setFlagsFromString(`--interrupt-budget=${BUDGET.atStart}`);
  stage = "held back";
}

/** Call this before a thread starts, which could otherwise not use the cache of compiled code. */
export function endStartTuning(): void {
  if (stage === "held back") setFlagsFromString(`--interrupt-budget=${BUDGET.usual}`);
  stage = "over";
}
