import type { Column } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import type { Writable } from "./reducers/writable.js";

export type Reducer<Event> = (sheet: BalanceSheet, event: Event, writable: Writable) => void;

/** Where the steps book their events. There are two: an audited one, and one for bulk work. */
export interface Journal {
  /** The balance sheet after the last event. Steps read it and never write to it. */
  readonly sheet: BalanceSheet;
  /**
   * A column of at least `length` cells for the next events. Every cell that a reducer reads must be written, and
   * the column is good only until the step ends.
   */
  column(length: number): Column;
  /** The same for amounts on premiums. Its cells before `firstPaying` are zero, and must be left so. */
  premiumColumn(length: number): Column;
  /** What to show a strategy in place of `view`, so that the figures which it reads can be recorded. */
  watch<View extends object>(view: View, isSameDecision: boolean): View;
  /** Records a strategy's workings with the events of its decision. */
  note(stages: Readonly<Record<string, number>>): void;
  /**
   * `reducer` is the event's own. Naming it spares a valuation the look-up, and lets the compiler do without the event.
   * `strategy` names the one whose decision, on the view last watched, this event carries out.
   */
  book<Event extends LedgerEvent>(reducer: Reducer<Event>, event: Event, strategy?: string): void;
}
