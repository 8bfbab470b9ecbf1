import type { Column } from "../numerics/columns.js";
import { findRoot } from "../numerics/roots.js";
import type { Bonds } from "./balance-sheet.js";

/** The first schedule in `couponShares`: one coupon a year, the last at maturity. */
export const YEARLY_SCHEDULE = 0;

export interface BondTerms {
  readonly face: number;
  readonly coupon: number;
  readonly maturity: number;
  readonly schedule: number;
}

export function termsOf(bonds: Bonds, holding: number): BondTerms {
  return {
    face: bonds.face[holding],
    coupon: bonds.coupon[holding],
    maturity: bonds.maturity[holding],
    schedule: bonds.schedule[holding],
  };
}

/** Adds what a bond pays after period `now` to a column by period. */
export function addFlows(byPeriod: Column, terms: BondTerms, couponShares: Column, now: number): void {
  const { face, coupon, maturity, schedule } = terms;
  for (let period = now + 1; period <= maturity; period++) {
    byPeriod[period] += face * coupon * couponShares[schedule + maturity - period];
  }
  byPeriod[maturity] += face;
}

/** What a bond pays after period `now`, by period. */
export function flowsOf(terms: BondTerms, couponShares: Column, now: number): Column {
  const flows = new Float64Array(terms.maturity + 1);
  addFlows(flows, terms, couponShares, now);
  return flows;
}

/** The value at period `now` of the flows up to period `last`, from prices by periods ahead. */
export function valueAtPrices(flows: Column, now: number, last: number, prices: Column): number {
  let value = 0;
  for (let period = now + 1; period <= last; period++) value += flows[period] * prices[period - now];
  return value;
}

/** The value at period `now` of the later flows, at one yield a period. */
export function valueAtYield(flows: Column, now: number, periodYield: number): number {
  let value = 0;
  for (let period = flows.length - 1; period > now; period--) value = (value + flows[period]) / (1 + periodYield);
  return value;
}

/** The yield for one period at which the flows are worth `bookValue`, if there is one from −90% to 1,000%. */
export function effectiveYield(flows: Column, now: number, bookValue: number): number | undefined {
  const gap = (periodYield: number): number => valueAtYield(flows, now, periodYield) - bookValue;
  // The narrow bracket holds nearly every real bond, and is much the quicker.
  return findRoot(gap, -0.01, 0.1) ?? findRoot(gap, -0.9, 10);
}
