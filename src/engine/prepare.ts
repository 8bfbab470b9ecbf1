import { BulkJournal } from "../ledger/bulk-journal.js";
import { nameTiming } from "../ledger/chart.js";
import { centralPath } from "../market/central-path.js";
import { hasRandomInflation } from "../market/model.js";
import { bondsIn } from "../model/assets/bonds/holdings.js";
import type { FlowName } from "../model/figures/flow-figures.js";
import { isMovedByFlows, isUsed } from "../model/flows.js";
import type { Fund } from "../model/fund.js";
import { hasUnits } from "../model/liabilities/units/unit-terms.js";
import { GUARANTEED_ONLY, withoutProvisions } from "./guaranteed-only.js";
import { createLiabilityProjector, ReadsMarket } from "./liabilities-alone.js";
import { refusePromise } from "./management/carry-out.js";
import { locateInPlugIn, ProjectionError } from "./projection-error.js";
import { Projector } from "./projector.js";
import {
  type ConfiguredStrategy,
  type FundAtStart,
  type LiabilityPeriod,
  mapStrategies,
  type Strategies,
  STRATEGY_KINDS,
  type StrategyKind,
} from "./strategy.js";
import { findIndex } from "./views/fund-view.js";

/** A strategy cannot work on this fund. `faults` gives, for keys of the scenario, what to change. */
export class Unsuitable extends Error {
  constructor(readonly faults: Readonly<Record<string, string>>) {
    super(
      Object.entries(faults)
        .map(([key, fault]) => `${key}: ${fault}`)
        .join("\n"),
    );
  }
}

export const USES_BASE_PLAN = "cannot be prepared on a stressed fund, so the base case's plan is used there";

const MARKET_FREE: Partial<Record<StrategyKind, string>> = {
  crediting: "book-yield",
  surrender: "table",
  shareholder: "distribute",
};

function listTechnicalFlows(fund: Fund): FundAtStart["technicalFlows"] {
  const flows = fund.opening.chart.technicalResult
    .filter((account) => isMovedByFlows(fund, account))
    .map(({ key, sign }) => ({ name: key as FlowName, sign }));
  // The investment expenses are among the expenses, but they have come off the income already.
  return fund.company.investmentExpenses ? [...flows, { name: "investmentExpenses", sign: 1 }] : flows;
}

/** Lists the keys through which the market moves the liabilities, each with how it does. */
function listMarketInputs({ terms, opening, company, model }: Fund): (readonly [key: string, fault: string])[] {
  const inputs = [
    [isUsed({ terms: [hasUnits] }, terms), "products", "have units"],
    [opening.chart.isMidYear, "timing", "is mid-year, which costs interest at the market's rate"],
    [company.investmentExpenses, "expenses.investment", "depends on the assets' market value"],
    [company.dealingCosts, "expenses.dealing", "depends on the trades"],
    [model && hasRandomInflation(model), "market.model", "has inflation on its paths"],
    [company.gainsAtHorizon, "accounting.gainsAtHorizon", "depends on the assets' market value"],
  ] as const;
  return inputs.flatMap(([isGiven, key, fault]) => (isGiven ? [[key, fault] as const] : []));
}

