import type * as z from "zod";
import { keys, wholeYears } from "../engine/parameters.js";
import { defineStrategy } from "../engine/strategy.js";
import type { FundView } from "../engine/views/view-types.js";
import { LINE_CLASSES } from "../model/assets/classes.js";
import type { Trade } from "../model/decisions.js";
import { declareHedge, hedge, rollHedge } from "./hedge.js";
import { findInvested, tradeTo, weightIn, weights } from "./target-mix.js";

/** Gives the Macaulay duration of the flows that are still to come. */
function findOwedDuration(view: FundView, { flows, stepsPerYear }: Owed): number {
  const now = Math.round(view.time * stepsPerYear);
  let value = 0;
  let weighted = 0;
  for (let period = now + 1; period < flows.length; period++) {
    const years = (period - now) / stepsPerYear;
    const present = flows[period] * view.discountFactor(years);
    value += present;
    weighted += present * years;
  }
  return value > 0 ? weighted / value : 0;
}

/** Spends `amount` on the two strips around `years`, in the mix that has that duration. */
function buyStrips(view: FundView, amount: number, years: number, stepsPerYear: number): Trade[] {
  const steps = years * stepsPerYear;
  const buy = (step: number, part: number): Trade => ({
    buy: "strip",
    maturity: step / stepsPerYear,
    face: (amount * part) / view.discountFactor(step / stepsPerYear),
  });
  const earlier = buy(Math.floor(steps), 1 - (steps % 1));
  return steps % 1 > 0 ? [earlier, buy(Math.floor(steps) + 1, steps % 1)] : [earlier];
}

const parameters = keys({
  weights: weights.refine(({ bonds }) => bonds > 0, "needs some bonds"),
  maxMaturity: wholeYears.default(30).describe("It buys no bond with more than this many years to run."),
  hedge,
}).describe(
  "It holds fixed weights, and chooses bonds that give the assets the duration of the guaranteed cash flows.",
);

interface Owed {
  readonly stepsPerYear: number;
  readonly flows: readonly number[];
}

function listTrades(
  view: FundView,
  { weights, maxMaturity }: z.output<typeof parameters>,
  owed: Owed,
  spent: number,
): Trade[] {
  const { stepsPerYear } = owed;
  const total = findInvested(view, spent);
  const target = weights.bonds * total;
  const held = view.marketValue("bonds");
  const shortest = 1 / stepsPerYear;
  const wanted = Math.min(Math.max(findOwedDuration(view, owed) / weights.bonds, shortest), maxMaturity);
  const own = view.bondDuration;

  // It keeps as many bonds as it can, given that those it buys must mature between one step and `maxMaturity`.
  const reach = own < wanted ? maxMaturity : shortest;
  const kept = Math.min(held, own === wanted ? target : (target * (reach - wanted)) / (reach - own));
  const years = kept < target ? (target * wanted - kept * own) / (target - kept) : wanted;
  return [
    { sell: "bonds", fraction: held > 0 ? 1 - kept / held : 0 },
    ...buyStrips(view, Math.max(target - kept, 0), Math.min(Math.max(years, shortest), maxMaturity), stepsPerYear),
    ...LINE_CLASSES.map((name) => tradeTo(name, weightIn(weights, name) * total, view.marketValue(name), 1)),
  ];
}

/**
 * Holds the target weights. It chooses bonds so that the assets as a whole have the duration of the guaranteed cash
 * flows, as those were projected at time 0.
 */
export const durationMatching = defineStrategy({
  kind: "investment",
  name: "duration-matching",
  parameters,
  declareFor: (given) => declareHedge(given.hedge),
  prepare: (fund): Owed => ({
    stepsPerYear: fund.stepsPerYear,
    flows: fund.projectGuarantees().map((period) => period.netOutflow),
  }),
  decide: (view, given, owed) => rollHedge(view, given.hedge, (spent) => listTrades(view, given, owed, spent)),
});
