import { defer, map, type Observable } from "rxjs";
import { AuditedJournal, type Decision, type PlainEvent } from "../ledger/audited-journal.js";
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import type { MarketPath } from "../market/path.js";
import type { Fund } from "./fund.js";
import { Projection } from "./projection.js";
import type { Strategies } from "./strategy.js";
import { closingSheets } from "./stream.js";

/** An event with its place in the projection and, if it carries out a decision, who made that and on what figures. */
export type FundEvent = PlainEvent & {
  readonly period: number;
  readonly date: string;
  readonly step: string;
} & Partial<Decision>;

export interface Entry {
  readonly event: FundEvent;
  readonly after: BalanceSheet;
}

/** Each period's events in order, each with the snapshot after it. */
export function auditedPeriods(
  fund: Fund,
  strategies: Strategies,
  path: MarketPath,
  number: number | undefined,
): Observable<readonly Entry[]> {
  return defer(() => {
    const entries: Entry[] = [];
    const journal = new AuditedJournal(fund.opening, (event, decision, after) => {
      const { period, step } = projection;
      entries.push({ event: Object.freeze({ period, date: fund.dates[period], step, ...event, ...decision }), after });
    });
    const projection = new Projection(fund, strategies, journal, path);
    return closingSheets(projection, number).pipe(map(() => entries.splice(0)));
  });
}
