import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { countUnitValues } from "../../engine/shadows/unit-value-layout.js";
import { counted, InputError, refusal } from "../../inputs/faults.js";
import { VERSION } from "../../inputs/version.js";
import { type BatchHandler, type Executor, type Plan, splitIntoBatches, unwrapOutcome } from "../executors/executor.js";
import { makePortable, packJob } from "../executors/job.js";
import { batchSize } from "../executors/schedule.js";
import { decode, encode, hashText } from "../executors/wire.js";
import type { Batch, Outcome, Work } from "../paths/batch.js";
import { connect, type Connection } from "./connection.js";
import {
  FUND_IS_GONE,
  fundKey,
  HEARTBEAT,
  KEPT_SECONDS,
  MOST_PATHS_IN_A_BATCH,
  QUEUE,
  type QueuedBatch,
} from "./protocol.js";

/** A queued batch is this many times the size of a thread's batch, which makes it about 35 ms of work. */
const LOCAL_BATCHES = 2;
/** How many batches are queued ahead of the one that the command is waiting for. */
const WINDOW = 1000;
/** The tables of unit values that wait in Redis take about half a gigabyte at most. */
const MOST_WAITING_CELLS = 50_000_000;
const LAST_PRIORITY = 2_000_000;
const POLL_MILLISECONDS = 25;
const TRIES_TO_REMOVE = 100;
/** How long the command waits for a worker, and for a server that has stopped answering. */
const PATIENCE_SECONDS = { worker: 5, server: 20 };
const MOST_FUND_BYTES = 300_000_000;

/** The work has stopped but could be resumed later, so its finished batches are kept. */
class Stalled extends InputError {}

interface Sent {
  readonly hash: string;
  readonly text: string;
  /** The priority of its first batch. It comes after the runs that started earlier, so that a worker seldom changes fund. */
  readonly rank: number;
}

const idOf = (hash: string, { first, count }: Batch): string => `${hash}-${first}-${count}`;

/**
 * Queues batches for `fairpath worker`. A batch's id is derived from its work.
 * So a batch that is queued twice is done only once, and a command that is restarted finds its finished batches.
 */
export class RedisExecutor implements Executor {
  readonly isShared = true;
  readonly #queue: Queue<QueuedBatch, string>;
  readonly #funds = new Set<string>();
  readonly #queued = new Set<string>();
  readonly #finished = new Set<string>();
  /** The batches of the runs that are under way. */
  #batchesInHand = 0;
  #isClosed = false;

