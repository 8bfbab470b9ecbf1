import { loadScenario } from "../inputs/scenario.js";
import { summarize } from "../valuation/summary.js";
import { type OutputFlags, print, warn } from "./output.js";

export async function check(file: string, flags: OutputFlags): Promise<void> {
  const summary = summarize(await loadScenario(file));
  warn(summary.warnings);
  await print(flags, summary, async () => (await import("../reports/check-text.js")).checkText(summary));
}
