// A fork holds the snapshot's assets, which were opened for the parent's market and may not suit its own.
import type { SelectedPath } from "../execution/options.js";
import { quote, refusal } from "../inputs/faults.js";
import type { Scenario } from "../inputs/scenario/scenario.js";
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import { bondsIn } from "../model/assets/bonds/holdings.js";
import { describeHolding, listLive } from "../model/assets/derivatives/derivatives.js";
import { derivativesIn } from "../model/assets/derivatives/holdings.js";
import { findPricingFault } from "../model/assets/derivatives/instruments.js";
import type { Header } from "./format/header.js";
import { recordInputs } from "./format/recorded-inputs.js";
import { listInputChanges } from "./input-changes.js";

/** Refuses derivatives that the fork's path cannot price, and returns warnings for bonds that keep the parent's terms. */
export function checkForkMarket(
  scenario: Scenario,
  { fund, path }: SelectedPath,
  parent: Header,
  snapshot: BalanceSheet,
): string[] {
  const held = derivativesIn(snapshot);
  for (const holding of listLive(held, snapshot.period)) {
    const { id, type, index } = describeHolding(held, holding, 0, fund.clock.stepsPerYear);
    const volatility = held.volatility[holding] || undefined;
    const fault = path !== undefined && fund.model && findPricingFault({ type, index, volatility }, fund.model);
    if (fault)
      throw refusal(
        scenario.reading.source.placeOf(["market", "model"]),
        `cannot price the trail's ${quote(id)}, which ${fault}.`,
      );
  }
  const bonds = bondsIn(snapshot);
  const changed = listInputChanges(parent, recordInputs(scenario)).map(({ name }) => name);
  const hasChanged = (key: string): boolean => changed.some((name) => name.startsWith(key));
  const hasCredit = bonds.spreads.length > 0;
  const warnings = [
    (hasCredit !== bondsIn(fund.opening).spreads.length > 0 ||
      (hasCredit && hasChanged("market.model.creditLosses"))) &&
      `The trail's bonds pay ${hasCredit ? "their full flows less its expected defaults" : "their flows scaled to their prices"}, and they go on doing so in the fork.`,
    bonds.linked.length > 0 &&
      hasChanged("market.inflation") &&
      "market.inflation differs from the trail's. The index-linked bonds go on with the trail's curve of inflation.",
  ];
  return warnings.filter((text) => text !== false);
}
