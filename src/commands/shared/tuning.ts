// Sets the V8 flags that commands use. They change no result.
// The library sets no flag, as it does not own the process.
import { setFlagsFromString } from "node:v8";
import { listStrategies } from "../../engine/strategy.js";
import { readWorkersOption } from "../../execution/options.js";
import type { SamplingOptions } from "../../execution/sampling.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";

const NO_PRETENURING = "--no-allocation-site-pretenuring";

function hasPlugIn({ strategies, fund }: Scenario): boolean {
  return fund.opening.chart.ownFlows.length > 0 || listStrategies(strategies).some(({ plugIn }) => plugIn);
}

/**
 * Compiling a plug-in triggers a full garbage collection during the first paths. V8 then mistakes the strategies'
 * decisions for long-lived objects, which slows every path by a third. The flag prevents that, but later threads lose
 * their code cache, so it is set only if there is a plug-in.
 */
export function tuneForPlugIns(scenario: Scenario): void {
  if (hasPlugIn(scenario)) setFlagsFromString(NO_PRETENURING);
}

/**
 * The memory of the compiled flows triggers such a collection too, and what V8 then keeps doubles a small fund's memory.
 * A path's objects die young, so the space for new objects need not grow either. Both flags are for a valuation that
 * starts no other thread.
 */
export function tuneForOneThread({ workers, redis }: SamplingOptions): void {
  if (redis !== undefined || readWorkersOption(workers) > 1) return;
  setFlagsFromString(NO_PRETENURING);
  setFlagsFromString("--semi-space-growth-factor=1");
}
