import { setImmediate } from "node:timers/promises";
import { refusal } from "../../inputs/faults.js";
import { createBatchValuer, type Work } from "../paths/batch.js";
import { type BatchHandler, type Executor, type Plan, splitIntoBatches } from "./executor.js";
import { packJob } from "./job.js";
import { batchSize, type Lane, valueInOrder } from "./schedule.js";
import { takeThread, type Thread } from "./thread.js";

/**
 * The calling thread is busy with its own batches, so each other thread is given this many to keep
 * it working meanwhile.
 */
const BATCHES_IN_HAND = 3;

function throwThreadFailure(error: Error): never {
  throw refusal({}, `A worker thread failed. ${error.message}`);
}

/** The calling thread is the first worker. The others are kept from one run to the next. */
export class LocalExecutor implements Executor {
  readonly #threads: Thread[] = [];

  constructor(private readonly workers: number) {}

  run(work: Work, plan: Plan, take: BatchHandler): Promise<void> {
    const job = packJob(work);
    const size = batchSize(work);
    const wanted = job ? Math.min(this.workers, splitIntoBatches(plan, size).count) - 1 : 0;
    while (this.#threads.length < wanted) this.#threads.push(takeThread());
    // A lane opens only once its thread is ready, so that no batch waits for a thread that is still starting.
    const others = this.#threads.slice(0, Math.max(wanted, 0)).flatMap((thread) => {
      const lane = thread
        .load(job as NonNullable<typeof job>)
        .then((): Lane => (batch) => thread.value(batch).catch(throwThreadFailure), throwThreadFailure);
      return Array.from({ length: BATCHES_IN_HAND }, () => lane);
    });
    const own = createBatchValuer(work);
    // Pausing between batches lets signals, timers and the other threads' results be handled.
    const here = Promise.resolve<Lane>(async (batch) => setImmediate(own(batch)));
    return valueInOrder([here, ...others], plan, size, take);
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.stop()));
  }
}
