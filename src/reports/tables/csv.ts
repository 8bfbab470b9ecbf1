import Papa from "papaparse";
import { escapeControls } from "../format.js";
import type { Cell, Table } from "./table.js";

export const ROWS_AT_ONCE = 1000;

/** Matches text that a spreadsheet would run as a formula. It does not match a negative number. */
const FORMULA = /^(?!-\d+\.?\d*$)\s*[=+\-@]/;

/** Matches text that needs neither quotation marks nor an escape. */
const PLAIN = /^(?:\w[\w .-]*)?(?<! )$/;

const isPlain = (cell: Cell): boolean => typeof cell !== "string" || PLAIN.test(cell);

export function formatLines(rows: readonly (readonly Cell[])[]): string {
  // Joining plain cells gives the same text as the library does, and is quicker.
  if (rows.every((row) => row.every(isPlain))) return `${rows.map((row) => row.join(",")).join("\n")}\n`;
  const safe = rows.map((row) => row.map((cell) => (typeof cell === "string" ? escapeControls(cell) : cell)));
  return `${Papa.unparse(safe, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function* streamCsv(table: Table): Generator<string> {
  const pending: (readonly Cell[])[] = [table.header];
  for (const row of table.rows()) {
    if (pending.length === ROWS_AT_ONCE) yield formatLines(pending.splice(0));
    pending.push(row);
  }
  yield formatLines(pending);
}
