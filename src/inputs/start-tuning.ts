// While a command reads a small fund, V8 optimises many functions that will not run again, and grows its heap in vain.
// Only the command line holds it back. The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";

/** The usual values are those of this version of V8, which Node 20 has. Other versions are left as they are. */
const VERSION_OF_V8 = "11.";
const FLAGS = [
  // A function runs this many bytes of code before V8 thinks of optimising it.
  { usual: "--interrupt-budget=67584", atStart: "--interrupt-budget=1000000" },
  { usual: "--semi-space-growth-factor=2", atStart: "--semi-space-growth-factor=1" },
  // The readers have over a hundred patterns, and use most of them only a few times.
  { usual: "--regexp-tier-up-ticks=1", atStart: "--regexp-tier-up-ticks=1000" },
  { usual: "--regexp-optimization", atStart: "--no-regexp-optimization" },
  { usual: "--regexp-peephole-optimization", atStart: "--no-regexp-peephole-optimization" },
];
/** The flags are put back once the work has lasted this long, or when it opens a file larger than this. */
const SHORT_WORK = { milliseconds: 400, bytes: 200_000 };

let stage: "before" | "held back" | "over" = "before";

/** It does nothing once a thread has started, as a flag holds for the whole process. */
export function tuneForStart(): void {
  if (stage !== "before" || !isMainThread || !process.versions.v8.startsWith(VERSION_OF_V8)) return;
  for (const { atStart } of FLAGS) setFlagsFromString(atStart);
  stage = "held back";
  setTimeout(endStartTuning, SHORT_WORK.milliseconds).unref();
}

/** Call this before long work. Call it also before a thread starts, which could otherwise not use the cache of compiled code. */
export function endStartTuning(): void {
  if (stage === "held back") for (const { usual } of FLAGS) setFlagsFromString(usual);
  stage = "over";
}

export function tuneForFile(bytes: number): void {
  if (bytes > SHORT_WORK.bytes) endStartTuning();
}
