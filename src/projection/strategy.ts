import type { z } from "zod";
import type { AssetClass, IndexedClass } from "../ledger/balance-sheet.js";

/** What a strategy can read of one cohort. Rates are yearly. */
export interface CohortView {
  readonly reserve: number;
  readonly count: number;
  readonly guarantee: number;
  /** The rate last declared, or the guarantee until the fund `hasDeclared` one. */
  readonly creditedRate: number;
  /** This year's entry in the product's `surrender.rates`. */
  readonly tableSurrenderRate: number;
  /** The cohort's values in the policy columns that the strategy declared. */
  readonly columns: Readonly<Record<string, string>>;
}

/** What a strategy can read of the fund, at the moment when it is asked. */
export interface FundView {
  /** Years since the valuation date, at the period's end. */
  readonly time: number;
  readonly date: string;
  /** The years that `bookYield`, `marketReturn` and a credited rate cover: 1, or one step under `eachStep`. */
  readonly span: number;
  readonly bookYield: number;
  readonly marketReturn: number;
  readonly cash: number;
  readonly assetsBook: number;
  readonly assetsMarket: number;
  readonly reserve: number;
  /** The book value of the assets less that of the liabilities. */
  readonly surplus: number;
  /** Whether a credited rate has been declared since the valuation date. */
  readonly hasDeclared: boolean;
  readonly cohorts: readonly CohortView[];
  bookValue(assetClass: AssetClass): number;
  marketValue(assetClass: AssetClass): number;
  /** The annually compounded zero rate for a whole number of years from now. */
  spotRate(years: number): number;
}

/** One rate for all cohorts, or a function that gives each its own. */
export type Rates = number | ((cohort: CohortView) => number);

/** Trades are made in order, at market value, against cash. */
export type Trade =
  /** Sells the same fraction of every holding in a class. */
  | { readonly sell: AssetClass; readonly fraction: number }
  /** Buys lines in proportion to their market values. */
  | { readonly buy: IndexedClass; readonly amount: number }
  /** Buys a bond at par, with yearly coupons and `maturity` whole years to run. */
  | { readonly buy: "bonds"; readonly amount: number; readonly maturity: number };

export interface Decisions {
  /** The rate offered for the view's `span`. The engine credits at least the guarantee. */
  readonly crediting: { readonly rate: Rates };
  /** A yearly rate, from 0 to 1. */
  readonly surrender: { readonly rate: Rates };
  readonly investment: { readonly trades: readonly Trade[] };
  /** A negative payout calls in capital. */
  readonly shareholder: { readonly payout: number };
}

export type StrategyKind = keyof Decisions;

export const STRATEGY_KINDS: readonly StrategyKind[] = ["crediting", "surrender", "investment", "shareholder"];

/** A pure function from a view of the fund to a decision. */
export interface Strategy<Kind extends StrategyKind = StrategyKind, Parameters = unknown> {
  readonly kind: Kind;
  readonly name: string;
  /** Checks the keys that stand beside `use` in a scenario. */
  readonly parameters: z.ZodType<Parameters>;
  /** Columns of the policy table that the strategy reads. Policies that differ in one are never pooled. */
  readonly columns?: readonly string[];
  /** For crediting: decide every step, on that step's yield, rather than once a year. */
  readonly eachStep?: boolean;
  decide(view: FundView, parameters: Parameters): Decisions[Kind];
}

/** Gives a strategy its types: those of the parameters are inferred from their schema. */
export function defineStrategy<Kind extends StrategyKind, Parameters>(
  strategy: Strategy<Kind, Parameters>,
): Strategy<Kind, Parameters> {
  return strategy;
}

/** A strategy with its checked parameters. */
export interface Chosen<Kind extends StrategyKind> {
  readonly strategy: Strategy<Kind>;
  readonly parameters: unknown;
}

export type Strategies = { readonly [Kind in StrategyKind]: Chosen<Kind> };
