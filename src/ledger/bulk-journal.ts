import type { Column } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import type { Journal } from "./journal.js";
import { reduce } from "./reduce.js";
import type { Writable } from "./reducers/writable.js";

/** Sees each event while its columns are still valid, with the balance sheet after it. */
export type Listener = (event: LedgerEvent, after: BalanceSheet) => void;

type Fields = Record<string, unknown>;

/** Columns are handed out in a ring. No step has more than this many in use at once. */
const COLUMNS = 16;

const inPlace: Writable = (column) => column;

/** Copies `source` into `target`, which has its shape. Columns that have grown keep their room. */
function restore(target: Fields, source: Fields): void {
  for (const key in source) {
    const value = source[key];
    if (value instanceof Float64Array || value instanceof Int32Array) {
      const column = target[key] as Float64Array | Int32Array;
      column.set(value);
      if (column.length > value.length) column.fill(0, value.length);
    } else if (typeof value !== "object") target[key] = value;
    else if (!Array.isArray(value)) restore(target[key] as Fields, value as Fields);
  }
}

/** Books in place on one reused balance sheet, and keeps no events. */
export class BulkJournal implements Journal {
  readonly sheet: BalanceSheet;
  readonly #opening: BalanceSheet;
  readonly #listener: Listener | undefined;
  readonly #columns: Column[] = Array.from({ length: COLUMNS }, () => new Float64Array(0));
  #handedOut = 0;

  constructor(opening: BalanceSheet, listener?: Listener) {
    this.#opening = opening;
    this.#listener = listener;
    this.sheet = structuredClone(opening);
  }

  /** Goes back to the opening balance sheet, for the next path. */
  reset(): void {
    restore(this.sheet as unknown as Fields, this.#opening as unknown as Fields);
    this.sheet.memory = {};
    this.#handedOut = 0;
  }

  column(length: number): Column {
    const columns = this.#columns;
    const next = this.#handedOut++ % COLUMNS;
    if (columns[next].length < length) columns[next] = new Float64Array(length + 16);
    return columns[next];
  }

  watch<View extends object>(view: View): View {
    return view;
  }

  note(): void {
    // Workings are only for an audit.
  }

  book(event: LedgerEvent): void {
    reduce(this.sheet, event, inPlace);
    this.#listener?.(event, this.sheet);
  }
}
