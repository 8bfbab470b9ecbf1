import { serveQueue } from "../valuation/cluster/worker.js";
import { workersOption } from "../valuation/options.js";
import { interruptible } from "./interruption.js";
import { tell } from "./output.js";
import { redisUrlOf, type SamplingFlags } from "./sampling-flags.js";

export interface WorkerFlags extends Pick<SamplingFlags, "redis" | "workers"> {
  readonly plugIn?: readonly string[];
}

export function worker({ redis = true, workers, plugIn = [] }: WorkerFlags): Promise<void> {
  return interruptible((signal) =>
    serveQueue({ redis: redisUrlOf(redis), threads: workersOption(workers), plugIns: plugIn, signal, tell }),
  );
}
