import { createBulkProjector } from "../../engine/bulk.js";
import { GainsWatch } from "../../engine/cautions.js";
import { listGroups } from "../../engine/pooling/groups.js";
import { ProjectionError, type ProjectionPlace } from "../../engine/projection-error.js";
import { BusinessLines } from "../../engine/shadows/business-lines.js";
import { GuaranteedBenefits } from "../../engine/shadows/guaranteed-benefits.js";
import { countUnitValues, type UnitValuePlan } from "../../engine/shadows/unit-value-layout.js";
import { UnitValues } from "../../engine/shadows/unit-values.js";
import type { Strategies } from "../../engine/strategy.js";
import { EXPENSE, MEMO } from "../../ledger/accounts.js";
import { balanceOf, type BalanceSheet } from "../../ledger/balance-sheet.js";
import { independentPath, type MarketModel } from "../../market/model.js";
import { GroupTotals } from "../../model/figures/group-totals.js";
import { createFundPaths } from "../../model/fund-paths.js";
import type { Fund } from "../../model/fund.js";
import { withRoom } from "../../numerics/columns.js";
import { CONTROLS, createControlWriter } from "./controls.js";
import { addToFan, FAN_PATHS, fanWidth } from "./fans.js";
import { type FlowPlan, FlowSums } from "./flow-sums.js";
import { createNestedValuer, type Nesting } from "./nested.js";
import { periodColumns, writePeriod } from "./path-periods.js";
import { countSplits, ValueSplits } from "./value-splits.js";

/** Consecutive paths of a sample. Paths count from 1. */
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
  /** Whether the sample has only independent paths, and so none that mirrors another. */
  readonly skipsMirrors?: boolean;
  /** Whether the paths follow the model's drifts. */
  readonly isRealWorld?: boolean;
  /** Each path's weight in the sum of the unit values. The default is 1. */
  readonly weights?: Float64Array;
  /** What is wanted beyond each path's present values. */
  readonly wants?: {
    readonly fans?: boolean;
    readonly periods?: boolean;
    readonly splits?: boolean;
    readonly lines?: boolean;
    readonly flows?: FlowPlan;
    readonly unitValues?: UnitValuePlan;
    /** With this the paths are outer ones, and a batch has only their rows. */
    readonly nested?: Nesting;
  };
}

/**
 * A path's row has its controls, and then these figures. After them come its splits and its lines of business, if they are
 * wanted, and the best estimate of each group and of what is unallocated, if the fund has groups.
 */
export const PATH_FIGURES = [
  "assetsMarket",
  "bestEstimate",
  "shareholderValue",
  "leak",
  "creditedRate",
  "capitalCalls",
  "guaranteedBenefits",
  "discretionaryBenefits",
  /** It is 1 if gains made the book yield spike, and otherwise 0. */
  "spikes",
  "taxValue",
] as const;
export type PathFigure = (typeof PATH_FIGURES)[number];

export const ROW_WIDTH = CONTROLS + PATH_FIGURES.length;

export function cellOf(figure: PathFigure): number {
  return CONTROLS + PATH_FIGURES.indexOf(figure);
}

/** What a batch gives, path by path. */
export interface BatchFigures {
  readonly figures: Float64Array;
  /** These are empty unless they are wanted. `fans` also leaves out the paths after the first `FAN_PATHS`. */
  readonly fans: Float64Array;
  readonly periods: Float64Array;
  /** This is a sum over the batch's paths. */
  readonly unitValues: Float64Array;
  /** These are sums over blocks of its paths. */
  readonly flows: Float64Array;
}

/** A batch's figures, or the reason why a path stopped. It is plain data, so that a thread can send it. */
export type Outcome = BatchFigures | { readonly place: ProjectionPlace; readonly reason: string };

export type BatchValuer = (batch: Batch) => Outcome;

/** A payment that is at most this share of the fund is rounding, and does not count as a capital call. */
const ROUNDING = 1e-9;

const NO_CELLS = new Float64Array(0);

function capitalCall(sheet: BalanceSheet): number {
  const call = -balanceOf(sheet, MEMO.shareholder);
  return call > ROUNDING * sheet.atStart.largestBook ? call : 0;
}

