import { diff as diffTrails } from "../audit/diff.js";
import { diffText } from "../reports/diff-text.js";
import { type OutputFlags, print } from "./output.js";

export async function diff(a: string, b: string, flags: OutputFlags): Promise<void> {
  const difference = await diffTrails(a, b);
  await print(flags, difference, () => diffText(difference));
}
