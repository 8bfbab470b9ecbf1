// A policy's best estimate is linear in its amounts. So it follows from its cohort's mean deflated costs in each period,
// which are kept in one table.
import type { Fund } from "../../model/fund.js";
import type { PromisingPolicy } from "../../model/liabilities/prospective/promises.js";
import { countBonuses } from "../../model/liabilities/prospective/unfunded.js";
import type { Column } from "../../numerics/columns.js";
import type { Policy } from "../pooling/policy.js";
import { tabulatePromises } from "../pooling/recent-promises.js";
import { PolicyShares } from "./policy-shares.js";
import { PROMISE_COSTS } from "./unit-costs.js";
import { RAISED_COSTS, type UnitValueLayout } from "./unit-value-layout.js";

const [PAYABLE, BEFORE, AFTER, RESERVE, COUNT] = (
  ["premiumPayable", "premiumsValueBefore", "premiumsValueAfter", "fromReserves", "count"] as const
).map((name) => PROMISE_COSTS.indexOf(name));
const RAISED = RAISED_COSTS.length;

/** Reads a table of unit values. */
export class UnitValueTable {
  readonly shares: PolicyShares;

  constructor(
    private readonly table: Column,
    private readonly layout: UnitValueLayout,
    private readonly fund: Fund,
  ) {
    this.shares = new PolicyShares(fund);
  }

  /** Gives some amounts that add up to a policy's best estimate. `stressed` is the same policy at other death rates. */
  valuePolicy(cohort: number, policy: Policy, basis: number, stressed: Policy = policy): number[] {
    const place = this.layout.findRow(cohort, basis);
    if (policy.promises) return this.#valuePromises(place, this.layout.hasUnfunded(cohort), stressed);
    return this.shares
      .find(cohort, policy)
      .map((share, weight) => share && share * this.#valueSavings(place, weight, stressed));
  }

  /** Values one of the cohort's amounts as if all its policies had this one's death rates and term. */
  #valueSavings(place: number, weight: number, { life: { deathRates }, term }: Policy): number {
    const { table, layout } = this;
    const { length } = layout.weights;
    const last = Math.min(term, this.fund.clock.lastPeriod);
    let inForce = 1;
    let value = 0;
    for (let period = this.fund.opening.period + 1; period <= last && inForce > 0; period++) {
      const dies = layout.rowStart(place, period) + weight;
      const dying = inForce * deathRates[period - 1];
      inForce -= dying;
      value += dying * table[dies] + inForce * table[dies + (period === term ? 1 : 2) * length];
    }
    return value;
  }

  /** Gives the value of the benefits, and that of all the rest. */
  #valuePromises(place: number, hasUnfunded: boolean, policy: Policy): number[] {
    const { table, layout } = this;
    const { tables, inForce, periods, unfunded, unfundedYears } = tabulatePromises(
      policy as PromisingPolicy,
      this.fund.clock,
    );
    const { paidOnDeath, paidOnSurvival, benefitsValue, premiumPayable, premiumsValueBefore, premiumsValueAfter } =
      tables;
    const { stepsPerYear } = this.fund.clock;
    let benefits = 0;
    let rest = 0;
    for (let period = this.fund.opening.period + 1; period <= periods; period++) {
      const row = layout.rowStart(place, period);
      rest += table[row + PAYABLE] * premiumPayable[period] + table[row + COUNT] * policy.count * inForce[period - 1];
      rest += table[row + BEFORE] * premiumsValueBefore[period] + table[row + AFTER] * premiumsValueAfter[period];
      rest -= table[row + RESERVE] * premiumsValueAfter[period - 1];
      const years = hasUnfunded ? Math.min(countBonuses(period, stepsPerYear), unfundedYears) : 0;
      const onDeath = paidOnDeath[period];
      const onSurvival = paidOnSurvival[period];
      const closing = benefitsValue[period];
      const opening = benefitsValue[period - 1];
      for (let year = -1, at = row + PROMISE_COSTS.length; year < years; year++, at += RAISED) {
        const paid = table[at] * onDeath + table[at + 1] * onSurvival;
        const held = table[at + 2] * closing + table[at + 3] * opening;
        benefits += (year < 0 ? 1 : -unfunded[year]) * (paid + held);
      }
    }
    return [benefits, rest];
  }
}
