import { Findings, type Place, quote, refusal } from "../faults.js";
import type { Grid } from "../formats/grid.js";
import type { Reading, TableSummary } from "../reading.js";
import type { Table } from "../scenario/schema/tables.js";
import { fieldName, isMapping, type KeyPath, memberOf } from "../source.js";
import { checkKnown } from "./file-layout.js";
import { readFileTable } from "./file-table.js";
import type { TableKind } from "./header.js";
import type { Layout } from "./layout.js";
import { Row } from "./row.js";

type Visit<Field extends string> = (row: Row<Field>) => void;

function readInline<Field extends string>(
  reading: Reading,
  path: KeyPath,
  rows: readonly unknown[],
  kind: TableKind<Field>,
  visit: Visit<Field>,
): Omit<TableSummary, "key"> {
  const { source, findings } = reading;
  if (rows.length > kind.mostRows)
    throw refusal(source.placeOf(path), `has too many rows. The limit is ${kind.mostRows}.`);
  const given = new Set<string>();
  for (const cells of rows) if (isMapping(cells)) for (const key in cells) given.add(key);
  const fields = kind.fields([...given]);
  const columns = fields.filter((field) => given.has(field));
  const layout: Layout = {
    sources: new Map(columns.map((field, position) => [field, { position }])),
    skipsMatured: false,
    placeOf: (at, field) => source.placeOf([...path, at, ...(field === undefined ? [] : [field])]),
    placeOfDefault: (field) => source.placeOf([...path, field]),
    reportAbsent: () => false,
  };
  const row = new Row<Field>(layout, findings);
  for (const [at, cells] of rows.entries()) {
    row.number++;
    if (!isMapping(cells)) findings.refuse(layout.placeOf(at), `${quote(cells)} is not a row. Write { key: value, … }`);
    else if (checkKnown(reading, [...path, at], Object.keys(cells), fields)) {
      row.moveTo(
        columns.map((field) => memberOf(cells, field)),
        at,
      );
      visit(row);
    }
  }
  return { format: "inline", rows: rows.length, columns, ignoredColumns: [] };
}

/**
 * Visits each row of the table at `path` in the scenario, and returns true if all were read without a fault.
 * `opened` is the table's file, if the caller has opened it already.
 */
export async function readTable<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: Table,
  kind: TableKind<Field>,
  visit: Visit<Field>,
  opened?: Grid,
): Promise<boolean> {
  const { findings } = reading;
  const faultsBefore = findings.faultCount;
  const read = await findings.attempt(async () =>
    "file" in table
      ? readFileTable(reading, path, table, kind, visit, opened)
      : readInline(reading, path, table, kind, visit),
  );
  if (read?.file !== undefined && read.rows === 0) findings.warn(placeOfTable(reading, path, table), "gives no rows");
  if (read) reading.tables.push({ key: fieldName(path), ...read });
  return findings.faultCount === faultsBefore;
}

/** Visits a table's rows ahead of the real reading, which alone reports faults and warnings. */
export async function previewTable<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: Table,
  kind: TableKind<Field>,
  visit: Visit<Field>,
  opened: Grid,
): Promise<void> {
  await readTable({ ...reading, findings: new Findings(), tables: [] }, path, table, kind, visit, opened);
}

/** Tells whether any two rows have the same text in a column. */
export async function repeatsKey<Field extends string>(
  reading: Reading,
  path: KeyPath,
  table: Table,
  kind: TableKind<Field>,
  field: Field,
  opened: Grid,
): Promise<boolean> {
  const keys: unknown[] = [];
  await previewTable(reading, path, table, kind, (row) => void keys.push(row.cell(field)), opened);
  return new Set(keys).size < keys.length;
}

/** Where to report a fault of a table as a whole. */
export function placeOfTable({ source }: Reading, path: KeyPath, table: Table): Place {
  const place = source.placeOf(path);
  return "file" in table ? { ...place, field: `${place.field} (${table.file})` } : place;
}
