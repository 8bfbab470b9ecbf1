import { existsSync } from "node:fs";
import { join } from "node:path";
import { refusal } from "../inputs/faults.js";

/** This file stands in a folder of results while they are being replaced. */
export const INCOMPLETE_MARK = "RESULTS-INCOMPLETE.txt";

export function checkComplete(folder: string): void {
  if (existsSync(join(folder, INCOMPLETE_MARK)))
    throw refusal(
      { file: folder },
      "is incomplete, because a command stopped while it replaced the results. Run that command again.",
    );
}
