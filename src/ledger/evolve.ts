import { type Draft, isDraft, original, produce } from "immer";
import type { BalanceSheet } from "./balance-sheet.js";
import type { Chart } from "./chart.js";
import { copyOpeningColumns } from "./cohorts.js";
import type { AnyEvent, EventKind } from "./event-kind.js";
import { copyOnWrite } from "./writable.js";

/** Gives the balance sheet after an event. The one before is left as it was, and the two share what did not change. */
export function evolve<Event extends AnyEvent>(
  sheet: BalanceSheet,
  kind: EventKind<Event>,
  event: Event,
): BalanceSheet {
  return produce(sheet, (draft: BalanceSheet) => {
    // Nearly every event posts, so the balances are copied here and not by each reducer.
    draft.balances = copyOnWrite(sheet.balances);
    if (kind.takesOpeningCopies) copyOpeningColumns(draft.cohorts, copyOnWrite);
    kind.reduce(draft, event, copyOnWrite);
  });
}

/** Gives a reducer the chart itself. No event changes it, and drafting it would be most of the reducer's work. */
export function chartOf(sheet: BalanceSheet): Chart {
  return isDraft(sheet) ? original(sheet as Draft<BalanceSheet>).chart : sheet.chart;
}
