import { loadScenario } from "../inputs/scenario.js";
import { csvFiles } from "../reports/csv.js";
import { jsonPieces } from "../reports/json.js";
import { OutputFolder } from "../reports/output-folder.js";
import { choosePath, type PathOptions } from "../valuation/options.js";
import { run as project } from "../valuation/run.js";
import { type OutputFlags, print, tell, warn } from "./output.js";

const FILES = ["results.json", "years.csv", "periods.csv", "groups.csv"];

export interface RunFlags extends OutputFlags, PathOptions {
  readonly out?: string;
  readonly force?: boolean;
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const scenario = await loadScenario(file);
  const options = { path: flags.path, seed: flags.seed };
  choosePath(scenario, options);
  warn(scenario.warnings);
  const inputs = [file, ...scenario.reading.files.all.map(({ path }) => path)];
  const plan = { folder: flags.out, names: FILES, force: flags.force ?? false, inputs };
  const { results, folder } = await OutputFolder.fill(plan, async (folder) => {
    const results = await project(scenario, options);
    await folder.write("results.json", jsonPieces(results));
    for (const [name, pieces] of Object.entries(csvFiles(results))) await folder.write(name, pieces);
    return { results, folder };
  });
  await print(flags, results, async () => (await import("../reports/run-text.js")).runText(results));
  tell(`Wrote ${folder.written.join(", ")} to ${folder.path}`);
}
