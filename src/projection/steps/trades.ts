import {
  type AssetClass,
  type Bonds,
  bookValueOf,
  type IndexedClass,
  linesOf,
  marketValueOf,
} from "../../ledger/balance-sheet.js";
import { effectiveYield, faceOf, flowsOf, holdingBook, YEARLY_SCHEDULE } from "../../ledger/bond-flows.js";
import { hasIndex } from "../../market/model.js";
import { compound } from "../../numerics/compounding.js";
import type { Projection } from "../projection.js";

/** Two coupons this close are the same: a par rate on a flat curve misses the curve's own by rounding. */
const SAME_COUPON = 1e-12;

export function sell({ journal, asked }: Projection, assetClass: AssetClass, fraction: number, shared: boolean): void {
  const market = marketValueOf(journal.sheet, assetClass);
  const book = bookValueOf(journal.sheet, assetClass);
  if (fraction === 0 || (market === 0 && book === 0)) return;
  const [proceeds, gain] = [fraction * market, fraction * (market - book)];
  journal.book({ type: "AssetsSold", assetClass, fraction, proceeds, gain, shared }, asked);
}

export function buyLines({ journal, fund, asked }: Projection, assetClass: IndexedClass, amount: number): void {
  if (fund.model && !hasIndex(fund.model, assetClass)) {
    throw new RangeError(`it buys ${assetClass}, for which market.model has no index`);
  }
  const { market } = linesOf(journal.sheet, assetClass);
  const held = marketValueOf(journal.sheet, assetClass);
  const amounts = journal.column(market.length);
  for (let line = 0; line < market.length; line++) {
    amounts[line] = amount * (held > 0 ? market[line] / held : Number(line === 0));
  }
  journal.book({ type: "LinesBought", assetClass, amounts }, asked);
}

function firstMaturingFrom({ first, ids, maturity }: Bonds, period: number): number {
  let low = first;
  for (let high = ids.length; low < high;) {
    const middle = (low + high) >> 1;
    if (maturity[middle] < period) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The holding of a security with yearly coupons, or the next free number if there is none. */
function holdingOf(bonds: Bonds, coupon: number, maturity: number): number {
  const { count, ids, maturity: maturities } = bonds;
  for (let holding = firstMaturingFrom(bonds, maturity); holding < count; holding++) {
    if (maturities[holding] === maturity) {
      if (bonds.schedule[holding] === YEARLY_SCHEDULE && Math.abs(bonds.coupon[holding] - coupon) <= SAME_COUPON)
        return holding;
    } else if (holding < ids.length) holding = ids.length - 1; // The other opening holdings mature later still.
  }
  return count;
}

export function buyParBond(projection: Projection, cost: number, years: number): void {
  const { journal, period, prices } = projection;
  const { stepsPerYear } = projection.fund.clock;
  const { bonds } = journal.sheet;
  const maturity = period + years * stepsPerYear;
  const coupon = prices.parRate(years, stepsPerYear);
  if (!(coupon > -1 && coupon < Infinity)) throw new RangeError(`the par rate for ${years} years is ${coupon}`);

  const holding = holdingOf(bonds, coupon, maturity);
  let bookYield: number | undefined = compound(coupon, projection.stepLength);
  if (holding < bonds.count) {
    const joined = { face: faceOf(bonds, holding) + cost, coupon, maturity, schedule: YEARLY_SCHEDULE };
    bookYield = effectiveYield(
      flowsOf(joined, bonds.couponShares, period),
      period,
      holdingBook(bonds, holding, period) + cost,
    );
    if (bookYield === undefined) throw new RangeError(`holding ${holding} has no effective yield after the purchase`);
  }
  journal.book({ type: "BondBought", holding, face: cost, coupon, maturity, cost, bookYield }, projection.asked);
}
