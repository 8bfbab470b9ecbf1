import * as z from "zod";
import { keys, numeric, rate, wholeYears } from "../engine/parameters.js";
import { type FormulaRates, rateFormula, TABLE_RATES } from "../engine/rate-formula.js";
import { defineStrategy } from "../engine/strategy.js";
import { type Rate, rateOf } from "../model/language/formula.js";
import { readDecrement } from "../model/notation.js";

const parameters = keys({
  referenceMaturity: wholeYears.describe("The gap is the net credited rate less the spot rate for this many years."),
  thresholds: z
    .array(rate)
    .length(4, "must be four rates, as in [-5%, -1%, 1%, 3%]")
    .refine((rates) => rates.every((next, i) => i === 0 || next >= rates[i - 1]), "must be in rising order")
    .describe(
      "These are four gaps in rising order. Surrenders rise by `maxRise` below the first, stay as they are between " +
        "the second and the third, and fall by `maxFall` above the fourth. Straight lines join these parts.",
    ),
  maxRise: numeric(readDecrement).describe("At most this is added to the yearly surrender rate."),
  maxFall: numeric(readDecrement).describe("At most this is taken off the yearly surrender rate."),
}).describe(
  "It moves the product's surrender rates by the gap between the credited rate, net of the " +
    "charge on the reserve, and a market rate. The result is held from 0 to 100%.",
);

/** Rises in a straight line from 0, where `distance` is 0, to 1, where it reaches `width`. */
function ramp(distance: Rate, width: Rate): Rate {
  return distance.ifPositive(distance.over(width).atMost(1), 0);
}

/** Gives the surrender rates at a reference rate of the market. */
function defineRates({
  thresholds,
  maxRise,
  maxFall,
}: z.output<typeof parameters>): (reference: number) => FormulaRates {
  const [fullRise, noRise, noFall, fullFall] = thresholds;
  return rateFormula((cohort, reference: Rate) => {
    const spread = cohort.netRate.minus(reference);
    // At most one of these two is positive, so one ramp serves for both.
    const shortfall = rateOf(noRise).minus(spread);
    const excess = spread.minus(noFall);
    const share = ramp(shortfall.atLeast(excess), shortfall.ifPositive(noRise - fullRise, fullFall - noFall));
    const moved = cohort.tableSurrenderRate.plus(share.times(shortfall.ifPositive(maxRise, -maxFall)));
    return cohort.isNew.ifPositive(cohort.tableSurrenderRate, moved.atLeast(0).atMost(1));
  });
}

export const corridor = defineStrategy({
  kind: "surrender",
  name: "corridor",
  parameters,
  /** Those who leave at mid-year compare their rate with the market's at the year's start. */
  prepare: ({ timing }, given) => ({ isMidYear: timing === "mid-year", ratesAt: defineRates(given) }),
  decide(view, { referenceMaturity }, { isMidYear, ratesAt }) {
    // With mid-year timing or short steps, there is nothing to react to until the first rate is declared.
    if (!view.hasDeclared) return { rate: TABLE_RATES };
    const reference = isMidYear ? view.spotRate(referenceMaturity, 1) : view.spotRate(referenceMaturity);
    return { rate: ratesAt(reference) };
  },
});
