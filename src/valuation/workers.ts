import { setImmediate } from "node:timers/promises";
import { refusal } from "../inputs/faults.js";
import type { Batch, BatchValuer, Outcome } from "./batch.js";
import type { ThreadJob } from "./thread-job.js";

/** Values one batch at a time. */
export type Lane = (batch: Batch) => Promise<Outcome>;

export interface Workers {
  /** Each resolves when its worker has started, so that no batch waits on one that has not. */
  readonly lanes: readonly Promise<Lane>[];
  stop(): Promise<void>;
}

/** The calling thread is busy with batches of its own, so the others each get enough to keep going meanwhile. */
const BATCHES_IN_HAND = 3;

/** The calling thread is the first worker. */
export async function startWorkers(count: number, own: BatchValuer, job: ThreadJob | undefined): Promise<Workers> {
  // Pausing between batches lets in signals, timers and the other threads' results.
  const here = Promise.resolve<Lane>(async (batch) => setImmediate(own(batch)));
  if (count === 1 || !job) return { lanes: [here], stop: () => Promise.resolve() };

  const { Piscina } = await import("piscina");
  const threads = count - 1;
  const pool = new Piscina<Batch, Outcome>({
    // The bundled file, also when the tests run this module from its source.
    filename: new URL("../../dist/bin/thread.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: BATCHES_IN_HAND,
    workerData: job,
    execArgv: [],
  });
  const failed = new Promise<never>((_, reject) => pool.on("error", reject));
  const started = Promise.race([pool.run({ first: 1, count: 0 }), failed]);
  const lane = started.then(
    (): Lane => (batch) => pool.run(batch),
    (error: Error) => Promise.reject(refusal({}, `A worker could not start. ${error.message}`)),
  );
  return {
    lanes: [here, ...Array.from({ length: threads * BATCHES_IN_HAND }, () => lane)],
    stop: () => pool.destroy(),
  };
}
