import { arenaColumn, inArena } from "../numerics/arena.js";
import type { Column } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import type { LedgerEvent } from "./events.js";
import type { Journal, Reducer } from "./journal.js";
import type { Writable } from "./reducers/writable.js";

/** Sees each event while its columns are still valid, with the balance sheet after it. */
export type Listener = (event: LedgerEvent, after: BalanceSheet) => void;

type Fields = Record<string, unknown>;

/** Hands out the same few columns over and over. No step has more than 16 in use at once. */
class Ring {
  readonly #columns: Column[] = Array.from({ length: 16 }, () => new Float64Array(0));
  #next = 0;

  constructor(private readonly make: (length: number) => Column) {}

  take(length: number): Column {
    const columns = this.#columns;
    const next = (this.#next = (this.#next + 1) & 15);
    if (columns[next].length < length) columns[next] = this.make(length);
    return columns[next];
  }
}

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
  private readonly columns: Ring;
  private readonly premiumColumns: Ring;

  /** With `usesArena`, the caller must have taken it. */
  constructor(
    opening: BalanceSheet,
    private readonly listener: Listener | undefined = undefined,
    usesArena: boolean = false,
  ) {
    this.#opening = opening;
    this.sheet = structuredClone(opening);
    if (usesArena) this.sheet.cohorts = inArena(this.sheet.cohorts);
    const make = usesArena ? arenaColumn : (length: number): Column => new Float64Array(length);
    this.columns = new Ring(make);
    this.premiumColumns = new Ring(make);
  }

  /** Goes back to the opening balance sheet, for the next path. */
  reset(): void {
    restore(this.sheet as unknown as Fields, this.#opening as unknown as Fields);
    this.sheet.memory = {};
  }

  column(length: number): Column {
    return this.columns.take(length);
  }

  premiumColumn(length: number): Column {
    return this.premiumColumns.take(length);
  }

  watch<View extends object>(view: View): View {
    return view;
  }

  note(): void {
    // Workings are only for an audit.
  }

  book<Event extends LedgerEvent>(reducer: Reducer<Event>, event: Event): void {
    reducer(this.sheet, event, inPlace);
    this.listener?.(event, this.sheet);
  }
}
