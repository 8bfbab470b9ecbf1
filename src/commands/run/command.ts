import { basename } from "node:path";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import { hasDrift } from "../../market/model.js";
import { describeTrail } from "../../reports/about.js";
import type { OutputFolder } from "../../reports/output/output-folder.js";
import { DigestFold } from "../../trail/digest.js";
import { TRAIL_FILE } from "../../trail/reader.js";
import { deliver, type OutFlags } from "../shared/deliver.js";
import { warn } from "../shared/output.js";
import {
  formatScenarioArguments,
  load,
  loadForOnePath,
  runReproducibly,
  type SetFlags,
} from "../shared/scenario-flags.js";
import { superviseIfLarge } from "../shared/large-fund.js";
import { buildRunReport } from "./page.js";
import { prepareRecording, type Recording, type RecordOptions, writeTrail } from "./record.js";
import { buildRunTables } from "./tables.js";

export type RunFlags = OutFlags & RecordOptions & SetFlags;

async function project(file: string, scenario: Scenario, recording: Recording, flags: RunFlags): Promise<void> {
  warn(recording.header.warnings);
  const plan = { command: "run", inputs: recording.inputs, files: [TRAIL_FILE], mustWrite: true };
  await deliver(plan, flags, async (folder, signal) => {
    const digest = new DigestFold(recording.header, recording.opening);
    const results = await runReproducibly(
      () => formatScenarioArguments(file, flags),
      flags,
      () =>
        (folder as OutputFolder).writeWith(TRAIL_FILE, (append) =>
          writeTrail(recording, append, signal, (entry, json) => digest.add(entry, json)),
        ),
    );
    const { warnings, trailHash } = results;
    warn(warnings.slice(recording.header.warnings.length));
    const facts = { scenario: basename(file), set: flags.set?.join(" ") };
    return {
      results,
      about: () => describeTrail({ ...recording.header, warnings }, trailHash, facts, scenario),
      text: async () => (await import("./text.js")).formatRun(results),
      tables: () => buildRunTables(results),
      report: (money) => buildRunReport(results, money, digest.digest(), TRAIL_FILE),
    };
  });
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  // A stress may first be judged on many paths.
  const scenario = await (flags.stress === undefined ? loadForOnePath : load)(file, flags);
  superviseIfLarge(scenario);
  const recording = await runReproducibly(
    () => formatScenarioArguments(file, flags),
    { seed: flags.seed, riskNeutral: scenario.fund.model && hasDrift(scenario.fund.model) },
    () => prepareRecording(scenario, flags),
  );
  await project(file, scenario, recording, flags);
}
