import { dirname } from "node:path";
import type { Fund } from "../projection/fund.js";
import type { Strategies } from "../projection/strategy.js";
import { Findings, refusal } from "./faults.js";
import { InputFile, InputFiles } from "./files.js";
import { readFund } from "./fund.js";
import { checkModelFit } from "./market-model.js";
import type { Book } from "./policies.js";
import { check } from "./schema/check.js";
import { type ScenarioDefinition, scenarioSchema, type Settings } from "./schema/scenario.js";
import { isMapping, type Reading, type Source, sourceInCode } from "./source.js";
import { prepareOrRefuse, readStrategies } from "./strategies.js";

/** A fund that has been read, checked and pooled, ready to be projected any number of times. */
export interface Scenario {
  readonly name: string;
  /** What looked wrong in the inputs, but could be meant. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly fund: Fund;
  /** @internal */
  readonly strategies: Strategies;
  /** @internal */
  readonly settings: Settings;
  /** @internal */
  readonly book: Book;
  /** @internal */
  readonly file: InputFile | undefined;
  /** @internal */
  readonly reading: Omit<Reading, "findings">;
}

/** The top-level keys that have no fault of their own. */
function soundParts(value: Record<string, unknown>): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(scenarioSchema.shape).map(([key, part]) => [key, part.safeParse(value[key]).data]),
  );
}

async function readScenario(source: Source, folder: string, file?: InputFile): Promise<Scenario> {
  if (!isMapping(source.value)) {
    throw refusal(
      source.placeOf([]),
      "is not a scenario: it has no keys such as version and horizon. See fairpath init.",
    );
  }
  const findings = new Findings(folder);
  const reading: Reading = { source, findings, files: new InputFiles(folder), tables: [] };
  const settings = check(reading, [], source.value, scenarioSchema);
  const chosen = readStrategies(reading);
  const read = await readFund(reading, settings ?? soundParts(source.value), chosen);
  if (read && chosen) checkModelFit(reading, read.fund, chosen);
  const strategies = read && chosen && prepareOrRefuse(reading, read.fund, chosen);
  if (findings.faultCount > 0 || !settings || !strategies || !read) throw findings.error();
  return Object.freeze({
    name: settings.name,
    warnings: Object.freeze(findings.warnings),
    ...read,
    file,
    strategies,
    settings,
    reading,
  });
}

/** Reads a YAML or JSON scenario with the tables that it names. Rejects with an `InputError` that lists the faults. */
export async function loadScenario(file: string): Promise<Scenario> {
  const { readYaml } = await import("./formats/yaml.js");
  const input = await InputFile.open(file, ".", {});
  return readScenario(await readYaml(input), dirname(file), input);
}

/** As `loadScenario`, for a scenario written in code. File names are relative to `folder`, by default the current one. */
export async function buildScenario(
  definition: ScenarioDefinition,
  options: { readonly folder?: string } = {},
): Promise<Scenario> {
  return readScenario(sourceInCode(definition), options.folder ?? ".");
}
