// Runs a sealed folder's command again in a scratch folder, and compares the figures of the two.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual, promisify } from "node:util";
import Papa from "papaparse";
import { counted, refusal } from "../../inputs/faults.js";
import { isMapping, valueAt } from "../../inputs/source.js";
import { PACKAGE_FOLDER, VERSION } from "../../inputs/version.js";
import { ROUNDING_TOLERANCE } from "../../ledger/invariants.js";
import { quoteArgument } from "../../reports/format.js";
import { type Manifest, MANIFEST_FILE } from "../../trail/format/manifest.js";
import { TrailError } from "../../trail/format/trail-error.js";
import { abbreviate, listChanges } from "../../trail/input-changes.js";
import { readManifest } from "./seal.js";

/** A manifest may come from anyone, so only these commands and flags are taken from it. None of them names a file. */
const COMMANDS = [
  "check",
  "value",
  "compare",
  "capital",
  "sensitivities",
  "movement",
  "paths",
  "replicate",
  "solve",
  "plan",
  "optimise",
];
const FLAGS = [
  "paths",
  "seed",
  "plain",
  "precision",
  "weights",
  "parquet",
  "byPolicy",
  "regime",
  "capital",
  "keyRates",
  "order",
  "actual",
  "maturities",
  "newBusiness",
  "at",
  "path",
  "years",
  "outer",
  "inner",
  "method",
  "candidates",
];

/** These name the folder that they are in, or the way from it to the inputs. */
const OF_THE_FOLDER = ["about.csv", "winner.yaml"];

function writeFlags({ flags }: Manifest): string[] {
  return FLAGS.flatMap((name) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const value = flags[name] as true | number | string | string[] | Record<string, number> | undefined;
    if (value === undefined || value === true) return value ? flag : [];
    return (isMapping(value) ? Object.entries(value).map((entry) => entry.join("=")) : [String(value)]).map(
      (text) => `${flag}=${text}`,
    );
  });
}

/** A run's trail has been checked against the scenario already, so its other files follow from a replay. */
function planCommand(
  folder: string,
  manifest: Manifest,
  scenarios: readonly string[],
  set: readonly string[],
): string[][] {
  const [command] = manifest.command.split(" ");
  if (command === "run") return [["replay"], [folder]];
  if (!COMMANDS.includes(command))
    throw refusal(
      { field: "--scenario" },
      `has no use for the results of ${command}, which come from a trail. Verify that trail with it.`,
    );
  if (command !== "compare" && scenarios.length !== (command === "movement" ? 2 : 1))
    throw refusal(
      { field: "--scenario" },
      `must be given ${command === "movement" ? "twice, the opening first," : "once"} for the results of ${command}.`,
    );
  const recorded = [manifest.flags.set ?? []].flat().map(String);
  if (!isDeepStrictEqual(recorded, set)) {
    const flags = recorded.map((setting) => `--set ${quoteArgument(setting)}`).join(" ");
    throw new TrailError(join(folder, MANIFEST_FILE), 0, `records ${flags || "no --set"}. Give verify the same`);
  }
  return [[command, ...writeFlags(manifest), ...set.map((setting) => `--set=${setting}`)], [...scenarios]];
}

/** Text is left out, because it holds the files' names as they were typed. */
async function readFigures(file: string): Promise<unknown> {
  const text = await readFile(file, "utf8");
  const parsed: unknown = file.endsWith(".json") ? JSON.parse(text) : Papa.parse(text, { dynamicTyping: true }).data;
  return JSON.parse(
    JSON.stringify(parsed, (key, value: unknown) =>
      key === "warnings" ? undefined : typeof value === "string" ? "" : value,
    ),
  );
}

/** A later release may add keys and columns, and may add up in another order. */
async function findDifference(sealed: string, anew: string, isSameRelease: boolean): Promise<string | undefined> {
  const recorded = await readFigures(sealed).catch(() => null);
  const changes = listChanges(recorded, await readFigures(anew));
  const size = Math.abs(Number(valueAt(recorded, ["assetsMarket"]) ?? 0));
  const isRounding = ({ a, b }: (typeof changes)[number]): boolean =>
    a === null ||
    Math.abs(Number(a) - Number(b)) <=
      ROUNDING_TOLERANCE * Math.max(Math.abs(Number(a)), Math.abs(Number(a)) > 1 ? size : 1);
  const change = changes.find((one) => isSameRelease || !isRounding(one));
  return (
    change &&
    `differs from a new calculation in ${change.name || "its form"}, which is ${abbreviate(change.a)} there and ${abbreviate(change.b)} now`
  );
}

async function compareFolders(folder: string, manifest: Manifest, scratch: string): Promise<void> {
  const again = (await readManifest(scratch)) as Manifest;
  const fail = (name: string, reason: string): Error => new TrailError(join(folder, name), 0, reason);
  const changed = manifest.inputs.filter(({ sha256 }) => !again.inputs.some((one) => one.sha256 === sha256));
  if (changed.length > 0)
    throw fail(
      MANIFEST_FILE,
      `was made from other inputs. ${counted(changed.length, "file has", "files have")} changed: ${changed.map(({ name }) => name).join(", ")}`,
    );
  const isSameRelease = manifest.packageVersion === VERSION;
  const compared = again.files.filter(
    ({ name }) =>
      name === "results.json" || (isSameRelease && !OF_THE_FOLDER.includes(name) && /\.(csv|parquet|yaml)$/.test(name)),
  );
  for (const { name, sha256 } of compared) {
    const sealed = manifest.files.find((one) => one.name === name);
    if (!sealed) throw fail(name, "comes from a new calculation, but is not in the manifest");
    if (sealed.sha256 === sha256) continue;
    const fault = /\.(csv|json)$/.test(name)
      ? await findDifference(join(folder, name), join(scratch, name), isSameRelease)
      : "differs from a new calculation";
    if (fault) throw fail(name, fault);
  }
}

export async function computeAgain(
  folder: string,
  manifest: Manifest,
  scenarios: readonly string[],
  set: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const [command, files] = planCommand(folder, manifest, scenarios, set);
  const scratch = await mkdtemp(join(tmpdir(), "fairpath-"));
  try {
    const program = fileURLToPath(new URL("dist/bin/fairpath.cjs", PACKAGE_FOLDER));
    await promisify(execFile)(process.execPath, [program, ...command, `--out=${scratch}`, "--", ...files], {
      signal,
      maxBuffer: Infinity,
    }).catch(({ stderr = "" }: { stderr?: string }) => {
      signal.throwIfAborted();
      throw refusal({}, `The results could not be computed again.\n${stderr.trim()}`);
    });
    await compareFolders(folder, manifest, scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
