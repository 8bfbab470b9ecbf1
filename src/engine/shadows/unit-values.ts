import type { Cohorts } from "../../ledger/cohorts.js";
import type { Fund, RateShock } from "../../model/fund.js";
import { LAPSE_RATES, shockRate } from "../../model/liabilities/lapse-rates.js";
import { addBonus, countBonuses } from "../../model/liabilities/prospective/unfunded.js";
import type { Column } from "../../numerics/columns.js";
import { decrementOver } from "../../numerics/compounding.js";
import { constant } from "../../numerics/expressions.js";
import type { Projector } from "../projector.js";
import { type Follower, fusePeriod, Shadow } from "./shadow.js";
import { ALL_STAY, listCosts, PROMISE_COSTS } from "./unit-costs.js";
import { RAISED_COSTS, UnitValueLayout, type UnitValuePlan } from "./unit-value-layout.js";

const RAISED = RAISED_COSTS.length;
const [ON_DEATH, ON_SURVIVAL, ON_VALUE, ON_RESERVE] = RAISED_COSTS.map((name) => PROMISE_COSTS.indexOf(name));

/** Counts, for each period, the cohorts up to the last in which a policy may be in force, whatever the surrenders. */
function countInForce({ cohorts, clock, decrements }: Fund): number[] {
  const counts = [cohorts.length, cohorts.length];
  for (let period = 1, live = cohorts.length; period < clock.lastPeriod; period++) {
    while (live > 0 && decrements.staying[(period - 1) * cohorts.length + live - 1] === 0) live--;
    counts.push(live);
  }
  return counts;
}

/** This shadow keeps all the cohort's policies alive, and writes what the period would cost under each outcome. */
function createCostShadow(
  projector: Projector,
  costs: readonly Column[],
  decided?: ReadonlyMap<string, Column>,
): Shadow {
  return new Shadow(projector, {
    decided,
    describe: (plan, isZero) => ({
      closing: fusePeriod(plan, projector.inputs, isZero, ALL_STAY).closing,
      stores: listCosts(plan, projector.inputs, isZero).map((value, i) => ({ into: costs[i], value })),
      total: constant(0),
    }),
  });
}

/** Writes the bonus factor after so many years, and then what it loses for each unit that was unfunded in each of them. */
function splitBonusFactor({ pastBonuses, count }: Cohorts, cohort: number, years: number, parts: Column): void {
  let later = 1;
  for (let year = years - 1; year >= 0; year--) {
    const rate = pastBonuses[year * count.length + cohort];
    parts[1 + year] = -later * addBonus(0, rate, 1);
    later = addBonus(later, rate, 0);
  }
  parts[0] = later;
}

/** Adds up the deflated unit values of the paths that it follows. */
export class UnitValues implements Follower {
  readonly columns: number;
  /** The caller gives a table of zeros before the first path. */
  table: Column = new Float64Array(0);
  /** What the path that it follows counts for. */
  weight = 1;
  private readonly layout: UnitValueLayout;
  /** The columns of costs lie end to end, this far apart, as one column is quicker to read than many. It is even, as a kernel needs. */
  private readonly stride: number;
  private readonly factors: Column;
  private readonly openingFactors: Column;

  constructor(plan: UnitValuePlan, fund: Fund) {
    this.layout = new UnitValueLayout(plan, fund);
    this.columns = LAPSE_RATES.length + (1 + plan.shocks.length) * (Shadow.COLUMNS + this.layout.costs);
    this.stride = 2 * Math.ceil(fund.cohorts.length / 2);
    this.factors = new Float64Array(fund.clock.lastPeriod + 1);
    this.openingFactors = new Float64Array(fund.clock.lastPeriod + 1);
  }

