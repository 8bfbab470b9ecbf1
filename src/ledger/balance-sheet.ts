import type { Column } from "../numerics/columns.js";
import { CARRIED_GAINS, CASH, EQUITY, RESERVES, type StandardAccount, UNITS } from "./accounts.js";
import type { Chart } from "./chart.js";
import { addUpBalances, type Cohorts, openCohorts, type OpeningCohorts } from "./cohorts.js";
import type { Provision } from "./provisions.js";

/** The account of one class of assets. The class's own module keeps the holdings behind these totals. */
export interface Holdings {
  readonly assetClass: string;
  bookValue: number;
  marketValue: number;
}

export interface Returns {
  bookYield: number;
  marketReturn: number;
}

/** The whole state of a fund. Only the reducers change it. */
export interface BalanceSheet {
  readonly chart: Chart;
  period: number;
  deflator: number;

  /** The balance of each account in the chart, by slot. It is positive on the account's usual side. */
  balances: Column;
  /** There is one account for each class of assets, in the order of the model's classes. */
  readonly holdings: readonly Holdings[];
  readonly provisions: readonly Provision[];
  /** The parts of the carried gains that will reach income 1, 2, 3… periods after the last release. */
  deferredGains: Column;
  /** The carried gains that have become this period's income. */
  releasedGains: number;
  cohorts: Cohorts;
  /** What each strategy has asked to remember. */
  memory: Record<string, Readonly<Record<string, number>>>;

  /** The bases of the period's rates, and the largest book value that the assets have had at a period's start. */
  atStart: Record<"assetsBook" | "equity" | "assetsMarket" | "reserve" | "units" | "largestBook", number>;
  /** Whether a policy was in force when the current year began. */
  yearOpenedInForce: boolean;
  /** The amount on which the period's book yield was measured, and the reserve's part of it. */
  yieldBase: { whole: number; reserve: number };
  periodReturns: Returns;
  /** The returns of the current year's periods, compounded. */
  yearReturns: Returns;
  /** The losses that are carried forward, to be set against later profits. */
  taxLosses: number;
  /** The equity after the last tax was paid, less the payouts since, and the period of that tax. Any more is profit. */
  taxed: { equity: number; period: number };
  /** Values at the valuation date: the opening assets, and the deflated flows of all closed periods. */
  present: { assetsMarket: number; bestEstimate: number; shareholderValue: number; taxValue: number };
}

export function balanceOf({ balances }: BalanceSheet, { slot }: StandardAccount<string>): number {
  return balances[slot];
}

/** These two leave out the assets behind the units, as the yields and the strategies do. */
export function assetsBook({ balances, holdings }: BalanceSheet): number {
  let total = balances[CASH.slot];
  for (let i = 0; i < holdings.length; i++) total += holdings[i].bookValue;
  return total;
}

export function assetsMarket({ balances, holdings }: BalanceSheet): number {
  let total = balances[CASH.slot];
  for (let i = 0; i < holdings.length; i++) total += holdings[i].marketValue;
  return total;
}

/** Everything on the liability side that is not the shareholder's, but for the units. */
export function liabilitiesBook({ balances, provisions }: BalanceSheet): number {
  let total = balances[RESERVES.slot];
  for (let i = 0; i < provisions.length; i++) total += provisions[i].balance;
  return total + balances[CARRIED_GAINS.slot];
}

/** Sets the balances of the reserves and the units to the sums of the cohorts'. */
export function addUpPolicyAccounts({ balances, cohorts }: BalanceSheet): void {
  balances[RESERVES.slot] = addUpBalances(cohorts, "reserve");
  balances[UNITS.slot] = addUpBalances(cohorts, "units");
}

/** What a fund holds and owes at the valuation date. */
export interface OpeningBalances {
  readonly cash: number;
  readonly holdings: readonly Holdings[];
  readonly provisions: readonly Provision[];
  readonly cohorts: OpeningCohorts;
  readonly taxLosses: number;
  /** Only a stress opens with any, as a loss that is still to reach income. */
  readonly carriedGains?: number;
}

/** Builds the balance sheet before any event. Whatever the assets exceed the liabilities by is the shareholder's. */
export function openBalanceSheet(chart: Chart, opening: OpeningBalances): BalanceSheet {
  const { cash, holdings, provisions, cohorts, taxLosses, carriedGains = 0 } = opening;
  const sheet: BalanceSheet = {
    chart,
    period: 0,
    deflator: 1,
    balances: new Float64Array(chart.accounts.length),
    holdings,
    provisions,
    deferredGains: new Float64Array(0),
    releasedGains: 0,
    cohorts: openCohorts(cohorts),
    memory: {},
    atStart: { assetsBook: 0, equity: 0, assetsMarket: 0, reserve: 0, units: 0, largestBook: 0 },
    yearOpenedInForce: false,
    yieldBase: { whole: 0, reserve: 0 },
    periodReturns: { bookYield: 0, marketReturn: 0 },
    yearReturns: { bookYield: 0, marketReturn: 0 },
    taxLosses,
    taxed: { equity: 0, period: 0 },
    present: { assetsMarket: 0, bestEstimate: 0, shareholderValue: 0, taxValue: 0 },
  };
  sheet.balances[CASH.slot] = cash;
  sheet.balances[CARRIED_GAINS.slot] = carriedGains;
  addUpPolicyAccounts(sheet);
  sheet.taxed.equity = sheet.balances[EQUITY.slot] = assetsBook(sheet) - liabilitiesBook(sheet);
  return sheet;
}

/** Builds an opening balance sheet like `opening`, with some of its parts replaced. */
export function reopenBalanceSheet(opening: BalanceSheet, changes: Partial<OpeningBalances>): BalanceSheet {
  const kept = { cash: balanceOf(opening, CASH), carriedGains: balanceOf(opening, CARRIED_GAINS) };
  return openBalanceSheet(opening.chart, { ...opening, ...kept, ...changes });
}

/** Values at the valuation date, on one path. */
export interface PresentValues {
  /** The opening market value, before any settlement. */
  readonly assetsMarket: number;
  readonly bestEstimate: number;
  readonly shareholderValue: number;
  /** The deflated tax. */
  readonly taxValue: number;
  /** The assets less the other three. */
  readonly leak: number;
}

export function presentValues({ present }: BalanceSheet): PresentValues {
  const { assetsMarket, bestEstimate, shareholderValue, taxValue } = present;
  const leak = assetsMarket - bestEstimate - shareholderValue - taxValue;
  return { assetsMarket, bestEstimate, shareholderValue, taxValue, leak };
}