function createPathValuer({
  fund,
  model,
  strategies,
  seed,
  skipsMirrors,
  isRealWorld,
  weights,
  wants = {},
}: Work): (batch: Batch) => BatchFigures {
  const { lastPeriod, stepsPerYear } = fund.clock;
  const groups = listGroups(fund.cohorts, fund.groupBy);
  const totals = groups && new GroupTotals(fund.opening.chart, groups.ofCohort, groups.keys.length);
  const sums = { credited: 0, reserves: 0, calls: 0 };
  let fan = NO_CELLS;
  let periods = new Float64Array(0);
  let cell = 0;
  const gains = new GainsWatch(fund.opening.period);
  const guarantees = new GuaranteedBenefits(Boolean(wants.flows?.groups));
  const flowSums = wants.flows && new FlowSums(wants.flows, fund, guarantees, totals);
  const splits = wants.splits ? new ValueSplits(fund) : undefined;
  const lines = wants.lines ? new BusinessLines(fund, guarantees) : undefined;
  const units = wants.unitValues && new UnitValues(wants.unitValues, fund);

  function closePeriod(sheet: BalanceSheet): void {
    gains.observe(sheet);
    splits?.observe(sheet);
    const call = capitalCall(sheet);
    sums.calls += sheet.deflator * call;
    if (periods.length > 0) cell = writePeriod(sheet, stepsPerYear, periods, cell);
    if (sheet.period === fund.opening.period) return;
    sums.credited += balanceOf(sheet, EXPENSE.interest);
    sums.reserves += sheet.atStart.reserve;
    if (fan.length > 0) addToFan(fan, Math.floor((sheet.period - 1) / stepsPerYear), sheet, call);
  }

  const project = createBulkProjector(fund, strategies, {
    onEvent: totals && ((event, after) => totals.observe(event, after)),
    onPeriod: closePeriod,
    followers: [guarantees, flowSums, lines, units].filter((follower) => follower !== undefined),
  });
  const pathNumbered = createFundPaths(fund, model, seed, isRealWorld);
  const writeControls = createControlWriter(fund, model);
  const beforeLines = ROW_WIDTH + (splits ? countSplits(fund.opening.chart) : 0);
  const beforeGroups = beforeLines + (lines?.cells.length ?? 0);
  const width = beforeGroups + (totals?.bestEstimates.length ?? 0);
  const ofFan = wants.fans ? fanWidth(lastPeriod / stepsPerYear) : 0;
  const ofPeriods = wants.periods ? (lastPeriod + 1) * periodColumns(fund).length : 0;

  const row = new Float64Array(width);
  // This is used again, and copied at a batch's end. A new one would outlive the batch until a full garbage collection.
  let figures = new Float64Array(0);

  function valuePath(place: number, count: number, inSample: number): void {
    const number = skipsMirrors ? independentPath(model, inSample) : inSample;
    const path = pathNumbered(number);
    sums.credited = sums.reserves = sums.calls = 0;
    if (units) units.weight = weights?.[inSample - 1] ?? 1;
    const values = project(path, number);
    const { assetsMarket, bestEstimate, shareholderValue, leak, taxValue } = values;
    writeControls(path, values, row, 0);
    const creditedRate = sums.reserves > 0 ? (sums.credited / sums.reserves) * stepsPerYear : 0;
    const ofGuarantees = [guarantees.value, bestEstimate - guarantees.value, Number(gains.spike !== undefined)];
    row.set(
      [assetsMarket, bestEstimate, shareholderValue, leak, creditedRate, sums.calls, ...ofGuarantees, taxValue],
      CONTROLS,
    );
    flowSums?.closePath(place, count, row);
    splits?.write(row, ROW_WIDTH);
    if (lines) row.set(lines.cells, beforeLines);
    if (totals) row.set(totals.bestEstimates, beforeGroups);
    figures.set(row, place * width);
  }

  return ({ first, count }) => {
    figures = withRoom(figures, count * width);
    const fans = new Float64Array(ofFan * Math.max(Math.min(count, FAN_PATHS - first + 1), 0));
    periods = new Float64Array(count * ofPeriods);
    const unitValues = new Float64Array(wants.unitValues ? countUnitValues(wants.unitValues, fund) : 0);
    if (units) units.table = unitValues;
    flowSums?.openBatch(count);
    cell = 0;
    for (let i = 0; i < count; i++) {
      fan = i * ofFan < fans.length ? fans.subarray(i * ofFan, (i + 1) * ofFan) : NO_CELLS;
      valuePath(i, count, first + i);
    }
    const flows = flowSums?.closeBatch() ?? new Float64Array(0);
    return { figures: figures.slice(0, count * width), fans, periods, unitValues, flows };
  };
}

function createOuterValuer(work: Work, nesting: Nesting): (batch: Batch) => BatchFigures {
  const listRows = createNestedValuer(work, nesting);
  const none = (): Float64Array => new Float64Array(0);
  return (batch) => ({ figures: listRows(batch), fans: none(), periods: none(), unitValues: none(), flows: none() });
}

export function createBatchValuer(work: Work): BatchValuer {
  const valueBatch = work.wants?.nested ? createOuterValuer(work, work.wants.nested) : createPathValuer(work);
  return (batch) => {
    try {
      return valueBatch(batch);
    } catch (error) {
      if (!(error instanceof ProjectionError)) throw error;
      return { place: error.place, reason: error.reason };
    }
  };
}
