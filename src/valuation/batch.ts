import { GroupTotals } from "../ledger/group-totals.js";
import { type MarketModel, pathSource } from "../market/model.js";
import { bulkProjector } from "../projection/bulk.js";
import type { Fund } from "../projection/fund.js";
import { groupsOf } from "../projection/groups.js";
import { ProjectionError, type ProjectionPlace } from "../projection/projection-error.js";
import type { Strategies } from "../projection/strategy.js";

/** Consecutive paths. */
export interface Batch {
  readonly first: number;
  readonly count: number;
}

/** What each path gives, in this order. The best estimate of each group follows. */
export const PATH_FIGURES = ["assetsMarket", "bestEstimate", "shareholderValue", "leak"] as const;

/** The figures path by path, or why one stopped. Plain data, so that it can cross from a thread. */
export type Outcome =
  Float64Array | { readonly place: ProjectionPlace; readonly reason: string; readonly cause?: unknown };

export type BatchValuer = (batch: Batch) => Outcome;

export function batchValuer(fund: Fund, model: MarketModel, strategies: Strategies, seed: number): BatchValuer {
  const groups = groupsOf(fund.cohorts, fund.groupBy);
  const totals = groups && new GroupTotals(groups.ofCohort, groups.keys.length);
  const project = bulkProjector(fund, strategies, totals && ((event, after) => totals.observe(event, after)));
  const pathNumbered = pathSource(model, fund.curve, fund.clock, seed);
  const width = PATH_FIGURES.length + (groups?.keys.length ?? 0);

  return ({ first, count }) => {
    const figures = new Float64Array(count * width);
    try {
      for (let i = 0; i < count; i++) {
        const values = project(pathNumbered(first + i), first + i);
        for (let f = 0; f < PATH_FIGURES.length; f++) figures[i * width + f] = values[PATH_FIGURES[f]];
        if (totals) figures.set(totals.bestEstimates, i * width + PATH_FIGURES.length);
      }
    } catch (error) {
      if (!(error instanceof ProjectionError)) throw error;
      return { place: error.place, reason: error.reason, cause: error.cause };
    }
    return figures;
  };
}
