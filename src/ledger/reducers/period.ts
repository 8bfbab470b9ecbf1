import { chain } from "../../numerics/compounding.js";
import { copy } from "../../numerics/kernels.js";
import { assetsBook, assetsMarket, type BalanceSheet, netOutflow } from "../balance-sheet.js";
import type { CarriedGainsReleased, FundValued, PeriodOpened, ReturnsMeasured, ShareholderPaid } from "../events.js";
import { ageVintages } from "./buffers.js";
import type { Writable } from "./writable.js";

export function periodOpened(sheet: BalanceSheet, event: PeriodOpened, writable: Writable): void {
  sheet.period = event.period;
  sheet.deflator = event.deflator;

  const { atStart, flows, cohorts } = sheet;
  atStart.assetsBook = assetsBook(sheet);
  atStart.assetsMarket = assetsMarket(sheet);
  atStart.largestBook = Math.max(atStart.largestBook, atStart.assetsBook);

  const { live, firstPaying, atStart: kept } = cohorts;
  kept.live = live;
  kept.fromReserves = copy(writable(kept.fromReserves), cohorts.fromReserves, 0, 0, live);
  kept.fromPremiums = copy(writable(kept.fromPremiums), cohorts.fromPremiums, 0, firstPaying, live);
  kept.count = copy(writable(kept.count), cohorts.count, 0, 0, live);

  flows.income =
    flows.bondGains =
    flows.realisedGains =
    flows.credited =
    flows.premiums =
    flows.expenses =
    flows.shareholder =
      0;
  flows.deaths = flows.maturities = flows.terminalBonuses = flows.surrenders = flows.surrenderCharges = 0;
  if (!event.startsYear) return;
  sheet.yearReturns.bookYield = sheet.yearReturns.marketReturn = 0;
  ageVintages(sheet.buffers, writable);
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

export function periodClosed({ present, deflator, flows, cohorts }: BalanceSheet): void {
  const { fromReserves, fromPremiums, count, annualPremium } = cohorts;
  let last = cohorts.live - 1;
  while (last >= 0 && fromReserves[last] + fromPremiums[last] + count[last] + annualPremium[last] === 0) last--;
  cohorts.live = last + 1;
  present.bestEstimate += deflator * netOutflow(flows);
  present.shareholderValue += deflator * flows.shareholder;
}
