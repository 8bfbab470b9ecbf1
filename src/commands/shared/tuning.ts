// Sets the V8 flags that commands use for their paths. They change no result.
// The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { readWorkersOption } from "../../execution/options.js";
import type { SamplingOptions } from "../../execution/sampling.js";
import { endStartTuning } from "../../inputs/start-tuning.js";

/**
 * A thread that starts after a flag has been set cannot use the cache of compiled code. So call this once the scenario has
 * been read. The threads of a long run have started by then.
 */
export function tuneForPaths(): void {
  endStartTuning();
  // A period is made of many small functions. With these allowances V8 inlines most of them. With far larger ones it compiles for seconds.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=12000");
  setFlagsFromString("--max-inlined-bytecode-size-absolute=14000");
  // V8 would write out the first round of every loop, which doubles much of that code and gains nothing here.
  setFlagsFromString("--no-turbo-loop-peeling");
  // A full garbage collection often comes during the first paths. V8 would then mistake their events and decisions for
  // long-lived objects, which slows every path and doubles a small fund's memory.
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/** A path's objects die young, so the space for new objects need not grow. The flag would also hold back any other thread. */
export function tuneForOneThread({ workers, redis }: SamplingOptions): void {
  if (redis === undefined && readWorkersOption(workers) === 1) setFlagsFromString("--semi-space-growth-factor=1");
}
