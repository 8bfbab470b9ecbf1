import type { Projection } from "../projection.js";

export function settle(projection: Projection): void {
  const { shareholder } = projection.strategies;
  const { payout } = projection.ask(shareholder, "payout");
  if (!Number.isFinite(payout)) throw new RangeError(`the payout is ${String(payout)}; it must be a finite number`);
  projection.journal.book({ type: "ShareholderPaid", amount: payout }, shareholder.strategy.name);
}

/** Gains that policyholders do not share are settled at once. */
export function settleUnsharedGains(projection: Projection): void {
  if (!projection.fund.sharesRealisedGains) settle(projection);
}
