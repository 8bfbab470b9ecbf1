import { loadScenario } from "../inputs/scenario.js";
import { replicateText } from "../reports/replicate-text.js";
import { replicate as replicateFund } from "../valuation/replicate.js";
import { type OutputFlags, print, warn } from "./output.js";

export async function replicate(file: string, flags: OutputFlags): Promise<void> {
  const replication = replicateFund(await loadScenario(file));
  warn(replication.warnings);
  await print(flags, replication, () => replicateText(replication));
}
