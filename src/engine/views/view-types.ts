import type { AssetClass, LineClass } from "../../model/assets/class-names.js";
import type { DerivativeTerms } from "../../model/assets/derivatives/instruments.js";
import type { FlowName } from "../../model/figures/flow-figures.js";

/** What a strategy can read of one cohort. Rates are yearly. */
export interface CohortView {
  /** Its place in the view's `cohorts`. */
  readonly index: number;
  readonly defaultable: boolean;
  /** If it is false, the cohort is credited its guarantee whatever is offered. */
  readonly participating: boolean;
  /** It leaves out any units. */
  readonly reserve: number;
  /**
   * What the crediting that is under way would add to the reserve: `interestDue` at the guarantee, and `bonusBase` times
   * the yearly rate beyond it. With yearly steps and year-end timing, the base is the reserve.
   */
  readonly interestDue: number;
  readonly bonusBase: number;
  readonly count: number;
  readonly guarantee: number;
  /** It is true for new business until a rate is first declared after its sale. Before the sale the cohort is empty. */
  readonly isNew: boolean;
  /** The rate last declared. Until the fund `hasDeclared` a rate, and while the cohort `isNew`, it is the guarantee. */
  readonly creditedRate: number;
  /** That rate after `charges.ofReserve`. It is what the policyholder sees. */
  readonly netRate: number;
  /** This year's entry in the product's `surrender.rates`. */
  readonly tableSurrenderRate: number;
  /** The cohort's values in the policy columns that the strategy declared. */
  readonly columns: Readonly<Record<string, string>>;
}

/** A line of equities or property, or a bond. */
export interface HoldingView {
  /** Its number, by which a trade names it. */
  readonly holding: number;
  readonly id: string;
  readonly bookValue: number;
  readonly marketValue: number;
}

export interface BondView extends HoldingView {
  readonly face: number;
  readonly coupon: number;
  /** The years left to maturity. */
  readonly maturity: number;
  /** The book yield as a yearly rate. */
  readonly bookYield: number;
  /** It is there for a floating bond, whose coupon and book yield are both over the cash rate. */
  readonly isFloating?: true;
}

/**
 * What all the bonds together pay at a period's end, and the book value of that. A payment between two such ends is shared
 * between them, so that the strips are worth as much as the bonds.
 */
export interface StripView {
  /** The years from now to the payment. */
  readonly maturity: number;
  readonly face: number;
  readonly bookValue: number;
}

/** Its times are years from now, so a `start` in the past is negative. */
export interface DerivativeView extends HoldingView, DerivativeTerms {}

/** What a strategy can read of the fund, at the moment when it is asked. */
export interface FundView extends Readonly<Record<LineClass, readonly HoldingView[]>> {
  /** Years since the valuation date, at the period's end. */
  readonly time: number;
  readonly date: string;
  /** The time at which the projection ends. */
  readonly horizon: number;
  /** The years that `bookYield`, `marketReturn` and a credited rate cover: 1, or one step under `eachStep`. */
  readonly span: number;
  readonly bookYield: number;
  readonly marketReturn: number;
  /** The investment income of this period. */
  readonly income: number;
  /** The amount on which this period's book yield was measured, and the reserve's part of that amount. */
  readonly yieldBase: number;
  readonly reserveBase: number;
  readonly cash: number;
  readonly assetsBook: number;
  readonly assetsMarket: number;
  readonly reserve: number;
  /** The profit-sharing reserve is the policyholders' buffer. The capitalisation reserve absorbs losses on bonds. */
  readonly profitSharingReserve: number;
  readonly capitalisationReserve: number;
  /** The book value of the assets less that of the liabilities. */
  readonly surplus: number;
  /**
   * The eligible own funds, the SCR and the MCR. Only a shareholder strategy that `readsSolvency` has them, at the end of each
   * year of a plan. They are `undefined` everywhere else, and so on every path of a valuation.
   */
  readonly ownFunds: number | undefined;
  readonly scr: number | undefined;
  readonly mcr: number | undefined;
  /** Whether a credited rate has been declared since the valuation date. */
  readonly hasDeclared: boolean;
  readonly cohorts: readonly CohortView[];
  readonly bonds: readonly BondView[];
  /** There is one strip for each period up to the last maturity. */
  readonly strips: readonly StripView[];
  /** The Macaulay duration of those strips on the path's curve, in years, or 0 if no bond is held. It is much quicker to read than they are. */
  readonly bondDuration: number;
  readonly derivatives: readonly DerivativeView[];
  /** The path's price level over that of the valuation date. It is 1 if the scenario has no inflation. */
  readonly priceLevel: number;
  /** The balance of a provision. With `age`, it is only the part that was set aside that many years ago. */
  provision(name: string, age?: number): number;
  /**
   * The part of the profit-sharing reserve that was set aside `age` years ago. Ages run from 0, and 8 means 8 or more.
   */
  vintage(age: number): number;
  /** The total of a flow so far in this period. */
  flow(name: FlowName): number;
  /** What this strategy last asked to remember under a name. */
  recall(name: string): number | undefined;
  /** The market value less the book value. */
  unrealisedGains(assetClass: AssetClass): number;
  bookValue(assetClass: AssetClass): number;
  marketValue(assetClass: AssetClass): number;
  /**
   * The annually compounded zero rate for a term of `years`, which may be any whole number of steps.
   * With `ago`, it is the rate as it stood that many years ago.
   */
  spotRate(years: number, ago?: number): number;
  /** The total return of a class's index, or of a named one, over the last `years` years or since the valuation date. */
  indexReturn(assetClass: LineClass, years: number, name?: string): number;
  /** What a derivative would cost now. The investment strategy must declare its kind under `instruments`. */
  priceOf(terms: DerivativeTerms): number;
  /** The price of 1 paid `years` years from now. */
  discountFactor(years: number): number;
}
