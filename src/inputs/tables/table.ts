import { counted, type Place, quote, refusal } from "../faults.js";
import { suggest } from "../nearest.js";
import type { Table, TableFile } from "../schema/tables.js";
import { fieldName, isMapping, type KeyPath, type Reading, type TableSummary } from "../source.js";
import { lookAlike, matchHeader } from "./header.js";
import { type Layout, Row } from "./row.js";

export interface TableKind<Field extends string> {
  /** The fields that may be read, given the names of the table's columns. */
  fields(header: readonly string[]): readonly Field[];
  readonly mostRows: number;
}

type Visit<Field extends string> = (row: Row<Field>) => void;
type Read = Omit<TableSummary, "key">;

const TOTALS = /^\s*((grand\s+|sub-?\s*)?totals?(\s+(policies|bonds|equities|property|assets))?|sum)\s*:?\s*$/i;
const SPREADSHEET = /\.(xls[xmb]?|ods)$/i;

function tooManyRows(place: Place, mostRows: number): Error {
  return refusal(place, `has too many rows. The limit is ${counted(mostRows, "row")}.`);
}

function checkKnown(reading: Reading, path: KeyPath, given: readonly string[], fields: readonly string[]): boolean {
  const unknown = given.filter((key) => !fields.includes(key));
  for (const key of unknown) {
    reading.findings.refuse(reading.source.placeOf([...path, key]), `is not a known key. ${suggest(key, fields)}`);
  }
  return unknown.length === 0;
}

function readInline<Field extends string>(
  reading: Reading,
  path: KeyPath,
  rows: readonly unknown[],
  kind: TableKind<Field>,
  visit: Visit<Field>,
): Read {
  const { source, findings } = reading;
  if (rows.length > kind.mostRows) throw tooManyRows(source.placeOf(path), kind.mostRows);
  const given = new Set<string>();
  for (const cells of rows) if (isMapping(cells)) for (const key in cells) given.add(key);
  const fields = kind.fields([...given]);
  const columns = fields.filter((field) => given.has(field));
  const layout: Layout = {
    positions: new Map(columns.map((field, position) => [field, position])),
    defaults: new Map(),
    placeOf: (at, field) => source.placeOf([...path, at, ...(field === undefined ? [] : [field])]),
    placeOfDefault: (field) => source.placeOf([...path, field]),
    reportAbsent: () => false,
  };
  const row = new Row<Field>(layout, findings);
  for (const [at, cells] of rows.entries()) {
    if (!isMapping(cells)) findings.refuse(layout.placeOf(at), `${quote(cells)} is not a row. Write { key: value, … }`);
    else if (checkKnown(reading, [...path, at], Object.keys(cells), fields)) {
      row.moveTo(
        columns.map((field) => cells[field]),
        at,
      );
      visit(row);
    }
  }
  return { rows: rows.length, columns, ignoredColumns: [] };
}

function fileLayout(
  reading: Reading,
  path: KeyPath,
  table: TableFile,
  header: readonly string[],
  fields: readonly string[],
  headerPlace: Place,
): Layout & Pick<Read, "ignoredColumns"> {
  const { source, findings } = reading;
  const { columns = {}, defaults = {} } = table;
  checkKnown(reading, [...path, "columns"], Object.keys(columns), fields);
  checkKnown(reading, [...path, "defaults"], Object.keys(defaults), fields);
  const positions = matchHeader(header, fields, columns, headerPlace);

  const taken = new Set(positions.values());
  const ignoredColumns = header.filter((name, position) => name !== "" && !taken.has(position));
  const absent = fields.filter((field) => !positions.has(field) && !Object.hasOwn(defaults, field));
  if (ignoredColumns.length > 0) {
    const hints = ignoredColumns.flatMap((name) => {
      const field = lookAlike(name, absent);
      return field === undefined ? [] : [` To read ${name} as ${field}, set columns: { ${field}: ${name} }.`];
    });
    findings.warn(headerPlace, `these columns are not read: ${ignoredColumns.join(", ")}.${hints.join("")}`);
  }

  const reported = new Set<string>();
  return {
    positions,
    ignoredColumns,
    defaults: new Map(Object.entries(defaults)),
    placeOf: (line, field) => ({
      file: headerPlace.file,
      line,
      field: header[positions.get(field ?? "") ?? -1] ?? field,
    }),
    placeOfDefault: (field) => source.placeOf([...path, "defaults", field]),
    reportAbsent(field, why): boolean {
      const advice = `Add it, or name it in ${fieldName(path)} with columns: { ${field}: HEADER }`;
      if (!reported.has(field))
        findings.refuse(headerPlace, `has no column ${field}, which is needed${why}. ${advice}`);
      reported.add(field);
      return true;
    },
  };
}

