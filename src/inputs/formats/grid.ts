import { obtain } from "../../numerics/maps.js";

/** A cell is text, but a workbook's cell may also be a number or a truth value. A workbook's dates become ISO text. */
export type Cell = string | number | boolean;

/** A row that is not blank, with the line on which it starts. */
export interface GridRow {
  readonly cells: readonly Cell[];
  readonly line: number;
  /** For a workbook, these list the columns whose cells show as percentages, and those merged into another cell. */
  readonly percentages?: readonly number[];
  readonly merged?: readonly number[];
  readonly isHidden?: boolean;
}

/** The format and dialect that a file was found to have. */
export interface Form {
  readonly format: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly sheet?: string;
}

/** A file as rows of cells, whatever its format. It can be read any number of times. */
export interface Grid {
  /** It is final only once the rows have been read to their end. */
  readonly form: Form;
  /** Some workbooks count their days from 1904, and not from 1900. */
  readonly countsFrom1904?: boolean;
  batches(): Iterable<readonly GridRow[]>;
  /** Gives the cells of the last rows without a reading of all the others, in a format that can have footnotes. */
  readLastRows?(): readonly Pick<GridRow, "cells">[];
}

/** Scores how well a file's first rows match the table that is being looked for. */
export type Suitability = (rows: readonly GridRow[]) => number;

/** The header is looked for among this many rows. */
export const FIRST_ROWS = 50;

/** Several searches look at a grid's first rows, and each reading parses a whole batch. */
const firstRows = new WeakMap<Grid, readonly GridRow[]>();

export function readFirstRows(grid: Grid): readonly GridRow[] {
  return obtain(firstRows, grid, () => {
    const rows: GridRow[] = [];
    for (const batch of grid.batches()) if (rows.push(...batch.slice(0, FIRST_ROWS)) >= FIRST_ROWS) break;
    return rows.slice(0, FIRST_ROWS);
  });
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? "").trim();
}

export function* listRows(grid: Grid): Generator<GridRow> {
  for (const batch of grid.batches()) yield* batch;
}

/** Gives a grid of other rows, which were made from those of `grid`. */
export function replaceRows(grid: Grid, rows: readonly GridRow[]): Grid {
  return { form: grid.form, countsFrom1904: grid.countsFrom1904, batches: () => [rows] };
}

/** Turns a column's letters into its position, counting from 0. */
export function columnOf(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) & 31);
  return column - 1;
}

export function lettersOf(column: number): string {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
