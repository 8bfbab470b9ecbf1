import { refusal } from "../inputs/faults.js";
import type { Scenario } from "../inputs/scenario.js";
import { centralPath } from "../market/central-path.js";
import { type MartingaleTest, martingaleTests } from "../market/martingale.js";
import { hasDrift, pathSource } from "../market/model.js";
import { type Estimate, RunningMean } from "../numerics/statistics.js";
import { bulkProjector } from "../projection/bulk.js";
import type { Fund } from "../projection/fund.js";
import { type GroupKey, groupsOf } from "../projection/groups.js";
import { GUARANTEED_ONLY, withoutBuffers } from "../projection/guaranteed-only.js";
import type { Strategies } from "../projection/strategy.js";
import { PATH_FIGURES } from "./batch.js";
import { FAN_PATHS, type Fans, fansOf, fanWidth } from "./fans.js";
import type { PathPeriods } from "./path-periods.js";
import { checkOptionNames, modelOf } from "./options.js";
import { type Pooling, poolingOf } from "./results.js";
import { Sampling, SAMPLING_OPTIONS, type SamplingOptions } from "./sampling.js";
import { type PathValues, WorstPaths } from "./worst-paths.js";

export interface ValueOptions extends SamplingOptions {
  /** @internal */
  readonly onPeriods?: (periods: PathPeriods) => void;
}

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
  /** `null` with too few paths to tell. */
  readonly leakPassed: boolean | null;
  /** The best estimate on the central path, with only the guarantee credited and the tables' surrender rates. */
  readonly guaranteedBenefits: number;
  /** The best estimate less the guaranteed benefits. */
  readonly discretionaryBenefits: Estimate;
  /** The time value of options and guarantees: the best estimate less that of the central path. */
  readonly timeValue: Estimate;
  /** The five paths with the lowest shareholder value, worst first. `run` gives each one again, with the same bits. */
  readonly worstPaths: readonly PathValues[];
  /** The best estimate as the paths add up. */
  readonly convergence: readonly (Estimate & { readonly paths: number })[];
  readonly fans: Fans;
  /** On the paths of the fans, or on all those of a file. */
  readonly martingaleTests: readonly MartingaleTest[];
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

const LEAKS = `The mean leak is more than ${LEAK_ERRORS} standard errors from zero. The paths may be too few, or not risk-neutral.`;

function passesLeakTest(leak: Estimate, assets: number, paths: number): boolean | null {
  const allowed = LEAK_ERRORS * leak.standardError + LEAK_ROUNDING * Math.abs(assets);
  return paths < FEWEST_PATHS_TO_TEST ? null : Math.abs(leak.mean) <= allowed;
}

function estimateOf(sample: RunningMean): Estimate {
  const estimate = sample.estimate();
  if (Number.isFinite(estimate.mean + estimate.standardError)) return estimate;
  throw refusal({}, "The paths' values are too large to average. Check the market's volatilities and the amounts.");
}

/** Values a fund by Monte Carlo, on all cores unless told otherwise. */
export async function value(scenario: Scenario, options: ValueOptions = {}): Promise<Valuation> {
  checkOptionNames(options, [...SAMPLING_OPTIONS, "onPeriods"]);
  const { fund, strategies, name, settings } = scenario;
  const model = modelOf(scenario);
  const sampling = new Sampling(model, options);
  const { paths, seed } = sampling;

  const groupKeys = groupsOf(fund.cohorts, fund.groupBy)?.keys;
  const samples = Array.from({ length: PATH_FIGURES.length + (groupKeys?.length ?? 0) }, () => new RunningMean());
  const worst = new WorstPaths();
  const convergence: (Estimate & { paths: number })[] = [];
  const fanCells = new Float64Array(Math.min(paths, FAN_PATHS) * fanWidth(settings.horizon));
  const wants = { fans: true, periods: options.onPeriods !== undefined };
  await sampling.run({ fund, model, strategies, wants }, ({ figures, fans, periods }, batch) => {
    for (let i = 0; i < batch.count; i++) {
      samples.forEach((sample, figure) => sample.add(figures[i * samples.length + figure]));
      const done = batch.first + i;
      if (done === paths || done >= Math.max(FEWEST_PATHS_TO_TEST, 1.25 * (convergence.at(-1)?.paths ?? 0)))
        convergence.push({ paths: done, ...samples[1].estimate() });
    }
    worst.add(figures, batch);
    if (fans.length > 0) fanCells.set(fans, (batch.first - 1) * fanWidth(settings.horizon));
    options.onPeriods?.({ paths: Array.from({ length: batch.count }, (_, i) => batch.first + i), figures: periods });
  });

  // These come last because the paths are a fifth quicker while the compiler has seen only one set of strategies.
  const onCentralPath = (own: Fund, chosen: Strategies): number =>
    bulkProjector(own, chosen)(centralPath(fund.curve, fund.clock), undefined).bestEstimate;
  const [central, guaranteedBenefits] = [
    onCentralPath(fund, strategies),
    onCentralPath(withoutBuffers(fund), GUARANTEED_ONLY),
  ];

  const [assets, bestEstimate, shareholderValue, leak, , , ...ofGroups] = samples.map(estimateOf);
  const leakPassed = passesLeakTest(leak, assets.mean, paths);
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
    leakPassed,
    guaranteedBenefits,
    discretionaryBenefits: beyond(guaranteedBenefits),
    timeValue: beyond(central),
    worstPaths: worst.paths,
    convergence,
    fans: fansOf(fanCells, settings.horizon),
    martingaleTests: martingaleTests(
      model,
      pathSource(model, fund.curve, fund.clock, seed),
      model.type === "file" ? paths : Math.min(paths, FAN_PATHS),
      fund.curve,
      fund.clock,
    ),
    ...poolingOf(fund.cohorts),
    ...(groupKeys && { groups: groupKeys.map((group, g) => ({ group, bestEstimate: ofGroups[g] })) }),
    warnings: [
      ...scenario.warnings,
      ...(hasDrift(model) ? [RISK_NEUTRAL] : []),
      ...(leakPassed === false ? [LEAKS] : []),
    ],
  };
}
