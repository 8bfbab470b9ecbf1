import type { z } from "zod";
import type { ProvisionTerms } from "../ledger/provisions.js";
import type { LineClass } from "../model/assets/class-names.js";
import type { Instrument } from "../model/assets/derivatives/instruments.js";
import type { Moves, Notes, Trade } from "../model/decisions.js";
import type { FlowName, PolicyFlowName } from "../model/figures/flow-figures.js";
import type { FormulaRates } from "./rate-formula.js";
import type { CohortView, FundView } from "./views/view-types.js";

/** One rate for all cohorts, or a function or a `rateFormula` that gives each its own. */
export type Rates = number | ((cohort: CohortView) => number) | FormulaRates;

export interface Decisions {
  /** The rate offered for the view's `span`. The engine credits at least the guarantee. */
  readonly crediting: Moves & { readonly rate: Rates };
  /** A yearly rate, from 0 to 1. */
  readonly surrender: Notes & { readonly rate: Rates };
  readonly investment: Notes & { readonly trades: readonly Trade[] };
  /** A negative payout calls in capital. */
  readonly shareholder: Notes & { readonly payout: number };
}

export type StrategyKind = keyof Decisions;

export const STRATEGY_KINDS: readonly StrategyKind[] = ["crediting", "surrender", "investment", "shareholder"];

/** The liabilities' flows in a period, and what is owed at its end. */
export interface LiabilityPeriod extends Readonly<Record<PolicyFlowName, number>> {
  readonly reserve: number;
  /** Benefits and expenses less premiums, as far as the fund's own assets pay them and not the units. */
  readonly netOutflow: number;
  /** The book value of everything that does not belong to the shareholder. */
  readonly liabilities: number;
  /** It is false if the fund opened the period with nothing. Its book yield was then 0, whatever yield was given. */
  readonly earnsYield: boolean;
}

/** What a strategy can use to prepare. It is the same for every path. */
export interface FundAtStart {
  /** The opening fund on today's curve, before any settlement. */
  readonly view: FundView;
  readonly horizon: number;
  readonly stepsPerYear: number;
  readonly timing: "year-end" | "mid-year";
  readonly realisedGains: "shared" | "unshared";
  /** The fund's strategies. Each is prepared before the next, in the order crediting, surrender, shareholder, investment. */
  readonly strategies: Readonly<Record<StrategyKind, { readonly name: string; readonly prepared: unknown }>>;
  /** The equity index of `market.model`, if the model is simulated and has one with a constant volatility. */
  readonly equityIndex:
    { readonly volatility: number; readonly drift?: number; readonly riskPremium?: number } | undefined;
  /** The flows that make up this fund's technical result. A sign of 1 adds the flow, and −1 subtracts it. */
  readonly technicalFlows: readonly { readonly name: FlowName; readonly sign: number }[];
  /** Whether some bonds have floating coupons, so that the bonds cannot be stripped. */
  readonly hasFloatingBonds: boolean;
  /** Returns false if the paths of `market.model` have no index for the class. */
  hasIndex(assetClass: LineClass): boolean;
  /** Projects the liabilities from time 0, with only the guarantee credited and with the products' surrender rates. */
  projectGuarantees(): LiabilityPeriod[];
  /**
   * Projects the liabilities from time 0 as if the assets earned these yields, one for each period.
   * It fails if a strategy reads the market.
   */
  projectLiabilities(bookYields: ArrayLike<number>): LiabilityPeriod[];
  /** Refuses the scenario. Each key, such as `accounting.realisedGains`, comes with what is wrong with it. */
  refuse(faults: Readonly<Record<string, string>>): never;
  warn(message: string): void;
}

