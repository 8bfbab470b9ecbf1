// Sales are the same for every class: the holdings shrink, and the difference to their book value is a realised gain.
import { CARRIED_GAINS, CASH, INCOME, MEMO } from "../../ledger/accounts.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import type { Booking } from "../../ledger/event-kind.js";
import type { Explanation } from "../../ledger/explanation.js";
import { isFlag, isNumber, isWhole } from "../../ledger/field-tests.js";
import { addToMemo, credit, debit } from "../../ledger/postings.js";
import { defineEvent } from "../language/event.js";
import type { Projection } from "../projection.js";
import { type AssetModule, checkHeld } from "./asset-module.js";
import type { AssetClass } from "./class-names.js";
import { findHoldings, isAssetClass, moduleOf } from "./classes.js";

/** The same fraction of every holding in a class was sold. */
export interface AssetsSold {
  readonly type: "AssetsSold";
  readonly assetClass: AssetClass;
  readonly fraction: number;
  readonly proceeds: number;
  readonly gain: number;
  /** Whether the gain is carried into the next period's income. Otherwise it is the shareholder's. */
  readonly shared: boolean;
}

/** A fraction of one bond or line was sold. */
export interface HoldingSold extends Omit<AssetsSold, "type"> {
  readonly type: "HoldingSold";
  readonly holding: number;
}

type Sale = AssetsSold | HoldingSold;

function receiveProceeds(sheet: BalanceSheet, { gains }: AssetModule, { proceeds, gain, shared }: Sale): void {
  debit(sheet, CASH, proceeds);
  credit(sheet, shared ? CARRIED_GAINS : INCOME.unsharedGains, gain);
  addToMemo(sheet, MEMO.realisedGains, gain);
  if (gains) addToMemo(sheet, gains, gain);
}

const SALE = {
  fields: { assetClass: isAssetClass, fraction: isNumber, proceeds: isNumber, gain: isNumber, shared: isFlag },
  isTrade: true,
  describe: ({ assetClass }: Sale): string => assetClass,
  listInputs: ({ event }: Booking<Sale>): Explanation[] => [
    { label: "share sold", value: event.fraction, unit: "rate" },
  ],
};

export const assetsSold = defineEvent<AssetsSold>({
  ...SALE,
  type: "AssetsSold",
  description:
    "The same share of every holding of a class is sold. A shared gain is " +
    "carried to later income, and an unshared one goes to equity.",
  reduce(sheet, event, writable) {
    const module = moduleOf(event.assetClass);
    const held = findHoldings(sheet, event.assetClass);
    const kept = 1 - event.fraction;
    module.keepAll(held, kept, sheet.period, writable);
    held.bookValue *= kept;
    held.marketValue *= kept;
    receiveProceeds(sheet, module, event);
  },
});

export const holdingSold = defineEvent<HoldingSold>({
  ...SALE,
  type: "HoldingSold",
  description: "A share of one holding is sold. Its gain is booked as in `AssetsSold`.",
  fields: {
    ...SALE.fields,
    holding(value, { assetClass }, sheet) {
      const module = moduleOf(assetClass as AssetClass);
      return isWhole(value, 0, Infinity) && module.isHeld(module.heldIn(sheet), value, sheet.period);
    },
  },
  reduce(sheet, event, writable) {
    const module = moduleOf(event.assetClass);
    const held = module.heldIn(sheet);
    module.keepOne(held, event.holding, 1 - event.fraction, sheet.period, writable);
    held.bookValue -= event.proceeds - event.gain;
    held.marketValue -= event.proceeds;
    receiveProceeds(sheet, module, event);
  },
});

export function sellClass(
  { journal, management }: Projection,
  module: AssetModule,
  fraction: number,
  shared: boolean,
): void {
  const { bookValue, marketValue } = findHoldings(journal.sheet, module.name);
  if (fraction === 0 || (marketValue === 0 && bookValue === 0)) return;
  const proceeds = fraction * marketValue;
  const gain = fraction * (marketValue - bookValue);
  const sale = { type: "AssetsSold", assetClass: module.name, fraction, proceeds, gain, shared } as const;
  assetsSold.bookIn(journal, sale, management.deciding);
}

export function sellHolding(projection: Projection, module: AssetModule, holding: number, fraction: number): void {
  const { journal, fund, management } = projection;
  checkHeld(projection, module, holding);
  if (fraction === 0) return;
  const { bookValue, marketValue } = module.valueHolding(projection, holding);
  const proceeds = fraction * marketValue;
  const gain = fraction * (marketValue - bookValue);
  const shared = fund.sharesRealisedGains;
  const sale = { type: "HoldingSold", assetClass: module.name, holding, fraction, proceeds, gain, shared } as const;
  holdingSold.bookIn(journal, sale, management.deciding);
}
