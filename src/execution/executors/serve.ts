import { on } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { type BatchValuer, createBatchValuer } from "../paths/batch.js";
import { unpackJob } from "./job.js";
import type { Reply, Request } from "./thread.js";

/** Runs in a worker thread, and answers each request to load a job or to value a batch. */
export async function serve(port: MessagePort): Promise<void> {
  let value: BatchValuer | undefined;
  for await (const [request] of on(port, "message") as AsyncIterable<[Request]>) {
    let reply: Reply = {};
    try {
      if ("job" in request) value = createBatchValuer(await unpackJob(request.job));
      else reply = { outcome: value?.(request.batch) };
    } catch (error) {
      reply = { failure: (error as Error).message };
    }
    port.postMessage(reply);
  }
}
