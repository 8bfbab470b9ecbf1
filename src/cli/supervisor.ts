// Only the main thread hears signals, and it cannot while a plug-in loops on it.
// So a command with a plug-in, or with other long steps, runs on a thread that the main one can end at any time.
import { setTimeout as sleep } from "node:timers/promises";
import { Interruption, MILLISECONDS_TO_STOP, STOP_SIGNALS, type StopSignal } from "../commands/shared/interruption.js";
import { tell } from "../commands/shared/output.js";
import { startWorker } from "../execution/executors/thread.js";
import { discardDrafts, type Drafts } from "../reports/output/drafts.js";
import { BAD_INPUT } from "./exit-codes.js";

/** A thread cannot be ended while it waits for the operating system. After this long, the signal ends the process. */
const MILLISECONDS_TO_END_THREAD = 200;

export type News = { readonly drafts: Drafts } | { readonly exitCode: number };

interface Ending {
  readonly exitCode: number;
  readonly message?: string;
}

const CUT_SHORT: Ending = {
  exitCode: BAD_INPUT,
  message: "There is no result. A plug-in ended the command, or waits for something that never happens.",
};

/** Runs a command line on a thread of its own, and gives its exit code. */
export async function supervise(argv: readonly string[]): Promise<number> {
  const thread = startWorker({ workerData: { argv } });
  let drafts: Drafts | undefined;
  let received: StopSignal | undefined;
  const { exitCode, message } = await new Promise<Ending>((end) => {
    thread.on("message", (news: News) => ("drafts" in news ? (drafts = news.drafts) : end(news)));
    thread.on("error", (error: Error) =>
      end({ exitCode: BAD_INPUT, message: `There is no result. ${error.message}.` }),
    );
    thread.on("exit", () => end(received ? new Interruption(received) : CUT_SHORT));
    function stop(signal: StopSignal): void {
      thread.postMessage((received = signal));
      setTimeout(end, MILLISECONDS_TO_STOP, new Interruption(signal)).unref();
    }
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
  }).finally(() => STOP_SIGNALS.forEach((signal) => process.removeAllListeners(signal)));

  const ended = thread.terminate().then(() => true);
  const hasEnded = await (received
    ? Promise.race([ended, sleep(MILLISECONDS_TO_END_THREAD, false, { ref: false })])
    : ended);
  if (drafts) discardDrafts(drafts);
  if (message !== undefined) tell(message);
  if (!hasEnded) process.kill(process.pid, received);
  return exitCode;
}
