import Table from "cli-table3";
import { inert } from "../format.js";

const BORDERS =
  "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid";
const NO_BORDERS = { ...Object.fromEntries(BORDERS.split(" ").map((name) => [name, ""])), middle: "  " };

/** Columns aligned to the right, but for the first `textColumns`. A heading may have several lines. */
export function textTable(
  head: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns: number = 1,
): string {
  const height = Math.max(1, ...head.map((heading) => heading.split("\n").length));
  const table = new Table({
    head: head.map((heading) => "\n".repeat(height - heading.split("\n").length) + inert(heading)),
    chars: NO_BORDERS,
    colAligns: (rows[0] ?? head).map((_, column) => (column < textColumns ? "left" : "right")),
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  for (const row of rows) table.push(row.map(inert));
  return table.toString().replace(/ +$/gm, "");
}

/** Joins the parts of a report that are there, with a blank line between them. */
export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
