import type { Column } from "../numerics/columns.js";
import { totalOf } from "../numerics/kernels.js";

/** The classes that are held as lines on an index, and carried at cost. */
export type IndexedClass = "equities" | "property";
export type AssetClass = "bonds" | IndexedClass;

/**
 * A holding keeps its number for good. The opening ones come first, in order of maturity, and purchases follow.
 * One is held until the end of its `maturity`. Those before `first` are all gone, and the columns may have spare
 * cells from `count` on.
 */
export interface Bonds {
  /** The names of the opening holdings. */
  readonly ids: readonly string[];
  first: number;
  count: number;
  /** Read it with `faceOf`: an opening holding's is still to be multiplied by `openingKept`. */
  face: Column;
  /** The share of the opening holdings that pro rata sales have left. */
  openingKept: number;
  /** A yearly rate on the face. */
  coupon: Column;
  /** The period of redemption. */
  maturity: Int32Array;
  /** Where the holding's coupon schedule starts in `couponShares`. */
  schedule: Int32Array;
  /** Schedules end to end. Each gives the share of a year's coupon that is paid 0, 1, 2… periods before maturity. */
  readonly couponShares: Column;
  /** The effective yield for one period. A holding's amortised cost is its later flows at this yield. */
  bookYield: Column;
  /**
   * By period, for all holdings together: what they pay in it, and their amortised cost at its end. With these two
   * ladders, accruing and pricing the bonds costs the same however many they are.
   */
  ladder: Column;
  bookLadder: Column;
  lastMaturity: number;
  bookValue: number;
  marketValue: number;
}

export interface Lines {
  readonly ids: readonly string[];
  book: Column;
  market: Column;
  /** The sums of those two. */
  bookValue: number;
  marketValue: number;
}

/** A cohort's reserve is two balances: one grown from the reserves at the valuation date, one from later premiums. */
export interface Balances {
  fromReserves: Column;
  fromPremiums: Column;
}

export interface Range {
  /** The cohorts from this number on have run off for good, and are passed over. The longest-lived come first. */
  live: number;
  /** The cohorts before this number pay no premiums, so their second balance is passed over. */
  firstPaying: number;
}

export interface Cohorts extends Balances, Range {
  /** Policies in force, and the premium that they pay a year. */
  count: Column;
  annualPremium: Column;
  /** The yearly rate last declared; 0 until `declared`. */
  creditedRate: Column;
  declared: boolean;
  /** The share of `fromPremiums` that earns no bonus this year, as it was not there for the whole of it. */
  lateShare: Column;
  hasLate: boolean;
  atStart: Balances & Range & { count: Column };
}

/** The years within which a vintage of the profit-sharing reserve must be credited. */
export const VINTAGE_YEARS = 8;

export interface Buffers {
  /** The policyholders' profit-sharing reserve, and the same by age: cell 0 was set aside this year. */
  profitSharing: number;
  vintages: Column;
  /** Realised gains on bonds that are held against later losses. */
  capitalisation: number;
}

/** What happened in the period so far. */
export interface Flows {
  income: number;
  realisedGains: number;
  /** The part of `realisedGains` that is on bonds. */
  bondGains: number;
  credited: number;
  deaths: number;
  maturities: number;
  /** The part of `maturities` that is beyond the reserves released; negative for a default. It includes any
   * profit-sharing reserve that is paid out. */
  terminalBonuses: number;
  surrenders: number;
  /** The reserve that surrenders released, less what they were paid. */
  surrenderCharges: number;
  premiums: number;
  expenses: number;
  shareholder: number;
}

export interface Returns {
  bookYield: number;
  marketReturn: number;
}

/** The whole state of a fund. Only the reducers change it. */
export interface BalanceSheet {
  period: number;
  deflator: number;

  cash: number;
  bonds: Bonds;
  equities: Lines;
  property: Lines;

  cohorts: Cohorts;
  /** Gains realised at the last rebalancing, which the next period counts as income. */
  carriedGains: number;
  buffers: Buffers;
  shareholderEquity: number;
  /** What each strategy has asked to remember. */
  memory: Record<string, Readonly<Record<string, number>>>;

  /** The bases of the period's yields, and the largest book value that the assets have had at a period's start. */
  atStart: { assetsBook: number; assetsMarket: number; largestBook: number };
  flows: Flows;
  periodReturns: Returns;
  /** The periods of the current year, compounded. */
  yearReturns: Returns;
  /** Values at the valuation date: the opening assets, and the flows of all closed periods, deflated. */
  present: { assetsMarket: number; bestEstimate: number; shareholderValue: number };
}

export function linesOf(sheet: BalanceSheet, assetClass: IndexedClass): Lines {
  return assetClass === "equities" ? sheet.equities : sheet.property;
}

export function bookValueOf(sheet: BalanceSheet, assetClass: AssetClass): number {
  return assetClass === "bonds" ? sheet.bonds.bookValue : linesOf(sheet, assetClass).bookValue;
}

export function marketValueOf(sheet: BalanceSheet, assetClass: AssetClass): number {
  return assetClass === "bonds" ? sheet.bonds.marketValue : linesOf(sheet, assetClass).marketValue;
}

export function assetsBook(sheet: BalanceSheet): number {
  return sheet.cash + sheet.bonds.bookValue + sheet.equities.bookValue + sheet.property.bookValue;
}

export function assetsMarket(sheet: BalanceSheet): number {
  return sheet.cash + sheet.bonds.marketValue + sheet.equities.marketValue + sheet.property.marketValue;
}

export function reserveOf({ fromReserves, fromPremiums, live, firstPaying }: Balances & Range): number {
  return totalOf(fromReserves, 0, live) + totalOf(fromPremiums, firstPaying, live);
}

/** Everything on the liability side that is not the shareholder's. */
export function liabilitiesBook(sheet: BalanceSheet): number {
  return reserveOf(sheet.cohorts) + sheet.buffers.profitSharing + sheet.buffers.capitalisation + sheet.carriedGains;
}

/** Benefits and expenses less premiums. */
export function netOutflow(
  flows: Pick<Flows, "deaths" | "maturities" | "surrenders" | "expenses" | "premiums">,
): number {
  return flows.deaths + flows.maturities + flows.surrenders + flows.expenses - flows.premiums;
}
