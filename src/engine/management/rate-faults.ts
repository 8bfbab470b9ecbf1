import { type Formula, Rate, rateOf } from "../../model/language/formula.js";
import { constant, constantIn } from "../../numerics/expressions.js";

/** Gives the fixed bound of a formula that ends in `atLeast` or `atMost`, and what it bounds. */
function readBound(formula: Formula, operator: "max" | "min"): { inner: Formula; bound: number } | undefined {
  if (formula.operator !== operator) return undefined;
  const bound = constantIn(formula.operands[1]);
  return bound === undefined ? undefined : { inner: formula.operands[0], bound };
}

/** Tells whether a formula ends by holding its result within the range. Such a result is never NaN. */
function isHeldWithin(formula: Formula, least: number, most: number): boolean {
  const cap = readBound(formula, "min");
  const floor = cap && readBound(cap.inner, "max");
  return floor !== undefined && [floor.bound, cap?.bound ?? NaN].every((bound) => bound >= least && bound <= most);
}

/** The numbers that a formula is given are known to be finite. */
function cannotFail(formula: Formula, least: number, most: number): boolean {
  if (Number.isFinite(most)) return isHeldWithin(formula, least, most);
  return formula.operator === "variable" && formula.source === "given";
}

/** Gives a formula that is 0 just where a rate is finite, and from `least` to `most`. Both are finite, or neither is. */
export function findFaults(formula: Formula, least: number, most: number): Formula {
  const rate = new Rate(formula);
  if (cannotFail(formula, least, most)) return constant(0);
  // Each of these is NaN if the rate is, and a rate less itself is NaN unless it is finite.
  if (!Number.isFinite(most)) return rate.minus(rate).formula;
  return rateOf(0).atLeast(rate.minus(most)).atLeast(rateOf(least).minus(rate)).formula;
}
