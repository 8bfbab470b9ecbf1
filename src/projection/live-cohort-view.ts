import type { Moment } from "./moment.js";
import type { CohortView } from "./views.js";

class LiveCohortView implements CohortView {
  readonly #moment: Moment;
  readonly #cohort: number;
  readonly columns: Readonly<Record<string, string>>;

  constructor(moment: Moment, cohort: number) {
    this.#moment = moment;
    this.#cohort = cohort;
    this.columns = Object.freeze({ ...moment.fund.cohorts[cohort].columns });
    Object.freeze(this);
  }

  get index(): number {
    return this.#cohort;
  }
  get defaultable(): boolean {
    return this.#moment.fund.contracts.defaultable[this.#cohort] === 1;
  }
  get reserve(): number {
    const { fromReserves, fromPremiums } = this.#moment.journal.sheet.cohorts;
    return fromReserves[this.#cohort] + fromPremiums[this.#cohort];
  }
  get count(): number {
    return this.#moment.journal.sheet.cohorts.count[this.#cohort];
  }
  get guarantee(): number {
    return this.#moment.fund.contracts.guarantee[this.#moment.yearRow + this.#cohort];
  }
  get creditedRate(): number {
    const { cohorts } = this.#moment.journal.sheet;
    return cohorts.declared ? cohorts.creditedRate[this.#cohort] : this.guarantee;
  }
  get tableSurrenderRate(): number {
    return this.#moment.fund.contracts.surrenderRate[this.#moment.yearRow + this.#cohort];
  }
}

export function cohortViews(moment: Moment): CohortView[] {
  return moment.fund.cohorts.map((_, cohort) => new LiveCohortView(moment, cohort));
}
