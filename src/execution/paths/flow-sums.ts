// The yearly cash flows are too many to send path by path. The estimate of a mean is linear in the controls, so it is
// enough to send sums over blocks of paths: of the flows, and of the flows times each control.
import type { Sweeper, SweepPlan } from "../../engine/machinery.js";
import type { Projector } from "../../engine/projector.js";
import type { GuaranteedBenefits } from "../../engine/shadows/guaranteed-benefits.js";
import type { Follower } from "../../engine/shadows/shadow.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import type { SignedAccount } from "../../ledger/chart.js";
import type { GroupTotals } from "../../model/figures/group-totals.js";
import { isMovedByFlows } from "../../model/flows.js";
import type { Fund } from "../../model/fund.js";
import { type Formula, type Source, variable } from "../../model/language/formula.js";
import { type Column, withRoom } from "../../numerics/columns.js";
import { combine, constant } from "../../numerics/expressions.js";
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
    fund: Fund,
    readonly groups: number,
  ) {
    this.kinds = fund.opening.chart.netOutflow.filter((account) => isMovedByFlows(fund, account));
    this.years = fund.clock.lastPeriod / fund.clock.stepsPerYear;
    this.half = this.rowStart(this.years + 1, -1);
  }

  /** The fund's own row is that of group −1. */
  rowStart(year: number, group: number): number {
    return (year * (1 + this.groups) + 1 + group) * (this.kinds.length + 1);
  }
}

/** The cells in which a block is added up. `pair` has the sums over the paths of the current pair. */
interface Workspace {
  readonly pair: Column;
  readonly factors: Column;
  readonly block: readonly Column[];
  /** Adds the pair times each factor to the block's sums, and sets the pair to zero. */
  readonly addPair: Sweeper;
}

function openWorkspace(projector: Projector, cells: number): Workspace {
  const { machinery } = projector;
  const pair = machinery.allocate(cells);
  const factors = machinery.allocate(SUMS - 1);
  const block = Array.from(factors, () => machinery.allocate(cells));
  const refer = (source: Source, key: number | "pair"): Formula => variable(source, String(key), source);
  const stores = block.map((into, sum) => ({
    into,
    value: combine("plus", refer("column", sum), combine("times", refer("given", sum), refer("column", "pair"))),
  }));
  const plan: SweepPlan = {
    describe: () => ({ stores: [...stores, { into: pair, value: constant(0) }], total: constant(0) }),
    findColumn: ({ source, key }) => (source === "given" ? factors : key === "pair" ? pair : block[Number(key)]),
  };
  return { pair, factors, block, addPair: machinery.buildSweep(plan, projector) };
}

/** It follows the guaranteed benefits, whose flow it reads. A batch's paths are projected with no other work between them. */
export class FlowSums implements Follower {
  readonly columns = 0;
  readonly otherCells: number;
  private readonly layout: FlowLayout;
  private readonly controls = new Float64Array(CONTROLS);
  private workspace: Workspace | undefined = undefined;
  /** A path that stopped may have left sums behind. They can only be cleared while the projector holds its memory. */
  private isNewBatch = false;
  private sums: Column = new Float64Array(0);
  private used = 0;

  constructor(
    private readonly plan: FlowPlan,
    private readonly fund: Fund,
    private readonly guarantees: GuaranteedBenefits,
    private readonly totals: GroupTotals | undefined,
  ) {
    this.layout = new FlowLayout(fund, plan.groups);
    this.otherCells = SUMS * (2 * this.layout.half + 1);
  }

  attach(projector: Projector): () => void {
    const { pair, block } = (this.workspace = openWorkspace(projector, 2 * this.layout.half));
    return () => {
      if (this.isNewBatch) for (const column of [pair, ...block]) column.fill(0);
      this.isNewBatch = false;
      this.observe(projector.journal.sheet, pair);
    };
  }

  openBatch(paths: number): void {
    this.isNewBatch = true;
    this.controls.fill(0);
    this.used = Math.ceil(paths / this.plan.block) * SUMS * 2 * this.layout.half;
    this.sums = withRoom(this.sums, this.used);
  }

  /** Gives the sums of the batch's blocks, once all its paths have been closed. */
  closeBatch(): Column {
    return this.sums.slice(0, this.used);
  }

  private observe({ period, deflator, balances }: BalanceSheet, pair: Column): void {
    const { layout } = this;
    const { kinds, half } = layout;
    const year = Math.ceil(period / this.fund.clock.stepsPerYear);
    let cell = layout.rowStart(year, -1);
    for (let i = 0; i <= kinds.length; i++, cell++) {
      const flow = i < kinds.length ? kinds[i].sign * balances[kinds[i].slot] : this.guarantees.flow;
      pair[cell] += flow;
      pair[half + cell] += deflator * flow;
    }
    if (this.totals !== undefined && layout.groups > 0) this.observeGroups(this.totals, deflator, pair, cell);
  }

  private observeGroups(totals: GroupTotals, deflator: number, pair: Column, first: number): void {
    const { kinds, half, groups } = this.layout;
    for (let i = 0; i <= kinds.length; i++) {
      const column =
        i < kinds.length ? totals.findFlow(kinds[i].key) : totals.addUpWithOverhead(this.guarantees.byCohort);
      if (column === undefined) continue;
      const sign = i < kinds.length ? kinds[i].sign : 1;
      for (let group = 0, cell = first + i; group < groups; group++, cell += kinds.length + 1) {
        const flow = sign * column[group];
        pair[cell] += flow;
        pair[half + cell] += deflator * flow;
      }
    }
  }

  /** `path` counts from 0 within the batch of `count`, and `row` starts with its controls. */
  closePath(path: number, count: number, row: Column): void {
    const { controls, sums } = this;
    const { pair, factors, block, addPair } = this.workspace as Workspace;
    for (let c = 0; c < CONTROLS; c++) controls[c] += row[c];
    if (path % 2 === 1) {
      for (let sum = 0; sum <= CONTROLS; sum++) factors[sum] = sum === 0 ? 1 / 2 : controls[sum - 1] / 4;
      addPair.sweep(pair.length);
      controls.fill(0);
    }
    if (path < count - 1 && (path + 1) % this.plan.block !== 0) return;
    const start = Math.floor(path / this.plan.block) * SUMS * pair.length;
    [...block, pair].forEach((column, sum) => {
      sums.set(column, start + sum * pair.length);
      column.fill(0);
    });
  }
}
