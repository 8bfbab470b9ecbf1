import { setImmediate } from "node:timers/promises";
import { counted, quote, refusal } from "../faults.js";
import type { InputFile } from "../files.js";
import { firstRows, type Grid, type GridRow, textOf } from "../formats/grid.js";
import { openGrid, tooManyRows } from "../formats/open-grid.js";
import { suggest } from "../nearest.js";
import type { TableFile } from "../schema/tables.js";
import type { KeyPath, Reading, TableSummary } from "../source.js";
import { FileLayouts } from "./file-layout.js";
import { findHeader, plainName, type TableKind } from "./header.js";
import { Row } from "./row.js";
import { Totals } from "./totals.js";

function renamedIn({ columns, products = {} }: TableFile): string[] {
  return [columns, ...Object.values(products).map((own) => own.columns)].flatMap((renamed) =>
    Object.values(renamed ?? {}),
  );
}

export function gridFor(reading: Reading, file: InputFile, table: TableFile, kind: TableKind<string>): Promise<Grid> {
  return openGrid(
    file,
    table,
    (rows) => findHeader(rows, kind, renamedIn(table)).matches,
    kind.mostRows,
    reading.findings,
  );
}

/** The columns that `where` names, each with the values for which a row is kept. */
function filtersOf(
  { where = {} }: TableFile,
  header: readonly string[],
  file: string,
): { position: number; kept: string[] }[] {
  return Object.entries(where).map(([name, kept]) => {
    const position = header.map(plainName).indexOf(plainName(name));
    if (position < 0)
      throw refusal({ file }, `has no column ${quote(name)}, which where names. ${suggest(name, header)}`);
    return { position, kept: [kept].flat().map(String) };
  });
}

/** A sentence alone on its row, as under a table. */
function isNote({ cells }: GridRow, width: number): boolean {
  const first = cells[0];
  return (
    width > 1 &&
    typeof first === "string" &&
    (cells.length === 1 || cells[1] === "") &&
    /\p{L}.*\s\S|^#/u.test(first) &&
    cells.every((cell, i) => i === 0 || cell === "")
  );
}

export async function readFileTable<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: TableFile,
  kind: TableKind<Field>,
  visit: (row: Row<Field>) => void,
  opened?: Grid,
): Promise<Omit<TableSummary, "key">> {
  const { findings } = reading;
  const file = await reading.files.open(table.file, path);
  const grid = opened ?? (await gridFor(reading, file, table, kind));
  const headerRow = findHeader(firstRows(grid), kind, renamedIn(table)).row;
  if (!headerRow) throw refusal({ file: file.path }, "is empty. It needs a header that names its columns.");

  const layouts = new FileLayouts(reading, path, table, kind, grid, headerRow, file.path);
  const { header, main, byProduct } = layouts;
  const filters = filtersOf(table, header, file.path);
  const ignoredColumns = layouts.ignoredColumns(filters.map(({ position }) => position));
  // A first column with no name is the row numbering that pandas and R write.
  const unnamed = header.flatMap((name, column) => (name === "" && column > 0 ? [column] : []));
  const width = header.findLastIndex((name) => name !== "") + 1;
  const totals = new Totals(kind.amounts ?? [], main);
  const row = new Row<Field>(main, findings);
  const counts = { filtered: 0, totalsRows: 0 };
  let note: GridRow | undefined;

  function take(gridRow: GridRow): void {
    const { cells, line } = gridRow;
    if (
      line <= headerRow!.line ||
      (cells[0] === headerRow!.cells[0] && header.every((name, i) => name === textOf(cells[i])))
    )
      return;
    if (isNote(gridRow, width)) return void (note ??= gridRow);
    if (note)
      findings.refuse(
        { file: file.path, line: note.line },
        `has only the text ${quote(note.cells[0])}, among the rows. Remove it`,
      );
    note = undefined;
    row.moveTo(cells, line, main);
    if (totals.isTotalsRow(cells, row)) return void counts.totalsRows++;
    if (++row.number > kind.mostRows) throw tooManyRows(file.path, kind.mostRows);
    if (
      cells.length < width ||
      (cells.length > header.length && cells.slice(header.length).join("").trim() !== "") ||
      (cells.length > header.length && grid.form.separator === "," && cells.length !== firstWidth)
    ) {
      const advice =
        cells.length > header.length ? "Is there a separator in a number or a name?" : "Is the row cut short?";
      return row.refuseRow(`has ${counted(cells.length, "cell")}, but the header has ${header.length}. ${advice}`);
    }
    for (const column of unnamed)
      if (textOf(cells[column]) !== "") return row.refuseRow("has a value in a column with no header. Name the column");
    for (const { position, kept } of filters)
      if (!kept.includes(textOf(cells[position]))) return void counts.filtered++;
    if (byProduct.size > 0) row.moveTo(cells, line, byProduct.get(row.text("product" as Field) ?? "") ?? main);
    visit(row);
  }

  // Rows may all end with a spare separator. One row that alone has it has been shifted by a stray one.
  const firstWidth = Math.min(
    ...firstRows(grid).flatMap(({ cells, line }) =>
      line > headerRow.line && cells.length >= width ? [cells.length] : [],
    ),
  );
  for (const batch of grid.batches()) {
    for (const gridRow of batch) take(gridRow);
    await setImmediate();
  }
  if (note)
    findings.warn({ file: file.path, line: note.line }, "the text from here on is taken as a note under the table");
  const columns = [...main.sources].flatMap(([field, { position }]) =>
    position < 0 ? [] : [plainName(header[position]) === plainName(field) ? field : `${field} ← ${header[position]}`],
  );
  return {
    file: file.name,
    ...grid.form,
    headerLine: headerRow.line,
    decimal: layouts.settled("decimal"),
    dates: layouts.settled("dates"),
    rows: row.number - counts.filtered - row.matured,
    matured: row.matured,
    ...counts,
    columns,
    ignoredColumns,
    totals: totals.sums,
  };
}
