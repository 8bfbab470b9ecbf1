// Says where each cohort's mean deflated costs stand in a table of unit values.
import type { Weight } from "../../ledger/cohorts.js";
import type { Fund, RateShock } from "../../model/fund.js";
import { isProspective } from "../../model/liabilities/prospective/contract-types.js";
import { countBonuses, countBonusesBefore, WITH_BONUS } from "../../model/liabilities/prospective/unfunded.js";
import { hasPromises, listWeights, OUTCOMES, PROMISE_COSTS } from "./unit-costs.js";

/** Which unit values are wanted. They are worked out on the fund's own surrender rates, and then under each shock. */
export interface UnitValuePlan {
  readonly shocks: readonly RateShock[];
  readonly firstCohort: number;
  readonly cohorts: number;
}

/** The costs that a bonus raises. The opening reserve's is that of the value of its benefits. */
export const RAISED_COSTS = [...WITH_BONUS, "fromReserves"] as const;

const RAISED = RAISED_COSTS.length;

/**
 * The table has a row for each period, cohort and basis, in that order. A path then adds to it from end to end, which is
 * much quicker than to jump about in it. A savings cohort's row has its costs by outcome and weight. That of assurances or
 * annuities has the `PROMISE_COSTS`, and then the `RAISED_COSTS` times the bonus factor. If some of the cohort's benefits are
 * unfunded, the row goes on with what each raised cost loses for each unit that was unfunded in a past year.
 */
export class UnitValueLayout {
  readonly weights: readonly Weight[];
  /** Where the costs of assurances and annuities start among those of `listCosts`, and how many that gives in all. */
  readonly ofPromises: number;
  readonly costs: number;
  readonly #bases: number;
  /** For each of a period's rows, this counts the cells of the rows before it, apart from those for past years. */
  readonly #cellsBefore: Int32Array;
  /** For each of a period's rows, this counts the unfunded rows before it. */
  readonly #unfundedBefore: Int32Array;
  /** For each period, these are where its rows start, and the cells that an unfunded row has for its past years. */
  readonly #periodStarts: Float64Array;
  readonly #cellsOfYears: Int32Array;

  constructor(
    readonly plan: UnitValuePlan,
    private readonly fund: Fund,
  ) {
    this.weights = listWeights(fund);
    this.ofPromises = OUTCOMES.length * this.weights.length;
    this.costs = this.ofPromises + (hasPromises(fund) ? PROMISE_COSTS.length : 0);
    this.#bases = 1 + plan.shocks.length;
    const rows = plan.cohorts * this.#bases;
    const cells = (this.#cellsBefore = new Int32Array(rows + 1));
    const unfunded = (this.#unfundedBefore = new Int32Array(rows + 1));
    for (let row = 0; row < rows; row++) {
      const cohort = plan.firstCohort + Math.floor(row / this.#bases);
      cells[row + 1] = cells[row] + (this.hasPromises(cohort) ? PROMISE_COSTS.length + RAISED : this.ofPromises);
      unfunded[row + 1] = unfunded[row] + Number(this.hasUnfunded(cohort));
    }
    const { lastPeriod, stepsPerYear } = fund.clock;
    const periods = { length: lastPeriod + 2 };
    this.#cellsOfYears = Int32Array.from(periods, (_, period) => RAISED * countBonuses(period, stepsPerYear));
    this.#periodStarts = Float64Array.from(
      periods,
      (_, period) => (period - 1) * cells[rows] + RAISED * countBonusesBefore(period, stepsPerYear) * unfunded[rows],
    );
  }

  get cells(): number {
    return this.#periodStarts[this.fund.clock.lastPeriod + 1];
  }

  hasPromises(cohort: number): boolean {
    const flags = this.fund.terms[isProspective.name];
    return flags.length > 0 && flags[cohort] > 0;
  }

  hasUnfunded(cohort: number): boolean {
    const starts = this.fund.decrements.unfundedStarts;
    return starts.length > 0 && starts[cohort + 1] > starts[cohort];
  }

  /** Gives a row's place among those of a period. `basis` is 0 for the fund's own surrender rates, and otherwise counts the shocks from 1. */
  findRow(cohort: number, basis: number): number {
    return (cohort - this.plan.firstCohort) * this.#bases + basis;
  }

  rowStart(row: number, period: number): number {
    const inPeriod = this.#cellsBefore[row] + this.#unfundedBefore[row] * this.#cellsOfYears[period];
    return (this.#periodStarts[period] + inPeriod) | 0;
  }
}

export function countUnitValues(plan: UnitValuePlan, fund: Fund): number {
  return new UnitValueLayout(plan, fund).cells;
}

/** Divides the cohorts among as many tables as they need. A table has at most so many cells, or else only one cohort. */
export function planTables(fund: Fund, shocks: readonly RateShock[], mostCells: number): UnitValuePlan[] {
  const plans: UnitValuePlan[] = [];
  for (let firstCohort = 0; firstCohort < fund.cohorts.length;) {
    const plan = { shocks, firstCohort, cohorts: fund.cohorts.length - firstCohort };
    while (plan.cohorts > 1) {
      const cells = countUnitValues(plan, fund);
      if (cells <= mostCells) break;
      plan.cohorts = Math.max(Math.floor((plan.cohorts * mostCells) / cells), 1);
    }
    plans.push(plan);
    firstCohort += plan.cohorts;
  }
  return plans;
}
