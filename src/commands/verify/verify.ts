import { checkOptionNames } from "../../execution/options.js";
import { quote, refusal } from "../../inputs/faults.js";
import { type Scenario, withSales } from "../../inputs/scenario/scenario.js";
import { VERSION } from "../../inputs/version.js";
import { sellsIn } from "../../trail/format/recorded-inputs.js";
import { hashManifest } from "../../trail/format/manifest.js";
import { fingerprint, publicKeyText, readKey } from "../../trail/format/signature.js";
import { TrailError } from "../../trail/format/trail-error.js";
import { Trail } from "../../trail/reader.js";
import { applyStressOptions, inheritStress, type StressOptions } from "../capital/standard-formula/stressed-run.js";
import { followPlanAgain } from "../plan/course.js";
import { compareFigures, type ReleaseComparison } from "./other-release.js";
import { checkSameInputs } from "./same-inputs.js";
import { compareEvents } from "./same-release.js";
import { checkSeal, readManifest, type Seal } from "./seal.js";

/** What to check besides a trail's chain and invariants. */
export interface VerifyOptions {
  /** The final hash that `run` printed. */
  readonly hash?: string;
  /** A PEM file with the Ed25519 public key that must have signed the trail. */
  readonly key?: string;
  /** The scenario that the trail claims to come from. It is run again. */
  readonly scenario?: Scenario;
}

/** What was found out about a trail that passed verification. */
export interface Verification {
  readonly valid: true;
  readonly lines: number;
  readonly trailHash: string;
  /** The SHA-256 of the public key that signed it, if one did. */
  readonly signedBy: string | null;
  /** For a fork, this gives its parent's final hash, and the time up to which its events are the parent's. */
  readonly parent: { readonly trailHash: string; readonly time: number } | null;
  /** The checks that were asked for, beyond the chain and the invariants. */
  readonly checked: readonly (keyof VerifyOptions)[];
  /** It is there if the scenario was checked by its figures, because another release made the trail. */
  readonly otherRelease?: ReleaseComparison;
  /** It is there if a folder with a manifest was given. */
  readonly folder?: Seal;
}

/** Reads the trail to its end. If a scenario is given, it also compares the trail with a new run. */
async function readThrough(trail: Trail, scenario: Scenario | undefined): Promise<ReleaseComparison | undefined> {
  if (!scenario) {
    const entries = trail.entries();
    while (!(await entries.next()).done);
    return undefined;
  }
  checkSameInputs(trail, scenario);
  if (trail.header.packageVersion !== VERSION) return compareFigures(trail, scenario);
  await compareEvents(trail, scenario);
  return undefined;
}

/** Reads the hash and the key that the results must have. */
export async function readExpected(options: VerifyOptions): Promise<{ hash?: string; publicKey?: string }> {
  const hash = options.hash?.trim().toLowerCase();
  if (hash !== undefined && !/^[0-9a-f]{64}$/.test(hash)) {
    throw refusal({ field: "hash" }, `${quote(options.hash)} is not a hash. Give all 64 characters that run printed.`);
  }
  return {
    hash,
    publicKey: options.key === undefined ? undefined : publicKeyText(await readKey(options.key, "public")),
  };
}

/**
 * Checks a trail's chain and invariants, and whatever else is given. For a run's folder it then checks the other files
 * against the manifest. Rejects with a `TrailError` at the first bad line or file.
 */
export async function verify(file: string, options: VerifyOptions = {}): Promise<Verification> {
  checkOptionNames(options, ["hash", "key", "scenario"]);
  const { hash, publicKey } = await readExpected(options);

  return Trail.read(file, async (trail) => {
    const { name: stress, regime, paths, seed } = trail.header.stress ?? {};
    const stressing = { stress, regime, paths, seed } as StressOptions;
    const given = options.scenario?.settings.newBusiness
      ? await withSales(options.scenario, sellsIn(trail.header))
      : options.scenario;
    const { plan } = trail.header;
    const scenario =
      given &&
      (await (plan
        ? followPlanAgain(given, plan)
        : trail.header.parent
          ? inheritStress(given, trail.header, trail.file)
          : applyStressOptions(given, stressing)));
    const otherRelease = await readThrough(trail, scenario);
    const { line, hash: trailHash, signature } = trail.end;
    const fail = (reason: string): Error => new TrailError(trail.file, line, reason);
    const manifest = trail.file === file ? undefined : await readManifest(file);
    if (hash !== undefined && hash !== trailHash && hash !== (manifest && hashManifest(manifest)))
      throw fail(`ends with the hash ${trailHash}, not the one given: this is another trail, or it was rewritten`);
    if (publicKey !== undefined && signature?.publicKey !== publicKey)
      throw fail(signature ? "is signed by another key than the one given" : "has no signature");
    const folder = manifest && (await checkSeal(file, manifest, publicKey));
    const { parent, scenario: settings } = trail.header;
    return {
      valid: true,
      lines: line,
      trailHash,
      signedBy: signature ? fingerprint(signature.publicKey) : null,
      parent: parent && { trailHash: parent.hash, time: parent.period / settings.stepsPerYear },
      checked: (["hash", "key", "scenario"] as const).filter((check) => options[check] !== undefined),
      ...(otherRelease && { otherRelease }),
      ...(folder && { folder }),
    };
  });
}
