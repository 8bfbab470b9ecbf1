import type * as z from "zod";
import { keys, numeric, wholeYears } from "../engine/parameters.js";
import { defineStrategy } from "../engine/strategy.js";
import type { FundView } from "../engine/views/view-types.js";
import type { InvestedClass } from "../model/assets/class-names.js";
import { INVESTED_CLASSES } from "../model/assets/classes.js";
import type { Trade } from "../model/decisions.js";
import { percent, readFraction } from "../model/notation.js";
import { sum } from "../numerics/columns.js";
import { obtain } from "../numerics/maps.js";
import { declareHedge, hedge, rollHedge } from "./hedge.js";
import { spreadOverLadder, reinvestLadder, WEIGHT_ROUNDING } from "./ladder.js";

const weight = numeric(readFraction).default(0);

const WEIGHTS = {
  bonds: weight.describe("Bonds have this weight."),
  equities: weight.describe("Equities have this weight."),
  property: weight.describe("Property has this weight."),
  cash: weight.describe("Cash has this weight."),
} satisfies Record<InvestedClass | "cash", unknown>;

export const weights = keys(WEIGHTS)
  .superRefine((mix, context) => {
    const total = sum(Object.values(mix));
    if (Math.abs(total - 1) > WEIGHT_ROUNDING)
      context.addIssue({ code: "custom", message: `sum to ${percent(total)}. They must sum to 100%` });
  })
  .describe(
    "These are the target shares of the market value. They must add up to " +
      "100% within 0.015%, and cash takes the difference.",
  );

export type Weights = z.output<typeof weights>;

/** A class that the mix leaves out has a weight of 0. */
export function weightIn(mix: Weights, assetClass: InvestedClass): number {
  return mix[assetClass] ?? 0;
}

const listed = new WeakMap<Weights, readonly number[]>();

/** Lists the weights in the order of the asset classes. Reading a list in every period is quicker than reading keys. */
function listWeights(mix: Weights): readonly number[] {
  return listed.get(mix) ?? obtain(listed, mix, () => INVESTED_CLASSES.map((name) => weightIn(mix, name)));
}

export function tradeTo(assetClass: InvestedClass, target: number, held: number, maturity: number): Trade {
  if (held > target) return { sell: assetClass, fraction: (held - target) / held };
  return { buy: assetClass, amount: target - held, maturity };
}

/** The value that the weights share out. It leaves out the derivatives, and what is being spent on them. */
export function findInvested(view: FundView, spent: number): number {
  return Math.max(view.assetsMarket - view.marketValue("derivatives") - spent, 0);
}

function isWithinBands(view: FundView, mix: Weights, tolerance: number, spent: number): boolean {
  const total = view.assetsMarket - view.marketValue("derivatives") - spent;
  const isNear = (held: number, weight: number): boolean =>
    Math.abs(held - weight * total) <= tolerance * Math.max(total, 0);
  return (
    INVESTED_CLASSES.every((name) => isNear(view.marketValue(name), weightIn(mix, name))) &&
    isNear(view.cash - spent, mix.cash)
  );
}

const parameters = keys({
  weights,
  reinvestMaturity: wholeYears.default(10).describe("Bonds are bought at par with this many years to run."),
  reinvestLadder,
  tolerance: numeric(readFraction)
    .optional()
    .describe("The fund trades only once a class is further than this from its weight. By default it always trades."),
  hedge,
}).describe("It trades back to fixed weights in each period.");

function listTrades(view: FundView, given: z.output<typeof parameters>, spent: number): Trade[] {
  const { weights: mix, reinvestMaturity, reinvestLadder: rungs, tolerance } = given;
  const total = findInvested(view, spent);
  if (tolerance !== undefined && isWithinBands(view, mix, tolerance, spent)) return [];
  const targets = listWeights(mix);
  // V8 gives a list that grows from empty much more room than it needs.
  const trades = new Array<Trade>(targets.length);
  let count = 0;
  for (let i = 0; i < targets.length; i++) {
    const target = targets[i] * total;
    const held = view.marketValue(INVESTED_CLASSES[i]);
    if (held !== target) trades[count++] = tradeTo(INVESTED_CLASSES[i], target, held, reinvestMaturity);
  }
  while (trades.length > count) trades.pop();
  return rungs ? spreadOverLadder(trades, rungs) : trades;
}

export const targetMix = defineStrategy({
  kind: "investment",
  name: "target-mix",
  parameters,
  declareFor: (given) => declareHedge(given.hedge),
  decide: (view, given) =>
    given.hedge
      ? rollHedge(view, given.hedge, (spent) => listTrades(view, given, spent))
      : { trades: listTrades(view, given, 0) },
});