/** A pure function from a view of the fund to a decision. */
export interface Strategy<Kind extends StrategyKind = StrategyKind, Parameters = unknown, Prepared = unknown> {
  readonly kind: Kind;
  readonly name: string;
  /** Checks the keys that stand beside `use` in a scenario. */
  readonly parameters?: z.ZodType<Parameters>;
  /** Columns of the policy table that the strategy reads. Policies that differ in one are never pooled. */
  readonly columns?: readonly string[];
  /** A crediting strategy names here the provisions that it moves. Each becomes an account of the balance sheet. */
  readonly provisions?: Readonly<Record<string, ProvisionTerms>>;
  /** An investment strategy names here the derivatives that it may buy, so that the market model is checked for them. */
  readonly instruments?: readonly Instrument[];
  /** Gives `columns`, `provisions` and `instruments` in place of those keys, where they depend on the parameters. */
  declareFor?(parameters: Parameters): Pick<Strategy, "columns" | "provisions" | "instruments">;
  /** Makes a crediting strategy decide in every step, on that step's yield, rather than once a year. */
  readonly eachStep?: boolean;
  /**
   * Says that the strategy decides for all the cohorts together, so no product can have another strategy of its kind.
   */
  readonly wholeFund?: boolean;
  /** Allows short positions: the strategy may sell more than is held, and buy negative amounts. */
  readonly shorts?: boolean;
  /** Makes `plan` work out the solvency position before each year's payout, and show it to a shareholder strategy. */
  readonly readsSolvency?: boolean;
  /** Runs once, before any path. `decide` is given what it returns. */
  prepare?(fund: FundAtStart, parameters: Parameters): Prepared;
  decide(view: FundView, parameters: Parameters, prepared: Prepared): Decisions[Kind];
  /**
   * Lets a crediting strategy set the terminal bonus, as a rate on the reserve that matures.
   * For a defaultable product the rate may be as low as −1.
   */
  atMaturity?(view: FundView, parameters: Parameters, prepared: Prepared): Decisions["crediting"];
  /** Lets a crediting strategy act after each period's exits and expenses, before the shareholder's settlement. */
  atSettlement?(view: FundView, parameters: Parameters, prepared: Prepared): Moves;
  /** Lets a crediting strategy act after each rebalancing, including the one at time 0. */
  afterTrades?(view: FundView, parameters: Parameters, prepared: Prepared): Moves;
}

/** Gives a strategy its types: those of the parameters are inferred from their schema. */
export function defineStrategy<Kind extends StrategyKind, Parameters, Prepared = undefined>(
  strategy: Strategy<Kind, Parameters, Prepared>,
): Strategy<Kind, Parameters, Prepared> {
  return strategy;
}

/** The module that lists the built-in strategies adds them to this set, as the engine cannot import it. @internal */
export const BUILT_IN_STRATEGIES: WeakSet<object> = new WeakSet();

/** Where a strategy's code came from. */
export interface PlugIn {
  /** The name as it is written in the scenario. */
  readonly name: string;
  readonly file: string;
  readonly hashes: string;
}

/** A strategy with its checked parameters. */
export interface ConfiguredStrategy<Kind extends StrategyKind> {
  readonly strategy: Strategy<Kind>;
  readonly parameters: unknown;
  readonly prepared?: unknown;
  /** The parameters as they were written. */
  readonly given?: unknown;
  readonly plugIn?: PlugIn;
  /** The key under which the values that the strategy remembers are kept. */
  readonly owner?: string;
  /** The products' own strategies of this kind, each with its `product`. */
  readonly overrides?: readonly ConfiguredStrategy<Kind>[];
  readonly product?: string;
}

export function listDeclarations({
  strategy,
  parameters,
}: ConfiguredStrategy<StrategyKind>): Pick<Strategy, "columns" | "provisions" | "instruments"> {
  const declared = strategy.declareFor?.(parameters) ?? {};
  const { columns = strategy.columns, provisions = strategy.provisions, instruments = strategy.instruments } = declared;
  return { columns, provisions, instruments };
}

export type Strategies = { readonly [Kind in StrategyKind]: ConfiguredStrategy<Kind> };

export function listStrategies(strategies: Strategies): ConfiguredStrategy<StrategyKind>[] {
  return STRATEGY_KINDS.flatMap((kind): ConfiguredStrategy<StrategyKind>[] => [
    strategies[kind],
    ...(strategies[kind].overrides ?? []),
  ]);
}

/** Applies the same change to the fund's strategy and to the products' own strategies of that kind. */
export function mapStrategies<Kind extends StrategyKind>(
  configured: ConfiguredStrategy<Kind>,
  change: (one: ConfiguredStrategy<Kind>) => ConfiguredStrategy<Kind>,
): ConfiguredStrategy<Kind> {
  return { ...change(configured), overrides: configured.overrides?.map(change) };
}
