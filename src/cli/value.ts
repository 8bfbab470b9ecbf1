import { hasDrift } from "../market/model.js";
import { value as valueFund, type ValueOptions } from "../valuation/value.js";
import { type OutputFlags, print, warn } from "./output.js";
import { withProgress } from "./progress.js";
import { load, reproducibly, scenarioArguments, type SetFlags } from "./scenario-flags.js";

export type ValueFlags = OutputFlags & SetFlags & Pick<ValueOptions, "paths" | "seed" | "workers">;

export async function value(file: string, flags: ValueFlags): Promise<void> {
  const { paths, seed, workers } = flags;
  const scenario = await load(file, flags);
  warn(scenario.warnings);
  const named = scenarioArguments(file, flags);
  const riskNeutral = scenario.fund.model && hasDrift(scenario.fund.model);
  const valuation = await reproducibly(
    () => named,
    { seed, riskNeutral },
    () => withProgress((controls) => valueFund(scenario, { paths, seed, workers, ...controls })),
  );
  warn(valuation.warnings.slice(scenario.warnings.length));
  await print(flags, valuation, async () => (await import("../reports/value-text.js")).valueText(valuation, named));
}
