import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import * as assets from "./reducers/assets.js";
import * as liabilities from "./reducers/liabilities.js";
import * as period from "./reducers/period.js";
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
      return assets.interestEarned(sheet, event);
    case "BondsAccrued":
      return assets.bondsAccrued(sheet, event);
    case "BondsRevalued":
      return assets.bondsRevalued(sheet, event);
    case "LinesGrew":
      return assets.linesGrew(sheet, event, writable);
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
      return assets.assetsSold(sheet, event, writable);
    case "BondBought":
      return assets.bondBought(sheet, event, writable);
    case "LinesBought":
      return assets.linesBought(sheet, event, writable);
    case "CohortsSplit":
      return liabilities.cohortsSplit(sheet, event);
    case "PeriodClosed":
      return period.periodClosed(sheet);
  }
}