  private constructor(private readonly connection: Connection) {
    const lapsing = { age: KEPT_SECONDS };
    this.#queue = new connection.bullMq.Queue(QUEUE, {
      connection: connection.redis,
      defaultJobOptions: { removeOnComplete: lapsing, removeOnFail: lapsing },
      streams: { events: { maxLen: 10 } },
    });
    this.#queue.on("error", () => undefined);
  }

  static async open(url: string): Promise<RedisExecutor> {
    return new RedisExecutor(await connect(url));
  }

  async run(work: Work, plan: Plan, take: BatchHandler): Promise<void> {
    const sent = { ...encodeWork(work), rank: this.#batchesInHand };
    const batches = splitIntoBatches(plan, Math.min(batchSize(work, LOCAL_BATCHES), MOST_PATHS_IN_A_BATCH));
    // Each run under way listens to the signal.
    if (plan.signal) setMaxListeners(0, plan.signal);
    this.#batchesInHand += batches.count;
    try {
      await this.#collect(work, sent, batches, plan, take);
    } finally {
      this.#batchesInHand -= batches.count;
    }
  }

  async #collect(
    work: Work,
    sent: Sent,
    batches: ReturnType<typeof splitIntoBatches>,
    plan: Plan,
    take: BatchHandler,
  ): Promise<void> {
    const unitValues = work.wants?.unitValues;
    const cells = unitValues ? countUnitValues(unitValues, work.fund) : 1;
    const window = Math.min(WINDOW, Math.ceil(MOST_WAITING_CELLS / cells));
    let queued = 0;
    for (let index = 0; index < batches.count; index++) {
      const batch = batches.at(index);
      let outcome: Outcome | undefined;
      for (let isLost = false; !outcome; isLost = true) {
        if (isLost || (queued < batches.count && queued - index < window / 2)) {
          const from = isLost ? index : queued;
          const to = Math.min(index + window, batches.count);
          await this.#send(
            sent,
            Array.from({ length: to - from }, (_, i) => batches.at(from + i)),
            plan.signal,
          );
          queued = to;
        }
        outcome = await this.#awaitOutcome(idOf(sent.hash, batch), plan.signal);
      }
      // Such batches are too large to keep until the command ends.
      if (unitValues) await this.#limitWait(this.#queue.remove(idOf(sent.hash, batch)), plan.signal);
      if (take(unwrapOutcome(outcome), batch)) return;
    }
  }

  async close(failure: unknown): Promise<void> {
    const { redis } = this.connection;
    this.#isClosed = true;
    const mayGoOn = failure instanceof Stalled || (failure as { keepsWork?: boolean } | undefined)?.keepsWork === true;
    // If the server is gone, nothing can be cleaned up, and what is left there will expire.
    if (redis.status === "ready") await this.#limitWait(this.#clean(mayGoOn), undefined).catch(() => undefined);
    redis.disconnect();
  }

  async #send({ hash, text, rank }: Sent, batches: readonly Batch[], signal: Plan["signal"]): Promise<void> {
    const { redis } = this.connection;
    this.#checkOpen();
    this.#funds.add(hash);
    const isThere = await this.#limitWait(redis.expire(fundKey(hash), KEPT_SECONDS), signal);
    this.#checkOpen();
    if (!isThere) await this.#limitWait(redis.set(fundKey(hash), text, "EX", KEPT_SECONDS), signal);
    const jobs = batches.map((batch) => ({
      name: "batch",
      data: { version: VERSION, fund: hash, ...batch },
      // Early batches go first, so a short command never waits behind a long one, or behind one that was killed.
      opts: {
        jobId: idOf(hash, batch),
        priority: Math.min(rank + Math.ceil(batch.first / batches[0].count), LAST_PRIORITY),
      },
    }));
    this.#checkOpen();
    for (const { opts } of jobs) this.#queued.add(opts.jobId);
    await this.#limitWait(this.#queue.addBulk(jobs), signal);
  }

  /** Once one run has failed, the others must not queue anything after the clean-up. */
  #checkOpen(): void {
    if (this.#isClosed) throw new Error("The queue has been closed.");
  }

  /** Waits for a batch's outcome. It returns `undefined` if the batch or its fund has gone from Redis. */
  async #awaitOutcome(id: string, signal: Plan["signal"]): Promise<Outcome | undefined> {
    const { redis, address } = this.connection;
    for (let unattended = 0; ; await sleep(POLL_MILLISECONDS)) {
      this.#checkOpen();
      const job = await this.#limitWait(this.#queue.getJob(id), signal);
      if (!job) return undefined;
      if (typeof job.returnvalue === "string") return (this.#finished.add(id), decode(job.returnvalue) as Outcome);
      if (job.finishedOn !== undefined) {
        if (job.failedReason !== FUND_IS_GONE) throw refusal({}, `A worker refused the job. ${job.failedReason}`);
        return void (await this.#limitWait(this.#queue.remove(id), signal));
      }
      unattended = (await this.#limitWait(redis.exists(HEARTBEAT), signal)) ? 0 : unattended + POLL_MILLISECONDS;
      if (unattended > 1000 * PATIENCE_SECONDS.worker)
        throw new Stalled([
          {
            message: `No worker is serving Redis at ${address}. Start one with fairpath worker --redis URL, and run this again.`,
          },
        ]);
    }
  }

  async #clean(keepsFinished: boolean): Promise<void> {
    for (const hash of this.#funds) await this.connection.redis.del(fundKey(hash));
    let left = [...this.#queued].filter((id) => !(keepsFinished && this.#finished.has(id))).reverse();
    // A batch that a worker is running can be removed only once it is done. If that takes long, it is left to expire.
    for (let tries = 0; left.length > 0 && tries < TRIES_TO_REMOVE; tries++) {
      if (tries > 0) await sleep(POLL_MILLISECONDS);
      const isGone = async (id: string): Promise<boolean> =>
        (keepsFinished && (await this.#queue.getJobState(id)) === "completed") || (await this.#queue.remove(id)) !== 0;
      const gone = await Promise.all(left.map(isGone));
      left = left.filter((_, i) => !gone[i]);
    }
  }

  /** Puts a time limit on a request, because the client would wait for ever on a server that has gone. */
  async #limitWait<Result>(request: Promise<Result>, signal: Plan["signal"]): Promise<Result> {
    const { address } = this.connection;
    let release = (): void => undefined;
    const givenUp = new Promise<never>((_, reject) => {
      const message = `Redis at ${address} has not answered for ${PATIENCE_SECONDS.server} seconds. Run this again once it is back.`;
      const timer = setTimeout(() => reject(new Stalled([{ message }])), 1000 * PATIENCE_SECONDS.server);
      const abort = (): void => reject(signal?.reason as Error);
      if (signal?.aborted) abort();
      signal?.addEventListener("abort", abort);
      release = (): void => (clearTimeout(timer), signal?.removeEventListener("abort", abort));
    });
    const answer = request.catch((error: Error) =>
      Promise.reject(new Stalled([{ message: `Redis at ${address} refused: ${error.message}` }])),
    );
    return Promise.race([givenUp, answer]).finally(release);
  }
}

function encodeWork(work: Work): Omit<Sent, "rank"> {
  const job = packJob(work);
  if (!job)
    throw refusal({ field: "redis" }, "cannot take a strategy that is passed as a value. Make it a plug-in file.");
  const { model } = job;
  if (model.type === "file" && model.prices.byteLength + 3 * model.deflator.byteLength > MOST_FUND_BYTES)
    throw refusal(
      { field: "redis" },
      `cannot take paths from a file of more than ${counted(MOST_FUND_BYTES, "byte")}.`,
    );
  const text = encode(makePortable(job));
  return { hash: hashText(`${VERSION}\n${text}`), text };
}
