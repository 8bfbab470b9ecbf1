import { CASH, INCOME } from "../../../ledger/accounts.js";
import type { BalanceSheet } from "../../../ledger/balance-sheet.js";
import { isNumber } from "../../../ledger/field-tests.js";
import { credit, debit, post } from "../../../ledger/postings.js";
import { defineEvent } from "../../language/event.js";
import type { Projection } from "../../projection.js";
import { findCashRate } from "../cash.js";
import { paymentIn } from "./bond-flows.js";
import { bondsIn, holdingBook, holdingName, listHeld, priceBonds, termsOf } from "./holdings.js";
import { indexBonds } from "./indexation.js";

/** The income is what each holding earned at its book yield, up to the days of its payments. */
export interface BondsAccrued {
  readonly type: "BondsAccrued";
  readonly income: number;
  /** Coupons and redemptions. */
  readonly received: number;
}

export const bondsAccrued = defineEvent<BondsAccrued>({
  type: "BondsAccrued",
  description:
    "The bonds' income is added to their book values. The coupons and " +
    "redemptions that are `received` go from there into cash.",
  fields: { income: isNumber, received: isNumber },
  reduce(sheet, { income, received }) {
    const bonds = bondsIn(sheet);
    const { maturity, count } = bonds;
    const { period } = sheet;
    let first = bonds.first;
    while (first < count && maturity[first] <= period) first++;
    bonds.first = first;
    bonds.bookValue = first === count ? 0 : bonds.bookValue + income - received;
    bonds.marketValue -= received;
    debit(sheet, CASH, received);
    credit(sheet, INCOME.investments, income);
  },
  describe: () => "bonds",
  splitByHolding({ before }, figure) {
    const bonds = bondsIn(before);
    const { period } = before;
    return listHeld(bonds, period - 1).map((holding) => {
      const opening = holdingBook(bonds, holding, period - 1);
      const closing = holdingBook(bonds, holding, period);
      const received = paymentIn(period, termsOf(bonds, holding), bonds);
      const income = closing + received - opening;
      const value = { bondsBook: closing - opening, cash: received, bondsMarket: -received }[figure] ?? income;
      const terms = `coupon ${(100 * bonds.coupon[holding]).toFixed(2)}%, matures in period ${bonds.maturity[holding]}`;
      return { label: `${holdingName(bonds, holding)} (${terms})`, value };
    });
  },
});

/** Coupons and redemptions that came before the period's end earned the cash rate for the rest of it. So did floating bonds. */
export interface ReceiptsReinvested {
  readonly type: "ReceiptsReinvested";
  readonly rate: number;
  readonly amount: number;
}

export const receiptsReinvested = defineEvent<ReceiptsReinvested>({
  type: "ReceiptsReinvested",
  description:
    "Each receipt from a bond earns the period's cash rate times its lead, which is added to cash " +
    "and to income. It is booked only if a receipt has a lead, or a bond floats.",
  fields: { rate: isNumber, amount: isNumber },
  reduce: (sheet, { amount }) => post(sheet, CASH, INCOME.investments, amount),
  findBreach({ event: { rate, amount }, before }, agree) {
    const early = findEarlyReceipts(before);
    return agree(amount, rate * early) ? undefined : `the interest is ${amount}, not its rate on receipts of ${early}`;
  },
  describe: (_, after) =>
    `interest on ${bondsIn(after).floating.length > 0 ? "floating bonds, and on " : ""}what the bonds paid during the period`,
  listInputs: ({ event, before }) => [
    {
      label: `${bondsIn(before).floating.length > 0 ? "floating face and " : ""}receipts, each times the share of the period left`,
      value: findEarlyReceipts(before),
    },
    { label: "rate", value: event.rate, unit: "rate" },
  ],
});

function findEarlyReceipts(sheet: BalanceSheet): number {
  const { earlyLadder } = bondsIn(sheet);
  return sheet.period < earlyLadder.length ? earlyLadder[sheet.period] : 0;
}

export interface BondsRevalued {
  readonly type: "BondsRevalued";
  readonly marketValue: number;
}

export const bondsRevalued = defineEvent<BondsRevalued>({
  type: "BondsRevalued",
  description: "The bonds are valued at the period's prices.",
  fields: { marketValue: isNumber },
  reduce(sheet, { marketValue }) {
    bondsIn(sheet).marketValue = marketValue;
  },
});

export function accrueBonds(projection: Projection): void {
  const { journal, period } = projection;
  indexBonds(projection);
  const { first, count, ladder, bookLadder, bookValue } = bondsIn(journal.sheet);
  if (first === count) return;
  // Each holding's book value grows at its yield and falls by what it pays, so the ladders give the income of all.
  const received = ladder[period];
  bondsAccrued.bookIn(journal, { type: "BondsAccrued", income: bookLadder[period] + received - bookValue, received });
  const early = findEarlyReceipts(journal.sheet);
  if (early !== 0) {
    const rate = findCashRate(projection);
    receiptsReinvested.bookIn(journal, { type: "ReceiptsReinvested", rate, amount: rate * early });
  }
  bondsRevalued.bookIn(journal, { type: "BondsRevalued", marketValue: priceBonds(projection) });
}
