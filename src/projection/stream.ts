import { type Observable, scan } from "rxjs";
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import { checkFinite } from "./finite.js";
import { stepsOf } from "./period.js";
import type { Projection } from "./projection.js";
import { plugInPlace, ProjectionError } from "./projection-error.js";

function advance(projection: Projection, period: number, path: number | undefined): BalanceSheet {
  const { fund, journal } = projection;
  try {
    projection.moveTo(period);
    for (const step of stepsOf(period, fund.clock.lastPeriod)) {
      projection.step = step[0];
      projection.asking = undefined;
      step[1](projection);
      checkFinite(journal.sheet);
    }
    return journal.sheet;
  } catch (cause) {
    const place = {
      path,
      period,
      date: fund.dates[period],
      step: projection.step,
      strategy: projection.asked,
      plugIn: plugInPlace(projection.asking?.plugIn, cause),
    };
    throw new ProjectionError(place, cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/**
 * The closing balance sheet of each of the `periods`. This one pipeline serves both journals, and emits synchronously.
 * `path` is the number by which errors name the projection's path.
 */
export function closingSheets(
  projection: Projection,
  path: number | undefined,
  periods: Observable<number>,
): Observable<BalanceSheet> {
  return periods.pipe(scan((_, period) => advance(projection, period, path), projection.journal.sheet));
}
