import { cohortReserve } from "../../ledger/cohorts.js";
import { differsByYear, readTermRow } from "../../model/fund.js";
import type { FormulaVariable } from "../../model/language/formula.js";
import { HALF_YEAR, INPUTS } from "../../model/language/inputs.js";
import { readTerm } from "../../model/liabilities/decided-rates.js";
import { guarantee, isWithoutProfits, netOfCharge } from "../../model/liabilities/guarantee.js";
import { defaultable } from "../../model/liabilities/maturities.js";
import { tableSurrenderRate } from "../../model/liabilities/lapse-rates.js";
import { awaitsSale } from "../../model/liabilities/new-business/sale-terms.js";
import { isProspective } from "../../model/liabilities/prospective/contract-types.js";
import type { Projection } from "../../model/projection.js";
import type { Column } from "../../numerics/columns.js";
import { compound } from "../../numerics/compounding.js";
import { cellAt, evaluate } from "../../numerics/expressions.js";
import type { PassContext } from "../machinery.js";
import type { CohortView } from "./view-types.js";

const NET_RATE = netOfCharge(INPUTS.creditedRate).formula;

/** Finds the rates that strategies read for every cohort in every period. */
class CohortRates {
  private readonly guarantees: Column;
  private readonly surrenderRates: Column;
  /** Each is 1 if that table has a row for each year, and 0 if it has only one. */
  private readonly guaranteeRows: number;
  private readonly surrenderRows: number;
  /** The years of interest that the crediting step adds. Those that `areAccrued` have had the year's guarantee already. */
  private readonly yearsCredited: number;
  private readonly areAccrued: Column | undefined;
  private readonly last = { guarantee: 0, accrual: 0 };

  constructor(private readonly projection: PassContext) {
    const { fund, stepLength } = projection;
    const { isMidYear } = fund.opening.chart;
    this.yearsCredited = isMidYear ? HALF_YEAR : stepLength;
    this.areAccrued =
      isMidYear && fund.terms[isProspective.name].length > 0 ? fund.terms[isProspective.name] : undefined;
    this.guarantees = fund.terms[guarantee.name];
    this.surrenderRates = fund.terms[tableSurrenderRate.name];
    this.guaranteeRows = Number(differsByYear(this.guarantees, fund.cohorts.length));
    this.surrenderRows = Number(differsByYear(this.surrenderRates, fund.cohorts.length));
  }

  findGuarantee(cohort: number): number {
    return this.guarantees[this.guaranteeRows * this.projection.yearRow + cohort];
  }

  findSurrenderRate(cohort: number): number {
    return this.surrenderRates[this.surrenderRows * this.projection.yearRow + cohort];
  }

  /** Gives the rate that the crediting step adds at the guarantee. Neighbouring cohorts mostly have the same. */
  findAccrual(cohort: number, guarantee: number): number {
    const { last } = this;
    if (this.areAccrued?.[cohort]) return 0;
    if (last.guarantee !== guarantee) last.accrual = compound((last.guarantee = guarantee), this.yearsCredited);
    return last.accrual;
  }
}

class LiveCohortView implements CohortView {
  readonly #projection: Projection;
  readonly #rates: CohortRates;
  readonly #cohort: number = 0;
  readonly columns: Readonly<Record<string, string>>;

  constructor(projection: Projection, rates: CohortRates, cohort: number) {
    this.#rates = rates;
    this.#projection = projection;
    this.#cohort = cohort;
    this.columns = Object.freeze({ ...projection.fund.cohorts[cohort].columns });
    Object.freeze(this);
  }

  get index(): number {
    return this.#cohort;
  }
  get defaultable(): boolean {
    return this.#projection.fund.terms[defaultable.name][this.#cohort] === 1;
  }
  get participating(): boolean {
    // New business has its product's own value by the last year.
    const { fund } = this.#projection;
    return cellAt(readTermRow(fund.terms[isWithoutProfits.name], fund.clock.lastPeriod, fund), this.#cohort) === 0;
  }
  get reserve(): number {
    return cohortReserve(this.#projection.journal.sheet.cohorts, this.#cohort);
  }
  get interestDue(): number {
    return this.reserve * this.#accrual();
  }
  get bonusBase(): number {
    if (this.isNew && cellAt(readTerm(this.#projection, awaitsSale), this.#cohort) > 0) return 0;
    const { fromPremiums, lateShare } = this.#projection.journal.sheet.cohorts;
    const earning = this.reserve - fromPremiums[this.#cohort] * lateShare[this.#cohort];
    return earning * ((1 + this.#accrual()) / (1 + this.guarantee));
  }
  get count(): number {
    return this.#projection.journal.sheet.cohorts.count[this.#cohort];
  }
  get guarantee(): number {
    return this.#rates.findGuarantee(this.#cohort);
  }
  get isNew(): boolean {
    return this.#projection.journal.sheet.cohorts.isNew[this.#cohort] > 0;
  }
  get creditedRate(): number {
    const { hasDeclared, isNew, creditedRate } = this.#projection.journal.sheet.cohorts;
    return hasDeclared && !(isNew[this.#cohort] > 0) ? creditedRate[this.#cohort] : this.guarantee;
  }
  get netRate(): number {
    const { chart, cohorts } = this.#projection.journal.sheet;
    if (chart.isMidYear && cohorts.hasDeclared && !this.isNew) return cohorts.netRate[this.#cohort];
    const read = ({ source, key }: FormulaVariable): number =>
      source === "term" ? cellAt(readTerm(this.#projection, { name: key }), this.#cohort) : this.creditedRate;
    return cellAt(evaluate(NET_RATE, read, 1), 0);
  }
  get tableSurrenderRate(): number {
    return this.#rates.findSurrenderRate(this.#cohort);
  }

  #accrual(): number {
    return this.#rates.findAccrual(this.#cohort, this.guarantee);
  }
}

export function createCohortViews(projection: PassContext): CohortView[] {
  const rates = new CohortRates(projection);
  return projection.fund.cohorts.map((_, cohort) => new LiveCohortView(projection, rates, cohort));
}
