// While a command reads a small fund, V8 optimises many functions that will not run again, and grows its heap in vain.
// Only the command line holds it back. The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

/** The usual values are those of this version of V8, which Node 20 has. Other versions are left as they are. */
const VERSION_OF_V8 = "11.";
const FLAGS = [
  // A function runs this many bytes of code before V8 thinks of optimising it.
  { name: "interrupt-budget", usual: 67_584, atStart: 1_000_000 },
  { name: "semi-space-growth-factor", usual: 2, atStart: 1 },
];
/** The flags are put back once the work has lasted this long, or when it opens a file larger than this. */
const SHORT_WORK = { milliseconds: 400, bytes: 200_000 };

let stage: "before" | "held back" | "over" = "before";

/** It does nothing once a thread has started, as a flag holds for the whole process. */
export function tuneForStart(): void {
  if (stage !== "before" || !isMainThread || !process.versions.v8.startsWith(VERSION_OF_V8)) return;
  for (const { name, atStart } of FLAGS) setFlagsFromString(`--${name}=${atStart}`);
  stage = "held back";
  setTimeout(endStartTuning, SHORT_WORK.milliseconds).unref();
}

/** Call this before long work. Call it also before a thread starts, which could otherwise not use the cache of compiled code. */
export function endStartTuning(): void {
  if (stage === "held back") for (const { name, usual } of FLAGS) setFlagsFromString(`--${name}=${usual}`);
  stage = "over";
}

export function tuneForFile(bytes: number): void {
  if (bytes > SHORT_WORK.bytes) endStartTuning();
}