  attach(projector: Projector): () => void {
    const { fund, machinery, journal, stepLength } = projector;
    const { lastPeriod, stepsPerYear } = fund.clock;
    const { shocks, firstCohort, cohorts } = this.layout.plan;
    const allocate = (): Column => machinery.allocate(fund.cohorts.length);
    const bases = [undefined, ...shocks];
    const costs = machinery.allocate(bases.length * this.layout.costs * this.stride);
    const listColumns = (basis: number): Column[] =>
      Array.from({ length: this.layout.costs }, (_, cost) =>
        costs.subarray(this.locate(basis, cost, 0), this.locate(basis, cost + 1, 0)),
      );
    const lapses = LAPSE_RATES.filter(([, { name }]) => fund.terms[name].length > 0).map(([{ name }]) => ({
      name,
      decided: projector.decidedRates(name),
      shocked: allocate(),
    }));
    const shockedRates = new Map(lapses.map(({ name, shocked }) => [name, shocked]));
    const shadows = bases.map((shock, basis) => createCostShadow(projector, listColumns(basis), shock && shockedRates));
    const inForce = countInForce(fund);
    function applyShock(shock: RateShock, live: number): void {
      for (const { decided, shocked } of lapses)
        for (let c = 0; c < live; c++)
          shocked[c] = decrementOver(shockRate(decrementOver(decided[c], stepsPerYear), shock), stepLength);
    }
    return () => {
      const { period, cohorts: booked } = journal.sheet;
      const live = Math.min(inForce[period], firstCohort + cohorts);
      shadows.forEach((shadow, basis) => {
        if (basis > 0) applyShock(shocks[basis - 1], live);
        shadow.follow(live);
      });
      if (period > fund.opening.period) this.addCosts(projector, costs, live);
      // A cohort that has all surrendered would have stayed in part under a shock, so its rates must still be decided.
      if (period < lastPeriod) booked.live = Math.max(booked.live, inForce[period + 1]);
    };
  }

  private locate(basis: number, cost: number, cohort: number): number {
    return (basis * this.layout.costs + cost) * this.stride + cohort;
  }

  private addCosts(projector: Projector, costs: Column, live: number): void {
    const { table, layout, stride } = this;
    const { period } = projector.journal.sheet;
    const deflator = this.weight * projector.journal.sheet.deflator;
    for (let c = layout.plan.firstCohort; c < live; c++) {
      const hasPromises = layout.hasPromises(c);
      const first = hasPromises ? layout.ofPromises : 0;
      const count = hasPromises ? PROMISE_COSTS.length : layout.ofPromises;
      const parts = hasPromises ? this.splitBonuses(projector, c) : 0;
      for (let basis = 0; basis <= layout.plan.shocks.length; basis++) {
        const own = this.locate(basis, first, c);
        const row = layout.rowStart(layout.findRow(c, basis), period);
        for (let i = 0; i < count; i++) table[row + i] += deflator * costs[own + i * stride];
        if (hasPromises) this.addRaisedCosts(projector, costs, own, row + count, parts);
      }
    }
  }

  /** Splits a cohort's bonus factors at the period's end and at its start, and gives the number of their parts. */
  private splitBonuses({ journal, fund }: Projector, cohort: number): number {
    const { period, cohorts } = journal.sheet;
    const years = countBonuses(period, fund.clock.stepsPerYear);
    if (cohorts.bonusFactor[cohort] === 1) return (this.factors[0] = this.openingFactors[0] = 1);
    splitBonusFactor(cohorts, cohort, years, this.factors);
    this.openingFactors[years] = 0;
    splitBonusFactor(cohorts, cohort, countBonuses(period - 1, fund.clock.stepsPerYear), this.openingFactors);
    return this.layout.hasUnfunded(cohort) ? 1 + years : 1;
  }

  private addRaisedCosts({ journal, fund }: Projector, costs: Column, own: number, first: number, parts: number): void {
    const { table, factors, openingFactors, stride } = this;
    const deflator = this.weight * journal.sheet.deflator;
    const onDeath = deflator * costs[own + ON_DEATH * stride];
    const onSurvival = deflator * costs[own + ON_SURVIVAL * stride];
    const onValue = deflator * costs[own + ON_VALUE * stride];
    const onReserve = deflator * costs[own + ON_RESERVE * stride];
    // Under mid-year timing only the payment at the horizon has the year's own bonus.
    const ofPaid = fund.opening.chart.isMidYear ? openingFactors : factors;
    const ofValue = journal.sheet.period === fund.clock.lastPeriod ? factors : ofPaid;
    for (let part = 0, at = first; part < parts; part++, at += RAISED) {
      table[at] += onDeath * ofPaid[part];
      table[at + 1] += onSurvival * ofPaid[part];
      table[at + 2] += onValue * ofValue[part];
      table[at + 3] += onReserve * openingFactors[part];
    }
  }
}
