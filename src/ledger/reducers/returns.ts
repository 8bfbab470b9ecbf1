import { sum } from "../../numerics/columns.js";
import { type BalanceSheet, linesOf } from "../balance-sheet.js";
import type { BondsAccrued, BondsRevalued, InterestEarned, LinesGrew } from "../events.js";
import type { Writable } from "./writable.js";

function earn(sheet: BalanceSheet, income: number, received: number): void {
  sheet.cash += received;
  sheet.shareholderEquity += income;
  sheet.flows.income += income;
}

export function interestEarned(sheet: BalanceSheet, { amount }: InterestEarned): void {
  earn(sheet, amount, amount);
}

export function bondsAccrued(sheet: BalanceSheet, { income, received }: BondsAccrued): void {
  const { bonds, period } = sheet;
  const { maturity, count } = bonds;
  let first = bonds.first;
  while (first < count && maturity[first] <= period) first++;
  bonds.first = first;
  bonds.bookValue = first === count ? 0 : bonds.bookValue + income - received;
  bonds.marketValue -= received;
  earn(sheet, income, received);
}

export function bondsRevalued(sheet: BalanceSheet, event: BondsRevalued): void {
  sheet.bonds.marketValue = event.marketValue;
}

export function linesGrew(sheet: BalanceSheet, event: LinesGrew, writable: Writable): void {
  const lines = linesOf(sheet, event.assetClass);
  const market = (lines.market = writable(lines.market));
  let dividends = 0;
  for (let line = 0; line < market.length; line++) {
    market[line] = market[line] + event.growth[line] - event.dividends[line];
    dividends += event.dividends[line];
  }
  lines.marketValue = sum(market);
  earn(sheet, dividends, dividends);
}
