// The module that each worker thread runs.
import { workerData } from "piscina";
import { batchValuer } from "./batch.js";
import { type ThreadJob, unpackStrategies } from "./thread-job.js";

const job = workerData as ThreadJob;

export default batchValuer(job.fund, job.model, unpackStrategies(job), job.seed);
