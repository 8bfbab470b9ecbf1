import { hasDrift } from "../market/model.js";
import { capitalReport } from "../reports/html/capital.js";
import { capitalTables } from "../reports/tables/capital.js";
import { capitalText } from "../reports/text/capital.js";
import { capital as capitalOf, type CapitalOptions } from "../solvency/capital.js";
import { deliver, type OutFlags } from "./deliver.js";
import { warn } from "./output.js";
import { withProgress } from "./progress.js";
import { type SamplingFlags, samplingOf } from "./sampling-flags.js";
import { aboutScenarios, inputPaths, load, reproducibly, scenarioArguments, type SetFlags } from "./scenario-flags.js";

export type CapitalFlags = OutFlags & SetFlags & SamplingFlags & Pick<CapitalOptions, "regime">;

export async function capital(file: string, flags: CapitalFlags): Promise<void> {
  const sampling = samplingOf(flags);
  const scenario = await load(file, flags);
  warn(scenario.warnings);
  const named = scenarioArguments(file, flags);
  const riskNeutral = scenario.fund.model && hasDrift(scenario.fund.model);
  await deliver({ command: "capital", inputs: inputPaths(scenario) }, flags, async (_, signal) => {
    const results = await reproducibly(
      () => named,
      { seed: flags.seed, riskNeutral },
      () =>
        withProgress((onProgress) => capitalOf(scenario, { ...sampling, regime: flags.regime, signal, onProgress })),
    );
    warn(results.warnings.slice(scenario.warnings.length));
    return {
      results,
      about: () => aboutScenarios([scenario], flags, results.warnings, { paths: results.paths, seed: results.seed }),
      text: () => capitalText(results),
      tables: () => capitalTables(results),
      report: () => capitalReport(results, named),
    };
  });
}
