// A folder's manifest lists what made its results, and the hash of each of its files.
import { createHash, type KeyObject } from "node:crypto";
import * as z from "zod";
import { byName } from "../../engine/by-name.js";
import { readChunks, withPauses } from "../../inputs/disk.js";
import { VERSION } from "../../inputs/version.js";
import { signatureSchema, signHash } from "./signature.js";

export const MANIFEST_FILE = "manifest.json";
export const MANIFEST_VERSION = 1;

export const sha256 = z.string().regex(/^[0-9a-f]{64}$/);

export const manifestSchema = z.strictObject({
  format: z.literal("fairpath-manifest"),
  formatVersion: z.literal(MANIFEST_VERSION),
  packageVersion: z.string(),
  command: z.string(),
  flags: byName(z.json()),
  inputs: z.array(z.strictObject({ name: z.string(), sha256 })).readonly(),
  // A name cannot lead out of the folder.
  files: z.array(z.strictObject({ name: z.string().regex(/^[^/\\.][^/\\]*$/), sha256 })),
  signature: signatureSchema.optional(),
});

export type Manifest = z.output<typeof manifestSchema>;

/** These say where and how the work was done, and cannot change a figure. The URL of Redis may hold a password. */
const UNRECORDED = ["out", "force", "json", "open", "excel", "sign", "redis", "workers", "resume"];

export async function hashFile(file: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of withPauses(readChunks(file))) hash.update(chunk);
  return hash.digest("hex");
}

/** The hash is that of the manifest's JSON on one line, without its signature. */
export function hashManifest(manifest: Manifest): string {
  return createHash("sha256")
    .update(JSON.stringify({ ...manifest, signature: undefined }))
    .digest("hex");
}

export function buildManifest(
  command: string,
  given: object,
  { inputs, files }: Pick<Manifest, "inputs" | "files">,
  key: KeyObject | undefined,
): Manifest {
  const flags = Object.fromEntries(
    Object.entries(given).filter(([name]) => !UNRECORDED.includes(name)),
  ) as Manifest["flags"];
  const own = {
    format: "fairpath-manifest",
    formatVersion: MANIFEST_VERSION,
    packageVersion: VERSION,
    command,
    flags,
    inputs,
    files,
  } as const;
  return { ...own, signature: key && signHash(hashManifest(own), key, "manifest") };
}
