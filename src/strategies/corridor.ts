import { z } from "zod";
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

/** The surrenders added to the table's when the credited rate is `spread` above the market's. */
function extraRate(spread: number, { thresholds, maxRise, maxFall }: z.output<typeof parameters>): number {
  if (spread < thresholds[1]) {
    return spread <= thresholds[0] ? maxRise : (maxRise * (thresholds[1] - spread)) / (thresholds[1] - thresholds[0]);
  }
  if (spread <= thresholds[2]) return 0;
  return spread >= thresholds[3] ? -maxFall : (-maxFall * (spread - thresholds[2])) / (thresholds[3] - thresholds[2]);
}

export const corridor = defineStrategy({
  kind: "surrender",
  name: "corridor",
  parameters,
  decide(view, corridor) {
    const reference = view.spotRate(corridor.referenceMaturity);
    return {
      rate({ creditedRate, tableSurrenderRate }): number {
        // With steps shorter than a year, there is nothing to react to until the first rate is declared.
        if (creditedRate === undefined) return tableSurrenderRate;
        const rate = tableSurrenderRate + extraRate(creditedRate - reference, corridor);
        return rate < 0 ? 0 : rate > 1 ? 1 : rate;
      },
    };
  },
});
