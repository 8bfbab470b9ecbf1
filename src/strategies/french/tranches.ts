import type { CohortView } from "../../engine/views/view-types.js";

/** The reserve that can take a bonus, and what it would cost to credit three rates. */
export interface Costs {
  shared: number;
  guaranteed: number;
  contractual: number;
  target: number;
}

function atLeast(guarantee: number, rate: number): number {
  return rate > guarantee ? rate : guarantee;
}

/**
 * The reserve that shares in profits, split by guarantee.
 * The columns are reused for each decision, which is quicker than creating objects.
 */
export class Tranches {
  readonly #cohorts: readonly CohortView[];
  readonly #withoutProfits: readonly CohortView[];
  /** The part of the cost that does not depend on the rate, such as the interest of the cohorts without profits. */
  #fixedCost = 0;
  readonly #guarantees: Float64Array;
  readonly #reserves: Float64Array;
  #count = 0;

  /** `isWholeYear` says that the crediting gives a whole year's interest on the whole reserve, which is quicker to read. */
  constructor(
    cohorts: readonly CohortView[],
    private readonly isWholeYear: boolean,
  ) {
    // The view's array is frozen, which makes it slow to read.
    this.#cohorts = cohorts.filter(({ participating }) => participating);
    this.#withoutProfits = cohorts.filter(({ participating }) => !participating);
    this.#guarantees = new Float64Array(cohorts.length);
    this.#reserves = new Float64Array(cohorts.length);
  }

  /** Reads the cohorts' reserves again. Neighbouring cohorts mostly share a guarantee, and then form one tranche. */
  refresh(): void {
    const cohorts = this.#cohorts;
    const guarantees = this.#guarantees;
    const reserves = this.#reserves;
    const { isWholeYear } = this;
    let count = 0;
    let fixedCost = 0;
    let last = NaN;
    let total = 0;
    for (let c = 0; c < cohorts.length; c++) {
      const cohort = cohorts[c];
      const reserve = isWholeYear ? cohort.reserve : cohort.bonusBase;
      if (reserve === 0) continue;
      const { guarantee } = cohort;
      if (!isWholeYear) fixedCost += cohort.interestDue - reserve * guarantee;
      if (guarantee === last) total += reserve;
      else {
        guarantees[count++] = last = guarantee;
        total = reserve;
      }
      reserves[count - 1] = total;
    }
    this.#count = count;
    for (const { interestDue } of this.#withoutProfits) fixedCost += interestDue;
    this.#fixedCost = fixedCost;
  }

  /** Works out what crediting each of two rates costs, and what the guarantees alone cost. Each tranche gets at least its guarantee. */
  measure(into: Costs, contractualRate: number, targetRate: number): void {
    const guarantees = this.#guarantees;
    const reserves = this.#reserves;
    let shared = 0;
    let guaranteed = this.#fixedCost;
    let contractual = guaranteed;
    let target = guaranteed;
    for (let t = 0; t < this.#count; t++) {
      const reserve = reserves[t];
      const guarantee = guarantees[t];
      shared += reserve;
      guaranteed += reserve * guarantee;
      contractual += reserve * atLeast(guarantee, contractualRate);
      target += reserve * atLeast(guarantee, targetRate);
    }
    into.shared = shared;
    into.guaranteed = guaranteed;
    into.contractual = contractual;
    into.target = target;
  }

  /**
   * Solves for the one rate that costs `budget`.
   * Starting from above, each pass leaves out the tranches whose guarantee is higher than the rate so far.
   */
  rateCosting(budget: number): number {
    const guarantees = this.#guarantees;
    const reserves = this.#reserves;
    for (let rate = Infinity; ;) {
      let sharing = 0;
      let left = budget - this.#fixedCost;
      for (let t = 0; t < this.#count; t++) {
        if (guarantees[t] < rate) sharing += reserves[t];
        else left -= reserves[t] * guarantees[t];
      }
      if (!(sharing > 0 && left / sharing < rate)) return rate;
      rate = left / sharing;
    }
  }
}
