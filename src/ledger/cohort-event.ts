// The events that have amounts for each cohort. All of them are booked by the one reducer here.
import { dot, sumInLanes } from "../numerics/columns.js";
import { cellAt, type Cells, evaluate, type Expression, type Variable } from "../numerics/expressions.js";
import { keysOf } from "../numerics/records.js";
import type { BalanceSheet } from "./balance-sheet.js";
import type { CohortEntry } from "./cohort-entry.js";
import { addUpBalances, type CohortColumn, type Cohorts } from "./cohorts.js";
import type { Amounts, AnyEvent, EventKind } from "./event-kind.js";
import { chartOf } from "./evolve.js";
import type { Effect } from "./postings.js";
import { findEntryPlan, postTotals } from "./totals-posting.js";
import type { Writable } from "./writable.js";

/** An event's fields by name. Each has one number for each cohort, or one for the whole fund. */
export type Fields = Readonly<Record<string, Cells>>;

export interface CohortEventKind<Event extends AnyEvent = AnyEvent> extends EventKind<Event> {
  /** @internal */
  readonly entry: CohortEntry;
}

export function isByCohortKind(kind: EventKind): kind is CohortEventKind {
  return "entry" in kind;
}

export function fieldsOf(event: AnyEvent): Fields {
  return event as object as Fields;
}

export function updateCohorts({ updates }: CohortEntry, cohorts: Cohorts, fields: Fields, writable: Writable): void {
  const { live } = cohorts;
  const read = ({ source, key }: Variable): Cells => (source === "field" ? fields[key] : cohorts[key as CohortColumn]);
  const names = keysOf(updates);
  const updated = names.map((name) => evaluate(updates[name] as Expression, read, live));
  names.forEach((name, i) => {
    const column = (cohorts[name] = writable(cohorts[name]));
    for (let c = 0; c < live; c++) column[c] = cellAt(updated[i], c);
  });
}

export function findEffect({ effects }: CohortEntry, accountKey: string): Effect | undefined {
  return effects.find(({ account }) => account.key === accountKey);
}

export function bookCohortEntry(entry: CohortEntry, sheet: BalanceSheet, fields: Fields, writable: Writable): void {
  const { cohorts } = sheet;
  const totals = entry.postings.map((posting) =>
    posting.fields.reduce((total, field) => total + sumInLanes(fields[field] as Amounts, cohorts.live), 0),
  );
  updateCohorts(entry, cohorts, fields, writable);
  const { policyAccounts, changes } = findEntryPlan(entry, chartOf(sheet));
  postTotals(changes, sheet.balances, [...totals, ...policyAccounts.map((name) => addUpBalances(cohorts, name))]);
  if (entry.declaresRates) cohorts.hasDeclared = true;
}

/** What an event adds to an account for one cohort. */
export function effectOnCohort({ postings }: CohortEntry, { signs }: Effect, fields: Fields, cohort: number): number {
  const amounts = postings.map((posting) =>
    posting.fields.reduce((total, field) => total + cellAt(fields[field], cohort), 0),
  );
  return dot(signs, amounts);
}
