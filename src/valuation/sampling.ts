import { availableParallelism } from "node:os";
import { refusal } from "../inputs/faults.js";
import type { MarketModel } from "../market/model.js";
import { independentPath } from "../market/simulated-paths.js";
import { batchValuer, type Work } from "./batch.js";
import { DEFAULT_PATHS, MOST_WORKERS, pathOption, seedOption, wholeOption } from "./options.js";
import { batchSize, type Taker, valueInOrder } from "./schedule.js";
import { packJob } from "./thread-job.js";
import { startWorkers } from "./workers.js";

export interface SamplingOptions {
  /** The default is 10,000, or all the paths of a file. */
  readonly paths?: number;
  /** The default is 1. */
  readonly seed?: number;
  /** Threads. The default is one for each core, and the result is the same for any number. */
  readonly workers?: number;
  /** Average independent paths plainly, with no antithetic pairs and no control variates. */
  readonly plain?: boolean;
  /** Aborting it rejects the work with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly done: number; readonly paths: number }) => void;
}

export const SAMPLING_OPTIONS = ["paths", "seed", "workers", "plain", "signal", "onProgress"];

/** Runs the same paths for one fund after another, and reports progress over them all. */
export class Sampling {
  readonly paths: number;
  readonly seed: number;
  readonly arePaired: boolean;
  readonly #skipsMirrors: boolean;
  readonly #options: SamplingOptions;
  readonly #workers: number;
  readonly #runs: number;
  #done = 0;

  constructor(model: MarketModel, options: SamplingOptions, runs: number = 1) {
    if (model.type === "file" && model.paths < 2) {
      throw refusal(
        { field: "market.model.file" },
        "has one path, and a standard error needs two. Use run with path 1.",
      );
    }
    this.paths = pathOption("paths", options.paths ?? (model.type === "file" ? model.paths : DEFAULT_PATHS), 2, model);
    this.seed = seedOption(options.seed);
    this.#workers = wholeOption(
      "workers",
      options.workers ?? Math.min(availableParallelism(), MOST_WORKERS),
      1,
      MOST_WORKERS,
    );
    this.arePaired = model.type !== "file" && !options.plain;
    this.#skipsMirrors = model.type !== "file" && !this.arePaired;
    this.#options = options;
    this.#runs = runs;
  }

  /** The number of the sample's nth path. */
  pathAt(n: number): number {
    return this.#skipsMirrors ? independentPath(n) : n;
  }

  /** Hands the figures of each batch to `take`, in the order of the paths. */
  async run(fund: Omit<Work, "seed">, take: Taker): Promise<void> {
    const work = { ...fund, seed: this.seed, skipsMirrors: this.#skipsMirrors };
    const plan = { paths: this.paths, batchSize: batchSize(work.fund), signal: this.#options.signal };
    const workers = await startWorkers(
      Math.min(this.#workers, Math.ceil(plan.paths / plan.batchSize)),
      batchValuer(work),
      packJob(work),
    );
    await valueInOrder(workers.lanes, plan, (valued, batch) => {
      const hasEnough = take(valued, batch);
      this.#options.onProgress?.({ done: (this.#done += batch.count), paths: this.#runs * this.paths });
      return hasEnough;
    }).finally(() => workers.stop());
  }
}