async function readFile<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: TableFile,
  kind: TableKind<Field>,
  visit: Visit<Field>,
): Promise<Read> {
  const { source, files, findings } = reading;
  const file = await files.open(table.file, path);
  if (SPREADSHEET.test(file.name) || table.sheet !== undefined) {
    throw refusal(source.placeOf(path), `${file.name} must be a CSV file, which has no sheets. Save the sheet as CSV.`);
  }
  const { hasMoreLinesThan, readCsv } = await import("../formats/csv.js");
  if (await hasMoreLinesThan(file, kind.mostRows + 1)) throw tooManyRows({ file: file.path }, kind.mostRows);

  let header: string[] = [];
  let unnamed: number[] = [];
  let layout: ReturnType<typeof fileLayout> | undefined;
  let row: Row<Field> | undefined;
  await readCsv(file, (cells, line) => {
    if (!row) {
      header = cells.map((name) => name.trim());
      // A first column with no name is the row numbering that pandas and R write.
      unnamed = header.flatMap((name, column) => (name === "" && column > 0 ? [column] : []));
      layout = fileLayout(reading, path, table, header, kind.fields(header), { file: file.path, line });
      row = new Row(layout, findings);
      return;
    }
    row.moveTo(cells, line);
    if (row.number > kind.mostRows) throw tooManyRows({ file: file.path }, kind.mostRows);
    if (cells.length !== header.length) {
      const advice = cells.length > header.length ? "Is there a comma in a number or a name?" : "Is the row cut short?";
      row.refuseRow(`has ${counted(cells.length, "cell")}, but the header has ${header.length}. ${advice}`);
    } else if (cells.some((cell) => cell.length < 25 && TOTALS.test(cell)))
      row.refuseRow("looks like a row of totals, which would be counted twice. Remove it");
    else if (unnamed.some((column) => cells[column].trim() !== ""))
      row.refuseRow("has a value in a column with no header. Name the column");
    else visit(row);
  });
  if (!layout || !row) throw refusal({ file: file.path }, "is empty. It needs a header that names its columns.");
  return {
    file: file.name,
    rows: row.number,
    columns: [...layout.positions.keys()],
    ignoredColumns: layout.ignoredColumns,
  };
}

/** Visits each row of the table at `path` in the scenario. Returns whether all of it was read without a fault. */
export async function readTable<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: Table,
  kind: TableKind<Field>,
  visit: Visit<Field>,
): Promise<boolean> {
  const { findings } = reading;
  const faultsBefore = findings.faultCount;
  const read = await findings.attempt(async () =>
    "file" in table ? readFile(reading, path, table, kind, visit) : readInline(reading, path, table, kind, visit),
  );
  if (read) reading.tables.push({ key: fieldName(path), ...read });
  return findings.faultCount === faultsBefore;
}

/** Where to report a fault of a table as a whole. */
export function placeOfTable({ source }: Reading, path: KeyPath, table: Table): Place {
  const place = source.placeOf(path);
  return "file" in table ? { ...place, field: `${place.field} (${table.file})` } : place;
}
