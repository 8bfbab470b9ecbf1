import { allChosen } from "../projection/strategy.js";
import { checkText } from "../reports/check-text.js";
import { indeterminism } from "../valuation/determinism.js";
import { summarize } from "../valuation/summary.js";
import { type OutputFlags, print, tell, warn } from "./output.js";
import { load, reproducibly, scenarioArguments, type SetFlags } from "./scenario-flags.js";

export async function check(file: string, flags: OutputFlags & SetFlags): Promise<void> {
  const scenario = await load(file, flags);
  const summary = summarize(scenario);
  warn(summary.warnings);
  if (allChosen(scenario.strategies).some(({ plugIn }) => plugIn)) {
    const { model } = scenario.fund;
    const fault = await reproducibly(
      () => scenarioArguments(file, flags),
      {},
      () => indeterminism(scenario, {}) ?? (model && indeterminism(scenario, { path: 1 })),
    );
    if (fault) {
      process.exitCode = 1;
      return tell(fault);
    }
  }
  await print(flags, summary, () => checkText(summary));
}
