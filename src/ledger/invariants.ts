import { sum } from "../numerics/columns.js";
import { assetsBook, assetsMarket, type BalanceSheet, liabilitiesBook, reserveOf } from "./balance-sheet.js";
import { heldAt, holdingBook } from "./bond-flows.js";
import type { LedgerEvent } from "./events.js";
import { presentValues } from "./figures.js";

/**
 * The rounding that may build up, as a share of the largest amounts that the fund has held. Each event adds about
 * 1e-16, and the longest projection has a million events.
 */
const ROUNDING = 1e-9;

const TRADES = new Set<LedgerEvent["type"]>([
  "AssetsSold",
  "HoldingSold",
  "GainsRealised",
  "BondsStripped",
  "BondBought",
  "LinesBought",
]);

function sizeOf(sheet: BalanceSheet): number {
  const { cash, bonds, equities, property, shareholderEquity, cohorts } = sheet;
  const amounts = [cash, bonds.bookValue, bonds.marketValue, sum(equities.market), sum(property.market)];
  return Math.max(...[...amounts, assetsBook(sheet), shareholderEquity, reserveOf(cohorts)].map(Math.abs));
}

function reservesOf({ cohorts }: BalanceSheet): Float64Array {
  return cohorts.fromReserves.map((balance, c) => balance + cohorts.fromPremiums[c]);
}

/** Holds a run of events to the model's invariants. It sees only the events and the balance sheets between them. */
export class InvariantCheck {
  #before: BalanceSheet;
  #size: number;
  /** Each cohort's reserve as the events say it should be, kept apart from the reducers. */
  #reserves: Float64Array;

  constructor(opening: BalanceSheet) {
    this.#before = opening;
    this.#size = Math.max(sizeOf(opening), opening.atStart.largestBook);
    this.#reserves = reservesOf(opening);
  }

  /** The first invariant that does not hold once `event` has led to `after`. */
  breach(event: LedgerEvent, after: BalanceSheet): string | undefined {
    const before = this.#before;
    this.#before = after;
    if (event.type === "CohortsSplit") this.#reserves = reservesOf(after);
    this.#size = Math.max(this.#size, Math.max(after.deflator, 1) * sizeOf(after));
    this.#rollReserves(event, before.cohorts.live);
    return this.sheetBreach(after) ?? this.#eventBreach(event, before, after);
  }

  /** The first invariant that a balance sheet fails on its own. */
  sheetBreach(sheet: BalanceSheet): string | undefined {
    const [assets, claims] = [assetsBook(sheet), liabilitiesBook(sheet) + sheet.shareholderEquity];
    if (!this.#agree(assets, claims)) return `the book assets are ${assets}, but liabilities and equity are ${claims}`;
    if (sheet.buffers.capitalisation < 0 || sheet.buffers.vintages.some((vintage) => vintage < 0))
      return "a buffer is below zero";
    const { fromReserves, fromPremiums, count, annualPremium } = sheet.cohorts;
    for (let c = 0; c < count.length; c++) {
      if (!(Math.min(fromReserves[c], fromPremiums[c], count[c], annualPremium[c]) >= 0)) {
        return `cohort ${c + 1} has a reserve, count or premium below zero`;
      }
      const reserve = fromReserves[c] + fromPremiums[c];
      if (!this.#agree(reserve, this.#reserves[c])) {
        return `cohort ${c + 1} has a reserve of ${reserve}, but opening + premiums + credited − released is ${this.#reserves[c]}`;
      }
    }
    return undefined;
  }

  /** By the end the fund is wound up, and on the central path nothing has leaked. */
  endBreach(last: BalanceSheet, isCentral: boolean): string | undefined {
    if (!this.#agree(sizeOf(last), 0)) return "the fund still holds or owes something at the horizon";
    const { leak } = presentValues(last);
    return !isCentral || this.#agree(leak, 0) ? undefined : `the leak on the central path is ${leak}, not zero`;
  }

  #eventBreach(event: LedgerEvent, before: BalanceSheet, after: BalanceSheet): string | undefined {
    if (TRADES.has(event.type) && !this.#agree(assetsMarket(before), assetsMarket(after))) {
      return `a trade moved the assets' market value from ${assetsMarket(before)} to ${assetsMarket(after)}`;
    }
    if (event.type === "InterestEarned" && !this.#agree(event.amount, event.rate * before.cash)) {
      return `the interest is ${event.amount}, not its rate on cash of ${before.cash}`;
    }
    if (
      event.type === "ReturnsMeasured" &&
      event.bookYield !== 0 &&
      !this.#agree(event.bookYield * after.atStart.assetsBook, after.flows.income)
    ) {
      return `the book yield is ${event.bookYield}, not the income over the opening book value`;
    }
    if (event.type === "PeriodClosed") {
      const { bonds, period } = after;
      for (const { book, market, bookValue, marketValue } of [after.equities, after.property]) {
        if (!this.#agree(sum(book), bookValue) || !this.#agree(sum(market), marketValue))
          return "lines do not add up to their class";
      }
      const holdings = sum(heldAt(bonds, period).map((holding) => holdingBook(bonds, holding, period)));
      if (!this.#agree(holdings, bonds.bookValue)) {
        return `the bonds' book value is ${bonds.bookValue}, but the holdings add up to ${holdings}`;
      }
    }
    for (let c = 0; c < before.cohorts.live; c++) {
      if (event.type === "RatesDeclared" && event.rate[c] !== Math.max(event.offered[c], event.guarantee[c])) {
        return `cohort ${c + 1} is credited ${event.rate[c]}, not the larger of the offer and the guarantee`;
      }
      if (event.type === "TerminalBonusPaid" && event.rate[c] !== Math.max(event.offered[c], event.floor[c], -1)) {
        return `cohort ${c + 1} has a terminal bonus of ${event.rate[c]}, not the larger of the offer and its floor`;
      }
      if (event.type === "PoliciesCounted" && event.count[c] > before.cohorts.count[c]) {
        return `cohort ${c + 1} has more policies in force than before`;
      }
    }
    return undefined;
  }

  #rollReserves(event: LedgerEvent, live: number): void {
    const reserves = this.#reserves;
    for (let c = 0; c < live; c++) {
      if (event.type === "PremiumsReceived") reserves[c] += event.amounts[c];
      if (!("fromReserves" in event)) continue;
      const amount = event.fromReserves[c] + event.fromPremiums[c];
      reserves[c] += event.type === "ReservesCredited" ? amount : -amount;
    }
  }

  #agree(a: number, b: number): boolean {
    return Number.isFinite(a - b) && Math.abs(a - b) <= ROUNDING * this.#size;
  }
}
