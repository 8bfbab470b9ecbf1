import { diff as diffTrails } from "../audit/diff.js";
import { diffTables } from "../reports/tables/audit.js";
import { diffText } from "../reports/text/diff.js";
import { deliver, type OutFlags } from "./deliver.js";
import { aboutTrails } from "./trails.js";

/** Compares two trails: their inputs, their first event that differs, and their figures. */
export async function diff(a: string, b: string, flags: OutFlags): Promise<void> {
  const difference = await diffTrails(a, b);
  await deliver({ command: "diff", inputs: [a, b] }, flags, () => ({
    results: difference,
    about: () => aboutTrails([a, b]),
    text: () => diffText(difference),
    tables: () => diffTables(difference),
  }));
}
