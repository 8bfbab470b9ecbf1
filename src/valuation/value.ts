import { availableParallelism } from "node:os";
import { refusal } from "../inputs/faults.js";
import type { Scenario } from "../inputs/scenario.js";
import { centralPath } from "../market/central-path.js";
import { hasDrift, type MarketModel } from "../market/model.js";
import { type Estimate, RunningMean } from "../numerics/statistics.js";
import { bulkProjector } from "../projection/bulk.js";
import { type GroupKey, groupsOf } from "../projection/groups.js";
import type { Strategies } from "../projection/strategy.js";
import { GUARANTEED_ONLY } from "../projection/guaranteed-only.js";
import { batchValuer, PATH_FIGURES } from "./batch.js";
import {
  checkOptionNames,
  DEFAULT_PATHS,
  modelOf,
  MOST_WORKERS,
  pathOption,
  seedOption,
  wholeOption,
} from "./options.js";
import { type Pooling, poolingOf } from "./results.js";
import { batchSize, valueInOrder } from "./schedule.js";
import { packJob } from "./thread-job.js";
import { startWorkers } from "./workers.js";
import { type PathValues, WorstPaths } from "./worst-paths.js";

export interface ValueOptions {
  /** The default is 10,000, or all the paths of a file. */
  readonly paths?: number;
  /** The default is 1. */
  readonly seed?: number;
  /** Threads. The default is one for each core, and the result is the same for any number. */
  readonly workers?: number;
  /** Aborting it rejects the valuation with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly done: number; readonly paths: number }) => void;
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

const RISK_NEUTRAL =
  "A valuation is risk-neutral, so its paths do not follow the drift or risk premium of market.model.";

function leakWarnings(leak: Estimate, assets: number, paths: number): string[] {
  const allowed = LEAK_ERRORS * leak.standardError + LEAK_ROUNDING * Math.abs(assets);
  if (paths < FEWEST_PATHS_TO_TEST || Math.abs(leak.mean) <= allowed) return [];
  return [
    `The mean leak is more than ${LEAK_ERRORS} standard errors from zero. The paths may be too few, or not risk-neutral.`,
  ];
}

function pathCount(given: number | undefined, model: MarketModel): number {
  if (model.type === "file" && model.paths < 2) {
    throw refusal({ field: "market.model.file" }, "has one path, and a standard error needs two. Use run with path 1.");
  }
  return pathOption("paths", given ?? (model.type === "file" ? model.paths : DEFAULT_PATHS), 2, model);
}

function estimateOf(sample: RunningMean): Estimate {
  const estimate = sample.estimate();
  if (Number.isFinite(estimate.mean + estimate.standardError)) return estimate;
  throw refusal({}, "The paths' values are too large to average. Check the market's volatilities and the amounts.");
}

/** Values a fund by Monte Carlo, on all cores unless told otherwise. */
export async function value(scenario: Scenario, options: ValueOptions = {}): Promise<Valuation> {
  checkOptionNames(options, ["paths", "seed", "workers", "signal", "onProgress"]);
  const { fund, strategies, name, settings } = scenario;
  const model = modelOf(scenario);
  const paths = pathCount(options.paths, model);
  const seed = seedOption(options.seed);
  const wanted = wholeOption(
    "workers",
    options.workers ?? Math.min(availableParallelism(), MOST_WORKERS),
    1,
    MOST_WORKERS,
  );

  const groupKeys = groupsOf(fund.cohorts, fund.groupBy)?.keys;
  const samples = Array.from({ length: PATH_FIGURES.length + (groupKeys?.length ?? 0) }, () => new RunningMean());
  const worst = new WorstPaths();
  const plan = { paths, batchSize: batchSize(fund), signal: options.signal };
  const count = Math.min(wanted, Math.ceil(paths / plan.batchSize));
  const workers = await startWorkers(
    count,
    batchValuer(fund, model, strategies, seed),
    packJob(fund, model, strategies, seed),
  );
  await valueInOrder(workers.lanes, plan, (figures, batch) => {
    for (let cell = 0; cell < figures.length; cell++) samples[cell % samples.length].add(figures[cell]);
    worst.add(figures, batch);
    options.onProgress?.({ done: batch.first + batch.count - 1, paths });
  }).finally(() => workers.stop());

  // These come last because the paths are a fifth quicker while the compiler has seen only one set of strategies.
  const onCentralPath = (chosen: Strategies): number =>
    bulkProjector(fund, chosen)(centralPath(fund.curve, fund.clock), undefined).bestEstimate;
  const [central, guaranteedBenefits] = [onCentralPath(strategies), onCentralPath(GUARANTEED_ONLY)];

  const [assets, bestEstimate, shareholderValue, leak, ...ofGroups] = samples.map(estimateOf);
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
