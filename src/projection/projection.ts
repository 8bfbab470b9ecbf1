import type { Journal } from "../ledger/journal.js";
import { MOST_YEARS } from "../market/clock.js";
import { type MarketPath, ZeroPrices } from "../market/path.js";
import type { Column } from "../numerics/columns.js";
import { carryOut, checkedDecision, isWithin, refuseFigure } from "./decisions.js";
import type { Fund } from "./fund.js";
import { cohortViews } from "./live-cohort-view.js";
import { LiveFundView } from "./live-view.js";
import type { Moment } from "./moment.js";
import type { Chosen, CohortView, Decisions, FundView, Rates, Strategies, StrategyKind } from "./strategy.js";

const NO_BONUS: Decisions["crediting"] = { rate: 0 };

type RateKind = "crediting" | "surrender";

/** A strategy with the cohorts that it decides for, where products have strategies of their own. */
interface Assignment {
  readonly chosen: Chosen<RateKind>;
  readonly cohorts: readonly number[];
}

function assignmentsOf({ cohorts }: Fund, own: Chosen<RateKind>): Assignment[] | undefined {
  const { overrides } = own;
  if (!overrides) return undefined;
  const chosenOf = cohorts.map(({ products }) => overrides.find(({ product }) => product === products[0]) ?? own);
  return [...new Set(chosenOf)].map((chosen) => ({
    chosen,
    cohorts: chosenOf.flatMap((one, c) => (one === chosen ? [c] : [])),
  }));
}

/** A fund, its strategies and a journal, on their way along a path. One is reused for any number of paths. */
export class Projection implements Moment {
  readonly prices: ZeroPrices;
  /** The years in one period. */
  readonly stepLength: number;
  readonly yearView: FundView;
  period = 0;
  /** The cohorts that have not run off. Steps pass over the others. */
  cohortCount = 0;
  periodRow = 0;
  yearRow = 0;
  /** The name of the step under way, and the strategy that it has asked last. */
  step = "";
  asking: Chosen<StrategyKind> | undefined = undefined;

  readonly #cohorts: readonly CohortView[];
  readonly #stepView: FundView;
  readonly #assignments: Readonly<Record<RateKind, Assignment[] | undefined>>;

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
    this.#assignments = {
      crediting: assignmentsOf(fund, strategies.crediting),
      surrender: assignmentsOf(fund, strategies.surrender),
    };
  }

  get asked(): string | undefined {
    return this.asking?.strategy.name;
  }

  get owner(): string {
    return this.asking?.owner ?? "";
  }

  moveTo(period: number): void {
    const elapsed = Math.max(period - 1, 0);
    this.period = period;
    this.cohortCount = this.journal.sheet.cohorts.live;
    this.periodRow = elapsed * this.#cohorts.length;
    this.yearRow = Math.floor(elapsed / this.fund.clock.stepsPerYear) * this.#cohorts.length;
    this.prices.moveTo(this.path, period);
  }

  /** The view for a strategy that is about to be asked. */
  viewFor(chosen: Chosen<StrategyKind>, isSameDecision: boolean = false): FundView {
    this.asking = chosen;
    return this.journal.watch(chosen.strategy.eachStep ? this.#stepView : this.yearView, isSameDecision);
  }

  ask<Kind extends "investment" | "shareholder">(
    chosen: Chosen<Kind>,
    answer: keyof Decisions[Kind] & string,
  ): Decisions[Kind] {
    const { strategy, parameters, prepared } = chosen;
    const decision = checkedDecision(strategy.decide(this.viewFor(chosen), parameters, prepared));
    carryOut(this, strategy.kind, decision, answer);
    return decision;
  }

  /** The names of all who decide the rates of a kind. */
  deciders(kind: RateKind): string {
    const assignments = kind === "crediting" ? this.#assignments.crediting : this.#assignments.surrender;
    if (assignments) return [...new Set(assignments.map(({ chosen }) => chosen.strategy.name))].join(", ");
    return (kind === "crediting" ? this.strategies.crediting : this.strategies.surrender).strategy.name;
  }

  /** Asks for each cohort's rate, which must be finite and from `least` to `most`. */
  askRates(own: Chosen<RateKind>, least: number, most: number, isAtMaturity: boolean = false): Column {
    const column = this.journal.column(this.cohortCount);
    const assignments = own.overrides && this.#assignments[own.strategy.kind];
    if (!assignments) this.#fill(column, own, undefined, least, most, isAtMaturity, false);
    else
      assignments.forEach(({ chosen, cohorts }, i) =>
        this.#fill(column, chosen, cohorts, least, most, isAtMaturity, i > 0),
      );
    return column;
  }

  #fill(
    column: Column,
    chosen: Chosen<RateKind>,
    only: readonly number[] | undefined,
    least: number,
    most: number,
    isAtMaturity: boolean,
    isSameDecision: boolean,
  ): void {
    const { strategy, parameters, prepared } = chosen;
    const view = this.viewFor(chosen, isSameDecision);
    const answer = isAtMaturity
      ? strategy.atMaturity
        ? strategy.atMaturity(view, parameters, prepared)
        : NO_BONUS
      : strategy.decide(view, parameters, prepared);
    const decision = checkedDecision(answer);
    const { rate: rates } = decision;
    const { cohortCount } = this;
    if (only) {
      for (const c of only) if (c < cohortCount) column[c] = this.#rateOf(rates, c, least, most);
    } else if (typeof rates === "function") {
      const cohorts = this.#cohorts;
      for (let c = 0; c < cohortCount; c++) {
        const rate = rates(cohorts[c]);
        column[c] = isWithin(rate, least, most)
          ? rate
          : refuseFigure(`the rate for cohort ${c + 1}`, rate, least, most);
      }
    } else column.fill(isWithin(rates, least, most) ? rates : refuseFigure("the rate", rates, least, most));
    carryOut(this, strategy.kind, decision, "rate");
  }

  #rateOf(rates: Rates, c: number, least: number, most: number): number {
    const rate = typeof rates === "function" ? rates(this.#cohorts[c]) : rates;
    return isWithin(rate, least, most) ? rate : refuseFigure(`the rate for cohort ${c + 1}`, rate, least, most);
  }
}
