// The module that each worker thread runs, for the library too.
import { type MessagePort, parentPort } from "node:worker_threads";
import { commands } from "./launch.js";

await commands.serveThread(parentPort as MessagePort);
