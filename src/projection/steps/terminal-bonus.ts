import type { Column } from "../../numerics/columns.js";
import type { Projection } from "../projection.js";

/** Asks the crediting strategy what to pay on top of the balances that mature. Only a defaultable product may get less. */
export function payTerminalBonus(projection: Projection, dueReserves: Column, duePremiums: Column): void {
  const {
    journal,
    cohortCount,
    fund,
    strategies: { crediting },
  } = projection;
  if (!crediting.strategy.atMaturity && !crediting.overrides?.some(({ strategy }) => "atMaturity" in strategy)) return;
  let isAnyDue = false;
  for (let c = 0; c < cohortCount; c++) isAnyDue ||= dueReserves[c] + duePremiums[c] > 0;
  if (!isAnyDue) return;

  const offered = projection.askRates(crediting, -Infinity, Infinity, true);
  const [floor, rate, amounts] = [0, 1, 2].map(() => journal.column(cohortCount));
  for (let c = 0; c < cohortCount; c++) {
    floor[c] = -fund.contracts.defaultable[c];
    rate[c] = Math.max(offered[c], floor[c]);
    amounts[c] = rate[c] * (dueReserves[c] + duePremiums[c]);
  }
  journal.book({ type: "TerminalBonusPaid", offered, floor, rate, amounts }, projection.deciders("crediting"));
}
