import { replicateText } from "../reports/replicate-text.js";
import { replicate as replicateFund } from "../valuation/replicate.js";
import { type OutputFlags, print, warn } from "./output.js";
import { load, type SetFlags } from "./scenario-flags.js";

export async function replicate(file: string, flags: OutputFlags & SetFlags): Promise<void> {
  const replication = replicateFund(await load(file, flags));
  warn(replication.warnings);
  await print(flags, replication, () => replicateText(replication));
}
