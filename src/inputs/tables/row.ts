import { isDate } from "../../market/calendar.js";
import { type NumberReader, ratioBetween, readAmount, readInterest, readRate, Refusal } from "../../model/notation.js";
import { type Findings, type Place, quote } from "../faults.js";
import type { Cell, GridRow } from "../formats/grid.js";
import { adviseOnMark, findRateWarning, noNumberAdvice } from "./cell-advice.js";
import { DATE_ADVICE } from "./conventions.js";
import { detectCurrency } from "./currency-notes.js";
import type { Layout, Source } from "./layout.js";
import type { RateUnit } from "./unit-notes.js";

export const readPositive: NumberReader = (value) => {
  const amount = readAmount(value);
  return amount === 0 ? new Refusal("must be above zero") : amount;
};

/** How many places the decimal point moves to the right to turn each unit into a percentage. */
const TO_PERCENT: Readonly<Record<RateUnit, number>> = { fraction: 2, percent: 0, "per-mille": -1, "basis-points": -2 };

function inPercent(number: number, unit: RateUnit): string {
  const [digits, exponent] = number.toExponential().split("e");
  return `${digits}e${Number(exponent) + TO_PERCENT[unit]}%`;
}

/** A bare price below this share of the face is in another unit. */
const LEAST_PRICE = 0.02;

const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Gives `undefined` for a blank cell. Nearly every cell has nothing to trim, which is quicker to see than to try. */
function trimCell(text: string): string | undefined {
  if (text === "") return undefined;
  const isTrim = isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1));
  return isTrim ? text : text.trim() || undefined;
}

/**
 * The current row of a table that is being read.
 * A bad cell is reported and marks the row as `failed`, and reading goes on.
 */
export class Row<Field extends string> {
  /** The row's number among the table's rows, counting from 1. */
  number = 0;
  /** The rows of the files that came before this table's. */
  earlierRows = 0;
  failed = false;
  /** The number of rows that had matured, and were left out as the user asked. */
  matured = 0;
  leftOut = 0;
  /** The lowest and the highest rate so far, by field. */
  readonly ranges: Record<string, [number, number]> = {};
  readonly #findings: Findings;
  readonly #refusedDefaults = new Set<string>();
  #layout: Layout;
  #cells: readonly unknown[] = [];
  #percentages: GridRow["percentages"];
  #at = 0;

  constructor(layout: Layout, findings: Findings) {
    this.#layout = layout;
    this.#findings = findings;
  }

  moveTo(cells: readonly unknown[], at: number, layout: Layout = this.#layout, percentages?: readonly number[]): void {
    this.#percentages = percentages;
    this.#cells = cells;
    this.#at = at;
    this.#layout = layout;
    this.failed = false;
  }

  /** The rows of one product may have another layout than the rest of their table. */
  get layout(): Layout {
    return this.#layout;
  }

  /** Tells whether any row could have a value. Asking this once saves a look-up in each row of a large table. */
  mayHave(field: Field): boolean {
    return this.#layout.sources.has(field);
  }

