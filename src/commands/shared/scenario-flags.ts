import { dirname } from "node:path";
import { ProjectionError } from "../../engine/projection-error.js";
import { refusal } from "../../inputs/faults.js";
import { parseYaml } from "../../inputs/formats/yaml.js";
import type { GivenParts } from "../../inputs/scenario/given-parts.js";
import { openSource, type Overrides } from "../../inputs/scenario/layers.js";
import { listInputFiles, readScenario, type Scenario } from "../../inputs/scenario/scenario.js";
import { tuneForStart } from "../../inputs/start-tuning.js";
import { type About, listFileHashes } from "../../reports/about.js";
import { describeScenarioBasis } from "../../reports/basis.js";
import { quoteArgument } from "../../reports/format.js";
import { tuneForPaths } from "./tuning.js";

export interface SetFlags {
  /** Each setting is written `key=value`. */
  readonly set?: readonly string[];
  readonly newBusiness?: boolean;
}

export function splitSetting(
  setting: string,
  flag: string = "--set",
  example: string = "strategies.crediting.share=85%",
): [key: string, text: string] {
  const at = setting.indexOf("=");
  if (at > 0 && at < setting.length - 1) return [setting.slice(0, at).trim(), setting.slice(at + 1)];
  throw refusal({ field: `${flag} ${setting}` }, `must be key=value, as in ${flag} ${example}.`);
}

export function parseSettingValue(key: string, text: string): unknown {
  return parseYaml(text, () => ({ field: `--set ${key}` })).value;
}

export function parseOverrides({ set = [] }: SetFlags): Overrides {
  return Object.fromEntries(
    set.map((setting) => splitSetting(setting)).map(([key, text]) => [key, parseSettingValue(key, text)]),
  );
}

/** Loads the scenario of a command that follows one path. */
export async function loadForOnePath(file: string, flags: SetFlags, given?: GivenParts): Promise<Scenario> {
  tuneForStart();
  const source = await openSource(file, parseOverrides(flags));
  return readScenario(source, dirname(file), { ...given, sells: flags.newBusiness });
}

export async function load(file: string, flags: SetFlags, given?: GivenParts): Promise<Scenario> {
  const scenario = await loadForOnePath(file, flags, given);
  tuneForPaths();
  return scenario;
}

/** Writes the scenario and the flags that change it as they would be typed in a command. */
export function formatScenarioArguments(file: string, { set = [], newBusiness }: SetFlags): string {
  const settings = set.map((setting) => `--set ${quoteArgument(setting)}`);
  return [quoteArgument(file), ...settings, ...(newBusiness ? ["--new-business"] : [])].join(" ");
}

/** The flags of `run` that say which projection it follows. */
interface CourseFlags {
  readonly path?: number;
  readonly seed?: number;
  readonly riskNeutral?: boolean;
  readonly equityReturn?: number | string;
  readonly stress?: string;
  readonly regime?: number;
  readonly paths?: number;
  readonly from?: string;
  readonly at?: number | string;
}

function formatCourse(flags: CourseFlags, place: ProjectionError["place"]): string {
  const { stress = flags.stress, regime = flags.regime, judgedOn: paths = flags.paths } = place;
  // A fork that is given no path takes its parent's path and seed again.
  const { path } = flags.from === undefined ? place : flags;
  const isOnPath = path !== undefined;
  const values = {
    path,
    seed: isOnPath ? (flags.seed ?? 1) : flags.stress && flags.seed,
    "equity-return": flags.equityReturn,
    stress,
    regime,
    paths,
    from: flags.from,
    at: flags.at,
  };
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const written = given.map(([flag, value]) => ` --${flag} ${quoteArgument(String(value))}`);
  const shocks = place.shocks ? ` --set ${quoteArgument(`shocks=${JSON.stringify(place.shocks)}`)}` : "";
  return shocks + written.join("") + (isOnPath && flags.riskNeutral ? " --risk-neutral" : "");
}

/** Runs the work. If a projection stops, it adds to the error the command that reproduces the failure. */
export async function runReproducibly<Result>(
  scenario: () => string,
  flags: CourseFlags,
  work: () => Promise<Result> | Result,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ProjectionError) || error.place.within) throw error;
    error.message += `\nTo reproduce it: fairpath run ${scenario()}${formatCourse(flags, error.place)}`;
    throw error;
  }
}

/** Lists the files that a command must not overwrite, because these scenarios read them. */
export function listInputPaths(...scenarios: readonly Scenario[]): string[] {
  return scenarios.flatMap(listInputFiles).map(({ path }) => path);
}

/** `names` tell the scenarios apart, if there are several. */
export function describeScenarios(
  scenarios: readonly Scenario[],
  { set = [], plain }: SetFlags & { readonly plain?: boolean },
  warnings: readonly string[],
  facts: About["facts"] = {},
  names?: readonly string[],
): About {
  return {
    inputs: listFileHashes(scenarios.flatMap(listInputFiles)),
    facts: { ...facts, sampling: plain ? "plain" : null, set: set.join(" ") },
    warnings,
    basis: describeScenarioBasis(scenarios, names),
  };
}

/** Loads the scenario of a command for which a scenario is optional. */
export async function loadIfNamed(file: string | undefined, flags: SetFlags): Promise<Scenario | undefined> {
  if (file === undefined && flags.set) throw refusal({ field: "--set" }, "has no effect without --scenario.");
  return file === undefined ? undefined : load(file, flags);
}
