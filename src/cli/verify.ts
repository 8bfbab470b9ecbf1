import { TrailError } from "../audit/trail/trail-error.js";
import { verify as verifyTrail } from "../audit/verify.js";
import { verifyText } from "../reports/text/audit.js";
import { type OutputFlags, print } from "./output.js";
import { loadIfNamed, type SetFlags } from "./scenario-flags.js";

export interface VerifyFlags extends OutputFlags, SetFlags {
  readonly hash?: string;
  readonly key?: string;
  readonly scenario?: string;
}

export async function verify(trail: string, flags: VerifyFlags): Promise<void> {
  const scenario = await loadIfNamed(flags.scenario, flags);
  try {
    const verification = await verifyTrail(trail, { hash: flags.hash, key: flags.key, scenario });
    await print(flags, verification, () => verifyText(verification));
  } catch (error) {
    if (error instanceof TrailError && flags.json)
      await print(flags, { valid: false, line: error.line, reason: error.reason }, String);
    throw error;
  }
}
