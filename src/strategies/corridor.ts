import * as z from "zod";
import { readDecrement } from "../projection/notation.js";
import { keys, numeric, rate, wholeYears } from "../projection/parameters.js";
import { defineStrategy } from "../projection/strategy.js";

const parameters = keys({
  referenceMaturity: wholeYears,
  thresholds: z
    .array(rate)
    .length(4, "must be four rates, as in [-5%, -1%, 1%, 3%]")
    .refine((rates) => rates.every((next, i) => i === 0 || next >= rates[i - 1]), "must be in rising order"),
  maxRise: numeric(readDecrement),
  maxFall: numeric(readDecrement),
});

export const corridor = defineStrategy({
  kind: "surrender",
  name: "corridor",
  parameters,
  decide(view, { referenceMaturity, thresholds, maxRise, maxFall }) {
    // With steps shorter than a year, there is nothing to react to until the first rate is declared.
    if (!view.hasDeclared) return { rate: (cohort) => cohort.tableSurrenderRate };
    const reference = view.spotRate(referenceMaturity);
    const [fullRise, noRise, noFall, fullFall] = thresholds;
    return {
      rate(cohort): number {
        const spread = cohort.creditedRate - reference;
        let rate = cohort.tableSurrenderRate;
        if (spread < noRise) rate += spread <= fullRise ? maxRise : (maxRise * (noRise - spread)) / (noRise - fullRise);
        if (spread > noFall) rate -= spread >= fullFall ? maxFall : (maxFall * (spread - noFall)) / (fullFall - noFall);
        return rate < 0 ? 0 : rate > 1 ? 1 : rate;
      },
    };
  },
});
