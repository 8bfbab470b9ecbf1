import { replicateTables } from "../reports/tables/fund.js";
import { replicateText } from "../reports/text/replicate.js";
import { replicate as replicateFund } from "../valuation/replicate.js";
import { replicateReport } from "../reports/html/replicate.js";
import { deliver, type OutFlags } from "./deliver.js";
import { warn } from "./output.js";
import { aboutScenarios, inputPaths, load, type SetFlags } from "./scenario-flags.js";

export async function replicate(file: string, flags: OutFlags & SetFlags): Promise<void> {
  const scenario = await load(file, flags);
  const replication = replicateFund(scenario);
  warn(replication.warnings);
  await deliver({ command: "replicate", inputs: inputPaths(scenario) }, flags, () => ({
    results: replication,
    about: () => aboutScenarios([scenario], flags, replication.warnings),
    text: () => replicateText(replication),
    tables: () => replicateTables(replication),
    report: () => replicateReport(replication),
  }));
}
