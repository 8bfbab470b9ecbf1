// The module that each worker thread runs.
import { workerData } from "piscina";
import { batchValuer } from "./batch.js";
import { type ThreadJob, unpackJob } from "./thread-job.js";

export default batchValuer(await unpackJob(workerData as ThreadJob));