function describeFundAtStart(
  fund: Fund,
  strategies: Strategies,
  preparing: string,
  warn: (message: string) => void,
): FundAtStart {
  const { clock, curve } = fund;
  const projection = new Projector(fund, strategies, new BulkJournal(fund.opening), centralPath(curve, clock));
  projection.moveTo(0);
  let project: ReturnType<typeof createLiabilityProjector> | undefined;
  return {
    view: projection.management.yearView,
    horizon: clock.lastPeriod / clock.stepsPerYear,
    stepsPerYear: clock.stepsPerYear,
    timing: nameTiming(fund.opening.chart),
    realisedGains: fund.sharesRealisedGains ? "shared" : "unshared",
    strategies: Object.fromEntries(
      STRATEGY_KINDS.map((kind) => [
        kind,
        { name: strategies[kind].strategy.name, prepared: strategies[kind].prepared },
      ]),
    ) as FundAtStart["strategies"],
    equityIndex:
      fund.model?.type === "file" || fund.model?.equity?.volatilities
        ? undefined
        : fund.model?.equity && { ...fund.model.equity },
    technicalFlows: listTechnicalFlows(fund),
    hasFloatingBonds: bondsIn(fund.opening).floating.length > 0,
    hasIndex: (assetClass) => findIndex(fund, assetClass) !== undefined,
    projectGuarantees: () =>
      createLiabilityProjector(withoutProvisions(fund), GUARANTEED_ONLY)(new Float64Array(clock.lastPeriod)),
    projectLiabilities(bookYields): LiabilityPeriod[] {
      const needs = `but ${preparing} needs liabilities that depend on the book yield alone`;
      const faults = listMarketInputs(fund).map(([key, fault]) => [key, `${fault}, ${needs}`] as const);
      if (faults.length > 0) throw new Unsuitable(Object.fromEntries(faults));
      try {
        return (project ??= createLiabilityProjector(fund, strategies))(bookYields);
      } catch (error) {
        if (!(error instanceof ProjectionError && error.cause instanceof ReadsMarket)) throw error;
        const { kind, strategy, figure, product } = error.cause;
        const fault = `${strategy} reads ${figure}, ${needs}. Use ${MARKET_FREE[kind]}`;
        throw new Unsuitable({
          [`${product === undefined ? "" : `products.${product}.`}strategies.${kind}.use`]: fault,
        });
      }
    },
    refuse(faults): never {
      throw new Unsuitable(faults);
    },
    warn,
  };
}

function prepareStrategy(
  fund: Fund,
  strategies: Strategies,
  configured: ConfiguredStrategy<StrategyKind>,
  warn: (message: string) => void,
): ConfiguredStrategy<StrategyKind> {
  const { strategy, parameters, plugIn } = configured;
  if (!strategy.prepare) return configured;
  try {
    return {
      ...configured,
      prepared: refusePromise(strategy.prepare(describeFundAtStart(fund, strategies, strategy.name, warn), parameters)),
    };
  } catch (cause) {
    if (cause instanceof Unsuitable) throw cause;
    const place = {
      path: undefined,
      period: 0,
      date: fund.dates[0],
      step: "prepare",
      strategy: strategy.name,
      plugIn: locateInPlugIn(plugIn, cause),
    };
    throw new ProjectionError(place, cause instanceof Error ? cause.message.replace(/\.$/, "") : String(cause), {
      cause,
    });
  }
}

/**
 * Lets each strategy prepare at time 0, once for all paths. A stress cannot change a contract's terms, so most
 * strategies prepare on the base case. Only the investment strategy, which trades at stressed prices, prepares on the
 * stressed fund. If it cannot be prepared there, the base case's plan is used. A fund that opens with a snapshot keeps what
 * was prepared at time 0.
 */
export function prepareStrategies(
  fund: Fund,
  strategies: Strategies,
  warn: (message: string) => void = () => undefined,
): Strategies {
  const earlier = fund.foreseen ?? fund.resumed?.origin;
  if (earlier) return prepareStrategies({ ...earlier, model: fund.model }, strategies, warn);
  const base = fund.unstressed ? { ...fund.unstressed, model: fund.model } : fund;
  let ready = strategies;
  for (const kind of ["crediting", "surrender", "shareholder"] as const) {
    const before = ready;
    ready = {
      ...ready,
      [kind]: mapStrategies<StrategyKind>(strategies[kind], (configured) =>
        prepareStrategy(base, before, configured, warn),
      ),
    };
  }
  const prepareInvestment = (on: Fund): Strategies => ({
    ...ready,
    investment: prepareStrategy(on, ready, ready.investment, warn) as Strategies["investment"],
  });
  try {
    return prepareInvestment(fund);
  } catch (error) {
    if (!(error instanceof Unsuitable) || base === fund) throw error;
    warn(`${ready.investment.strategy.name} ${USES_BASE_PLAN}`);
    return prepareInvestment(base);
  }
}
