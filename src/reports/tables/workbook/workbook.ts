import { counted, refusal } from "../../../inputs/faults.js";
import type { About } from "../../about.js";
import type { Guide } from "../guide.js";
import { ABOUT_SHEET } from "../shared-terms.js";
import type { Cell, Table } from "../table.js";
import type { Sheet } from "./cells.js";
import { buildDataSheet, buildTemplateSheet } from "./data-sheet.js";
import { buildKeysSheet } from "./keys-sheet.js";
import { buildLabelledSheet } from "./labelled-sheet.js";
import { buildOverviewSheet, type Entry } from "./overview-sheet.js";
import { type ReadTable, readTable } from "./read-table.js";
import { writeSheets } from "./write-sheets.js";

/** A workbook is built in memory, so its size is limited. The limit must rise with the tables' width, so that what an earlier release wrote still fits. */
export const MOST_CELLS = 4_000_000;
const MOST_ROWS = 1_048_576;
/** A larger table has only its data sheet. */
const MOST_LABELLED_CELLS = 100_000;

function readTables(tables: readonly Table[], { sheets }: Guide): ReadTable[] {
  let cells = 0;
  return tables.map((table) => {
    const rows: (readonly Cell[])[] = [];
    for (const row of table.rows()) {
      if ((cells += row.length) > MOST_CELLS || rows.push(row) === MOST_ROWS) {
        const limits = `${counted(MOST_CELLS, "cell")}, and ${counted(MOST_ROWS, "row")} a sheet`;
        throw refusal(
          { field: "--excel" },
          `cannot hold the table ${table.name}. The limits are ${limits}. Use the CSV files.`,
        );
      }
    }
    return readTable(table, rows, table.name === "about" ? ABOUT_SHEET : sheets[table.name]);
  });
}

function labelTable(read: ReadTable, currencyNote: string): Entry & { readonly sheet?: Sheet } {
  const { table, guide, rows } = read;
  if (table.units) return { title: `${table.name} ${table.header[1]}`, labelled: table.name };
  const entry = { title: guide?.title ?? table.name, data: table.name };
  if (!guide || guide.layout === "overview" || guide.layout === "readable") return entry;
  if (rows.length * table.header.length > MOST_LABELLED_CELLS)
    return { ...entry, title: `${guide.title} (too long to repeat with labels)` };
  return { ...entry, labelled: guide.title, sheet: buildLabelledSheet(read, guide, currencyNote) };
}

/**
 * Builds a workbook with a data sheet for each table, followed by the sheets for readers.
 * A program therefore finds each table by its name or by its place, although the workbook opens on the overview.
 */
export function buildGuidedWorkbook(
  command: string,
  tables: readonly Table[],
  guide: Guide,
  about: About,
): Promise<Buffer> {
  const currencyNote = `Amounts are in ${about.basis?.currency ?? "the currency and unit of the inputs"}.`;
  const read = readTables(tables, guide);
  const contents = read.map((one) => labelTable(one, currencyNote));
  const overview = buildOverviewSheet(guide, { command, about, currencyNote }, contents);
  const sheets = [
    ...read.map((one) => (one.table.units ? buildTemplateSheet(one) : buildDataSheet(one))),
    overview,
    ...contents.flatMap(({ sheet }) => sheet ?? []),
    buildKeysSheet(read.filter(({ table }) => !table.units)),
  ];
  return writeSheets(sheets, overview);
}
