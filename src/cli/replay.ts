import { replay as replayTrail, snapshotAt } from "../audit/replay.js";
import { snapshotText } from "../reports/audit-text.js";
import { runText } from "../reports/run-text.js";
import { type OutputFlags, print, warn } from "./output.js";

export interface ReplayFlags extends OutputFlags {
  readonly at?: string;
}

export async function replay(trail: string, flags: ReplayFlags): Promise<void> {
  if (flags.at !== undefined) {
    const snapshot = await snapshotAt(trail, flags.at);
    return print(flags, snapshot, () => snapshotText(snapshot));
  }
  const results = await replayTrail(trail);
  warn(results.warnings);
  await print(flags, results, () => runText(results));
}
