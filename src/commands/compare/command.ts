import { InputError, refusal } from "../../inputs/faults.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import { hasDrift } from "../../market/model.js";
import type { WithCapitalOption } from "../capital/headlines.js";
import { deliver, type OutFlags } from "../shared/deliver.js";
import { warn } from "../shared/output.js";
import { withProgress } from "../shared/progress.js";
import { prepareSampling, type SamplingFlags } from "../shared/sampling-flags.js";
import {
  describeScenarios,
  formatScenarioArguments,
  listInputPaths,
  load,
  parseSettingValue,
  runReproducibly,
  type SetFlags,
  splitSetting,
} from "../shared/scenario-flags.js";
import { superviseIfLarge } from "../shared/large-fund.js";
import { requireSupervisor } from "../shared/supervision.js";
import { compare as compareFunds } from "./compare.js";
import { buildComparisonReport } from "./page.js";
import { buildComparisonTables } from "./tables.js";
import { formatComparison } from "./text.js";

export type CompareFlags = OutFlags & SetFlags & SamplingFlags & WithCapitalOption;

const MOST_VARIANTS = 200;

interface Planned extends SetFlags {
  readonly file: string;
  readonly set: readonly string[];
  readonly swept: readonly string[];
}

/** Expands a setting whose value is a list, with or without brackets, into one setting for each value. */
function expandSetting(setting: string): { setting: string; label?: string }[] {
  const [key, text] = splitSetting(setting);
  const list = parseSettingValue(key, /^[^[{"'].*,/.test(text) ? `[${text}]` : text);
  if (!Array.isArray(list)) return [{ setting }];
  const texts = list.map((value) =>
    typeof value === "string" && parseSettingValue(key, value) === value ? value : JSON.stringify(value),
  );
  return texts.map((one) => ({ setting: `${key}=${one}`, label: `${key.split(".").at(-1)}=${one}` }));
}

function planVariants(files: readonly string[], settings: readonly string[]): Planned[] {
  let variants: Planned[] = files.map((file) => ({ file, set: [], swept: files.length > 1 ? [file] : [] }));
  for (const values of settings.map(expandSetting)) {
    if (variants.length * values.length > MOST_VARIANTS)
      throw refusal({ field: "--set" }, `makes more than the limit of ${MOST_VARIANTS} variants.`);
    variants = variants.flatMap(({ file, set, swept }) =>
      values.map(({ setting, label }) => ({ file, set: [...set, setting], swept: label ? [...swept, label] : swept })),
    );
  }
  return variants;
}

/**
 * A fault in a `--set` value has no file.
 * If there are several scenarios, this adds the file, so that the user knows which one is meant.
 */
async function loadVariant(variant: Planned, isOneOfSeveral: boolean): Promise<Scenario> {
  try {
    const scenario = await load(variant.file, variant);
    superviseIfLarge(scenario);
    return scenario;
  } catch (error) {
    if (!(error instanceof InputError && isOneOfSeveral)) throw error;
    throw new InputError(error.faults.map((fault) => ({ ...fault, file: fault.file ?? variant.file })));
  }
}

export async function compare(files: readonly string[], flags: CompareFlags): Promise<void> {
  if (flags.capital) requireSupervisor();
  const sampling = prepareSampling(flags);
  const planned = planVariants(files, flags.set ?? []).map((one) => ({ ...one, newBusiness: flags.newBusiness }));
  const scenarios: Scenario[] = [];
  for (const variant of planned) scenarios.push(await loadVariant(variant, files.length > 1));
  const { seed } = flags;
  const names = planned.map(({ swept }) => swept.join(" "));
  let current = 0;
  const riskNeutral = scenarios.some(({ fund }) => fund.model && hasDrift(fund.model));
  await deliver({ command: "compare", inputs: listInputPaths(...scenarios) }, flags, async (_, signal) => {
    const comparison = await runReproducibly(
      () => formatScenarioArguments(planned[current].file, planned[current]),
      { seed, riskNeutral },
      () =>
        withProgress((show) =>
          compareFunds(scenarios, {
            ...sampling,
            names,
            capital: flags.capital,
            signal,
            onProgress(progress) {
              current = Math.min(Math.floor((progress.done * planned.length) / progress.paths), planned.length - 1);
              show(progress);
            },
          }),
        ),
    );
    warn(comparison.warnings);
    return {
      results: comparison,
      about: () =>
        describeScenarios(
          scenarios,
          flags,
          comparison.warnings,
          { paths: comparison.paths, seed: comparison.seed },
          comparison.variants.map(({ name }) => name),
        ),
      text: () => formatComparison(comparison),
      tables: () => buildComparisonTables(comparison),
      report: (money) => buildComparisonReport(comparison, money),
    };
  });
}
