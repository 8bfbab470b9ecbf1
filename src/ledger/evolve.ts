import { produce } from "immer";
import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import { reduce } from "./reduce.js";
import type { Writable } from "./reducers/writable.js";

const copyOnWrite: Writable = (column) => column.slice() as typeof column;

/** The balance sheet after an event. The one before is left as it was, and the two share what did not change. */
export function evolve(sheet: BalanceSheet, event: LedgerEvent): BalanceSheet {
  return produce(sheet, (draft: BalanceSheet) => reduce(draft, event, copyOnWrite));
}
