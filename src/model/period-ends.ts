// How a period opens and closes.
import { EQUITY, EXPENSE, FIRST_PERIOD_SLOT, MEMO, RESERVES, UNITS } from "../ledger/accounts.js";
import { assetsBook, assetsMarket, balanceOf } from "../ledger/balance-sheet.js";
import { addUp } from "../ledger/chart.js";
import { dropRunOff, isAnyInForce } from "../ledger/cohorts.js";
import { chartOf } from "../ledger/evolve.js";
import { isFlag, isNumber } from "../ledger/field-tests.js";
import { checkFinite } from "../ledger/finite.js";
import { ageProvision } from "../ledger/provisions.js";
import { bondsIn, priceBonds } from "./assets/bonds/holdings.js";
import { ASSET_MODULES } from "./assets/classes.js";
import { settleDerivatives } from "./assets/derivatives/settlement.js";
import { defineEvent } from "./language/event.js";
import { always, defineStep } from "./language/step.js";
import type { Projection } from "./projection.js";

export interface PeriodOpened {
  readonly type: "PeriodOpened";
  readonly period: number;
  readonly startsYear: boolean;
  /** The path's deflator at the period's end, when its flows arrive. */
  readonly deflator: number;
}

export const periodOpened = defineEvent<PeriodOpened>({
  type: "PeriodOpened",
  description:
    "A period starts, and its flows start from zero. At the start of a year, " +
    "the vintages of the provisions grow a year older.",
  fields: { startsYear: isFlag, deflator: isNumber },
  takesOpeningCopies: true,
  reduce(sheet, { period, startsYear, deflator }, writable) {
    const { atStart, balances, yearReturns, provisions } = sheet;
    sheet.period = period;
    sheet.deflator = deflator;
    sheet.releasedGains = 0;
    atStart.assetsBook = assetsBook(sheet);
    atStart.equity = balanceOf(sheet, EQUITY);
    atStart.assetsMarket = assetsMarket(sheet);
    atStart.reserve = balanceOf(sheet, RESERVES);
    atStart.units = balanceOf(sheet, UNITS);
    atStart.largestBook = Math.max(atStart.largestBook, atStart.assetsBook);
    for (let slot = FIRST_PERIOD_SLOT; slot < balances.length; slot++) balances[slot] = 0;
    if (!startsYear) return;
    sheet.yearOpenedInForce = isAnyInForce(sheet.cohorts);
    // A fork may bring in tax, and must not charge it on the years before.
    if (sheet.taxed.period < period - 1) sheet.taxed.equity = atStart.equity;
    yearReturns.bookYield = 0;
    yearReturns.marketReturn = 0;
    for (let i = 0; i < provisions.length; i++) ageProvision(provisions[i], writable);
  },
});

/** The path's prices valued the opening assets. */
export interface FundValued {
  readonly type: "FundValued";
  readonly bondsMarket: number;
}

export const fundValued = defineEvent<FundValued>({
  type: "FundValued",
  description: "The opening bonds are valued at the path's prices.",
  fields: { bondsMarket: isNumber },
  reduce(sheet, { bondsMarket }) {
    bondsIn(sheet).marketValue = bondsMarket;
    sheet.present.assetsMarket = assetsMarket(sheet) + balanceOf(sheet, UNITS);
  },
});

export interface PeriodClosed {
  readonly type: "PeriodClosed";
}

export const periodClosed = defineEvent<PeriodClosed>({
  type: "PeriodClosed",
  description: "The period ends, and its deflated flows are added to the present values.",
  fields: {},
  reduce(sheet) {
    const { present, deflator, balances } = sheet;
    dropRunOff(sheet.cohorts);
    present.bestEstimate += deflator * addUp(chartOf(sheet).netOutflow, balances);
    present.shareholderValue += deflator * balanceOf(sheet, MEMO.shareholder);
    present.taxValue += deflator * balanceOf(sheet, EXPENSE.tax);
  },
  findBreach: ({ after }, agree) =>
    ASSET_MODULES.map((module) => module.findBreach(module.heldIn(after), after.period, agree)).find(Boolean),
});

function openPeriod(projection: Projection): void {
  const { journal, period, path, fund } = projection;
  const isOpening = period === fund.opening.period;
  const startsYear = !isOpening && (period - 1) % fund.clock.stepsPerYear === 0;
  const deflator = path.deflator[period];
  if (!(deflator > 0 && deflator < Infinity)) throw new RangeError(`the deflator is ${deflator}`);
  periodOpened.bookIn(journal, { type: "PeriodOpened", period, startsYear, deflator });
  if (!isOpening) return;
  settleDerivatives(projection);
  fundValued.bookIn(journal, { type: "FundValued", bondsMarket: priceBonds(projection) });
  checkFinite(journal.sheet);
}

function closePeriod({ journal }: Projection): void {
  periodClosed.bookIn(journal, { type: "PeriodClosed" });
  checkFinite(journal.sheet);
}

export const opening = defineStep("opening", always, [openPeriod]);
export const closing = defineStep("closing", always, [closePeriod]);
