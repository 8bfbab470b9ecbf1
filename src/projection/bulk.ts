import { range } from "rxjs";
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import { BulkJournal, type Listener } from "../ledger/bulk-journal.js";
import { type PresentValues, presentValues } from "../ledger/figures.js";
import type { MarketPath } from "../market/path.js";
import type { Fund } from "./fund.js";
import { Projection } from "./projection.js";
import type { Strategies } from "./strategy.js";
import { closingSheets } from "./stream.js";

export type BulkProjector = (path: MarketPath, number: number | undefined) => PresentValues;

/** Projects path after path in place, on the same columns. */
export function bulkProjector(
  fund: Fund,
  strategies: Strategies,
  listener?: Listener,
  onPeriod?: (closing: BalanceSheet) => void,
): BulkProjector {
  const journal = new BulkJournal(fund.opening, listener);
  const periods = range(0, fund.clock.lastPeriod + 1);
  let projection: Projection | undefined;
  return (path, number) => {
    projection ??= new Projection(fund, strategies, journal, path);
    projection.path = path;
    journal.reset();
    let failure: Error | undefined;
    closingSheets(projection, number, periods).subscribe({
      next: onPeriod,
      error: (error: Error) => (failure = error),
    });
    if (failure) throw failure;
    return presentValues(journal.sheet);
  };
}
