import fc from "fast-check";
import { expect, test } from "vitest";
import { valueOnCentralPath } from "../../src/engine/central-path.js";
import { Pool } from "../../src/engine/pooling/pool.js";
import { planTables, UnitValueLayout } from "../../src/engine/shadows/unit-value-layout.js";
import { UnitValueTable } from "../../src/engine/shadows/unit-value-table.js";
import { UnitValues } from "../../src/engine/shadows/unit-values.js";
import { buildScenario } from "../../src/index.js";
import { openPolicies } from "../../src/inputs/scenario/policies/revisit.js";
import { sum } from "../../src/numerics/columns.js";
import * as arbitrary from "../support/arbitraries.js";

const SHOCKS = [{ factor: 1.5, mostFall: 1 }];

/** Values each policy under the shock, from the table that has its cohort. */
async function valuePolicies(scenario, plans) {
  const { fund, strategies, book, exposures } = scenario;
  const tables = plans.map((plan) => {
    const layout = new UnitValueLayout(plan, fund);
    const table = new Float64Array(layout.cells);
    valueOnCentralPath(fund, strategies, { followers: [Object.assign(new UnitValues(plan, fund), { table })] });
    return new UnitValueTable(table, layout, fund);
  });
  const pool = new Pool(book);
  const values = [];
  await openPolicies(scenario).forEach((policy) => {
    const cohort = exposures.cohortNumbers[pool.findCohort(policy)];
    const table = tables[plans.findIndex((plan) => cohort < plan.firstCohort + plan.cohorts)];
    values.push(sum(table.valuePolicy(cohort, policy, 1)));
  });
  return values;
}

test("several small tables value each policy as one table does", () =>
  fc.assert(
    fc.asyncProperty(arbitrary.mixedFund, fc.constantFrom(0, 0.3, 0.7), async (definition, share) => {
      const scenario = await buildScenario(definition);
      const [whole, ...none] = planTables(scenario.fund, SHOCKS, Infinity);
      const countCells = (plan) => new UnitValueLayout(plan, scenario.fund).cells;
      const most = share * countCells(whole);
      const parts = planTables(scenario.fund, SHOCKS, most);
      expect(none).toEqual([]);
      expect(parts.filter((plan) => plan.cohorts > 1 && countCells(plan) > most)).toEqual([]);
      expect(await valuePolicies(scenario, parts)).toEqual(await valuePolicies(scenario, [whole]));
    }),
  ));
