import type { RunLabel } from "../../engine/results.js";
import type { PathOptions } from "../../execution/options.js";
import { fitsPattern, listFileEntries } from "../../inputs/scenario/policies/policy-files.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import type { Shocks } from "../../inputs/scenario/schema/shocks.js";
import { titleOf } from "../../inputs/scenario/shocks/names.js";
import { type KeyPath, valueAt } from "../../inputs/source.js";
import { VERSION } from "../../inputs/version.js";
import { writeRate } from "../../model/notation.js";
import { type Assumptions, recordAssumptions } from "../assumptions.js";
import type { Header } from "./header-schema.js";
import { recordInputs, sellsIn } from "./recorded-inputs.js";
import { FORMAT, FORMAT_VERSION } from "./versions.js";

export type { Header };

export function buildHeader(
  scenario: Scenario,
  { path, seed, realWorld, equityReturn, stress, plan, warnings }: RunLabel,
  assumptions: Assumptions[] = [recordAssumptions(scenario, 0)],
): Header {
  const format = { type: "Header", format: FORMAT, formatVersion: FORMAT_VERSION, packageVersion: VERSION } as const;
  return {
    ...format,
    path,
    seed,
    realWorld,
    equityReturn,
    stress,
    plan,
    parent: null,
    ...recordInputs(scenario),
    warnings,
    cohorts: scenario.fund.cohorts,
    eras: assumptions,
  };
}

export function labelIn(header: Header): RunLabel {
  const { scenario, path, seed, realWorld, equityReturn, stress, plan, warnings } = header;
  const { valuationDate, stepsPerYear } = scenario;
  return {
    name: titleOf({ name: scenario.name, shocks: scenario.shocks as Shocks | undefined }, sellsIn(header)),
    valuationDate,
    stepsPerYear,
    path,
    seed,
    realWorld,
    equityReturn,
    ...(stress && { stress }),
    ...(sellsIn(header) && { newBusiness: true }),
    ...(plan && { plan }),
    warnings,
  };
}

/** Gives the options that select the trail's path again. */
export function pathIn({ path, seed, realWorld, equityReturn }: Header): PathOptions {
  return {
    path: path ?? undefined,
    seed: seed ?? undefined,
    riskNeutral: !realWorld,
    equityReturn: equityReturn === null ? undefined : writeRate(equityReturn),
  };
}

export function lastPeriodIn({ scenario }: Header): number {
  return scenario.horizon * scenario.stepsPerYear;
}

/** Identifies a table of policies by its contents and by the options with which it was read. */
export function identifyPolicies({ inputs, scenario }: Pick<Header, "inputs" | "scenario">, key: KeyPath): string {
  const table = valueAt(scenario, key);
  const files = listFileEntries(table).map(({ file, ...how }) => [
    inputs.filter(({ name }) => fitsPattern(name, String(file))).map(({ sha256 }) => sha256),
    how,
  ]);
  return JSON.stringify(files.length > 0 ? files : table);
}
