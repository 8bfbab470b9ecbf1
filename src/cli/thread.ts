// Each thread but the main one runs this module, whether a command or the library started it.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { commands } from "./launch.js";

void commands.runThread(parentPort as MessagePort, (workerData as { argv: string[] } | undefined)?.argv);
