// Averages the cohorts' unit values over the paths. Each policy's best estimate then follows from its own amounts.
import { valueOnCentralPath } from "../engine/central-path.js";
import {
  countUnitValues,
  planTables,
  UnitValueLayout,
  type UnitValuePlan,
} from "../engine/shadows/unit-value-layout.js";
import { UnitValueTable } from "../engine/shadows/unit-value-table.js";
import { UnitValues } from "../engine/shadows/unit-values.js";
import type { Scenario } from "../inputs/scenario/scenario.js";
import type { RateShock } from "../model/fund.js";
import type { Column } from "../numerics/columns.js";
import type { Sampling } from "./sampling.js";

/** A larger fund takes several valuations, each for some of its cohorts, so that a table takes at most 130 MB. */
const MOST_UNIT_VALUES = 16_000_000;

/** Without `weights`, all the paths count alike, and mirrored ones are never skipped. */
async function averageUnitValues(
  scenario: Scenario,
  plan: UnitValuePlan,
  sampling: Sampling | undefined,
  weights: Column | undefined,
): Promise<Column> {
  const { strategies } = scenario;
  const fund = { ...scenario.fund, groupBy: [] };
  const table = new Float64Array(countUnitValues(plan, fund));
  if (sampling && fund.model) {
    sampling.addRuns(1);
    // A stress is judged on the same paths under plain sampling, so that `run` can repeat that from their number and seed.
    const work = {
      fund,
      strategies,
      model: fund.model,
      ...(weights ? { weights } : { skipsMirrors: false }),
      wants: { unitValues: plan },
    };
    const paths = weights ? 1 : sampling.paths;
    await sampling.run(work, ({ unitValues }) => {
      for (let cell = 0; cell < table.length; cell++) table[cell] += unitValues[cell] / paths;
    });
  } else valueOnCentralPath(fund, strategies, { followers: [Object.assign(new UnitValues(plan, fund), { table })] });
  return table;
}

export interface CohortValues {
  readonly table: UnitValueTable;
  readonly covers: (cohort: number) => boolean;
  readonly isLast: boolean;
}

/** Gives tables that together cover every cohort. Without `sampling` they are those of the central path. */
export async function* listUnitValueTables(
  scenario: Scenario,
  shocks: readonly RateShock[],
  sampling: Sampling | undefined,
  weights?: Column,
): AsyncGenerator<CohortValues> {
  const { fund } = scenario;
  for (const plan of planTables(fund, shocks, MOST_UNIT_VALUES)) {
    const end = plan.firstCohort + plan.cohorts;
    const means = await averageUnitValues(scenario, plan, sampling, weights);
    yield {
      table: new UnitValueTable(means, new UnitValueLayout(plan, fund), fund),
      covers: (cohort) => cohort >= plan.firstCohort && cohort < end,
      isLast: end === fund.cohorts.length,
    };
  }
}
