// Projects the fund to the closing date on the central path. That is what was expected.
import { createClosingFold } from "../../engine/closing-fold.js";
import { choosePath } from "../../execution/options.js";
import type { Curves } from "../../inputs/scenario/market/curves.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import { valueAt } from "../../inputs/source.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import { Calendar } from "../../market/calendar.js";
import { logDiscount } from "../../market/curve.js";
import { rollCurve } from "../../market/curve-shifts.js";
import { flowIn, type FlowName, isCost, MID_YEAR_INTEREST } from "../../model/figures/flow-figures.js";
import { compound } from "../../numerics/compounding.js";
import { creditAccruedBonus } from "./accrued-bonus.js";
import type { Blend } from "./blend.js";
import type { BondMarket } from "./held-bonds.js";

export const ACTUAL_FLOWS = ["premiums", "benefits", "expenses", "shareholder"] as const;

export type PeriodFlows = Record<(typeof ACTUAL_FLOWS)[number], number>;

/** Gives the first of these numbers of steps a year at which a step ends on the closing date: the fund's own, 4, 12 or 365. */
export function chooseSteps(from: string, to: string, own: number): { stepsPerYear: number; periods: number } {
  const stepsPerYear = [own, 4, 12].find((steps) => new Calendar(from, steps).placeOf(to).lead === 0) ?? 365;
  return { stepsPerYear, periods: new Calendar(from, stepsPerYear).periodOf(to) };
}

export interface RunOff {
  readonly sheet: BalanceSheet;
  readonly years: number;
  readonly market: BondMarket & Curves;
  /** The expenses include commission. */
  readonly flows: PeriodFlows;
}

function rollCurves({ curve, basic, of2027 }: Curves, years: number): Curves {
  return {
    curve: rollCurve(curve, years),
    basic: rollCurve(basic, years),
    of2027: of2027 && rollCurves(of2027, years),
  };
}

export function projectRunOff(scenario: Scenario, periods: number): RunOff {
  const { fund, exposures } = scenario;
  const { chart } = fund.opening;
  const flows = { premiums: 0, benefits: 0, expenses: 0, shareholder: 0 };
  const course = choosePath(scenario, {});
  const fold = createClosingFold(course);
  let sheet = fund.opening;
  for (let period = 0; period <= periods; period++) {
    const closing = fold(sheet, period);
    sheet = period === periods ? creditAccruedBonus(course, sheet, closing) : closing;
    flows.shareholder += flowIn(sheet, "shareholder");
    for (const { key, sign } of chart.netOutflow.filter((one) => one.key !== MID_YEAR_INTEREST.key))
      flows[sign < 0 ? "premiums" : isCost(chart, key) ? "expenses" : "benefits"] += flowIn(sheet, key as FlowName);
  }
  const years = periods / fund.clock.stepsPerYear;
  const { curves, inflation } = exposures;
  const market = {
    ...rollCurves(curves, years),
    inflation: inflation && rollCurve(inflation, years),
  };
  return { sheet, years, market, flows };
}

/**
 * Gives what starting the projection again at the closing date adds to the best estimate. That is the value `after` the
 * run-off, less the value `before` it with its interest and without the period's flows. Both are on the central path.
 */
export function measureRestart({ sheet }: RunOff, before: number, after: number): number {
  return after - (before - sheet.present.bestEstimate) / sheet.deflator;
}

/** Raises a scenario's opening expenses by the inflation that was expected over the whole years of the run-off. */
export function inflateExpenses(blend: Blend, { settings, exposures: { inflation } }: Scenario, years: number): void {
  const whole = Math.floor(years);
  const ofProducts = Object.keys(settings.products).map((name) => ["products", name, "expenses", "perPolicy"]);
  for (const path of [["expenses", "overhead"], ...ofProducts]) {
    const [amount, rate = 0, isIndexed] = [path.at(-1) ?? "", "inflation", "indexed"].map((key) =>
      valueAt(settings, [...path.slice(0, -1), key]),
    );
    const level = isIndexed === true && inflation ? Math.exp(-logDiscount(inflation, whole)) : 1;
    if (amount) blend.put(path, Number(amount) * level * (1 + compound(Number(rate), whole)));
  }
}
