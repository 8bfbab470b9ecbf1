import type { SamplingOptions } from "../valuation/sampling.js";

export type SamplingFlags = Pick<SamplingOptions, "paths" | "seed" | "workers" | "plain">;

export function samplingOf({ paths, seed, workers, plain }: SamplingFlags): SamplingOptions {
  return { paths, seed, workers, plain };
}
