// A balance sheet that is written to in place, and then set back for the next path.
import { type Column, withRoom } from "../numerics/columns.js";
import type { BalanceSheet } from "./balance-sheet.js";
import { COHORT_COLUMNS, type Cohorts } from "./cohorts.js";

type Fields = Record<string, unknown>;

/** The parts of a balance sheet that no reducer writes to. The copy shares them with the opening one. */
const UNCHANGING: ReadonlySet<string> = new Set([
  "chart",
  "terms",
  "assetClass",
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

/** An object of the copy, with what its fields held at the opening. */
interface Original {
  readonly target: Fields;
  readonly values: Fields;
  readonly columns: readonly { readonly key: string; cells: Float64Array | Int32Array }[];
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

/** Gives a balance sheet that can be written to in place. The two still share the `UNCHANGING` and the `REPLACED` parts. */
export function copySheet(sheet: BalanceSheet): BalanceSheet {
  return copyState(sheet) as BalanceSheet;
}

function padTo(cells: Float64Array | Int32Array, length: number): Float64Array | Int32Array {
  const padded = cells instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  padded.set(cells);
  return padded;
}

/** A kernel reads two cells at a time, so each column takes an even number. */
function toEven(length: number): number {
  return length + (length % 2);
}

/** Lays the cohorts' columns end to end, so that one copy sets them all back. */
function joinColumns(cohorts: Cohorts): Column {
  const length = toEven(cohorts.count.length);
  const block = new Float64Array(COHORT_COLUMNS.length * length);
  COHORT_COLUMNS.forEach((name, i) => block.set(cohorts[name], i * length));
  return block;
}

/** Lists each object of `target` with what `source` holds in its place, and gives its columns room for that. It leaves out the `joined` columns. */
function listOriginals(target: Fields, source: object, joined: ReadonlySet<unknown>): Original[] {
  const values: Fields = {};
  const columns: Original["columns"][number][] = [];
  const inner: Original[] = [];
  for (const [key, value] of Object.entries(source) as [string, unknown][]) {
    if (UNCHANGING.has(key)) target[key] = value;
    else if (isShared(key, value)) values[key] = value;
    else if (isCells(value)) {
      if (joined.has(target[key])) continue;
      target[key] = withRoom(target[key] as Float64Array | Int32Array, value.length);
      columns.push({ key, cells: value });
    } else inner.push(...listOriginals(target[key] as Fields, value as object, joined));
  }
  return [...inner, { target, values, columns }];
}

export class WorkingCopy {
  readonly sheet: BalanceSheet;
  private readonly block: Column;
  private readonly joined: ReadonlySet<Column>;
  private opening: BalanceSheet;
  private originals: readonly Original[];
  private originalBlock: Column;

  /** `place` copies a column to where the compiled kernels can reach it. */
  constructor(opening: BalanceSheet, place: (column: Column) => Column) {
    const sheet = (this.sheet = copySheet(opening));
    const { length } = opening.cohorts.count;
    const block = (this.block = place((this.originalBlock = joinColumns(opening.cohorts))));
    COHORT_COLUMNS.forEach((name, i) => (sheet.cohorts[name] = block.subarray(i * toEven(length)).subarray(0, length)));
    this.joined = new Set(COHORT_COLUMNS.map((name) => sheet.cohorts[name]));
    sheet.balances = place(sheet.balances);
    this.opening = opening;
    this.originals = listOriginals(sheet as object as Fields, opening, this.joined);
    this.copyMemory();
  }

  /** Goes back to the opening balance sheet, or to a snapshot of the same fund. Columns that have grown keep their room. */
  reset(opening: BalanceSheet): void {
    if (opening !== this.opening) {
      this.opening = opening;
      this.originals = listOriginals(this.sheet as object as Fields, opening, this.joined);
      this.originalBlock = joinColumns(opening.cohorts);
    }
    this.block.set(this.originalBlock);
    for (const { target, values, columns } of this.originals) {
      Object.assign(target, values);
      for (let i = 0; i < columns.length; i++) {
        const original = columns[i];
        const column = target[original.key] as Float64Array | Int32Array;
        if (column.length === 0) continue;
        if (column.length > original.cells.length) original.cells = padTo(original.cells, column.length);
        column.set(original.cells);
      }
    }
    this.copyMemory();
  }

  private copyMemory(): void {
    const { memory } = this.opening;
    this.sheet.memory = {};
    for (const owner in memory) this.sheet.memory[owner] = { ...memory[owner] };
  }
}
