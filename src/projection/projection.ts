import type { Journal } from "../ledger/journal.js";
import { MOST_YEARS } from "../market/clock.js";
import { type MarketPath, ZeroPrices } from "../market/path.js";
import type { Column } from "../numerics/columns.js";
import type { Fund } from "./fund.js";
import type { Moment } from "./moment.js";
import type { Chosen, CohortView, Decisions, FundView, Rates, Strategies, Strategy, StrategyKind } from "./strategy.js";
import { cohortViews, LiveFundView } from "./live-view.js";

function checked<Decision>(decision: Decision | undefined): Decision {
  if (typeof decision === "object" && decision !== null) return decision;
  throw new TypeError(`it returned ${String(decision)} in place of a decision`);
}

function isWithin(rate: number, least: number, most: number): boolean {
  return Number.isFinite(rate) && rate >= least && rate <= most;
}

function refuseRate(subject: string, rate: unknown, least: number, most: number): never {
  const range = Number.isFinite(most) ? `a number from ${least} to ${most}` : "a finite number";
  throw new RangeError(
    `${subject} is ${typeof rate === "string" ? `the text "${rate}"` : String(rate)}; it must be ${range}`,
  );
}

/** A fund, its strategies and a journal, on their way along a path. One is reused for any number of paths. */
export class Projection implements Moment {
  readonly prices: ZeroPrices;
  /** The years in one period. */
  readonly stepLength: number;
  period = 0;
  /** The cohorts that have not run off. Steps pass over the others. */
  cohortCount = 0;
  periodRow = 0;
  yearRow = 0;
  /** The name of the step under way, and of the strategy that it has asked. */
  step = "";
  asked: string | undefined = undefined;

  readonly #cohorts: readonly CohortView[];
  readonly yearView: FundView;
  readonly #stepView: FundView;

  constructor(
    readonly fund: Fund,
    readonly strategies: Strategies,
    readonly journal: Journal,
    public path: MarketPath,
  ) {
    this.prices = new ZeroPrices(MOST_YEARS * fund.clock.stepsPerYear);
    this.stepLength = 1 / fund.clock.stepsPerYear;
    this.#cohorts = cohortViews(this);
    this.yearView = new LiveFundView(this, this.#cohorts, false);
    this.#stepView = new LiveFundView(this, this.#cohorts, true);
  }

  moveTo(period: number): void {
    const elapsed = Math.max(period - 1, 0);
    this.period = period;
    this.cohortCount = this.journal.sheet.cohorts.live;
    this.periodRow = elapsed * this.#cohorts.length;
    this.yearRow = Math.floor(elapsed / this.fund.clock.stepsPerYear) * this.#cohorts.length;
    this.prices.moveTo(this.path, period);
  }

  ask<Kind extends StrategyKind>({ strategy, parameters, prepared }: Chosen<Kind>): Decisions[Kind] {
    return checked(strategy.decide(this.#viewFor(strategy), parameters, prepared));
  }

  askAtMaturity({ strategy, parameters, prepared }: Chosen<"crediting">): Decisions["crediting"] {
    return checked(strategy.atMaturity?.(this.#viewFor(strategy), parameters, prepared));
  }

  #viewFor({ name, eachStep }: Strategy): FundView {
    this.asked = name;
    return this.journal.watch(eachStep ? this.#stepView : this.yearView);
  }

  /** A decision's rates as a column. Each must be finite, and from `least` to `most`. */
  ratesByCohort(rates: Rates, least: number, most: number): Column {
    const cohorts = this.#cohorts;
    const { cohortCount } = this;
    const column = this.journal.column(cohortCount);
    if (typeof rates !== "function") {
      if (!isWithin(rates, least, most)) refuseRate("the rate", rates, least, most);
      for (let c = 0; c < cohortCount; c++) column[c] = rates;
      return column;
    }
    for (let c = 0; c < cohortCount; c++) {
      const rate = rates(cohorts[c]);
      if (!isWithin(rate, least, most)) refuseRate(`the rate for cohort ${c + 1}`, rate, least, most);
      column[c] = rate;
    }
    return column;
  }
}
