// Checks a folder's files against its manifest.
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { refusal } from "../../inputs/faults.js";
import { valueAt } from "../../inputs/source.js";
import {
  hashFile,
  hashManifest,
  type Manifest,
  MANIFEST_FILE,
  MANIFEST_VERSION,
  manifestSchema,
} from "../../trail/format/manifest.js";
import { fingerprint, isSignatureOf } from "../../trail/format/signature.js";
import { TrailError } from "../../trail/format/trail-error.js";
import { checkComplete } from "../../trail/incomplete-mark.js";

/** What was found out about a folder whose files are those of its manifest. */
export interface Seal {
  readonly command: string;
  readonly packageVersion: string;
  readonly manifestHash: string;
  readonly files: number;
  /** The SHA-256 of the public key that signed the manifest, if one did. */
  readonly signedBy: string | null;
  /** The files in the folder that the manifest does not list, and so does not vouch for. */
  readonly unlisted: readonly string[];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** It is `undefined` for anything but a folder that is meant to have one. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, MANIFEST_FILE);
  checkComplete(folder);
  if (!existsSync(file)) {
    const about = await readFile(join(folder, "about.csv"), "utf8").catch(() => undefined);
    if (about !== undefined && !about.includes("\nversion,0.1.0"))
      throw new TrailError(file, 0, "is missing, so the files beside it cannot be checked");
    return undefined;
  }
  const written = parseJson(await readFile(file, "utf8"));
  if (Number(valueAt(written, ["formatVersion"])) > MANIFEST_VERSION)
    throw refusal({ file }, "is of a later release. Upgrade Fairpath.");
  if (!manifestSchema.safeParse(written).success)
    throw new TrailError(file, 0, "is not a manifest as Fairpath writes one");
  // Its hash depends on the order of its keys, which the schema would not keep.
  return written as Manifest;
}

/** `publicKey` is the key that must have signed the manifest. */
export async function checkSeal(folder: string, manifest: Manifest, publicKey: string | undefined): Promise<Seal> {
  const { command, packageVersion, files, signature } = manifest;
  const fail = (name: string, reason: string): Error => new TrailError(join(folder, name), 0, reason);
  const manifestHash = hashManifest(manifest);
  if (signature && !isSignatureOf(manifestHash, signature, "manifest"))
    throw fail(MANIFEST_FILE, "has been changed since it was signed");
  if (publicKey !== undefined && signature?.publicKey !== publicKey)
    throw fail(MANIFEST_FILE, signature ? "is signed by another key than the one given" : "has no signature");
  const changed: string[] = [];
  for (const { name, sha256 } of files) {
    const found = await hashFile(join(folder, name)).catch(() => undefined);
    if (found === undefined) throw fail(name, "is in the manifest, but is missing or cannot be read");
    if (found !== sha256) changed.push(name);
  }
  const [first, ...others] = changed;
  if (first)
    throw fail(
      first,
      `has been changed since it was sealed${others.length > 0 ? `, and so ${others.length > 1 ? "have" : "has"} ${others.join(", ")}` : ""}`,
    );
  const listed = [MANIFEST_FILE, ...files.map(({ name }) => name)];
  const unlisted = (await readdir(folder)).filter((name) => !listed.includes(name)).sort();
  return {
    command,
    packageVersion,
    manifestHash,
    files: files.length,
    signedBy: signature ? fingerprint(signature.publicKey) : null,
    unlisted,
  };
}
