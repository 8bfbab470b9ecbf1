import type { Scenario } from "../../inputs/scenario/scenario.js";
import { recordInputs, SCENARIO_INPUT } from "../../trail/format/recorded-inputs.js";
import { TrailError } from "../../trail/format/trail-error.js";
import { abbreviate, type Change, listInputChanges } from "../../trail/input-changes.js";
import type { Trail } from "../../trail/reader.js";

const MOST_CHANGES_NAMED = 20;

export function describeChange({ name, a, b }: Change, other: string): string {
  if (name.startsWith("file ")) return name === `file ${SCENARIO_INPUT}` ? "the scenario's file" : `the ${name}`;
  return `${name} (${abbreviate(a)} in the trail, ${abbreviate(b)} ${other})`;
}

/** Refuses a trail whose inputs differ from the scenario's, and names the inputs that differ. */
export function checkSameInputs({ header, file }: Trail, scenario: Scenario): void {
  // A scenario built in code has no file of its own to compare.
  const hasFiles = scenario.file && header.inputs.some(({ name }) => name === SCENARIO_INPUT);
  const changes = listInputChanges(header, recordInputs(scenario)).filter(
    ({ name }) => hasFiles || name !== `file ${SCENARIO_INPUT}`,
  );
  if (changes.length === 0) return;
  const named = changes.slice(0, MOST_CHANGES_NAMED).map((change) => `\n  ${describeChange(change, "now")}`);
  throw new TrailError(file, 1, `was made from other inputs. These have changed:${named.join(";")}`);
}
