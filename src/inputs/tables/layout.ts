import type { Place } from "../faults.js";
import type { ColumnConventions } from "./conventions.js";
import type { RateUnit } from "./unit-notes.js";

/** Where a field's values come from. */
export interface Source {
  /** The position among a row's cells, or −1 if the table has no such column. */
  readonly position: number;
  readonly fallback?: unknown;
  /** Only a file has conventions. Rows in a scenario use the scenario's own notation. */
  readonly conventions?: ColumnConventions;
  /** What the column's codes mean. The mark of a missing value means `undefined`. */
  readonly recoded?: ReadonlyMap<string, unknown>;
  readonly rates?: RateUnit;
  /** The unit of rates and the currency that the header, or a note beside it, names. */
  readonly marked?: RateUnit;
  readonly currency?: string;
  /** It is true if the scenario or the header has settled whether the column is in pounds or in pence. */
  readonly isInUnit?: boolean;
  /** A number in the column is multiplied by `times`, and then raised by `plus`. */
  readonly change?: { readonly times: number; readonly plus: number };
}

/** How a table's cells are found, and named in messages. */
export interface Layout {
  readonly sources: ReadonlyMap<string, Source>;
  readonly skipsMatured: boolean;
  /** The currency in which a title says that the amounts are. */
  readonly currency?: string;
  /** `at` is the line in a file, or the position in a list of rows. */
  placeOf(at: number, field?: string): Place;
  placeOfDefault(field: string): Place;
  /** Reports, once, that a needed column is absent. It returns false if the rows have no common header. */
  reportAbsent(field: string, why: string): boolean;
  /** Tells whether a column that is not read looks like this field. */
  hasLookAlike?(field: string): boolean;
}
