import { loadScenario } from "../inputs/scenario.js";
import { value as valueFund, type ValueOptions } from "../valuation/value.js";
import { interruptible } from "./interruption.js";
import { type OutputFlags, print, warn } from "./output.js";
import { Progress } from "./progress.js";

export type ValueFlags = OutputFlags & Pick<ValueOptions, "paths" | "seed" | "workers">;

export async function value(file: string, flags: ValueFlags): Promise<void> {
  const { paths, seed, workers } = flags;
  const scenario = await loadScenario(file);
  warn(scenario.warnings);
  const progress = new Progress();
  const valuation = await interruptible((signal) =>
    valueFund(scenario, { paths, seed, workers, signal, onProgress: (state) => progress.show(state) }),
  ).finally(() => progress.clear());
  warn(valuation.warnings.slice(scenario.warnings.length));
  await print(flags, valuation, async () => (await import("../reports/value-text.js")).valueText(valuation, file));
}
