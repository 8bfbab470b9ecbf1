import { Worker, type WorkerOptions } from "node:worker_threads";
import { endStartTuning } from "../../inputs/start-tuning.js";
import { PACKAGE_FOLDER } from "../../inputs/version.js";
import type { Batch, Outcome } from "../paths/batch.js";
import type { Job } from "./job.js";

const THREAD_ENTRY = new URL("dist/bin/thread.cjs", PACKAGE_FOLDER);

export function startWorker(options: WorkerOptions): Worker {
  endStartTuning();
  return new Worker(THREAD_ENTRY, options);
}

export type Request = { readonly job: Job } | { readonly batch: Batch };
export type Reply = { readonly outcome?: Outcome } | { readonly failure: string };

/** A worker thread that holds one job at a time, and answers in the order in which it was asked. */
export class Thread {
  readonly #worker = startWorker({ execArgv: [] });
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #failure: string | undefined;

  constructor() {
    this.#worker.on("message", (reply: Reply) => this.#waiting.shift()?.(reply));
    this.#worker.on("error", (error: Error) => this.#fail(error.message));
    this.#worker.on("exit", (code) => this.#fail(`It ended with the code ${code}.`));
    // Until it is given work, it does not keep the process alive.
    this.#worker.unref();
  }

  get hasEnded(): boolean {
    return this.#failure !== undefined;
  }

  async load(job: Job): Promise<void> {
    await this.#ask({ job });
  }

  async value(batch: Batch): Promise<Outcome> {
    return (await this.#ask({ batch })) as Outcome;
  }

  /** Whatever the thread has not answered yet fails at once with `reason`. */
  async stop(reason: string = "It was stopped."): Promise<void> {
    this.#fail(reason);
    await this.#worker.terminate();
  }

  #fail(reason: string): void {
    const failure = (this.#failure ??= reason);
    for (const answer of this.#waiting.splice(0)) answer({ failure });
  }

  async #ask(request: Request): Promise<Outcome | undefined> {
    if (this.#failure !== undefined) throw new Error(this.#failure);
    this.#worker.ref();
    this.#worker.postMessage(request);
    const reply = await new Promise<Reply>((answer) => this.#waiting.push(answer));
    if ("failure" in reply) throw new Error(reply.failure);
    return reply.outcome;
  }
}

const spare: Thread[] = [];

/** Starts threads while the caller has other things to do, such as reading the scenario. */
export function startSpareThreads(count: number): void {
  while (spare.length < count) spare.push(new Thread());
}

export function stopSpareThreads(): void {
  for (const thread of spare.splice(0)) void thread.stop();
}

export function takeThread(): Thread {
  return spare.pop() ?? new Thread();
}
