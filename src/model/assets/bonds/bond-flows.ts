// What one bond pays, and what that is worth.
import { type Column, withRoom } from "../../../numerics/columns.js";
import { compound } from "../../../numerics/compounding.js";
import { findRoot } from "../../../numerics/roots.js";

/** The first coupon schedule. It has one coupon a year, at a period's end, and the last comes at maturity. */
export const YEARLY_SCHEDULE = 0;

/**
 * Coupon schedules, one after another. Each has a cell for 0, 1, 2… periods before maturity.
 * A payment's *lead* is the share of its period that is still to run on the day when it is made.
 */
export interface CouponSchedules {
  /** The share of a year's coupon that is paid in the period. */
  readonly couponShares: Column;
  /** The mean lead of the period's coupons. */
  readonly couponLeads: Column;
  /**
   * These three are empty unless some bond needs them. `repaid` is the share of the face that is repaid in the period, beyond
   * the whole face at maturity. So it is negative there for a bond that has repaid some before.
   */
  readonly repaid: Column;
  readonly repaidLeads: Column;
  /** The share of the face that earns the period's cash rate, as a floating coupon. */
  readonly floating: Column;
}

export const OPTIONAL_SCHEDULES = ["repaid", "repaidLeads", "floating"] as const;
export const SCHEDULES = ["couponShares", "couponLeads", ...OPTIONAL_SCHEDULES] as const;

export interface BondTerms {
  readonly face: number;
  readonly coupon: number;
  /** The period of redemption, and its lead in that period. */
  readonly maturity: number;
  readonly lead: number;
  readonly schedule: number;
}

export function paymentIn(
  period: number,
  { face, coupon, maturity, schedule }: BondTerms,
  { couponShares, repaid }: CouponSchedules,
): number {
  const cell = schedule + maturity - period;
  const coupons = face * coupon * couponShares[cell];
  const paid = repaid.length === 0 ? coupons : coupons + face * repaid[cell];
  return period === maturity ? paid + face : paid;
}

/** It is false for a bond whose payments are sure to come at the ends of periods, as those of a purchase do. */
export function mayPayEarly({ lead, schedule }: BondTerms): boolean {
  return lead !== 0 || schedule !== YEARLY_SCHEDULE;
}

/** Adds up the payments that come before a period's end, each times a function of its lead. */
function weighEarlyPayments(
  period: number,
  { face, coupon, maturity, lead, schedule }: BondTerms,
  { couponShares, couponLeads, repaid, repaidLeads }: CouponSchedules,
  weigh: (lead: number) => number,
): number {
  const cell = schedule + maturity - period;
  const coupons = couponLeads[cell] === 0 ? 0 : face * coupon * couponShares[cell] * weigh(couponLeads[cell]);
  const paid =
    repaid.length === 0 || repaidLeads[cell] === 0 ? coupons : coupons + face * repaid[cell] * weigh(repaidLeads[cell]);
  return period === maturity && lead !== 0 ? paid + face * weigh(lead) : paid;
}

/**
 * A payment earns simple interest from its day to the period's end, at the period's cash rate. That is the same as
 * getting this part of it at the period's start, and the rest at its end. The face under a floating coupon earns that
 * rate too, so it counts here.
 */
export function earlyPartIn(period: number, terms: BondTerms, schedules: CouponSchedules): number {
  const early = weighEarlyPayments(period, terms, schedules, (lead) => lead);
  const { floating } = schedules;
  return floating.length === 0 ? early : early + terms.face * floating[terms.schedule + terms.maturity - period];
}

/** A bond's payments mostly have the same lead in each period, so the last interest on one is kept. */
const lastLead = { periodYield: NaN, lead: NaN, interest: NaN };

function compoundOverLead(periodYield: number, lead: number): number {
  if (periodYield !== lastLead.periodYield || lead !== lastLead.lead) {
    lastLead.periodYield = periodYield;
    lastLead.lead = lead;
    lastLead.interest = compound(periodYield, lead);
  }
  return lastLead.interest;
}

/** Takes a value at a period's end back to its start, and adds the period's payments, all at a yield per period. */
export function discountPeriod(
  later: number,
  period: number,
  terms: BondTerms,
  schedules: CouponSchedules,
  periodYield: number,
): number {
  const value = later + paymentIn(period, terms, schedules);
  if (!mayPayEarly(terms)) return value / (1 + periodYield);
  return (
    (value + weighEarlyPayments(period, terms, schedules, (lead) => compoundOverLead(periodYield, lead))) /
    (1 + periodYield)
  );
}

