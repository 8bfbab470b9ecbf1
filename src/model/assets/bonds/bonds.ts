import { MEMO } from "../../../ledger/accounts.js";
import { sum } from "../../../numerics/columns.js";
import { compound } from "../../../numerics/compounding.js";
import type { BondPurchase } from "../../decisions.js";
import type { AssetModule } from "../asset-module.js";
import { checkWholeYears } from "../maturities-ahead.js";
import { amortisedAs, effectiveYield } from "./bond-flows.js";
import { accrueBonds } from "./bond-income.js";
import { buyParBond } from "./bond-purchase.js";
import {
  type Bonds,
  bondsIn,
  faceOf,
  holdingBook,
  holdingName,
  isHeld,
  leadOf,
  listHeld,
  priceHolding,
  termsOf,
} from "./holdings.js";
import { keepAllBonds, keepOneBond } from "./ladders.js";
import { loseValue } from "./losses.js";
import { openBonds, priceOpeningBonds, priceOpeningHolding } from "./opening-bonds.js";
import { widenSpreads } from "./spread-widening.js";
import { restoreBonds, storeBonds, type StoredBonds } from "./stored-bonds.js";

export interface BondHolding {
  readonly id: string;
  /** This is the principal that is still to be repaid, after any scaling to a market value and any sales. */
  readonly face: number;
  readonly coupon: number;
  /** Years from the valuation date. */
  readonly maturity: number;
  readonly bookValue: number;
  /** A yearly rate. */
  readonly bookYield: number;
  /** It is there for a floating bond, whose coupon and book yield are both over the cash rate. */
  readonly isFloating?: true;
}

/** A bond in its last period at time 0 is amortised to that period's end. Its yield to its own day is then solved anew. */
function findTrueYield(held: Bonds, holding: number): number {
  const terms = termsOf(held, holding);
  if (amortisedAs(terms, held) === terms) return held.bookYield[holding];
  return effectiveYield(terms, held, 0, holdingBook(held, holding, 0)) ?? held.bookYield[holding];
}

function findShareOwed({ repaid, schedule, maturity }: Bonds, holding: number, period: number): number {
  if (repaid.length === 0) return 1;
  return 1 + sum(repaid.subarray(schedule[holding], schedule[holding] + maturity[holding] - period));
}

function listBonds(held: Bonds, period: number, stepsPerYear: number): BondHolding[] {
  return listHeld(held, period).map((holding) => ({
    id: holdingName(held, holding),
    face: faceOf(held, holding) * findShareOwed(held, holding, period),
    coupon: held.coupon[holding],
    maturity: (held.maturity[holding] - leadOf(held, holding)) / stepsPerYear,
    bookValue: holdingBook(held, holding, period),
    bookYield: compound(findTrueYield(held, holding), stepsPerYear),
    ...(held.floating[held.schedule[holding] + held.maturity[holding] - period - 1] > 0 && { isFloating: true }),
  }));
}

/** Bonds and loans. They are carried at amortised cost, by the effective interest method. */
export const bonds: AssetModule<Bonds, BondHolding, StoredBonds> = {
  name: "bonds",
  label: "Bonds",
  gains: MEMO.bondGains,
  heldIn: bondsIn,
  openEmpty: (stepsPerYear) => openBonds([], new Float64Array(1), stepsPerYear),

  earn(projection) {
    accrueBonds(projection);
    if (projection.fund.story) widenSpreads(projection);
  },

  isHeld,
  valueHolding: (projection, holding) => ({
    bookValue: holdingBook(bondsIn(projection.journal.sheet), holding, projection.period),
    marketValue: priceHolding(projection, holding),
  }),
  listHoldings: listBonds,
  valueOpening: (held, { discounts, now }) =>
    Array.from({ length: held.count }, (_, holding) => ({
      id: holdingName(held, holding),
      value: isHeld(held, holding, now) ? priceOpeningHolding(held, holding, discounts, now) : 0,
    })),
  splitOpening: (held, basis) =>
    basis === "Book" ? listBonds(held, 0, 1).map(({ id, bookValue }) => ({ label: id, value: bookValue })) : undefined,
  findBreach(held, period, agree) {
    const holdings = sum(listHeld(held, period).map((holding) => holdingBook(held, holding, period)));
    if (agree(holdings, held.bookValue)) return undefined;
    return `the bonds' book value is ${held.bookValue}, but the holdings add up to ${holdings}`;
  },

  buy: (projection, { amount, maturity }: BondPurchase) => buyParBond(projection, amount, checkWholeYears(maturity)),
  keepAll: keepAllBonds,
  keepOne: keepOneBond,

  risk: "spread",
  reprice: (held, { discounts, now }) => priceOpeningBonds(held, discounts, now),
  lose: loseValue,

  store: storeBonds,
  restore: restoreBonds,
};
