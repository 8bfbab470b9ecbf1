import type { BalanceSheet } from "./balance-sheet.js";
import type { Explanation } from "./explanation.js";
import type { Writable } from "./writable.js";

/** One amount or rate for each line, or for each cohort up to the last that has not run off. */
export type Amounts = ArrayLike<number>;

/** An event is a past fact about the fund, with all the amounts that booking it needs. */
export interface AnyEvent {
  readonly type: string;
}

/** Tells whether a value read from a trail fits a field. `sheet` is the balance sheet before the event. */
export type FieldTest = (value: unknown, event: Readonly<Record<string, unknown>>, sheet: BalanceSheet) => boolean;

/** Tells whether two amounts are equal but for rounding. */
export type Agree = (a: number, b: number) => boolean;

/** An event between two balance sheets. */
export interface Booking<Event> {
  readonly event: Event;
  readonly before: BalanceSheet;
  readonly after: BalanceSheet;
}

/** All that there is to know about one type of event. */
export interface EventKind<Event extends AnyEvent = AnyEvent> {
  readonly type: Event["type"];
  /** What happens in it, for the reference of events. Every built-in event has one. @internal */
  readonly description?: string;
  /** @internal */
  readonly fields: Readonly<Record<string, FieldTest>>;
  /** A trade must leave the market value of the assets as it was. @internal */
  readonly isTrade?: boolean;
  /** It puts the policies into other cohorts, so their reserves cannot be followed across it. @internal */
  readonly regroups?: boolean;
  /** Booking it also fills the cohorts' `OPENING_COPIES`. The journal sees to that. @internal */
  readonly takesOpeningCopies?: boolean;
  /** Books the event. It needs no market or strategy, so a replay can do without them. @internal */
  reduce(sheet: BalanceSheet, event: Event, writable: Writable): void;
  /** Says which rule of its own the event breaks, if any. @internal */
  findBreach?(booking: Booking<Event>, agree: Agree): string | undefined;
  /** For `explain`: what the event is about, where its type does not say so. @internal */
  describe?(event: Event, after: BalanceSheet): string;
  /** For `explain`: what the event added to a figure for each holding. @internal */
  splitByHolding?(booking: Booking<Event>, figure: string): Explanation[];
  /** For `explain`: its own amounts, where it has several. @internal */
  listAmounts?(event: Event): Explanation[];
  /** For `explain`: the figures that its amounts were worked out from. @internal */
  listInputs?(booking: Booking<Event>): Explanation[];
}
