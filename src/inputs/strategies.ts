import type { Fund } from "../projection/fund.js";
import { prepareStrategies, Unsuitable } from "../projection/prepare.js";
import {
  type Chosen,
  type Strategies,
  type Strategy,
  STRATEGY_KINDS,
  type StrategyKind,
} from "../projection/strategy.js";
import { BUILT_IN, builtIn } from "../strategies/built-in.js";
import { doubtRates } from "./curve.js";
import { quote } from "./faults.js";
import { suggest } from "./nearest.js";
import { check } from "./schema/check.js";
import { scenarioSchema } from "./schema/scenario.js";
import { type Reading, valueAt } from "./source.js";
import { LIKELY_SMALL_PERCENTAGE } from "./tables/row.js";

function find(reading: Reading, kind: StrategyKind, use: string | Strategy): Strategy | undefined {
  const place = reading.source.placeOf(["strategies", kind, "use"]);
  if (typeof use !== "string") {
    if (use.kind === kind) return use;
    return reading.findings.refuse(place, `${use.name} is a strategy for ${use.kind}, not for ${kind}`);
  }
  const names = BUILT_IN.filter((strategy) => strategy.kind === kind).map(({ name }) => name);
  const message = `${quote(use)} is not a strategy for ${kind}. ${suggest(use, names)}`;
  return builtIn(kind, use) ?? reading.findings.refuse(place, message);
}

function choose(reading: Reading, kind: StrategyKind): Chosen<StrategyKind> | undefined {
  const path = ["strategies", kind];
  // The scenario's schema has reported what is wrong with the choice itself.
  const choice = scenarioSchema.shape.strategies.shape[kind].safeParse(valueAt(reading.source.value, path)).data;
  if (!choice) return undefined;
  const { use, ...given } = choice;
  const strategy = find(reading, kind, use);
  const parameters = strategy && check(reading, path, given, strategy.parameters);
  const margin = valueAt(parameters, ["margin"]);
  if (typeof margin === "number") doubtRates(reading, [...path, "margin"], [margin], LIKELY_SMALL_PERCENTAGE);
  return strategy && parameters !== undefined ? { strategy, parameters } : undefined;
}

export function readStrategies(reading: Reading): Strategies | undefined {
  const chosen = STRATEGY_KINDS.map((kind) => [kind, choose(reading, kind)] as const);
  return chosen.every(([, choice]) => choice) ? (Object.fromEntries(chosen) as Strategies) : undefined;
}

/** Prepares the strategies for a fund, and reports at its key whatever one of them cannot work with. */
export function prepareOrRefuse(
  { source, findings }: Reading,
  fund: Fund,
  strategies: Strategies,
): Strategies | undefined {
  try {
    return prepareStrategies(fund, strategies, (message) => findings.warn({}, message));
  } catch (error) {
    if (!(error instanceof Unsuitable)) throw error;
    for (const [key, fault] of Object.entries(error.faults)) findings.refuse(source.placeOf(key.split(".")), fault);
    return undefined;
  }
}
