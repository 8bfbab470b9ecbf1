import { OutputFolder } from "../audit/output-folder.js";
import { prepareRecording, type RecordOptions, writeTrail } from "../audit/record.js";
import { TRAIL_FILE } from "../audit/trail/reader.js";
import { csvFiles } from "../reports/csv.js";
import { jsonPieces } from "../reports/json.js";
import { interruptible } from "./interruption.js";
import { type OutputFlags, print, tell, warn } from "./output.js";
import { load, reproducibly, scenarioArguments, type SetFlags } from "./scenario-flags.js";

const FILES = [TRAIL_FILE, "results.json", "years.csv", "periods.csv", "groups.csv"];

export interface RunFlags extends OutputFlags, RecordOptions, SetFlags {
  readonly out?: string;
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const recording = await prepareRecording(await load(file, flags), flags);
  warn(recording.header.warnings);
  const plan = { folder: flags.out, names: FILES, force: flags.force ?? false, inputs: recording.inputs };
  const { results, folder } = await interruptible((signal) =>
    OutputFolder.fill(plan, async (folder) => {
      const results = await reproducibly(
        () => scenarioArguments(file, flags),
        flags,
        () => writeTrail(recording, folder, TRAIL_FILE, signal),
      );
      await folder.write("results.json", jsonPieces(results));
      for (const [name, pieces] of Object.entries(csvFiles(results))) await folder.write(name, pieces);
      signal.throwIfAborted();
      return { results, folder };
    }),
  );
  await print(flags, results, async () => (await import("../reports/run-text.js")).runText(results));
  tell(`Wrote ${folder.written.join(", ")} to ${folder.path}`);
}
