import { FIRST_YEAR, isDate, LAST_YEAR } from "../../market/calendar.js";
import { type NumberReader, percent, readInterest, readNumber, Refusal, restrict } from "../../projection/notation.js";
import { type Findings, type Place, quote } from "../faults.js";
import { LARGEST_AMOUNT } from "../limits.js";

export const readAmount = restrict(
  restrict(readNumber, (amount) => amount >= 0, "is negative. It must be 0 or more"),
  (amount) => amount <= LARGEST_AMOUNT,
  `is too large. The limit is ${LARGEST_AMOUNT}`,
);
export const readPositive = restrict(readAmount, (amount) => amount > 0, "must be above zero");

export const DATE_ADVICE = `is not a date. Write it as 2030-12-31, in a year from ${FIRST_YEAR} to ${LAST_YEAR}`;

/** An interest rate past this, with no unit, was probably typed as a percentage. */
const LIKELY_PERCENTAGE = 0.25;
/** The same for a margin or an expense rate, which is seldom as much as 2%. */
export const LIKELY_SMALL_PERCENTAGE = 0.05;

export function doubtAboutRate(typed: unknown, rate: number, from: number = LIKELY_PERCENTAGE): string | undefined {
  if (Math.abs(rate) < from || readNumber(typed) instanceof Refusal) return undefined;
  return `${quote(typed)} is read as ${percent(rate)}. If you mean ${rate}%, write that`;
}

/** How a table's cells are found, and named in messages. */
export interface Layout {
  /** Each field's position in a row, if the table has it. */
  readonly positions: ReadonlyMap<string, number>;
  readonly defaults: ReadonlyMap<string, unknown>;
  /** `at` is the line in a file, or the position in a list of rows. */
  placeOf(at: number, field?: string): Place;
  placeOfDefault(field: string): Place;
  /** Reports, once, that a needed column is absent. False if the rows have no common header. */
  reportAbsent(field: string, why: string): boolean;
}

/** The row that a table's reader is at. A bad cell is reported and marks the row as `failed`, and reading goes on. */
export class Row<Field extends string> {
  /** From 1, among the rows that are not blank. */
  number = 0;
  failed = false;
  readonly #layout: Layout;
  readonly #findings: Findings;
  readonly #dates = new Set<string>();
  readonly #refusedDefaults = new Set<string>();
  #cells: readonly unknown[] = [];
  #at = 0;

  constructor(layout: Layout, findings: Findings) {
    this.#layout = layout;
    this.#findings = findings;
  }

  moveTo(cells: readonly unknown[], at: number): void {
    this.#cells = cells;
    this.#at = at;
    this.number++;
    this.failed = false;
  }

  hasColumn(field: Field): boolean {
    return this.#layout.positions.has(field);
  }

  /** Whether the row has a value of its own, as against a default. */
  isGiven(field: Field): boolean {
    return this.#own(field) !== undefined;
  }

  /** The cell, or else the table's default; `undefined` if there is neither. */
  cell(field: Field): unknown {
    return this.#own(field) ?? this.#layout.defaults.get(field);
  }

  text(field: Field): string | undefined {
    const cell = this.cell(field);
    if (cell === undefined || typeof cell === "string") return cell;
    return typeof cell === "number" || typeof cell === "boolean" ? String(cell) : this.refuse(field, "must be text");
  }

  optional(field: Field, read: NumberReader): number | undefined {
    const cell = this.cell(field);
    if (cell === undefined) return undefined;
    const number = read(cell);
    return typeof number === "number" ? number : this.refuse(field, number.reason);
  }

  /** NaN if the cell is missing or bad. */
  required(field: Field, read: NumberReader): number {
    return (this.cell(field) === undefined ? this.missing(field) : this.optional(field, read)) ?? NaN;
  }

  interest(field: Field, read: NumberReader = readInterest): number | undefined {
    const rate = this.optional(field, read);
    const doubt = rate === undefined ? undefined : doubtAboutRate(this.cell(field), rate);
    if (doubt) this.warn(field, doubt, "percentage");
    return rate;
  }

  date(field: Field): string | undefined {
    const cell = this.cell(field);
    if (cell === undefined) return undefined;
    if (typeof cell !== "string" || !(this.#dates.has(cell) || isDate(cell))) return this.refuse(field, DATE_ADVICE);
    this.#dates.add(cell);
    return cell;
  }

  missing(field: Field, why: string = ""): undefined {
    this.failed = true;
    if (!this.hasColumn(field) && this.#layout.reportAbsent(field, why)) return undefined;
    return this.#findings.refuse(this.#layout.placeOf(this.#at, field), `is empty, but is needed${why}`);
  }

  /** `reason` follows the cell's value in the message. */
  refuse(field: Field, reason: string): undefined {
    this.failed = true;
    const message = `${quote(this.cell(field))} ${reason}`;
    if (this.#own(field) !== undefined) return this.#findings.refuse(this.#layout.placeOf(this.#at, field), message);
    if (this.#refusedDefaults.has(field)) return undefined;
    this.#refusedDefaults.add(field);
    return this.#findings.refuse(this.#layout.placeOfDefault(field), message);
  }

  refuseRow(message: string): undefined {
    this.failed = true;
    return this.#findings.refuse(this.#layout.placeOf(this.#at), message);
  }

  /** Shown for the first row of the table with this field and topic, and counted for the rest. */
  warn(field: Field, message: string, topic: string): void {
    const table = JSON.stringify(this.#layout.placeOfDefault(field));
    this.#findings.warn(this.#layout.placeOf(this.#at, field), message, `${table} ${topic}`);
  }

  #own(field: Field): unknown {
    const position = this.#layout.positions.get(field);
    const cell = position === undefined ? undefined : this.#cells[position];
    return typeof cell === "string" ? cell.trim() || undefined : (cell ?? undefined);
  }
}
