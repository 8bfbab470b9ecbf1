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

export function faceOf({ face, ids, openingKept }: Bonds, holding: number): number {
  return holding < ids.length ? face[holding] * openingKept : face[holding];
}

export function termsOf(bonds: Bonds, holding: number): BondTerms {
  return {
    face: faceOf(bonds, holding),
    coupon: bonds.coupon[holding],
    maturity: bonds.maturity[holding],
    schedule: bonds.schedule[holding],
  };
}

function flowIn(period: number, { face, coupon, maturity, schedule }: BondTerms, couponShares: Column): number {
  const coupons = face * coupon * couponShares[schedule + maturity - period];
  return period === maturity ? coupons + face : coupons;
}

/** Adds a bond to the ladders from period `now` on. A negative face takes one off. */
export function addToLadders(
  bonds: Pick<Bonds, "ladder" | "bookLadder" | "couponShares">,
  terms: BondTerms,
  bookYield: number,
  now: number,
): void {
  const { ladder, bookLadder, couponShares } = bonds;
  let book = 0;
  for (let period = terms.maturity; period > now; period--) {
    const flow = flowIn(period, terms, couponShares);
    ladder[period] += flow;
    bookLadder[period] += book;
    book = (book + flow) / (1 + bookYield);
  }
}

/** What a bond pays after period `now`, by period. */
export function flowsOf(terms: BondTerms, couponShares: Column, now: number): Column {
  const flows = new Float64Array(terms.maturity + 1);
  for (let period = now + 1; period <= terms.maturity; period++) flows[period] = flowIn(period, terms, couponShares);
  return flows;
}

/** A holding's amortised cost at the end of period `now`. */
export function holdingBook(bonds: Bonds, holding: number, now: number): number {
  const terms = termsOf(bonds, holding);
  let book = 0;
  for (let period = terms.maturity; period > now; period--) {
    book = (book + flowIn(period, terms, bonds.couponShares)) / (1 + bonds.bookYield[holding]);
  }
  return book;
}

export function isHeld({ first, count, face, maturity }: Bonds, holding: number, now: number): boolean {
  return holding >= first && holding < count && maturity[holding] > now && face[holding] !== 0;
}

/** The numbers of the holdings that are held at the end of period `now`. */
export function heldAt(bonds: Bonds, now: number): number[] {
  const held: number[] = [];
  for (let holding = bonds.first; holding < bonds.count; holding++) if (isHeld(bonds, holding, now)) held.push(holding);
  return held;
}

/** What the bonds pay 1, 2, 3… periods from `now`, and its book value with each flow at its own bond's yield. */
export function stripsOf(bonds: Bonds, now: number): { face: Column; book: Column } {
  const held = heldAt(bonds, now);
  const periods = held.reduce((last, holding) => Math.max(last, bonds.maturity[holding]), now) - now;
  const [face, book] = [new Float64Array(periods), new Float64Array(periods)];
  for (const holding of held) {
    const terms = termsOf(bonds, holding);
    let discount = 1;
    for (let period = now + 1; period <= terms.maturity; period++) {
      const flow = flowIn(period, terms, bonds.couponShares);
      face[period - now - 1] += flow;
      book[period - now - 1] += flow * (discount /= 1 + bonds.bookYield[holding]);
    }
  }
  return { face, book };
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

/** The ladders of the opening holdings. */
export function laddersOf(
  bonds: Pick<Bonds, keyof BondTerms | "bookYield" | "couponShares">,
): Pick<Bonds, "ladder" | "bookLadder" | "lastMaturity"> {
  const { face, coupon, maturity, schedule, bookYield, couponShares } = bonds;
  const lastMaturity = maturity.reduce((last, period) => Math.max(last, period), 0);
  const [ladder, bookLadder] = [new Float64Array(lastMaturity + 1), new Float64Array(lastMaturity + 1)];
  for (let h = 0; h < face.length; h++) {
    const terms = { face: face[h], coupon: coupon[h], maturity: maturity[h], schedule: schedule[h] };
    addToLadders({ ladder, bookLadder, couponShares }, terms, bookYield[h], 0);
  }
  return { ladder, bookLadder, lastMaturity };
}
