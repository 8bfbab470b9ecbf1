// Books single periods for a command that needs their closing balance sheets, but no trail.
// Once V8 has seen Immer's drafts in the reducers, it runs them more slowly for good, and a small fund's paths then take
// twice as long. So whatever is projected before a valuation is booked in place, and then copied.
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import { BulkJournal, type Listener } from "../ledger/bulk-journal.js";
import { copySheet } from "../ledger/working-copy.js";
import type { LedgerEvent } from "../model/events.js";
import type { Course } from "./audited.js";
import { Projector } from "./projector.js";

/** Gives the balance sheet at a period's end from the one at its start, which is left as it was. */
export type ClosingFold = (start: BalanceSheet, period: number) => BalanceSheet;

export function createClosingFold(
  { fund, strategies, market, path }: Course,
  onEvent?: Listener<LedgerEvent>,
): ClosingFold {
  const journal = new BulkJournal(fund.opening, onEvent as Listener | undefined);
  const projector = new Projector(fund, strategies, journal, market);
  projector.pathNumber = path;
  return (start, period) => {
    journal.reset(start);
    projector.bookPeriod(period);
    return copySheet(journal.sheet);
  };
}
