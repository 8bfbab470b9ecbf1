import { quantileSorted } from "d3-array";
import { RESERVES } from "../../ledger/accounts.js";
import { balanceOf, type BalanceSheet } from "../../ledger/balance-sheet.js";
import { creditedRateIn } from "../../model/figures/period-figures.js";
import { sortBySize } from "../../numerics/columns.js";
import { chain } from "../../numerics/compounding.js";

/**
 * Quantiles are taken over only this many paths, from the first.
 * That limits their memory, and it does not matter which worker values those paths.
 */
export const FAN_PATHS = 2000;

const FIGURES = ["bookYield", "creditedRate", "reserve", "capitalCalls"] as const;
const LEVELS = { "0.5%": 0.005, "5%": 0.05, "25%": 0.25, "50%": 0.5, "75%": 0.75, "95%": 0.95, "99.5%": 0.995 };

export type Quantiles = Readonly<Record<keyof typeof LEVELS, number>>;

/** The quantiles of some figures over the paths, for each year from the first. */
export interface Fans {
  readonly paths: number;
  /** `reserve` is the reserve at the end of the year. `capitalCalls` are not deflated. */
  readonly figures: Readonly<Record<(typeof FIGURES)[number], readonly Quantiles[]>>;
}

export function quantilesOf(values: Float64Array): Quantiles {
  // The library takes a typed array, though its types ask for a plain one.
  const sorted = sortBySize(values) as ArrayLike<number> as number[];
  return Object.fromEntries(
    Object.entries(LEVELS).map(([name, level]) => [name, quantileSorted(sorted, level) as number]),
  ) as Quantiles;
}

/** The number of cells that one path needs. */
export function fanWidth(years: number): number {
  return FIGURES.length * years;
}

/** Adds a closed period to its year in a path's cells, which start as zeros. */
export function addToFan(cells: Float64Array, year: number, sheet: BalanceSheet, call: number): void {
  const at = fanWidth(year);
  cells[at] = sheet.yearReturns.bookYield;
  cells[at + 1] = chain(cells[at + 1], creditedRateIn(sheet));
  cells[at + 2] = balanceOf(sheet, RESERVES);
  cells[at + 3] += call;
}

export function buildFans(cells: Float64Array, years: number): Fans {
  const width = fanWidth(years);
  const column = new Float64Array(cells.length / width);
  const figures = FIGURES.map((name, figure) => {
    const byYear = Array.from({ length: years }, (_, year) => {
      for (let path = 0; path < column.length; path++) column[path] = cells[path * width + fanWidth(year) + figure];
      return quantilesOf(column);
    });
    return [name, byYear];
  });
  return { paths: column.length, figures: Object.fromEntries(figures) as Fans["figures"] };
}
