import type { Findings, Place } from "./faults.js";
import type { InputFiles } from "./files.js";
import type { Form } from "./formats/grid.js";

/** The keys and list positions that lead to a value in a scenario. */
export type KeyPath = readonly PropertyKey[];

/** A scenario before it is checked, able to say where each of its values stands. */
export interface Source {
  readonly value: unknown;
  placeOf(path: KeyPath): Place;
  /** The folder that a file's name is relative to. */
  folderOf(path: KeyPath): string;
}

/** What was read for one key of the scenario. */
export interface TableSummary extends Form {
  readonly key: string;
  /** `undefined` for rows in the scenario itself. */
  readonly file?: string;
  readonly rows: number;
  readonly columns: readonly string[];
  readonly ignoredColumns: readonly string[];
  readonly headerLine?: number;
  readonly decimal?: string;
  readonly dates?: string;
  /** Rows that are not among `rows`: those that had matured, that `where` left out, and that held totals. */
  readonly matured?: number;
  readonly filtered?: number;
  readonly totalsRows?: number;
  /** The sum of each column of amounts, over all the file's rows. */
  readonly totals?: Readonly<Record<string, number>>;
  /** The least and the most of each column of rates. */
  readonly ranges?: Readonly<Record<string, readonly [number, number]>>;
}

/** What every reader of a scenario's parts works with. */
export interface Reading {
  readonly source: Source;
  readonly files: InputFiles;
  readonly findings: Findings;
  readonly tables: TableSummary[];
}

/** `assets.bonds[2].face`. List positions count from 1, as an actuary does. */
export function fieldName(path: KeyPath): string {
  return path
    .map((key, i) => (typeof key === "number" ? `[${key + 1}]` : `${i > 0 ? "." : ""}${String(key)}`))
    .join("");
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function valueAt(value: unknown, path: KeyPath): unknown {
  return path.reduce((inner, key) => (inner as Record<PropertyKey, unknown> | null | undefined)?.[key], value);
}

export function sourceInCode(value: unknown, folder: string = "."): Source {
  return { value, placeOf: (path) => ({ field: fieldName(path) || "scenario" }), folderOf: () => folder };
}
