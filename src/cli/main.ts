// The entry of the bundle that launch.ts loads.
import type { MessagePort } from "node:worker_threads";
import { tell } from "../commands/shared/output.js";
import { NeedsSupervisor, requireSupervisor } from "../commands/shared/supervision.js";
import { setLibrary } from "../inputs/library.js";
import { BAD_INPUT, reportError } from "./exit-codes.js";
import { createProgram } from "./program.js";

/** Runs a command line, and gives its exit code. `end` ends it early. */
async function runCommand(argv: readonly string[], end: (exitCode: number) => void): Promise<number> {
  // A reader such as `head` may close the pipe early, which is no error.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") tell(`The output cannot be written: ${error.message}.`);
    end(error.code === "EPIPE" ? Number(process.exitCode ?? 0) : BAD_INPUT);
  });
  process.stderr.on("error", () => undefined);
  // The library that writes a workbook never pauses.
  const program = createProgram().hook("preAction", (_, command) => void (command.opts().excel && requireSupervisor()));
  return program.parseAsync(argv).then(() => Number(process.exitCode ?? 0), reportError);
}

export async function main(argv: readonly string[]): Promise<void> {
  let hasEnded = false;
  // Node has nothing left to do by then. An exit spares it the time to take its heap apart.
  process.once("beforeExit", () => {
    if (!hasEnded) throw new Error("The command was left waiting for something that never happens.");
    process.exit();
  });
  // A plug-in may loop for ever, and loading one starts with the library.
  setLibrary(() => Promise.reject(new NeedsSupervisor()));
  process.exitCode = await runCommand(argv, (exitCode) => process.exit(exitCode)).catch(async (error: unknown) => {
    if (!(error instanceof NeedsSupervisor)) throw error;
    (await import("../execution/executors/thread.js")).stopSpareThreads();
    return (await import("./supervisor.js")).supervise(argv);
  });
  hasEnded = true;
}

/** Runs a supervised command line if it is given one, and otherwise values the batches that it is sent. */
export async function runThread(port: MessagePort, argv: readonly string[] | undefined): Promise<void> {
  // This makes a plug-in that imports the package share the bundle's code.
  setLibrary(() => import("../index.js"));
  if (!argv) return (await import("../execution/executors/serve.js")).serve(port);
  const end = (await import("./supervised.js")).joinSupervisor(port);
  end(await runCommand(argv, end).catch((error: Error) => (tell(String(error.stack)), 1)));
}
