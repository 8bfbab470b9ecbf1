// The bonds' part of the balance sheet, and how to read it.
import type { BalanceSheet, Holdings } from "../../../ledger/balance-sheet.js";
import { type Column, sum, withRoom } from "../../../numerics/columns.js";
import type { Projection } from "../../projection.js";
import { placeOf } from "../class-names.js";
import {
  amortisedAs,
  type BondTerms,
  type CouponSchedules,
  mayPayEarly,
  priceBond,
  valueAtPrices,
  valueAtYield,
} from "./bond-flows.js";

/**
 * A holding keeps its number for the whole projection. The opening holdings come first, in order of maturity, and
 * purchases follow. Each is held until the end of its `maturity` period. All holdings before `first` are gone, and the
 * columns may have spare cells from `count` on.
 */
export interface Bonds extends Holdings, CouponSchedules {
  /** The names of the opening holdings. */
  readonly ids: readonly string[];
  first: number;
  count: number;
  /** Read it with `faceOf`, because the face of an opening holding must still be multiplied by `openingKept`. */
  face: Column;
  /** The share of the opening holdings that pro rata sales have left. */
  openingKept: number;
  /** A yearly rate on the face. */
  coupon: Column;
  /** The period of redemption. */
  maturity: Int32Array;
  /** The lead of each opening holding's redemption. A purchase has none. */
  readonly leads: Column;
  /** The numbers of the opening holdings that are linked to inflation. */
  readonly linked: readonly number[];
  /** On a real-world path with credit losses, each opening holding's spread for one period. It is otherwise empty. */
  readonly spreads: Column;
  /** Where the holding's coupon schedule starts. */
  schedule: Int32Array;
  /** The effective yield for one period. A holding's amortised cost is its later flows at this yield. */
  bookYield: Column;
  /**
   * `ladder` holds what all the holdings pay in each period, and `bookLadder` their amortised cost at its end.
   * With these two, accruing and pricing the bonds takes the same time however many there are.
   */
  ladder: Column;
  bookLadder: Column;
  /** The early parts of `ladder`. It ends with the last period that has one. */
  earlyLadder: Column;
  lastMaturity: number;
}

const PLACE = placeOf("bonds");

export function bondsIn(sheet: BalanceSheet): Bonds {
  return sheet.holdings[PLACE] as Bonds;
}

export function faceOf({ face, ids, openingKept }: Bonds, holding: number): number {
  return holding < ids.length ? face[holding] * openingKept : face[holding];
}

export function leadOf({ leads }: Pick<Bonds, "leads">, holding: number): number {
  return holding < leads.length ? leads[holding] : 0;
}

export function termsOf(bonds: Bonds, holding: number): BondTerms {
  return {
    face: faceOf(bonds, holding),
    coupon: bonds.coupon[holding],
    maturity: bonds.maturity[holding],
    lead: leadOf(bonds, holding),
    schedule: bonds.schedule[holding],
  };
}

export function holdingName({ ids, coupon }: Bonds, holding: number): string {
  return ids[holding] ?? `${coupon[holding] === 0 ? "Strip" : "Purchase"} ${holding - ids.length + 1}`;
}

/** A holding's amortised cost at the end of period `now`. */
export function holdingBook(bonds: Bonds, holding: number, now: number): number {
  return valueAtYield(amortisedAs(termsOf(bonds, holding), bonds), bonds, now, bonds.bookYield[holding]);
}

export function isHeld({ first, count, face, maturity }: Bonds, holding: number, now: number): boolean {
  return holding >= first && holding < count && maturity[holding] > now && face[holding] !== 0;
}

/** Lists the numbers of the holdings that are held at the end of period `now`. */
export function listHeld(bonds: Bonds, now: number): number[] {
  const held: number[] = [];
  for (let holding = bonds.first; holding < bonds.count; holding++) if (isHeld(bonds, holding, now)) held.push(holding);
  return held;
}

/** The market value of all the bonds at the period's end. */
export function priceBonds(projection: Projection): number {
  const { journal, prices, period } = projection;
  const bonds = bondsIn(journal.sheet);
  const { ladder, earlyLadder, lastMaturity, spreads } = bonds;
  if (spreads.length > 0) return sum(listHeld(bonds, period).map((holding) => priceHolding(projection, holding)));
  return valueAtPrices(ladder, earlyLadder, period, lastMaturity, prices.upTo(lastMaturity - period));
}

function isAnyHeld(bonds: Bonds, now: number): boolean {
  for (let holding = bonds.first; holding < bonds.count; holding++) if (isHeld(bonds, holding, now)) return true;
  return false;
}

let timedPrices = new Float64Array(0);

/**
 * The Macaulay duration of all the bonds' payments, in periods. As in `listStrips`, the early part of a payment counts as
 * due one period sooner, but whatever is paid in the coming period counts as due at its end.
 */
export function measureBondDuration({ journal, prices, period }: Projection): number {
  const bonds = bondsIn(journal.sheet);
  // Once the last holding has been sold, the ladders may still have some rounding.
  if (!isAnyHeld(bonds, period)) return 0;
  const { ladder, earlyLadder, lastMaturity } = bonds;
  const periods = lastMaturity - period;
  const zeroPrices = prices.upTo(periods);
  timedPrices = withRoom(timedPrices, periods + 1);
  for (let ahead = 0; ahead <= periods; ahead++) timedPrices[ahead] = Math.max(ahead, 1) * zeroPrices[ahead];
  const value = valueAtPrices(ladder, earlyLadder, period, lastMaturity, zeroPrices);
  return value > 0 ? valueAtPrices(ladder, earlyLadder, period, lastMaturity, timedPrices) / value : 0;
}

/** The market value of one holding at the period's end. */
export function priceHolding({ journal, period, prices }: Projection, holding: number): number {
  const bonds = bondsIn(journal.sheet);
  const terms = termsOf(bonds, holding);
  const ahead = terms.maturity - period;
  const spread = holding < bonds.spreads.length ? bonds.spreads[holding] : 0;
  if (terms.coupon === 0 && !mayPayEarly(terms) && spread === 0) return terms.face * prices.upTo(ahead)[ahead];
  return priceBond(terms, bonds, period, prices.upTo(ahead), spread);
}
