import { type Column, withRoom } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import { COHORT_COLUMNS, copyOpeningColumns } from "./cohorts.js";
import type { AnyEvent, EventKind } from "./event-kind.js";
import type { Journal } from "./journal.js";
import { inPlace } from "./writable.js";

/** It sees each event, with the balance sheet after it. Both are overwritten later, so it must copy what it keeps. */
export type Listener<Event extends AnyEvent = AnyEvent> = (event: Event, after: BalanceSheet) => void;

type Fields = Record<string, unknown>;

/** The parts of a balance sheet that no reducer writes to. The journal shares them with the opening one. */
const UNCHANGING: ReadonlySet<string> = new Set([
  "chart",
  "terms",
  "ids",
  "leads",
  "couponShares",
  "couponLeads",
  "repaid",
  "repaidLeads",
  "floating",
  "linked",
  "spreads",
]);

/** These parts are replaced as a whole for each path. */
const REPLACED: ReadonlySet<string> = new Set(["indices", "memory"]);

/** An object of the journal's balance sheet, with what its fields held at the opening. */
interface Original {
  readonly target: Fields;
  readonly values: Fields;
  readonly columns: readonly (readonly [key: string, cells: Float64Array | Int32Array])[];
}

function isCells(value: unknown): value is Float64Array | Int32Array {
  return value instanceof Float64Array || value instanceof Int32Array;
}

function isShared(key: string, value: unknown): boolean {
  return typeof value !== "object" || value === null || UNCHANGING.has(key) || REPLACED.has(key);
}

function copyState(source: object): object {
  const copy = (key: string, value: unknown): unknown =>
    isShared(key, value) ? value : isCells(value) ? value.slice() : copyState(value as object);
  const entries = Object.entries(source).map(([key, value]) => [key, copy(key, value)] as const);
  // V8 turns an object into a slow dictionary if about twenty keys are assigned to it one by one.
  return Array.isArray(source) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** Lists each object of `target` with what `source` holds in its place, and gives its columns room for that. */
function listOriginals(target: Fields, source: object): Original[] {
  const values: Fields = {};
  const columns: [string, Float64Array | Int32Array][] = [];
  const inner: Original[] = [];
  for (const [key, value] of Object.entries(source) as [string, unknown][]) {
    if (UNCHANGING.has(key)) target[key] = value;
    else if (isShared(key, value)) values[key] = value;
    else if (isCells(value)) {
      target[key] = withRoom(target[key] as Float64Array | Int32Array, value.length);
      columns.push([key, value]);
    } else inner.push(...listOriginals(target[key] as Fields, value as object));
  }
  return [...inner, { target, values, columns }];
}

/** What a journal must know of the compiled kernels that book its flows. */
export interface KernelSupport {
  /** Moves a column to where they can reach it. */
  readonly place: (column: Column) => Column;
  /** Whether they fill the cohorts' opening copies before any flow reads those. The journal then does not. */
  readonly takesOpeningCopies: boolean;
}

const NO_KERNELS: KernelSupport = { place: (column) => column, takesOpeningCopies: false };

/** Books in place on one reused balance sheet, and keeps no events. */
export class BulkJournal implements Journal {
  readonly sheet: BalanceSheet;
  private readonly leavesCopies: boolean;
  #opening: BalanceSheet;
  #originals: readonly Original[];

  constructor(
    opening: BalanceSheet,
    readonly listener: Listener | undefined = undefined,
    { place, takesOpeningCopies }: KernelSupport = NO_KERNELS,
  ) {
    this.sheet = copyState(opening) as BalanceSheet;
    this.sheet.balances = place(this.sheet.balances);
    for (const name of COHORT_COLUMNS) this.sheet.cohorts[name] = place(this.sheet.cohorts[name]);
    this.leavesCopies = takesOpeningCopies;
    this.#opening = opening;
    this.#originals = listOriginals(this.sheet as object as Fields, opening);
    this.#copyMemory();
  }

  /** Goes back to the opening balance sheet, or to a snapshot of the same fund. Columns that have grown keep their room. */
  reset(opening: BalanceSheet): void {
    if (opening !== this.#opening)
      this.#originals = listOriginals(this.sheet as object as Fields, (this.#opening = opening));
    for (const { target, values, columns } of this.#originals) {
      Object.assign(target, values);
      for (const [key, cells] of columns) {
        const column = target[key] as Float64Array | Int32Array;
        if (column.length === 0) continue;
        column.set(cells);
        if (column.length > cells.length) column.fill(0, cells.length);
      }
    }
    this.#copyMemory();
  }

  #copyMemory(): void {
    const { memory } = this.#opening;
    this.sheet.memory = {};
    for (const owner in memory) this.sheet.memory[owner] = { ...memory[owner] };
  }

  watch<View extends object>(view: View): View {
    return view;
  }

  note(): void {
    // Workings are only for an audit.
  }

  book<Event extends AnyEvent>(kind: EventKind<Event>, event: Event): void {
    if (kind.takesOpeningCopies === true && !this.leavesCopies) copyOpeningColumns(this.sheet.cohorts, inPlace);
    kind.reduce(this.sheet, event, inPlace);
    this.listener?.(event, this.sheet);
  }
}
