import { statSync } from "node:fs";
import { listInputFiles, type Scenario } from "../../inputs/scenario/scenario.js";
import { requireSupervisor } from "./supervision.js";

/** With this many cohorts times periods, one step of the work takes about half a second. */
const CELLS_OF_A_LARGE_FUND = 2_000_000;

export function superviseIfLarge(scenario: Scenario): void {
  const { cohorts, clock } = scenario.fund;
  if (cohorts.length * clock.lastPeriod < CELLS_OF_A_LARGE_FUND) return;
  // The inputs are read a second time, which a pipe does not allow.
  if (listInputFiles(scenario).every(({ path }) => statSync(path, { throwIfNoEntry: false })?.isFile()))
    requireSupervisor();
}
