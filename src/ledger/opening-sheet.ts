import { sum } from "../numerics/columns.js";
import { assetsBook, type BalanceSheet, type Cohorts, liabilitiesBook, VINTAGE_YEARS } from "./balance-sheet.js";

type OpeningAssets = Pick<BalanceSheet, "cash" | "bonds" | "equities" | "property">;
export type OpeningCohorts = Pick<Cohorts, "fromReserves" | "count" | "annualPremium">;

export interface OpeningBuffers {
  /** By age, newest first. */
  readonly profitSharingReserve: readonly number[];
  readonly capitalisationReserve: number;
}

const NO_BUFFERS: OpeningBuffers = { profitSharingReserve: [], capitalisationReserve: 0 };

export function buffersOf({ buffers }: BalanceSheet): OpeningBuffers {
  return { profitSharingReserve: [...buffers.vintages], capitalisationReserve: buffers.capitalisation };
}

/** The balance sheet before any event. Whatever the assets exceed the liabilities by is the shareholder's. */
export function openingSheet(
  assets: OpeningAssets,
  cohorts: OpeningCohorts,
  buffers: OpeningBuffers = NO_BUFFERS,
): BalanceSheet {
  const vintages = Float64Array.from({ length: VINTAGE_YEARS + 1 }, (_, age) => buffers.profitSharingReserve[age] ?? 0);
  const zeros = (): Float64Array => new Float64Array(cohorts.count.length);
  const firstPaying = [...cohorts.annualPremium, 1].findIndex((premium) => premium !== 0);
  const sheet: BalanceSheet = {
    period: 0,
    deflator: 1,
    cash: assets.cash,
    bonds: assets.bonds,
    equities: assets.equities,
    property: assets.property,
    cohorts: {
      live: cohorts.count.length,
      firstPaying,
      fromReserves: cohorts.fromReserves,
      fromPremiums: zeros(),
      count: cohorts.count,
      annualPremium: cohorts.annualPremium,
      creditedRate: zeros(),
      declared: false,
      lateShare: zeros(),
      hasLate: false,
      atStart: { live: 0, firstPaying, fromReserves: zeros(), fromPremiums: zeros(), count: zeros() },
    },
    carriedGains: 0,
    buffers: { profitSharing: sum(vintages), vintages, capitalisation: buffers.capitalisationReserve },
    shareholderEquity: 0,
    memory: {},
    atStart: { assetsBook: 0, assetsMarket: 0, largestBook: 0 },
    flows: {
      income: 0,
      realisedGains: 0,
      bondGains: 0,
      credited: 0,
      deaths: 0,
      maturities: 0,
      terminalBonuses: 0,
      surrenders: 0,
      surrenderCharges: 0,
      premiums: 0,
      expenses: 0,
      shareholder: 0,
    },
    periodReturns: { bookYield: 0, marketReturn: 0 },
    yearReturns: { bookYield: 0, marketReturn: 0 },
    present: { assetsMarket: 0, bestEstimate: 0, shareholderValue: 0 },
  };
  sheet.shareholderEquity = assetsBook(sheet) - liabilitiesBook(sheet);
  return sheet;
}
