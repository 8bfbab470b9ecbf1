import type { MarketModel } from "../market/model.js";
import type { Fund } from "../projection/fund.js";
import { prepareStrategies } from "../projection/prepare.js";
import { type Strategies, STRATEGY_KINDS, type StrategyKind } from "../projection/strategy.js";
import { builtIn } from "../strategies/built-in.js";

/** A valuation as plain data. It travels to each thread once. */
export interface ThreadJob {
  readonly fund: Fund;
  readonly model: MarketModel;
  readonly seed: number;
  readonly strategies: readonly { readonly kind: StrategyKind; readonly name: string; readonly parameters: unknown }[];
}

/** `undefined` if a strategy was passed as a value: a function cannot cross to another thread. */
export function packJob(fund: Fund, model: MarketModel, strategies: Strategies, seed: number): ThreadJob | undefined {
  const chosen = STRATEGY_KINDS.map((kind) => strategies[kind]);
  if (chosen.some(({ strategy }) => builtIn(strategy.kind, strategy.name) !== strategy)) return undefined;
  return {
    fund,
    model,
    seed,
    strategies: chosen.map(({ strategy: { kind, name }, parameters }) => ({ kind, name, parameters })),
  };
}

export function unpackStrategies(job: ThreadJob): Strategies {
  const chosen = job.strategies.map(({ kind, name, parameters }) => [
    kind,
    { strategy: builtIn(kind, name), parameters },
  ]);
  return prepareStrategies(job.fund, Object.fromEntries(chosen) as Strategies);
}
