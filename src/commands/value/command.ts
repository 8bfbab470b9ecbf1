import { hasDrift } from "../../market/model.js";
import { buildCalibrationSection } from "../../reports/calibration.js";
import { deliver } from "../shared/deliver.js";
import { warn } from "../shared/output.js";
import { withProgress } from "../shared/progress.js";
import { checkResume, planCheckpoint, type ResumeFlags } from "../shared/resuming.js";
import { prepareSampling, type SamplingFlags } from "../shared/sampling-flags.js";
import {
  describeScenarios,
  formatScenarioArguments,
  listInputPaths,
  load,
  runReproducibly,
  type SetFlags,
} from "../shared/scenario-flags.js";
import { superviseIfLarge } from "../shared/large-fund.js";
import { tuneForOneThread } from "../shared/tuning.js";
import { buildValuationReport } from "./page.js";
import { STREAMED, valueByPolicy, valueWithParquet } from "./streamed-files.js";
import { buildValuationTables } from "./tables.js";
import { value as valueFund, type ValueOptions } from "./value.js";

export interface ValueFlags extends ResumeFlags, SetFlags, SamplingFlags, Pick<ValueOptions, "precision" | "weights"> {
  readonly parquet?: boolean;
  readonly byPolicy?: boolean;
}

export async function value(file: string, flags: ValueFlags): Promise<void> {
  const { seed, precision, weights, parquet = false, byPolicy } = flags;
  checkResume(flags);
  const sampling = prepareSampling(flags);
  const scenario = await load(file, flags);
  superviseIfLarge(scenario);
  const mustWrite = parquet || weights || byPolicy;
  // The rows of these files live longer than a path does.
  if (!mustWrite) tuneForOneThread(sampling);
  warn(scenario.warnings);
  const named = formatScenarioArguments(file, flags);
  const riskNeutral = scenario.fund.model && hasDrift(scenario.fund.model);
  const plan = {
    command: "value",
    inputs: listInputPaths(scenario),
    files: Object.values(STREAMED),
    mustWrite,
  };
  await deliver(plan, flags, async (folder, signal) => {
    const checkpoint = planCheckpoint(folder, flags);
    const valuation = await runReproducibly(
      () => named,
      { seed, riskNeutral },
      () =>
        withProgress((onProgress) => {
          const options = { ...sampling, checkpoint, precision, weights, signal, onProgress };
          if (byPolicy && folder) return valueByPolicy(scenario, options, folder, parquet);
          return parquet && folder ? valueWithParquet(scenario, options, folder) : valueFund(scenario, options);
        }),
    );
    warn(valuation.warnings.slice(scenario.warnings.length));
    return {
      results: valuation,
      about: () =>
        describeScenarios([scenario], flags, valuation.warnings, { paths: valuation.paths, seed: valuation.seed }),
      text: async () => (await import("./text.js")).formatValuation(valuation, named),
      tables: () => buildValuationTables(valuation),
      report(money) {
        const { model } = scenario.fund;
        const report = buildValuationReport(valuation, money, named);
        if (model?.type === "file" || !model?.calibration) return report;
        return { ...report, sections: [...report.sections, buildCalibrationSection(model.calibration)] };
      },
    };
  });
}
