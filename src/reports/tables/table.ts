import { LATER_FLOWS, type WithOwnFigures } from "../../model/figures/flow-figures.js";

export type Cell = string | number | boolean | null | undefined;

/** What a figure is measured in, which decides how a workbook shows it. */
export type Unit =
  | "amount"
  /** An amount for one policy, which keeps its decimals beside much larger totals. */
  | "price"
  | "rate"
  /** A solvency ratio, or a change in one. */
  | "ratio"
  /** A solvency ratio for which less than 100% is a breach. */
  | "cover"
  | "factor"
  | "count"
  /** A number that needs two decimals, such as the policies in force or a duration. */
  | "number"
  /** A figure of any size, such as a utility. */
  | "unitless"
  /** A number that says what a row is about, such as a year or a path. */
  | "plain"
  | "date"
  | "text";

/** A table of results, for any format. Numbers keep all their digits. */
export interface Table {
  /** The name of its file or sheet. */
  readonly name: string;
  /** It is empty for a table that this result does not have. */
  readonly header: readonly string[];
  /** Only a supervisor's template has units of its own. A workbook's guide gives those of the other tables. */
  readonly units?: readonly Unit[];
  /** A row that is listed here, by its place from 0, has this unit in every column. */
  readonly unitsByRow?: ReadonlyMap<number, Unit>;
  /** The rows are produced on demand, as there may be more than fit in memory. */
  rows(): Iterable<readonly Cell[]>;
}

/** Flattens nested values into columns with dotted names, such as `bestEstimate.mean`. List positions count from 1. */
function flatten(value: unknown, name: string, cells: Map<string, Cell>): Map<string, Cell> {
  if (typeof value !== "object" || value === null) return cells.set(name, value as Cell);
  for (const key of Object.keys(value)) {
    const own = Array.isArray(value) ? String(Number(key) + 1) : key;
    flatten((value as Record<string, unknown>)[key], name === "" ? own : `${name}.${own}`, cells);
  }
  return cells;
}

/**
 * Figures that were added after the first release go last, and a user's own after those. A workbook that links to a
 * column then keeps its figure.
 */
export function putLaterFlowsLast(columns: readonly string[], { ownFigures = [] }: WithOwnFigures = {}): string[] {
  const own = ownFigures.map(({ name }) => name);
  const rank = (name: string): number =>
    own.includes(name)
      ? 2
      : Number(/^(units|taxLosses|derivatives(Book|Market))$/.test(name) || LATER_FLOWS.includes(name));
  return columns.toSorted((a, b) => rank(a) - rank(b));
}

/** Builds a table with a row for each record. */
export function buildTable(name: string, records: readonly object[], own?: WithOwnFigures): Table {
  const rows = records.map((record) => flatten(record, "", new Map()));
  const names = new Set<string>();
  for (const row of rows) for (const column of row.keys()) names.add(column);
  const header = putLaterFlowsLast([...names], own);
  return { name, header, rows: () => rows.map((row) => header.map((column) => row.get(column))) };
}

/** Builds the summary table from named figures, each of which is a number or an estimate. */
export function buildSummaryTable(figures: Readonly<Record<string, number | { readonly mean: number } | null>>): Table {
  const records = Object.entries(figures).map(([figure, value]) => {
    if (typeof value !== "object" || value === null) return { figure, value };
    const { mean, ...rest } = value;
    return { figure, value: mean, ...rest };
  });
  return buildTable("summary", records);
}
