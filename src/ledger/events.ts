import type { AssetClass, IndexedClass } from "./balance-sheet.js";

/** One amount or rate for each line, or for each cohort up to the last that has not run off. */
export type Amounts = ArrayLike<number>;

/** Amounts on each of a cohort's two balances. */
export interface BalanceAmounts {
  readonly fromReserves: Amounts;
  readonly fromPremiums: Amounts;
}

export interface PeriodOpened {
  readonly type: "PeriodOpened";
  readonly period: number;
  readonly startsYear: boolean;
  /** The path's deflator at the period's end, when its flows arrive. */
  readonly deflator: number;
}

/** The path's prices valued the opening assets. */
export interface FundValued {
  readonly type: "FundValued";
  readonly bondsMarket: number;
}

export interface CarriedGainsReleased {
  readonly type: "CarriedGainsReleased";
  readonly amount: number;
}

export interface InterestEarned {
  readonly type: "InterestEarned";
  readonly rate: number;
  readonly amount: number;
}

/** The income is the sum over the holdings of book yield × opening book value. */
export interface BondsAccrued {
  readonly type: "BondsAccrued";
  readonly income: number;
  /** Coupons and redemptions. */
  readonly received: number;
}

export interface BondsRevalued {
  readonly type: "BondsRevalued";
  readonly marketValue: number;
}

/** Each line grew with its index, and then paid its dividend or rent. */
export interface LinesGrew {
  readonly type: "LinesGrew";
  readonly assetClass: IndexedClass;
  readonly indexReturn: number;
  readonly growth: Amounts;
  readonly dividends: Amounts;
}

export interface ReturnsMeasured {
  readonly type: "ReturnsMeasured";
  readonly bookYield: number;
  readonly marketReturn: number;
}

/** Rates for the `years` that the decision covers. `rate` is the larger of the other two. */
export interface RatesDeclared {
  readonly type: "RatesDeclared";
  readonly years: number;
  readonly offered: Amounts;
  readonly guarantee: Amounts;
  readonly rate: Amounts;
}

export interface ReservesCredited extends BalanceAmounts {
  readonly type: "ReservesCredited";
}

export interface DeathsPaid extends BalanceAmounts {
  readonly type: "DeathsPaid";
}

/** Paid on top of the reserves that mature next, or if negative withheld. `rate` is the larger of the other two. */
export interface TerminalBonusPaid {
  readonly type: "TerminalBonusPaid";
  readonly offered: Amounts;
  /** 0, or −1 for a defaultable product. */
  readonly floor: Amounts;
  readonly rate: Amounts;
  readonly amounts: Amounts;
}

export interface MaturitiesPaid extends BalanceAmounts {
  readonly type: "MaturitiesPaid";
}

/** The balance amounts are the reserves released. */
export interface SurrendersPaid extends BalanceAmounts {
  readonly type: "SurrendersPaid";
  /** The share of the stayers that left in this period. */
  readonly rate: Amounts;
  readonly paid: Amounts;
}

/** What is in force after the exits. */
export interface PoliciesCounted {
  readonly type: "PoliciesCounted";
  readonly count: Amounts;
  readonly annualPremium: Amounts;
}

export interface PremiumsReceived {
  readonly type: "PremiumsReceived";
  readonly amounts: Amounts;
  /** The years since the last bonus was declared, for which these premiums earn none. */
  readonly late: number;
}

export interface ExpensesPaid {
  readonly type: "ExpensesPaid";
  readonly amounts: Amounts;
}

/** A negative amount is a capital call. */
export interface ShareholderPaid {
  readonly type: "ShareholderPaid";
  readonly amount: number;
}

/** The same fraction of every holding in a class was sold. */
export interface AssetsSold {
  readonly type: "AssetsSold";
  readonly assetClass: AssetClass;
  readonly fraction: number;
  readonly proceeds: number;
  readonly gain: number;
  /** Whether the gain is carried into the next period's income, or is the shareholder's. */
  readonly shared: boolean;
}

/** A fraction of one bond or line was sold. */
export interface HoldingSold extends Omit<AssetsSold, "type"> {
  readonly type: "HoldingSold";
  readonly holding: number;
}

/** All the bonds became zero-coupon holdings, due 1, 2, 3… periods later, with the same book value in all. */
export interface BondsStripped {
  readonly type: "BondsStripped";
  readonly face: Amounts;
  readonly bookYield: Amounts;
}

/** A bond with yearly coupons opened holding number `holding`, or joined it. */
export interface BondBought {
  readonly type: "BondBought";
  readonly holding: number;
  readonly face: number;
  readonly coupon: number;
  readonly maturity: number;
  readonly cost: number;
  /** The effective yield, for one period, of the whole holding after the purchase. */
  readonly bookYield: number;
}

export interface LinesBought {
  readonly type: "LinesBought";
  readonly assetClass: IndexedClass;
  readonly amounts: Amounts;
}

/** The same fraction of every equity line was sold and bought back, and the gain is this period's income. */
export interface GainsRealised {
  readonly type: "GainsRealised";
  readonly fraction: number;
  readonly amount: number;
}

export interface BuffersMoved {
  readonly type: "BuffersMoved";
  /** From the profit-sharing reserve, oldest first: to be credited, and in cash to the policyholders. */
  readonly drawn: number;
  readonly paidOut: number;
  readonly setAside: number;
  /** Into the capitalisation reserve, or if negative out of it. */
  readonly capitalised: number;
  /** Whether that comes from the carried gains, or from equity. */
  readonly shared: boolean;
}

export interface Remembered {
  readonly type: "Remembered";
  readonly owner: string;
  readonly figures: Readonly<Record<string, number>>;
}

/** At a fork, cohorts were divided for new assumptions. Each new cohort takes its shares of the one that it came from. */
export interface CohortsSplit {
  readonly type: "CohortsSplit";
  /** From 0. */
  readonly origins: Amounts;
  readonly ofReserves: Amounts;
  readonly ofPremiums: Amounts;
  readonly ofCount: Amounts;
}

export interface PeriodClosed {
  readonly type: "PeriodClosed";
}

/** A fact about the fund, with all the amounts that booking it needs. */
export type LedgerEvent =
  | PeriodOpened
  | FundValued
  | CarriedGainsReleased
  | InterestEarned
  | BondsAccrued
  | BondsRevalued
  | LinesGrew
  | ReturnsMeasured
  | RatesDeclared
  | ReservesCredited
  | DeathsPaid
  | TerminalBonusPaid
  | MaturitiesPaid
  | SurrendersPaid
  | PoliciesCounted
  | PremiumsReceived
  | ExpensesPaid
  | ShareholderPaid
  | AssetsSold
  | HoldingSold
  | BondsStripped
  | BondBought
  | LinesBought
  | GainsRealised
  | BuffersMoved
  | Remembered
  | CohortsSplit
  | PeriodClosed;
