// What would be paid if a policy left at the valuation date, worked out from the flows' own formulas.
import type { CohortColumn } from "../../ledger/cohorts.js";
import type { Fund } from "../../model/fund.js";
import type { Formula, FormulaVariable } from "../../model/language/formula.js";
import type { Column } from "../../numerics/columns.js";
import { type Cells, evaluate, listVariables, toColumn } from "../../numerics/expressions.js";
import { FormulaInputs } from "../formula-inputs.js";
import { listPlannedFlows, PeriodPlanner } from "../period-planner.js";
import { fusePeriod } from "./shadow.js";
import { ALL_DIE, listWeights, splitByWeight } from "./unit-costs.js";

/** No strategy has a say in either exit. */
const RULES = { declaresEachStep: false, hasTerminalBonus: false, turns: [], mayShort: false, instruments: [] };

/** `decided` stands for any rate that a strategy would decide. */
function evaluateByWeight(fund: Fund, inputs: FormulaInputs, outflow: Formula, decided: number): Column[] {
  const { length } = fund.cohorts;
  function read(one: FormulaVariable): Cells {
    if (one.source === "column") return fund.opening.cohorts[one.key as CohortColumn];
    return one.source === "decision" ? decided : inputs.read(one, fund.opening.period);
  }
  return splitByWeight(outflow, listWeights(fund)).map((part) => toColumn(evaluate(part, read, length), length));
}

/** Gives what a mass lapse pays for the amounts of each weight, cohort by cohort. */
export function valueSurrenderNow(fund: Fund): Column[] {
  const lapseShock = { touches: new Uint8Array(fund.cohorts.length), factor: 1, mostFall: 1, mass: 1 };
  const inputs = new FormulaInputs({ ...fund, lapseShock }, RULES);
  const plan = new PeriodPlanner(inputs).planFor(fund.opening.period);
  const { netOutflow } = fusePeriod(
    plan,
    inputs,
    () => false,
    () => undefined,
  );
  return evaluateByWeight(fund, inputs, netOutflow, lapseShock.mass);
}

function readsDeaths(formula: Formula): boolean {
  return listVariables(formula).some(({ source, key }) => source === "decrement" && key.startsWith("deaths"));
}

/** Gives the same for the death of savings policies. It takes in every flow that depends on the share that dies. */
export function valueDeathNow(fund: Fund): Column[] {
  const inputs = new FormulaInputs(fund, RULES);
  const flows = listPlannedFlows(new PeriodPlanner(inputs).planFor(fund.opening.period + 1)).filter(({ flow }) =>
    flow.recorded.some(({ formula }) => readsDeaths(formula)),
  );
  const { netOutflow } = fusePeriod([{ kind: "pass", step: "exits", flows }], inputs, () => false, ALL_DIE);
  return evaluateByWeight(fund, inputs, netOutflow, 0);
}
