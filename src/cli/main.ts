#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../inputs/faults.js";
import { ProjectionError } from "../projection/projection-error.js";
import { Interruption } from "./interruption.js";
import { tell } from "./output.js";
import { program } from "./program.js";

const BAD_INPUT = 2;

/** Anything else is a fault in Fairpath itself, and keeps its stack trace. */
function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (!(error instanceof InputError || error instanceof ProjectionError || error instanceof Interruption)) throw error;
  tell(error.message);
  return error instanceof Interruption ? error.exitCode : BAD_INPUT;
}

// A reader such as `head` may close the pipe early, which is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  tell(`The output cannot be written: ${error.message}.`);
  process.exit(BAD_INPUT);
});

await program()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
