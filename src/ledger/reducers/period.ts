import { chain } from "../../numerics/compounding.js";
import { assetsBook, assetsMarket, type BalanceSheet, netOutflow } from "../balance-sheet.js";
import type { CarriedGainsReleased, FundValued, PeriodOpened, ReturnsMeasured, ShareholderPaid } from "../events.js";
import type { Writable } from "./writable.js";

export function periodOpened(sheet: BalanceSheet, event: PeriodOpened, writable: Writable): void {
  sheet.period = event.period;
  sheet.deflator = event.deflator;

  const { atStart, flows, cohorts } = sheet;
  atStart.assetsBook = assetsBook(sheet);
  atStart.assetsMarket = assetsMarket(sheet);
  atStart.largestBook = Math.max(atStart.largestBook, atStart.assetsBook);

  const { fromReserves, fromPremiums, count, atStart: kept } = cohorts;
  const keptReserves = (kept.fromReserves = writable(kept.fromReserves));
  const keptPremiums = (kept.fromPremiums = writable(kept.fromPremiums));
  const keptCount = (kept.count = writable(kept.count));
  for (let c = 0; c < count.length; c++) {
    keptReserves[c] = fromReserves[c];
    keptPremiums[c] = fromPremiums[c];
    keptCount[c] = count[c];
  }

  flows.income = flows.realisedGains = flows.credited = flows.premiums = flows.expenses = flows.shareholder = 0;
  flows.deaths = flows.maturities = flows.surrenders = flows.surrenderCharges = 0;
  if (event.startsYear) sheet.yearReturns.bookYield = sheet.yearReturns.marketReturn = 0;
}

export function fundValued(sheet: BalanceSheet, event: FundValued): void {
  sheet.bonds.marketValue = event.bondsMarket;
  sheet.present.assetsMarket = assetsMarket(sheet);
}

export function carriedGainsReleased(sheet: BalanceSheet, { amount }: CarriedGainsReleased): void {
  sheet.carriedGains -= amount;
  sheet.shareholderEquity += amount;
  sheet.flows.income += amount;
}

export function returnsMeasured({ periodReturns, yearReturns }: BalanceSheet, event: ReturnsMeasured): void {
  periodReturns.bookYield = event.bookYield;
  periodReturns.marketReturn = event.marketReturn;
  yearReturns.bookYield = chain(yearReturns.bookYield, event.bookYield);
  yearReturns.marketReturn = chain(yearReturns.marketReturn, event.marketReturn);
}

export function shareholderPaid(sheet: BalanceSheet, { amount }: ShareholderPaid): void {
  sheet.cash -= amount;
  sheet.shareholderEquity -= amount;
  sheet.flows.shareholder += amount;
}

export function periodClosed({ present, deflator, flows }: BalanceSheet): void {
  present.bestEstimate += deflator * netOutflow(flows);
  present.shareholderValue += deflator * flows.shareholder;
}
