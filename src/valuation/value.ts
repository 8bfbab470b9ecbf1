import { refusal } from "../inputs/faults.js";
import type { Scenario } from "../inputs/scenario.js";
import { centralPath } from "../market/central-path.js";
import { hasDrift } from "../market/model.js";
import { type Estimate, RunningMean } from "../numerics/statistics.js";
import { bulkProjector } from "../projection/bulk.js";
import type { Fund } from "../projection/fund.js";
import { type GroupKey, groupsOf } from "../projection/groups.js";
import { GUARANTEED_ONLY, withoutBuffers } from "../projection/guaranteed-only.js";
import type { Strategies } from "../projection/strategy.js";
import { PATH_FIGURES } from "./batch.js";
import { checkOptionNames, modelOf } from "./options.js";
import { type Pooling, poolingOf } from "./results.js";
import { Sampling, SAMPLING_OPTIONS, type SamplingOptions } from "./sampling.js";
import { type PathValues, WorstPaths } from "./worst-paths.js";

export type ValueOptions = SamplingOptions;

/** A fund's value over many market paths. */
export interface Valuation extends Pooling {
  readonly name: string;
  readonly valuationDate: string;
  readonly paths: number;
  /** `null` for paths from a file. */
  readonly seed: number | null;
  /** Whether the model has a drift, which these paths leave out. `run` then needs `riskNeutral` to give one of them. */
  readonly driftIgnored: boolean;
  /** The opening market value, before any settlement. */
  readonly assetsMarket: number;
  readonly bestEstimate: Estimate;
  readonly shareholderValue: Estimate;
  /** The assets less the other two. On risk-neutral paths it is zero within its error. */
  readonly leak: Estimate;
  /** The best estimate on the central path, with only the guarantee credited and the tables' surrender rates. */
  readonly guaranteedBenefits: number;
  /** The best estimate less the guaranteed benefits. */
  readonly discretionaryBenefits: Estimate;
  /** The time value of options and guarantees: the best estimate less that of the central path. */
  readonly timeValue: Estimate;
  /** The five paths with the lowest shareholder value, worst first. `run` gives each one again, with the same bits. */
  readonly worstPaths: readonly PathValues[];
  /** With `groupBy`. */
  readonly groups?: readonly { readonly group: GroupKey; readonly bestEstimate: Estimate }[];
  readonly warnings: readonly string[];
}

/** A mean leak is suspect past this many standard errors, if it is also more than rounding. */
const LEAK_ERRORS = 4;
const LEAK_ROUNDING = 1e-9;
/** With fewer paths the standard error is itself too rough for that test. */
const FEWEST_PATHS_TO_TEST = 30;

export const RISK_NEUTRAL =
  "A valuation is risk-neutral, so its paths do not follow the drift or risk premium of market.model.";

function leakWarnings(leak: Estimate, assets: number, paths: number): string[] {
  const allowed = LEAK_ERRORS * leak.standardError + LEAK_ROUNDING * Math.abs(assets);
  if (paths < FEWEST_PATHS_TO_TEST || Math.abs(leak.mean) <= allowed) return [];
  return [
    `The mean leak is more than ${LEAK_ERRORS} standard errors from zero. The paths may be too few, or not risk-neutral.`,
  ];
}

function estimateOf(sample: RunningMean): Estimate {
  const estimate = sample.estimate();
  if (Number.isFinite(estimate.mean + estimate.standardError)) return estimate;
  throw refusal({}, "The paths' values are too large to average. Check the market's volatilities and the amounts.");
}

/** Values a fund by Monte Carlo, on all cores unless told otherwise. */
export async function value(scenario: Scenario, options: ValueOptions = {}): Promise<Valuation> {
  checkOptionNames(options, SAMPLING_OPTIONS);
  const { fund, strategies, name, settings } = scenario;
  const model = modelOf(scenario);
  const sampling = new Sampling(model, options);
  const { paths, seed } = sampling;

  const groupKeys = groupsOf(fund.cohorts, fund.groupBy)?.keys;
  const samples = Array.from({ length: PATH_FIGURES.length + (groupKeys?.length ?? 0) }, () => new RunningMean());
  const worst = new WorstPaths();
  await sampling.run({ fund, model, strategies }, (figures, batch) => {
    for (let cell = 0; cell < figures.length; cell++) samples[cell % samples.length].add(figures[cell]);
    worst.add(figures, batch);
  });

  // These come last because the paths are a fifth quicker while the compiler has seen only one set of strategies.
  const onCentralPath = (own: Fund, chosen: Strategies): number =>
    bulkProjector(own, chosen)(centralPath(fund.curve, fund.clock), undefined).bestEstimate;
  const [central, guaranteedBenefits] = [
    onCentralPath(fund, strategies),
    onCentralPath(withoutBuffers(fund), GUARANTEED_ONLY),
  ];

  const [assets, bestEstimate, shareholderValue, leak, , , ...ofGroups] = samples.map(estimateOf);
  const beyond = (part: number): Estimate => ({ ...bestEstimate, mean: bestEstimate.mean - part });
  return {
    name,
    valuationDate: settings.valuationDate,
    paths,
    seed: model.type === "file" ? null : seed,
    driftIgnored: hasDrift(model),
    assetsMarket: assets.mean,
    bestEstimate,
    shareholderValue,
    leak,
    guaranteedBenefits,
    discretionaryBenefits: beyond(guaranteedBenefits),
    timeValue: beyond(central),
    worstPaths: worst.paths,
    ...poolingOf(fund.cohorts),
    ...(groupKeys && { groups: groupKeys.map((group, g) => ({ group, bestEstimate: ofGroups[g] })) }),
    warnings: [
      ...scenario.warnings,
      ...(hasDrift(model) ? [RISK_NEUTRAL] : []),
      ...leakWarnings(leak, assets.mean, paths),
    ],
  };
}