/** The value at period `now` of the later payments, each discounted from its own day at a yield per period. */
export function valueAtYield(terms: BondTerms, schedules: CouponSchedules, now: number, periodYield: number): number {
  let value = 0;
  for (let period = terms.maturity; period > now; period--)
    value = discountPeriod(value, period, terms, schedules, periodYield);
  return value;
}

/**
 * Gives the terms on which a bond is amortised. One that is redeemed in the first period is amortised over all of that
 * period. Its income is the same either way, and over its last few days a bond can have a yield too extreme to work with.
 */
export function amortisedAs(terms: BondTerms, schedules: CouponSchedules): BondTerms {
  if (terms.maturity > 1 || !mayPayEarly(terms)) return terms;
  return { face: paymentIn(1, terms, schedules), coupon: 0, maturity: 1, lead: 0, schedule: YEARLY_SCHEDULE };
}

/** Solves for the yield per period at which the payments after `now` are worth `value`. It looks from −99.9% to 100,000%. */
export function effectiveYield(
  terms: BondTerms,
  schedules: CouponSchedules,
  now: number,
  value: number,
): number | undefined {
  const gap = (periodYield: number): number => valueAtYield(terms, schedules, now, periodYield) - value;
  // The narrow bracket holds the yield of nearly every real bond, and is much quicker to search.
  const found = findRoot(gap, -0.01, 0.1) ?? findRoot(gap, -0.9, 10);
  return found ?? (mayPayEarly(terms) ? findRoot(gap, -0.999, 1000) : undefined);
}

/**
 * The value at period `now` of what is `paid` in each period up to `last`. `early` has the early parts of that, and may
 * end sooner. `prices` are indexed by the number of periods ahead.
 */
export function valueAtPrices(paid: Column, early: Column, now: number, last: number, prices: Column): number {
  let value = 0;
  for (let period = now + 1; period <= last; period++) value += paid[period] * prices[period - now];
  for (let period = Math.min(last, early.length - 1); period > now; period--)
    value += early[period] * (prices[period - now - 1] - prices[period - now]);
  return value;
}

const NO_CELLS: Column = new Float64Array(0);
/** These are used again for each bond, as making a column takes longer than pricing one. */
const scratch = { paid: NO_CELLS, early: NO_CELLS };

/** The value at period `now` of one bond. `spread` is a further continuous rate of discount, for one period. */
export function priceBond(
  terms: BondTerms,
  schedules: CouponSchedules,
  now: number,
  prices: Column,
  spread: number = 0,
): number {
  const paysEarly = mayPayEarly(terms);
  const paid = (scratch.paid = withRoom(scratch.paid, terms.maturity + 1));
  const early = paysEarly ? (scratch.early = withRoom(scratch.early, terms.maturity + 1)) : NO_CELLS;
  for (let period = now + 1; period <= terms.maturity; period++) {
    paid[period] = paymentIn(period, terms, schedules);
    if (paysEarly) early[period] = earlyPartIn(period, terms, schedules);
  }
  for (let period = now + 1; spread !== 0 && period <= terms.maturity; period++) {
    const kept = Math.exp(-spread * (period - now));
    paid[period] *= kept;
    if (paysEarly) early[period] *= kept;
  }
  return valueAtPrices(paid, early, now, terms.maturity, prices);
}

/** A bond's modified duration in years, from its value at the end of period `now`. */
export function modifiedDuration(
  terms: BondTerms,
  schedules: CouponSchedules,
  value: number,
  stepsPerYear: number,
  now: number = 0,
): number {
  const rate = effectiveYield(terms, schedules, now, value) ?? NaN;
  let weighted = 0;
  for (let period = now + 1; period <= terms.maturity; period++) {
    const ahead = period - now;
    const timeEarly = (lead: number): number => (ahead - lead) * (1 + compound(rate, lead)) - ahead;
    const timed = ahead * paymentIn(period, terms, schedules) + weighEarlyPayments(period, terms, schedules, timeEarly);
    weighted += timed * (1 + compound(rate, -ahead));
  }
  return weighted / value / stepsPerYear / (1 + compound(rate, stepsPerYear));
}
