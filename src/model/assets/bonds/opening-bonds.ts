// Turns the bonds that a user gave into the opening account.
import { type Column, sum } from "../../../numerics/columns.js";
import { compound } from "../../../numerics/compounding.js";
import { recordOf } from "../../../numerics/records.js";
import {
  amortisedAs,
  type BondTerms,
  type CouponSchedules,
  earlyPartIn,
  effectiveYield,
  priceBond,
  valueAtPrices,
  valueAtYield,
  SCHEDULES,
} from "./bond-flows.js";
import { type Bonds, termsOf } from "./holdings.js";
import { buildLadders } from "./ladders.js";
import { type BondPayments, scheduleBond, shareSchedules } from "./schedules.js";

/** A bond as the user gave it. Values are totals for the row. */
export interface OpeningBond extends BondPayments {
  readonly id: string;
  readonly book: { readonly value: number } | { readonly yearlyYield: number };
  readonly marketValue: number | undefined;
  /** Its payments hold the inflation that the curve expects. */
  readonly isLinked?: boolean;
}

/**
 * A bond as it is carried in the accounts.
 * Its flows are scaled to its market value, if one was given, and its book yield has been solved.
 */
export interface CarriedBond extends BondTerms, CouponSchedules {
  readonly id: string;
  readonly bookValue: number;
  readonly bookYield: number;
  readonly isLinked?: boolean;
  readonly spread?: number;
}

/** Today's discount factors by period, on the curve of the valuation and on that curve with no volatility adjustment. */
export interface OpeningDiscounts {
  readonly discounts: Column;
  readonly basic: Column;
}

/** The result is `undefined` if no yield gives the book value. */
export function carryBond(bond: OpeningBond, market: OpeningDiscounts, stepsPerYear: number): CarriedBond | undefined {
  const { id, book } = bond;
  const { terms, schedules } = scheduleBond(bond);
  const statedYield = "yearlyYield" in book ? compound(book.yearlyYield, 1 / stepsPerYear) : undefined;
  const bookValue = "value" in book ? book.value : valueAtYield(terms, schedules, 0, statedYield ?? 0);
  // The volatility adjustment is for the liabilities, so it must not move the value of a bond that has no price.
  const marketValue = bond.marketValue ?? priceBond(terms, schedules, 0, market.basic);
  const scale = marketValue / priceBond(terms, schedules, 0, market.discounts);
  const keepsYield = scale === 1 && (terms.maturity > 1 || earlyPartIn(1, terms, schedules) === 0);
  const bookYield =
    (keepsYield ? statedYield : undefined) ??
    effectiveYield(amortisedAs(terms, schedules), schedules, 0, bookValue / scale);
  if (bookYield === undefined || !Number.isFinite(bookValue * scale)) return undefined;
  const { coupon, maturity, lead, schedule } = terms;
  const face = bond.face * scale;
  return { id, face, coupon, maturity, lead, schedule, bookValue, bookYield, isLinked: bond.isLinked, ...schedules };
}

/** The columns that describe the opening holdings. */
export type OpeningColumns = Pick<
  Bonds,
  | "ids"
  | "face"
  | "coupon"
  | "maturity"
  | "leads"
  | "schedule"
  | keyof CouponSchedules
  | "bookYield"
  | "linked"
  | "spreads"
>;

/** Builds the opening account. It is not yet valued at market. */
export function buildBonds(columns: OpeningColumns, bookValue: number): Bonds {
  const { ids, face, coupon, maturity, leads, schedule, bookYield, linked, spreads } = columns;
  return {
    assetClass: "bonds",
    bookValue,
    marketValue: 0,
    ids,
    first: 0,
    count: ids.length,
    face,
    openingKept: 1,
    coupon,
    maturity,
    leads,
    schedule,
    ...recordOf(SCHEDULES, (name) => columns[name]),
    linked,
    spreads,
    bookYield,
    ...buildLadders(columns),
  };
}

/** Values the opening holdings on today's discount factors, which are listed by period. A snapshot's today is `now`. */
export function priceOpeningBonds(bonds: Bonds, discounts: Column, now: number = 0): Bonds {
  return { ...bonds, marketValue: valueAtPrices(bonds.ladder, bonds.earlyLadder, now, bonds.lastMaturity, discounts) };
}

/** Puts the bonds in order of maturity, which is the order of the holdings. */
export function sortByMaturity<Bond extends CarriedBond>(carried: readonly Bond[]): Bond[] {
  return carried.toSorted((a, b) => a.maturity - b.maturity);
}

export function openBonds(carried: readonly CarriedBond[], discounts: Column, stepsPerYear: number): Bonds {
  const held = sortByMaturity(carried);
  const columns = {
    ids: held.map((bond) => bond.id),
    face: Float64Array.from(held, (bond) => bond.face),
    coupon: Float64Array.from(held, (bond) => bond.coupon),
    maturity: Int32Array.from(held, (bond) => bond.maturity),
    leads: Float64Array.from(held, (bond) => bond.lead),
    ...shareSchedules(held, stepsPerYear),
    linked: held.flatMap((bond, holding) => (bond.isLinked ? holding : [])),
    spreads: Float64Array.from(held.some(({ spread }) => spread) ? held : [], ({ spread = 0 }) => spread),
    bookYield: Float64Array.from(held, (bond) => bond.bookYield),
  };
  return priceOpeningBonds(buildBonds(columns, sum(held.map((bond) => bond.bookValue))), discounts);
}

/** Values one opening holding on today's discount factors. */
export function priceOpeningHolding(bonds: Bonds, holding: number, discounts: Column, now: number = 0): number {
  return priceBond(termsOf(bonds, holding), bonds, now, discounts);
}
