// The yearly cash flows are too many to send path by path. The estimate of a mean is linear in the controls, so it is
// enough to send sums over blocks of paths: of the flows, and of the flows times each control.
import type { GuaranteedBenefits } from "../../engine/shadows/guaranteed-benefits.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import type { SignedAccount } from "../../ledger/chart.js";
import { findEffect } from "../../ledger/cohort-event.js";
import type { GroupTotals } from "../../model/figures/group-totals.js";
import { isUsed, modelOf } from "../../model/flows.js";
import type { Fund } from "../../model/fund.js";
import type { Column } from "../../numerics/columns.js";
import { CONTROLS } from "./controls.js";

/** `block` is the number of paths in a sum. It is fixed for a fund, so that the bits do not depend on who does the work. */
export interface FlowPlan {
  readonly block: number;
  /** The number of groups whose flows are wanted too, or 0. */
  readonly groups: number;
}

/** A block has the sum over its pairs, that times each control, and then any last path that has no partner. */
export const SUMS = CONTROLS + 2;

/** For each year from 0 there is a row for the fund and one for each group, with each kind and then the guaranteed part. */
export class FlowLayout {
  readonly kinds: readonly SignedAccount[];
  readonly years: number;
  /** The undeflated flows take so many cells, and the deflated ones as many after them. */
  readonly half: number;

  constructor(
    { opening: { chart }, terms, clock }: Fund,
    readonly groups: number,
  ) {
    const used = modelOf(chart).flows.filter((flow) => isUsed(flow, terms));
    this.kinds = chart.netOutflow.filter(({ key }) => used.some(({ entry }) => findEffect(entry, key)));
    this.years = clock.lastPeriod / clock.stepsPerYear;
    this.half = this.rowStart(this.years + 1, -1);
  }

  /** The fund's own row is that of group −1. */
  rowStart(year: number, group: number): number {
    return (year * (1 + this.groups) + 1 + group) * (this.kinds.length + 1);
  }
}

export class FlowSums {
  private readonly layout: FlowLayout;
  /** These hold the sums over the paths of the current pair. */
  private readonly pair: Column;
  private readonly controls = new Float64Array(CONTROLS);
  private sums: Column = new Float64Array(0);

  constructor(
    private readonly plan: FlowPlan,
    private readonly fund: Fund,
    private readonly guarantees: GuaranteedBenefits,
    private readonly totals: GroupTotals | undefined,
  ) {
    this.layout = new FlowLayout(fund, plan.groups);
    this.pair = new Float64Array(2 * this.layout.half);
  }

  /** Gives the sums of a batch, which are filled as its paths are closed. */
  openBatch(paths: number): Column {
    this.pair.fill(0);
    this.controls.fill(0);
    return (this.sums = new Float64Array(Math.ceil(paths / this.plan.block) * SUMS * this.pair.length));
  }

  observe({ period, deflator, balances }: BalanceSheet): void {
    const layout = this.layout;
    const { kinds, half } = layout;
    const pair = this.pair;
    const year = Math.ceil(period / this.fund.clock.stepsPerYear);
    let cell = layout.rowStart(year, -1);
    for (let i = 0; i <= kinds.length; i++, cell++) {
      const flow = i < kinds.length ? kinds[i].sign * balances[kinds[i].slot] : this.guarantees.flow;
      pair[cell] += flow;
      pair[half + cell] += deflator * flow;
    }
    if (!this.totals || layout.groups === 0) return;
    const columns = [
      ...kinds.map(({ key }) => this.totals?.findFlow(key)),
      this.totals.addUpWithOverhead(this.guarantees.byCohort),
    ];
    for (let group = 0; group < layout.groups; group++)
      for (let i = 0; i < columns.length; i++, cell++) {
        const flow = (i < kinds.length ? kinds[i].sign : 1) * (columns[i]?.[group] ?? 0);
        pair[cell] += flow;
        pair[half + cell] += deflator * flow;
      }
  }

  /** `path` counts from 0 within the batch of `count`, and `row` starts with its controls. */
  closePath(path: number, count: number, row: Column): void {
    const pair = this.pair;
    const controls = this.controls;
    const sums = this.sums;
    const start = Math.floor(path / this.plan.block) * SUMS * pair.length;
    for (let c = 0; c < CONTROLS; c++) controls[c] += row[c];
    if (path % 2 === 0) return path === count - 1 ? sums.set(pair, start + (SUMS - 1) * pair.length) : undefined;
    for (let sum = 0; sum <= CONTROLS; sum++) {
      const factor = sum === 0 ? 1 / 2 : controls[sum - 1] / 4;
      for (let cell = 0, at = start + sum * pair.length; cell < pair.length; cell++)
        sums[at + cell] += factor * pair[cell];
    }
    pair.fill(0);
    controls.fill(0);
  }
}
