// A section is the part of the fund that has one set of terms. The waterfall works on the sections' totals.
import type { Rates } from "../../engine/strategy.js";
import type { CohortView, FundView } from "../../engine/views/view-types.js";
import { findTargetRate, type Terms } from "./targets.js";
import { type Costs, Tranches } from "./tranches.js";

/** A rate that is below every guarantee. */
const NO_BONUS = -1;

class Section implements Costs {
  targetRate = 0;
  shared = 0;
  guaranteed = 0;
  contractual = 0;
  target = 0;

  constructor(
    readonly terms: Terms,
    readonly tranches: Tranches,
  ) {}

  rateCosting(budget: number): number {
    return this.shared > 0 && budget > this.guaranteed ? this.tranches.rateCosting(budget) : NO_BONUS;
  }
}

/** The objects are reused for each decision, which is quicker than creating them. */
export class Sections {
  readonly all: readonly Section[];
  shared = 0;
  guaranteed = 0;
  contractual = 0;
  target = 0;
  /** The sums of what the sections lack for their targets, and of what they have beyond them. */
  shortfall = 0;
  excess = 0;
  /** The contractual share, averaged over the reserve that can take a bonus. */
  share = 0;
  private readonly rates: Float64Array;
  private readonly rateOf: (cohort: CohortView) => number;

  constructor(cohorts: readonly CohortView[], terms: readonly Terms[], isWholeYear: boolean) {
    const places = cohorts.map(({ columns }) =>
      Math.max(
        terms.findIndex((one) => one.product === columns.product),
        0,
      ),
    );
    const rates = (this.rates = new Float64Array(terms.length));
    this.rateOf = ({ index }): number => rates[places[index]];
    this.all = terms.map((own, place) => {
      const members = cohorts.filter(({ index }) => places[index] === place);
      return new Section(own, new Tranches(members, isWholeYear));
    });
  }

  /** Stage 1. Each section's share of `earnedRate` is credited, and at least the guarantees. */
  measure(view: FundView, earnedRate: number): void {
    this.shared = this.guaranteed = this.contractual = this.target = this.shortfall = this.excess = 0;
    let sharing = 0;
    for (const section of this.all) {
      const { tranches, terms } = section;
      tranches.refresh();
      section.targetRate = findTargetRate(view, terms);
      tranches.measure(section, terms.share * earnedRate, section.targetRate);
      this.shared += section.shared;
      this.guaranteed += section.guaranteed;
      this.contractual += section.contractual;
      this.target += section.target;
      this.shortfall += Math.max(section.target - section.contractual, 0);
      this.excess += Math.max(section.contractual - section.target, 0);
      sharing += terms.share * section.shared;
    }
    this.share = this.all.length > 1 && this.shared > 0 ? sharing / this.shared : this.all[0].terms.share;
  }

  /**
   * Gives the rates that cost `credited`. Each section that is short of its target gets the same share of what it lacks.
   * What is left when all have their targets goes by reserve.
   */
  ratesCosting(credited: number): Rates {
    const { all, shortfall, shared } = this;
    if (all.length === 1) return all[0].rateCosting(credited);
    const beyondTargets = credited - this.target;
    const unmet = beyondTargets < 0 && shortfall > 0 ? -beyondTargets / shortfall : 0;
    all.forEach((section, place) => {
      const lacking = unmet * Math.max(section.target - section.contractual, 0);
      const more = beyondTargets > 0 && shared > 0 ? (beyondTargets * section.shared) / shared : 0;
      this.rates[place] = section.rateCosting(section.target - lacking + more);
    });
    return this.rateOf;
  }
}
