// What a header and a report record of a run's inputs.
import { createHash } from "node:crypto";
import { listFileEntries } from "../../inputs/scenario/policies/policy-files.js";
import type { Scenario } from "../../inputs/scenario/scenario.js";
import { listStrategySettings } from "../../inputs/scenario/strategy-settings.js";
import type { Header } from "./header-schema.js";

type RecordedInputs = Pick<Header, "inputs" | "scenario">;

/** The name of the scenario's own file among the inputs. Its real name may change without changing the run. */
export const SCENARIO_INPUT = "(scenario)";

/**
 * Records a run's inputs: the scenario with its defaults, and a hash of each file. Policy rows appear only as a hash.
 */
export function recordInputs(scenario: Scenario): RecordedInputs {
  const { settings, file, reading } = scenario;
  const own = file ? [{ name: SCENARIO_INPUT, sha256: file.sha256 }] : [];
  const hashRows = (rows: readonly unknown[]): object => ({
    rows: rows.length,
    sha256: createHash("sha256").update(JSON.stringify(rows)).digest("hex"),
  });
  const hide = (table: unknown): unknown => (listFileEntries(table).length > 0 ? table : hashRows(table as unknown[]));
  const policies = hide(settings.policies);
  const newBusiness = settings.newBusiness && {
    ...settings.newBusiness,
    policies: hide(settings.newBusiness.policies),
  };
  const products = Object.fromEntries(
    Object.entries(settings.products).map(([name, product]) => [
      name,
      {
        ...product,
        type: typeof product.type === "object" ? product.type.name : product.type,
        strategies: product.strategies && listStrategySettings(scenario, name),
      },
    ]),
  );
  return {
    inputs: [...own, ...reading.files.all.map(({ name, sha256 }) => ({ name, sha256 }))],
    scenario: JSON.parse(
      JSON.stringify({ ...settings, products, policies, newBusiness, strategies: listStrategySettings(scenario) }),
    ) as RecordedInputs["scenario"],
  };
}

export function sellsIn({ eras }: { readonly eras: readonly { readonly volumes?: unknown }[] }): boolean {
  return eras[0].volumes !== undefined;
}
