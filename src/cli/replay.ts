import { digestOf } from "../audit/digest.js";
import { refusal } from "../inputs/faults.js";
import { replay as replayTrail, snapshotAt } from "../audit/replay.js";
import { snapshotTables } from "../reports/tables/audit.js";
import { runTables } from "../reports/tables/fund.js";
import { snapshotText } from "../reports/text/audit.js";
import { runText } from "../reports/text/run.js";
import { argument } from "../reports/format.js";
import { runReport } from "../reports/html/run.js";
import { deliver, type OutFlags } from "./deliver.js";
import { warn } from "./output.js";
import { aboutTrails } from "./trails.js";

export interface ReplayFlags extends OutFlags {
  readonly at?: string;
}

export async function replay(trail: string, flags: ReplayFlags): Promise<void> {
  const { at } = flags;
  if (at !== undefined) {
    if (flags.open) throw refusal({ field: "--open" }, "cannot be given with --at. The report has every year.");
    const snapshot = await snapshotAt(trail, at);
    return deliver({ command: "replay --at", inputs: [trail] }, flags, () => ({
      results: snapshot,
      about: () => aboutTrails([trail], { at }),
      text: () => snapshotText(snapshot),
      tables: () => snapshotTables(snapshot),
    }));
  }
  const results = await replayTrail(trail);
  warn(results.warnings);
  await deliver({ command: "replay", inputs: [trail] }, flags, () => ({
    results,
    about: () => aboutTrails([trail]),
    text: () => runText(results),
    tables: () => runTables(results),
    report: async () => runReport(results, await digestOf(trail), argument(trail)),
  }));
}
