import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import * as returns from "./reducers/returns.js";
import * as buffers from "./reducers/buffers.js";
import * as liabilities from "./reducers/liabilities.js";
import * as period from "./reducers/period.js";
import * as trades from "./reducers/trades.js";
import type { Writable } from "./reducers/writable.js";

/** Books one event. It needs no model, market or strategy, so a replay can do without them. */
export function reduce(sheet: BalanceSheet, event: LedgerEvent, writable: Writable): void {
  switch (event.type) {
    case "PeriodOpened":
      return period.periodOpened(sheet, event, writable);
    case "FundValued":
      return period.fundValued(sheet, event);
    case "CarriedGainsReleased":
      return period.carriedGainsReleased(sheet, event);
    case "InterestEarned":
      return returns.interestEarned(sheet, event);
    case "BondsAccrued":
      return returns.bondsAccrued(sheet, event);
    case "BondsRevalued":
      return returns.bondsRevalued(sheet, event);
    case "LinesGrew":
      return returns.linesGrew(sheet, event, writable);
    case "ReturnsMeasured":
      return period.returnsMeasured(sheet, event);
    case "RatesDeclared":
      return liabilities.ratesDeclared(sheet, event, writable);
    case "ReservesCredited":
      return liabilities.reservesCredited(sheet, event, writable);
    case "DeathsPaid":
      return liabilities.deathsPaid(sheet, event, writable);
    case "MaturitiesPaid":
      return liabilities.maturitiesPaid(sheet, event, writable);
    case "SurrendersPaid":
      return liabilities.surrendersPaid(sheet, event, writable);
    case "PoliciesCounted":
      return liabilities.policiesCounted(sheet, event, writable);
    case "PremiumsReceived":
      return liabilities.premiumsReceived(sheet, event, writable);
    case "ExpensesPaid":
      return liabilities.expensesPaid(sheet, event);
    case "ShareholderPaid":
      return period.shareholderPaid(sheet, event);
    case "AssetsSold":
      return trades.assetsSold(sheet, event, writable);
    case "HoldingSold":
      return trades.holdingSold(sheet, event, writable);
    case "BondsStripped":
      return trades.bondsStripped(sheet, event, writable);
    case "BondBought":
      return trades.bondBought(sheet, event, writable);
    case "LinesBought":
      return trades.linesBought(sheet, event, writable);
    case "TerminalBonusPaid":
      return liabilities.terminalBonusPaid(sheet, event);
    case "GainsRealised":
      return buffers.gainsRealised(sheet, event, writable);
    case "BuffersMoved":
      return buffers.buffersMoved(sheet, event, writable);
    case "Remembered":
      return buffers.remembered(sheet, event);
    case "CohortsSplit":
      return liabilities.cohortsSplit(sheet, event);
    case "PeriodClosed":
      return period.periodClosed(sheet);
  }
}
