// A stress on surrenders touches only some of a cohort's policies, so the fund is put into finer cohorts.
import type { PooledPolicies } from "../../../engine/pooling/pool.js";
import type { Scenario } from "../../../inputs/scenario/scenario.js";
import { applyExpenseShock } from "../../../inputs/scenario/shocks/expenses.js";
import { repeatUnitLosses } from "../../../inputs/scenario/shocks/unit-losses.js";
import { reopenBalanceSheet } from "../../../ledger/balance-sheet.js";
import { copySheet } from "../../../ledger/working-copy.js";
import { inPlace } from "../../../ledger/writable.js";
import type { Fund } from "../../../model/fund.js";
import { cohortsSplit } from "../../../model/liabilities/cohort-split.js";
import type { Column } from "../../../numerics/columns.js";
import { splitCohorts } from "../../../trail/fork-split.js";

/** Gives a fund at time 0 with its policies as they have been pooled anew. */
export function splitFund(fund: Fund, pooled: PooledPolicies, scenario: Scenario): Fund {
  const { opening, terms, decrements, cohorts, contracts } = pooled;
  const split = (whole: Fund): Fund => ({
    ...whole,
    opening: reopenBalanceSheet(whole.opening, { cohorts: opening }),
    terms,
    decrements,
    cohorts,
  });
  // Strategies are prepared on the unstressed fund and may refer to its cohorts, so it is split in the same way.
  const unstressed = split(fund.unstressed ?? fund);
  return { ...applyExpenseShock(repeatUnitLosses(split(fund)), contracts, scenario), unstressed };
}

/** Each new cohort takes the terms of the one that it comes from, and its exact part of that one's balances. */
export function splitSnapshot(fund: Fund, pooled: PooledPolicies, origins: readonly number[]): Fund {
  const before = fund.cohorts.length;
  const pick = (table: Column): Column =>
    Float64Array.from(
      { length: (table.length / before) * origins.length },
      (_, cell) => table[Math.floor(cell / origins.length) * before + origins[cell % origins.length]],
    );
  const opening = copySheet(fund.opening);
  cohortsSplit.reduce(opening, splitCohorts(pooled, origins, fund.opening, fund.clock), inPlace);
  return {
    ...fund,
    opening,
    terms: Object.fromEntries(Object.entries(fund.terms).map(([name, table]) => [name, pick(table)])),
    decrements: pooled.decrements,
    cohorts: pooled.cohorts,
  };
}
