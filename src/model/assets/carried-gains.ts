import { CARRIED_GAINS, INCOME } from "../../ledger/accounts.js";
import { balanceOf, type BalanceSheet } from "../../ledger/balance-sheet.js";
import type { Amounts } from "../../ledger/event-kind.js";
import { isList, isNumber } from "../../ledger/field-tests.js";
import { post } from "../../ledger/postings.js";
import { sum, withRoom } from "../../numerics/columns.js";
import { defineEvent } from "../language/event.js";
import type { Projection } from "../projection.js";

export interface CarriedGainsReleased {
  readonly type: "CarriedGainsReleased";
  readonly amount: number;
  /** Where gains are spread, these parts of them are left to reach income 1, 2, 3… periods later. */
  readonly deferred?: Amounts;
}

export const carriedGainsReleased = defineEvent<CarriedGainsReleased>({
  type: "CarriedGainsReleased",
  description: "Carried gains become income. If gains are spread, `deferred` has what is due 1, 2, 3… periods later.",
  fields: { amount: isNumber, deferred: (value) => value === undefined || isList(value, isNumber) },
  reduce(sheet, { amount, deferred }, writable) {
    post(sheet, CARRIED_GAINS, INCOME.investments, amount);
    sheet.releasedGains = amount;
    if (!deferred && sheet.deferredGains.length === 0) return;
    const parts = deferred?.length ?? 0;
    const due = (sheet.deferredGains = withRoom(writable(sheet.deferredGains), parts));
    for (let ahead = 0; ahead < due.length; ahead++) due[ahead] = deferred && ahead < parts ? deferred[ahead] : 0;
  },
  findBreach({ event: { deferred = [] }, after }, agree) {
    const left = balanceOf(after, CARRIED_GAINS);
    const planned = sum(Array.from(deferred));
    return agree(left, planned) ? undefined : `carried gains of ${left} are left, but ${planned} are deferred`;
  },
  describe({ deferred }, { chart }) {
    if (deferred) return "the instalments of carriedGains that are due";
    return chart.isMidYear ? "carriedGains after the year's trades" : "carriedGains at the end of the period before";
  },
});

/** Counts the periods up to the last in which a deferred gain is due. */
function countDeferred({ deferredGains }: BalanceSheet): number {
  let periods = deferredGains.length;
  while (periods > 0 && deferredGains[periods - 1] === 0) periods--;
  return periods;
}

/** Adds the gains of the last rebalancing to what is due in this period and in each later one. */
function scheduleGains({ fund, journal: { sheet } }: Projection): CarriedGainsReleased {
  const { gainsSpreadOver: years, clock } = fund;
  const earlier = sheet.deferredGains;
  const instalment = (balanceOf(sheet, CARRIED_GAINS) - sum(earlier)) / years;
  const lastInstalment = (years - 1) * clock.stepsPerYear;
  function dueIn(ahead: number): number {
    const due = ahead < earlier.length ? earlier[ahead] : 0;
    return ahead <= lastInstalment && ahead % clock.stepsPerYear === 0 ? due + instalment : due;
  }
  const last = Math.max(countDeferred(sheet) - 1, lastInstalment);
  const deferred: number[] = [];
  for (let ahead = 1; ahead <= last; ahead++) deferred.push(dueIn(ahead));
  return { type: "CarriedGainsReleased", amount: dueIn(0), deferred };
}

/**
 * The gains that a rebalancing realises reach income in equal yearly instalments, of which the first is at the next
 * measurement of the yield. By default there is only that one. The last period takes all that is left.
 */
export function releaseCarriedGains(projection: Projection): void {
  const { journal, fund, period } = projection;
  const { sheet } = journal;
  const type = "CarriedGainsReleased";
  const carried = balanceOf(sheet, CARRIED_GAINS);
  const isDeferring = countDeferred(sheet) > 0;
  if (carried === 0 && !isDeferring) return;
  if (period === fund.clock.lastPeriod || (fund.gainsSpreadOver === 1 && !isDeferring))
    return carriedGainsReleased.bookIn(journal, { type, amount: carried });
  carriedGainsReleased.bookIn(journal, scheduleGains(projection));
}
