import { type Batch, type BatchFigures, PATH_FIGURES, ROW_WIDTH } from "../../execution/paths/batch.js";
import { buildFans, FAN_PATHS, type Fans, fanWidth } from "../../execution/paths/fans.js";
import { type Design, PathMeans } from "../../execution/paths/path-means.js";
import type { PathPeriods } from "../../execution/paths/path-periods.js";
import type { Sampling } from "../../execution/sampling.js";
import type { Estimate } from "../../numerics/statistics.js";
import { WorstPaths } from "./worst-paths.js";

const BEST_ESTIMATE = PATH_FIGURES.indexOf("bestEstimate");
/**
 * The precision is tested at fixed path counts, so that the number of workers cannot affect the result.
 * It is never tested on a small sample, which may understate the error.
 */
const PRECISION_TESTS = { first: 1000, every: 200 };
const CONVERGENCE = { first: 30, growth: 1.25 };

/** The error from a few scramblings wavers, and frequent tests would stop where it dips. So there the count doubles between tests. */
function isTested(paths: number, design: Design): boolean {
  const { first, every } = PRECISION_TESTS;
  if (design !== "scrambled") return paths >= first && paths % every === 0;
  const times = paths / first;
  return Number.isInteger(times) && (times & (times - 1)) === 0;
}

function addBlocks(sums: Float64Array, blocks: Float64Array, count: number): void {
  for (let at = 0; at < count * sums.length; at += sums.length)
    for (let cell = 0; cell < sums.length; cell++) sums[cell] += blocks[at + cell];
}

export interface TallyOptions {
  readonly precision?: number;
  readonly keepsRows?: boolean;
  /** The number of paths in a block of cash flows. */
  readonly block: number;
  readonly onPeriods?: (periods: PathPeriods) => void;
}

/** Takes a valuation's paths in order, and keeps what is reported of them. Its memory does not grow with their number. */
export class Tally {
  readonly means: PathMeans;
  readonly worst = new WorstPaths();
  /** How many paths are expected to be needed to reach the precision. */
  expected: number;
  readonly #convergence: (Estimate & { paths: number })[] = [];
  readonly #fans: Float64Array;
  readonly #rows: Float64Array;
  #flowSums: Float64Array | undefined;

  constructor(
    private readonly sampling: Sampling,
    private readonly years: number,
    moreFigures: number,
    private readonly options: TallyOptions,
  ) {
    this.means = new PathMeans(PATH_FIGURES.length + moreFigures, sampling.designOf());
    this.expected = sampling.paths;
    this.#fans = new Float64Array(Math.min(sampling.paths, FAN_PATHS) * fanWidth(years));
    this.#rows = new Float64Array(options.keepsRows ? sampling.paths * ROW_WIDTH : 0);
  }

  get convergence(): (Estimate & { paths: number })[] {
    const { count: paths } = this.means;
    return [...this.#convergence.filter((point) => point.paths < paths), { paths, ...this.#bestEstimate() }];
  }

  get fans(): Fans {
    return buildFans(this.#fans.subarray(0, this.means.count * fanWidth(this.years)), this.years);
  }

  /** The mean cash flows, with the weights that the best estimate has. */
  get flows(): Float64Array {
    const weights = this.means.weighSums();
    const sums = this.#flowSums ?? new Float64Array(0);
    const cells = sums.length / weights.length;
    return Float64Array.from({ length: cells }, (_, cell) =>
      weights.reduce((mean, weight, sum) => (weight === 0 ? mean : mean + weight * sums[sum * cells + cell]), 0),
    );
  }

  /** Each path's row, without its splits and its groups. */
  get rows(): Float64Array {
    return this.#rows.subarray(0, this.means.count * ROW_WIDTH);
  }

  /** Adds a batch, and returns true if the precision has been reached. The rest of the batch is then ignored. */
  add({ figures, fans, periods, flows }: BatchFigures, { first, count }: Batch): boolean {
    const { means } = this;
    const width = figures.length / count;
    const last = first + count - 1;
    let isPrecise = false;
    while (means.count < last && !isPrecise) {
      this.#addRows(figures.subarray((means.count + 1 - first) * width), width, last);
      if (this.#isCharted(means.count)) this.#convergence.push({ paths: means.count, ...this.#bestEstimate() });
      isPrecise = isTested(means.count, means.design) && this.isPrecise();
    }
    const added = means.count + 1 - first;
    const { block, onPeriods } = this.options;
    const sums = (this.#flowSums ??= new Float64Array(flows.length / Math.ceil(count / block)));
    addBlocks(sums, flows, Math.ceil(added / block));
    if (fans.length > 0) this.#fans.set(fans, (first - 1) * fanWidth(this.years));
    onPeriods?.({
      paths: Array.from({ length: added }, (_, i) => this.sampling.pathAt(first + i)),
      figures: periods.subarray(0, (periods.length / count) * added),
    });
    return isPrecise;
  }

  /** Adds paths up to the `last`, and stops sooner where an estimate is due. V8 would be slow to compile the estimates into this loop. */
  #addRows(figures: Float64Array, width: number, last: number): void {
    const { means } = this;
    for (let at = 0; means.count < last; at += width) {
      const row = figures.subarray(at, at + width);
      if (this.options.keepsRows) this.#rows.set(row.subarray(0, ROW_WIDTH), means.count * ROW_WIDTH);
      means.add(row);
      this.worst.add(this.sampling.pathAt(means.count), row);
      if (this.#isCharted(means.count) || isTested(means.count, means.design)) return;
    }
  }

  /** Tells whether the chart of convergence is due its next point. */
  #isCharted(paths: number): boolean {
    const due = Math.max(CONVERGENCE.first, CONVERGENCE.growth * (this.#convergence.at(-1)?.paths ?? 0));
    return paths >= due && paths % 2 === 0;
  }

  isPrecise(): boolean {
    const { precision } = this.options;
    if (precision === undefined) return false;
    const { mean, standardError } = this.#bestEstimate();
    const excess = standardError === 0 ? 0 : standardError / Math.abs(precision * mean);
    this.expected = Math.min(Math.ceil(this.means.count * Math.max(excess * excess, 1)), this.sampling.paths);
    return excess <= 1;
  }

  #bestEstimate(): Estimate {
    return this.means.estimator()(BEST_ESTIMATE);
  }
}
