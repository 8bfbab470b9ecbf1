import { isWithin, type RateKind, refuseFigure } from "../../model/decisions.js";
import type { CohortLabel } from "../../model/fund.js";
import type { Formula, Rate } from "../../model/language/formula.js";
import type { Column } from "../../numerics/columns.js";
import { obtain } from "../../numerics/maps.js";
import type { PassContext, RateWriter } from "../machinery.js";
import { checkGiven, type FormulaRates, isFormulaRates, rateFormula, settleDeclared } from "../rate-formula.js";
import type { ConfiguredStrategy, Decisions, Rates } from "../strategy.js";
import type { CohortView } from "../views/view-types.js";
import { carryOut, refusePromise } from "./carry-out.js";
import { findFaults } from "./rate-faults.js";
import type { StrategyCaller } from "./strategy-caller.js";

/** Gives each cohort's strategy of one kind: its product's own, or else the fund's. */
export function assignStrategies<Kind extends RateKind>(
  cohorts: readonly CohortLabel[],
  own: ConfiguredStrategy<Kind>,
): ConfiguredStrategy<Kind>[] {
  return cohorts.map(({ products }) => own.overrides?.find(({ product }) => product === products[0]) ?? own);
}

/** The least and the most that a rate of each kind may be. It must also be finite. */
const RANGES: Readonly<Record<RateKind, readonly [number, number]>> = {
  crediting: [-Infinity, Infinity],
  surrender: [0, 1],
};

/** A plain loop fills a column of up to so many cells more quickly than a formula does. */
const LONG_COLUMN = 64;
const alike = rateFormula((_, rate: Rate) => rate);

const PRODUCT_RATES = "rates of one product's strategy";

interface KnownWriter {
  readonly formula: Formula;
  readonly column: Column;
  readonly hasDeclared: boolean;
  readonly writer: RateWriter;
}

/** The strategies that set one kind of rate, each for its own cohorts. */
export class RateSetters {
  readonly names: string;
  readonly callers: readonly StrategyCaller<RateKind>[];
  private readonly least: number;
  private readonly most: number;
  /** Where products have strategies of their own, these are the cohorts that each caller decides for. */
  private readonly assigned: readonly (readonly number[])[] | undefined;
  private readonly writers = new WeakMap<Formula, KnownWriter[]>();
  /** The writer that was used last, which is nearly always the one that is wanted next. */
  private last: KnownWriter | undefined = undefined;

  constructor(
    private readonly projection: PassContext,
    private readonly cohortViews: readonly CohortView[],
    own: ConfiguredStrategy<RateKind>,
    createCaller: (configured: ConfiguredStrategy<RateKind>) => StrategyCaller<RateKind>,
  ) {
    const ofCohort = assignStrategies(projection.fund.cohorts, own);
    const deciding = [...new Set(ofCohort)];
    [this.least, this.most] = RANGES[own.strategy.kind];
    this.callers = deciding.map(createCaller);
    this.assigned =
      own.overrides && deciding.map((configured) => ofCohort.flatMap((one, c) => (one === configured ? [c] : [])));
    this.names = [...new Set(this.callers.map(({ name }) => name))].join(", ");
  }

  /** Carries out the decision of the caller at this place. It writes a rate for each of its cohorts that has not run off. */
  take(decision: Decisions[RateKind], place: number, column: Column): void {
    const { rate } = decision;
    // A plug-in can change the numbers after its formula has checked them.
    if (!this.callers[place].isTrusted && isFormulaRates(rate)) checkGiven(rate.given);
    if (this.assigned !== undefined) this.fillAssigned(column, rate, this.assigned[place]);
    else if (typeof rate === "function") this.fillByCohort(column, rate);
    else if (isFormulaRates(rate)) this.fillByFormula(column, rate);
    else this.fillAlike(column, this.check(rate, undefined));
    carryOut(this.projection, this.callers[place], decision, "rate");
  }

  private check(rate: number, cohort: number | undefined): number {
    const { least, most } = this;
    if (isWithin(rate, least, most)) return rate;
    return refuseFigure(
      cohort === undefined ? "the rate" : `the rate for cohort ${cohort + 1}`,
      refusePromise(rate),
      least,
      most,
    );
  }

  private fillAlike(column: Column, rate: number): void {
    const { live } = this.projection.journal.sheet.cohorts;
    if (live > LONG_COLUMN) this.writeFormula(column, alike(rate));
    else for (let c = 0; c < live; c++) column[c] = rate;
  }

  private fillByCohort(column: Column, rateOf: (cohort: CohortView) => number): void {
    const { cohortViews, least, most } = this;
    const { live } = this.projection.journal.sheet.cohorts;
    for (let c = 0; c < live; c++) {
      const rate = rateOf(cohortViews[c]);
      if (!isWithin(rate, least, most)) this.check(rate, c);
      column[c] = rate;
    }
  }

  private fillByFormula(column: Column, rates: FormulaRates): void {
    if (this.writeFormula(column, rates) === 0) return;
    for (let c = 0; c < this.projection.journal.sheet.cohorts.live; c++) this.check(column[c], c);
  }

  private fillAssigned(column: Column, rates: Rates, cohorts: readonly number[]): void {
    const { projection, cohortViews } = this;
    const { live } = projection.journal.sheet.cohorts;
    // A formula is worked out for all the cohorts, of which only the assigned ones take it.
    const ofAll = projection.decidedRates(PRODUCT_RATES);
    if (isFormulaRates(rates)) this.writeFormula(ofAll, rates);
    for (const c of cohorts) {
      if (c >= live) return;
      column[c] = this.check(
        typeof rates === "function" ? rates(cohortViews[c]) : isFormulaRates(rates) ? ofAll[c] : rates,
        c,
      );
    }
  }

  /** Gives 0 if all the rates can be accepted. */
  private writeFormula(column: Column, { formula, given }: FormulaRates): number {
    const { hasDeclared } = this.projection.journal.sheet.cohorts;
    let { last } = this;
    if (last?.formula !== formula || last.column !== column || last.hasDeclared !== hasDeclared)
      last = this.last = this.findWriter(formula, column, hasDeclared);
    return last.writer.write(given);
  }

  private findWriter(formula: Formula, column: Column, hasDeclared: boolean): KnownWriter {
    const { projection, least, most } = this;
    const known = obtain(this.writers, formula, () => []);
    const found = known.find((one) => one.column === column && one.hasDeclared === hasDeclared);
    if (found) return found;
    const rate = projection.inputs.specialise(settleDeclared(formula, hasDeclared));
    const writer = projection.machinery.buildRateWriter(
      { rate, faults: findFaults(rate, least, most) },
      column,
      projection,
    );
    known.push({ formula, column, hasDeclared, writer });
    return known[known.length - 1];
  }
}
