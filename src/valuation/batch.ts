import { type BalanceSheet, reserveOf } from "../ledger/balance-sheet.js";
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

/** All that a worker needs to value any path. */
export interface Work {
  readonly fund: Fund;
  readonly model: MarketModel;
  readonly strategies: Strategies;
  readonly seed: number;
}

/** What each path gives, in this order. The best estimate of each group follows. */
export const PATH_FIGURES = [
  "assetsMarket",
  "bestEstimate",
  "shareholderValue",
  "leak",
  "creditedRate",
  "capitalCalls",
] as const;
export type PathFigure = (typeof PATH_FIGURES)[number];

/** The figures path by path, or why one stopped. Plain data, so that it can cross from a thread. */
export type Outcome = Float64Array | { readonly place: ProjectionPlace; readonly reason: string };

export type BatchValuer = (batch: Batch) => Outcome;

/** A payment this small against the fund is rounding, and no call for capital. */
const DUST = 1e-9;

export function capitalCall({ flows, atStart }: BalanceSheet): number {
  return -flows.shareholder > DUST * atStart.largestBook ? -flows.shareholder : 0;
}

export function batchValuer({ fund, model, strategies, seed }: Work): BatchValuer {
  const groups = groupsOf(fund.cohorts, fund.groupBy);
  const totals = groups && new GroupTotals(groups.ofCohort, groups.keys.length);
  const sums = { credited: 0, reserves: 0, calls: 0 };
  const project = bulkProjector(
    fund,
    strategies,
    totals && ((event, after) => totals.observe(event, after)),
    (sheet) => {
      sums.calls += sheet.deflator * capitalCall(sheet);
      if (sheet.period === 0) return;
      sums.credited += sheet.flows.credited;
      sums.reserves += reserveOf(sheet.cohorts.atStart);
    },
  );
  const pathNumbered = pathSource(model, fund.curve, fund.clock, seed);
  const width = PATH_FIGURES.length + (groups?.keys.length ?? 0);

  return ({ first, count }) => {
    const figures = new Float64Array(count * width);
    try {
      for (let i = 0; i < count; i++) {
        sums.credited = sums.reserves = sums.calls = 0;
        const { assetsMarket, bestEstimate, shareholderValue, leak } = project(pathNumbered(first + i), first + i);
        const creditedRate = sums.reserves > 0 ? (sums.credited / sums.reserves) * fund.clock.stepsPerYear : 0;
        figures.set([assetsMarket, bestEstimate, shareholderValue, leak, creditedRate, sums.calls], i * width);
        if (totals) figures.set(totals.bestEstimates, i * width + PATH_FIGURES.length);
      }
    } catch (error) {
      if (!(error instanceof ProjectionError)) throw error;
      return { place: error.place, reason: error.reason };
    }
    return figures;
  };
}