  hasColumn(field: Field): boolean {
    return (this.#layout.sources.get(field)?.position ?? -1) >= 0;
  }

  hasLookAlike(field: Field): boolean {
    return this.#layout.hasLookAlike?.(field) ?? false;
  }

  /** Tells whether the row has a value of its own, rather than a default. */
  isGiven(field: Field): boolean {
    const source = this.#layout.sources.get(field);
    return source !== undefined && this.#own(source) !== undefined;
  }

  /**
   * Reads a number of policies or units, which is 1 unless given.
   * An empty cell in a file may be an oversight, so it draws a warning.
   */
  multiple(field: Field, read: NumberReader): number {
    const given = this.optional(field, read);
    if (given === undefined && !this.failed && this.#layout.sources.get(field)?.conventions)
      this.warn(field, "is empty, and is taken as 1", "empty");
    return given ?? 1;
  }

  /** Gives the cell, or else the table's default. It returns `undefined` if there is neither. */
  cell(field: Field): unknown {
    const source = this.#layout.sources.get(field);
    return source && (this.#own(source) ?? source.fallback);
  }

  text(field: Field): string | undefined {
    const cell = this.cell(field);
    if (cell === undefined || typeof cell === "string") return cell;
    return typeof cell === "number" || typeof cell === "boolean" ? String(cell) : this.refuse(field, "must be text");
  }

  /** Gives the cell as a number or in the scenario's notation, without reporting any fault. */
  plain(field: Field): unknown {
    const source = this.#layout.sources.get(field);
    return source && this.#plain(source);
  }

  #plain(source: Source): unknown {
    const digits = this.#digits(source);
    if (!Number.isNaN(digits) && !source.change) return digits;
    const own = this.#own(source);
    if (own === undefined) return source.fallback;
    const plain = typeof own === "string" && source.conventions ? source.conventions.number(own) : own;
    const { change } = source;
    return change && typeof plain === "number" ? Number((plain * change.times + change.plus).toPrecision(15)) : plain;
  }

  /** Gives the row's own number as the file has it, in no other unit, or else `undefined`. */
  written(field: Field): number | undefined {
    const source = this.#layout.sources.get(field);
    return source && this.writtenIn(source);
  }

  /** Does the same as `written`, for a caller that keeps the field's source in the row's layout. */
  writtenIn(source: Source): number | undefined {
    const digits = this.#digits(source);
    if (!Number.isNaN(digits)) return digits;
    const own = this.#own(source);
    const plain = typeof own === "string" && source.conventions ? source.conventions.number(own) : own;
    return typeof plain === "number" ? plain : undefined;
  }

  /** The currency that a column's header or its cells name, if any. */
  currencyOf(field: Field): string | undefined {
    const source = this.#layout.sources.get(field);
    return source?.currency ?? detectCurrency(source?.conventions?.currency ?? "");
  }

  get titleCurrency(): string | undefined {
    return this.#layout.currency;
  }

  /** Tells whether a field's unit is settled, by `times` or by a header that names pence. */
  isInUnit(field: Field): boolean {
    return this.#layout.sources.get(field)?.isInUnit === true;
  }

  /** Tells whether a field's header, or a note beside it, says that it is a percentage. */
  isPerHundred(field: Field): boolean {
    return this.#layout.sources.get(field)?.marked === "percent";
  }

  /** Tells whether a cell that could be a number of years is a month and a year. */
  isMonth(field: Field): boolean {
    const source = this.#layout.sources.get(field);
    const own = source && this.#own(source);
    return own !== undefined && source?.conventions?.isMonth(own as Cell) === true;
  }

  placeOf(field?: Field): Place {
    return this.#layout.placeOf(this.#at, field);
  }

  optional(field: Field, read: NumberReader): number | undefined {
    return this.#check(field, this.plain(field), read);
  }

  /** Reports a missing or bad cell, and then returns NaN. */
  required(field: Field, read: NumberReader): number {
    const plain = this.plain(field);
    return (plain === undefined ? this.reportMissing(field) : this.#check(field, plain, read)) ?? NaN;
  }

  /**
   * Reads a rate, in the table's unit if it is a bare number.
   * With `doubts`, a rate that looks like a percentage draws a warning.
   */
  rate(field: Field, read: NumberReader = readInterest, doubts: boolean = true): number | undefined {
    const rate = this.#rate(field, read, doubts);
    if (rate === undefined) return undefined;
    const range = (this.ranges[field] ??= [rate, rate]);
    range[0] = Math.min(range[0], rate);
    range[1] = Math.max(range[1], rate);
    return rate;
  }

  /** Reads a rate without reporting any fault. */
  tryRate(field: Field, read: NumberReader): number | Refusal | undefined {
    const source = this.#layout.sources.get(field);
    const plain = source && this.#inUnit(field, source);
    return plain === undefined || plain instanceof Refusal ? plain : read(plain);
  }

  /** Reads the price of one unit, as an amount or as a percentage of its face, which is `whole`. */
  price(field: Field, whole: number): number | undefined {
    const plain = this.plain(field);
    const unit = this.#unitOf(field, this.#layout.sources.get(field)?.marked);
    // A bare price near 100 that is far from the face of one unit is a price per hundred.
    const isPerHundred =
      typeof plain === "number" && !unit && plain >= 20 && plain <= 200 && (plain < 0.15 * whole || plain > 5 * whole);
    if (isPerHundred)
      this.warn(
        field,
        `${plain} is read as a price per 100 of face. Put (%) in the header to confirm that`,
        "per hundred",
      );
    else if (typeof plain === "number" && !unit && plain > 0 && plain < LEAST_PRICE * whole)
      return this.refuse(
        field,
        `is too small for the price of a face of ${whole}. If it is per 100, write ${plain}%, or put (%) in the header. If it is per 1, put (%) in the header and set times: 100 in its entry under columns`,
      );
    const text = typeof plain === "number" && (unit || isPerHundred) ? inPercent(plain, unit ?? "percent") : plain;
    if (typeof text !== "string" || !text.endsWith("%")) return this.#check(field, plain, readPositive);
    const share = this.#check(field, text, ratioBetween(readRate, 0.01, 10));
    return share && share * whole;
  }

  /** A workbook stores a cell that shows 3% as 0.03, whatever its header says. */
  #unitOf(field: Field, stated: RateUnit | undefined): RateUnit | undefined {
    if (!this.isGiven(field)) return undefined;
    return this.#percentages?.includes((this.#layout.sources.get(field) as Source).position) ? "fraction" : stated;
  }

  /** Writes a bare number as a percentage, if its column has a unit. */
  #inUnit(field: Field, source: Source): unknown {
    const plain = this.#plain(source);
    if (typeof plain !== "number") return plain;
    const { rates } = source;
    const unit = (rates ?? this.#percentages) && this.#unitOf(field, rates);
    return unit ? inPercent(plain, unit) : plain;
  }

  #rate(field: Field, read: NumberReader, doubts: boolean): number | undefined {
    const source = this.#layout.sources.get(field);
    if (!source) return undefined;
    const plain = this.#inUnit(field, source);
    if (typeof plain !== "number") return this.#check(field, plain, read);
    const rate = read(plain);
    const advice = source.conventions ? ". For the whole table, set rates: percent" : "";
    if (rate instanceof Refusal)
      return this.refuse(field, rate.reason + (rate.reason.includes("ambiguous") ? advice : ""));
    const doubt = doubts && findRateWarning(plain, rate);
    if (doubt) this.warn(field, doubt + advice, "percentage");
    return rate;
  }

  date(field: Field): string | undefined {
    const date = this.tryDate(field);
    return date instanceof Refusal ? this.refuse(field, date.reason) : date;
  }

  /** Reads a date without reporting any fault. */
  tryDate(field: Field): string | Refusal | undefined {
    const source = this.#layout.sources.get(field);
    const cell = source && (this.#own(source) ?? source.fallback);
    if (!source || cell === undefined) return undefined;
    return (
      source.conventions?.date(cell as Cell) ??
      (typeof cell === "string" && isDate(cell) ? cell : new Refusal(DATE_ADVICE))
    );
  }

  reportMissing(field: Field, why: string = ""): undefined {
    this.failed = true;
    if (!this.hasColumn(field) && this.#layout.reportAbsent(field, why)) return undefined;
    return this.#findings.refuse(this.#layout.placeOf(this.#at, field), `is empty, but is needed${why}`);
  }

  /** `reason` follows the cell's value in the message. */
  refuse(field: Field, reason: string): undefined {
    this.failed = true;
    const cell = this.cell(field);
    const ofMark =
      typeof cell === "string" && this.#layout.sources.get(field)?.conventions && adviseOnMark(field, cell);
    const message = `${quote(cell)} ${ofMark || reason}`;
    if (this.isGiven(field)) return this.#findings.refuse(this.#layout.placeOf(this.#at, field), message);
    if (this.#refusedDefaults.has(field)) return undefined;
    this.#refusedDefaults.add(field);
    return this.#findings.refuse(this.#layout.placeOfDefault(field), message);
  }

  /** Refuses the row or, if the table says so, leaves it out with a warning. */
  reportMatured(field: Field, what: string): undefined {
    if (!this.#layout.skipsMatured)
      return this.refuse(field, `means that the ${what} has matured. Remove the row, or set matured: skip`);
    if (!this.failed) this.matured++;
    this.warn(field, `the ${what} has matured, and is left out`, "matured");
    this.failed = true;
    return undefined;
  }

  /** Leaves out a row that belongs to another table, with a warning. */
  leaveOut(field: Field, message: string, topic: string): void {
    this.leftOut++;
    this.warn(field, message, `left out ${topic}`);
  }

  refuseRow(message: string): undefined {
    this.failed = true;
    return this.#findings.refuse(this.#layout.placeOf(this.#at), message);
  }

  /** Warns for the table's first row with this field and topic, and only counts the later ones. */
  warn(field: Field, message: string, topic: string): void {
    const table = this.#layout.placeOfDefault(field).field;
    this.#findings.warn(this.#layout.placeOf(this.#at, field), message, `${table} ${topic}`);
  }

  #check(field: Field, plain: unknown, read: NumberReader): number | undefined {
    if (plain === undefined) return undefined;
    const number = plain instanceof Refusal ? plain : read(plain);
    if (typeof number === "number") return number;
    const isText = typeof plain === "string" && number.reason.startsWith("is not a number");
    const inFile = isText && this.#layout.sources.get(field)?.conventions && this.isGiven(field);
    return this.refuse(field, inFile ? noNumberAdvice(field, String(this.cell(field))) : number.reason);
  }

  #digits({ position, recoded, conventions }: Source): number {
    const cell = position < 0 || recoded ? undefined : this.#cells[position];
    return typeof cell === "string" && conventions ? conventions.digits(cell) : NaN;
  }

  #own({ position, recoded }: Source): unknown {
    const cell = position < 0 ? undefined : this.#cells[position];
    const own = typeof cell === "string" ? trimCell(cell) : (cell ?? undefined);
    if (!recoded || (typeof own !== "string" && typeof own !== "number" && typeof own !== "boolean")) return own;
    return recoded.has(String(own)) ? recoded.get(String(own)) : own;
  }
}
