import { sum } from "../numerics/columns.js";
import {
  assetsBook,
  assetsMarket,
  type BalanceSheet,
  bookValueOf,
  type Flows,
  marketValueOf,
  reserveOf,
} from "./balance-sheet.js";

/** Amounts at a period's end. */
export interface Positions {
  readonly policies: number;
  readonly reserve: number;
  readonly profitSharingReserve: number;
  readonly capitalisationReserve: number;
  readonly carriedGains: number;
  readonly shareholderEquity: number;
  readonly cash: number;
  readonly bondsBook: number;
  readonly equitiesBook: number;
  readonly propertyBook: number;
  readonly assetsBook: number;
  readonly bondsMarket: number;
  readonly equitiesMarket: number;
  readonly propertyMarket: number;
  readonly assetsMarket: number;
}

/** A period's rates and flows, and its closing positions. Rates are for the period, not for a year. */
export interface PeriodFigures extends Readonly<Flows>, Positions {
  /** Years since the valuation date. */
  readonly time: number;
  readonly date: string;
  readonly deflator: number;
  readonly bookYield: number;
  readonly marketReturn: number;
  /** The interest credited, over the opening reserve. */
  readonly creditedRate: number;
}

/** Values at the valuation date, on one path. */
export interface PresentValues {
  /** The opening market value, before any settlement. */
  readonly assetsMarket: number;
  readonly bestEstimate: number;
  readonly shareholderValue: number;
  /** The assets less the other two. */
  readonly leak: number;
}

export function positionsOf(sheet: BalanceSheet): Positions {
  return {
    policies: sum(sheet.cohorts.count),
    reserve: reserveOf(sheet.cohorts),
    profitSharingReserve: sheet.buffers.profitSharing,
    capitalisationReserve: sheet.buffers.capitalisation,
    carriedGains: sheet.carriedGains,
    shareholderEquity: sheet.shareholderEquity,
    cash: sheet.cash,
    bondsBook: bookValueOf(sheet, "bonds"),
    equitiesBook: bookValueOf(sheet, "equities"),
    propertyBook: bookValueOf(sheet, "property"),
    assetsBook: assetsBook(sheet),
    bondsMarket: marketValueOf(sheet, "bonds"),
    equitiesMarket: marketValueOf(sheet, "equities"),
    propertyMarket: marketValueOf(sheet, "property"),
    assetsMarket: assetsMarket(sheet),
  };
}

/** The figures of the period that has just closed. */
export function periodFigures(sheet: BalanceSheet, time: number, date: string): PeriodFigures {
  const openingReserve = reserveOf(sheet.cohorts.atStart);
  return Object.freeze({
    time,
    date,
    deflator: sheet.deflator,
    bookYield: sheet.periodReturns.bookYield,
    marketReturn: sheet.periodReturns.marketReturn,
    creditedRate: openingReserve > 0 ? sheet.flows.credited / openingReserve : 0,
    ...sheet.flows,
    ...positionsOf(sheet),
  });
}

export function presentValues({ present }: BalanceSheet): PresentValues {
  const { assetsMarket, bestEstimate, shareholderValue } = present;
  return { assetsMarket, bestEstimate, shareholderValue, leak: assetsMarket - bestEstimate - shareholderValue };
}
