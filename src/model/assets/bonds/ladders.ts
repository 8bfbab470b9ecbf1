// The reducers use these functions to change the bonds' columns, and to keep the ladders in step with them.
import type { Writable } from "../../../ledger/writable.js";
import { type Column, withRoom } from "../../../numerics/columns.js";
import { recordOf } from "../../../numerics/records.js";
import {
  type BondTerms,
  type CouponSchedules,
  discountPeriod,
  earlyPartIn,
  mayPayEarly,
  paymentIn,
  SCHEDULES,
  YEARLY_SCHEDULE,
} from "./bond-flows.js";
import { type Bonds, faceOf, termsOf } from "./holdings.js";

type Ladders = Pick<Bonds, "ladder" | "bookLadder" | "earlyLadder">;

/** Adds a bond to the ladders from period `now` on. A negative face takes one off. */
export function addToLadders(bonds: Ladders & CouponSchedules, terms: BondTerms, bookYield: number, now: number): void {
  const { ladder, bookLadder, earlyLadder } = bonds;
  let book = 0;
  for (let period = terms.maturity; period > now; period--) {
    ladder[period] += paymentIn(period, terms, bonds);
    bookLadder[period] += book;
    book = discountPeriod(book, period, terms, bonds, bookYield);
  }
  if (!mayPayEarly(terms)) return;
  for (let period = Math.min(terms.maturity, earlyLadder.length - 1); period > now; period--)
    earlyLadder[period] += earlyPartIn(period, terms, bonds);
}

/** Builds the ladders of the opening holdings. */
export function buildLadders(
  bonds: Pick<Bonds, "face" | "coupon" | "maturity" | "leads" | "schedule" | "bookYield"> & CouponSchedules,
): Ladders & Pick<Bonds, "lastMaturity"> {
  const { face, coupon, maturity, leads, schedule, bookYield } = bonds;
  const lastMaturity = maturity.reduce((last, period) => Math.max(last, period), 0);
  const column = (): Column => new Float64Array(lastMaturity + 1);
  const built = {
    ladder: column(),
    bookLadder: column(),
    earlyLadder: column(),
    ...recordOf(SCHEDULES, (name) => bonds[name]),
  };
  for (let h = 0; h < face.length; h++) {
    const terms = { face: face[h], coupon: coupon[h], maturity: maturity[h], lead: leads[h], schedule: schedule[h] };
    addToLadders(built, terms, bookYield[h], 0);
  }
  const { ladder, bookLadder, earlyLadder } = built;
  return {
    ladder,
    bookLadder,
    earlyLadder: earlyLadder.slice(0, earlyLadder.findLastIndex(Boolean) + 1),
    lastMaturity,
  };
}

/** Makes every column writable, with room for `holdings` holdings and for flows up to `maturity`. */
export function openColumns(bonds: Bonds, holdings: number, maturity: number, writable: Writable): void {
  bonds.face = withRoom(writable(bonds.face), holdings);
  bonds.bookYield = withRoom(writable(bonds.bookYield), holdings);
  bonds.coupon = withRoom(writable(bonds.coupon), holdings);
  bonds.maturity = withRoom(writable(bonds.maturity), holdings);
  bonds.schedule = withRoom(writable(bonds.schedule), holdings);
  bonds.ladder = withRoom(writable(bonds.ladder), maturity + 1);
  bonds.bookLadder = withRoom(writable(bonds.bookLadder), maturity + 1);
  bonds.earlyLadder = writable(bonds.earlyLadder);
}

/**
 * Takes a holding off the ladders so that it can be changed and put back.
 * It first applies `openingKept`, so that the column holds the true face.
 */
export function takeOffLadders(bonds: Bonds, holding: number, now: number): void {
  const { face, ids, openingKept } = bonds;
  if (openingKept !== 1) for (let opening = 0; opening < ids.length; opening++) face[opening] *= openingKept;
  bonds.openingKept = 1;
  addToLadders(bonds, { ...termsOf(bonds, holding), face: -face[holding] }, bonds.bookYield[holding], now);
}

export function addHolding(
  bonds: Bonds,
  {
    holding,
    face,
    coupon,
    maturity,
    bookYield,
  }: Omit<BondTerms, "schedule" | "lead"> & { readonly holding: number; readonly bookYield: number },
  now: number,
): void {
  bonds.face[holding] += face;
  bonds.bookYield[holding] = bookYield;
  bonds.coupon[holding] = coupon;
  bonds.maturity[holding] = maturity;
  bonds.schedule[holding] = YEARLY_SCHEDULE;
  addToLadders(bonds, termsOf(bonds, holding), bookYield, now);
  bonds.count = Math.max(bonds.count, holding + 1);
  bonds.lastMaturity = Math.max(bonds.lastMaturity, maturity);
}

/** Scales all the holdings down after a sale. */
export function keepAllBonds(bonds: Bonds, kept: number, now: number, writable: Writable): void {
  const face = (bonds.face = writable(bonds.face));
  const ladder = (bonds.ladder = writable(bonds.ladder));
  const bookLadder = (bonds.bookLadder = writable(bonds.bookLadder));
  const { count, lastMaturity } = bonds;
  bonds.openingKept *= kept;
  for (let holding = Math.max(bonds.first, bonds.ids.length); holding < count; holding++) face[holding] *= kept;
  for (let period = now + 1; period <= lastMaturity; period++) {
    ladder[period] *= kept;
    bookLadder[period] *= kept;
  }
  const earlyLadder = (bonds.earlyLadder = writable(bonds.earlyLadder));
  for (let period = now + 1; period < earlyLadder.length; period++) earlyLadder[period] *= kept;
  if (kept === 0) bonds.first = count;
}

/** Scales one holding's flows, and carries them at a yield. The columns must be open. */
export function scaleHolding(bonds: Bonds, holding: number, kept: number, bookYield: number, now: number): void {
  takeOffLadders(bonds, holding, now);
  bonds.face[holding] *= kept;
  addToLadders(bonds, termsOf(bonds, holding), (bonds.bookYield[holding] = bookYield), now);
}

/** Raises one holding's flows by a rate, at the same yield. The columns must be open. */
export function raiseHolding(bonds: Bonds, holding: number, rate: number, now: number): void {
  const rise = { ...termsOf(bonds, holding), face: rate * faceOf(bonds, holding) };
  addToLadders(bonds, rise, bonds.bookYield[holding], now);
  bonds.face[holding] *= 1 + rate;
}

/** Scales one holding down after a sale. */
export function keepOneBond(bonds: Bonds, holding: number, kept: number, now: number, writable: Writable): void {
  openColumns(bonds, 0, 0, writable);
  scaleHolding(bonds, holding, kept, bonds.bookYield[holding], now);
}
