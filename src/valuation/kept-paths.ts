import { counted, refusal } from "../inputs/faults.js";
import type { Estimate } from "../numerics/statistics.js";
import { cellOf, PATH_FIGURES, type PathFigure, ROW_WIDTH, type Work } from "./batch.js";
import { meanOver, PathMeans } from "./path-means.js";
import type { Sampling } from "./sampling.js";

/** Quantiles, weights and paired errors need each path's figures at hand. */
export const MOST_KEPT_PATHS = 1_000_000;

export function checkKeptPaths(paths: number, purpose: string): void {
  if (paths > MOST_KEPT_PATHS)
    throw refusal({ field: "paths" }, `is past the limit of ${counted(MOST_KEPT_PATHS, "path")} for ${purpose}.`);
}

/** One fund's figures on every path. */
export class KeptPaths {
  private constructor(
    private readonly rows: Float64Array,
    private readonly means: PathMeans,
    private readonly arePaired: boolean,
  ) {}

  static async of(sampling: Sampling, work: Pick<Work, "fund" | "model" | "strategies">): Promise<KeptPaths> {
    const rows = new Float64Array(sampling.paths * ROW_WIDTH);
    const means = new PathMeans(PATH_FIGURES.length, sampling.arePaired);
    await sampling.run({ ...work, fund: { ...work.fund, groupBy: [] } }, ({ figures }, { first, count }) => {
      rows.set(figures, (first - 1) * ROW_WIDTH);
      for (let i = 0; i < count; i++) means.add(figures.subarray(i * ROW_WIDTH, (i + 1) * ROW_WIDTH));
    });
    return new KeptPaths(rows, means, sampling.arePaired);
  }

  column(figure: PathFigure): Float64Array {
    return Float64Array.from({ length: this.means.count }, (_, i) => this.rows[i * ROW_WIDTH + cellOf(figure)]);
  }

  /** As `value` gives it. */
  estimate(figure: PathFigure): Estimate {
    return this.means.estimator()(PATH_FIGURES.indexOf(figure));
  }

  /** A value for each path, whose mean is that estimate. */
  adjusted(figure: PathFigure): Float64Array {
    return this.means.adjusted(this.rows, PATH_FIGURES.indexOf(figure));
  }

  /** The mean of `values` less `others`, with the error of that difference path by path. */
  difference(values: Float64Array, others: Float64Array): Estimate {
    return meanOver(
      values.map((value, i) => value - others[i]),
      this.arePaired,
    );
  }
}
