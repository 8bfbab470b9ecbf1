import { findLocalDate, FIRST_YEAR, LAST_YEAR } from "../../market/calendar.js";
import { Refusal } from "../../model/notation.js";
import { obtain } from "../../numerics/maps.js";
import type { Cell } from "../formats/grid.js";
import {
  type DateOrder,
  DAYS_TO_1904,
  detectDateOrder,
  findMinutesInUtc,
  parseDateText,
  parseMonthText,
} from "./dates.js";
import { type Decimal, detectDecimalMark, parseNumberText, type Spelling } from "./numbers.js";

export const DATE_ADVICE = `is not a date. Write it as 2030-12-31, with all four digits of a year from ${FIRST_YEAR} to ${LAST_YEAR}`;

const POINT = ".".charCodeAt(0);
const ZERO = "0".charCodeAt(0);
const NINE = "9".charCodeAt(0);
const TENS = Array.from({ length: 16 }, (_, digits) => Number(`1e${digits}`));

/** The conventions that the user has stated for a table. */
export interface Stated {
  readonly decimal?: Decimal;
  readonly dates?: DateOrder;
  readonly day?: "first" | "last";
  readonly timeZone?: string;
}

/** What a column's conventions need to know of its file. */
export interface Surroundings {
  readonly survey: Survey;
  readonly countsFrom1904: boolean;
  /** Gives the decimal mark to assume if nothing in the file shows one. */
  usualDecimal(text: string): Decimal | undefined;
  holdsMoney(column: number): boolean;
  warn(column: number, message: string): void;
}

/** From this hour in UTC on, it is midnight somewhere. Noon is more often chosen so that the day is the same everywhere. */
const FIRST_MIDNIGHT = 13;

const MONTH_ADVICE = "is a month and a year. Give the whole date, or set day: first or day: last";

/** A workbook keeps `12.2030` as a number, without its last zero. */
function writeCell(cell: Cell): string {
  const text = String(cell);
  return typeof cell === "number" && /^\d\d?\.\d{2,3}$/.test(text) ? cell.toFixed(4) : text;
}

/** Tells whether a number with decimals cannot be a month and a year. */
const showsDecimals = (text: string): true | undefined =>
  (/^\d+[.,]\d+$/.test(text) && !parseMonthText(writeCell(Number(text) || text), "first")) || undefined;

/** Finds the first cell of each column that shows a convention, reading ahead as far as it must. */
export type Survey = <Shown>(
  shownBy: (text: string) => Shown | undefined,
  column: number,
  /** A workbook's numbers show no convention of writing, so by default only text is looked at. */
  readsNumbers?: boolean,
) => { own: Shown | undefined; others: Set<Shown>; columns: readonly number[] };

/**
 * One convention of a column, such as its decimal mark.
 * It is settled by the user, or else by the column's first cell that shows it, or else by the file's other columns.
 */
class Choice<Option extends string> {
  settled: Option | undefined;
  #why = "";
  #hasLooked = false;

  constructor(
    private readonly key: "decimal" | "dates",
    stated: Option | undefined,
    private readonly look: () => Option | undefined,
  ) {
    this.settled = stated;
    if (stated) this.#why = `${key}: ${stated}`;
  }

  /** Picks a cell's value. `readings` holds what the cell would mean under each option that can read it. */
  pick(
    readings: Readonly<Record<Option, string | undefined>>,
    options: readonly [Option, Option],
    text: string,
  ): string | Refusal {
    const first = readings[options[0]];
    const second = readings[options[1]];
    if (first !== undefined && first === second) return first;
    if (!this.settled && (first === undefined || second === undefined)) {
      this.settled = options[first === undefined ? 1 : 0];
      this.#why = `"${text}" in the same column`;
    } else if (!this.settled && !this.#hasLooked) {
      this.settled = this.look();
      this.#hasLooked = true;
      this.#why = "the rest of the file";
    }
    if (!this.settled)
      return new Refusal(
        `could be ${first} or ${second}, and nothing in the file tells which. Set ${this.key}: ${options.join(" or ")}`,
      );
    return (
      readings[this.settled] ??
      new Refusal(`is not written in the same way as ${this.#why}. One column must keep to one convention`)
    );
  }
}

/**
 * How one column of a file writes its numbers and dates. The conventions hold for the whole column, never for one cell.
 */
export class ColumnConventions {
  readonly #decimal: Choice<Decimal>;
  readonly #order: Choice<DateOrder>;
  readonly #dates = new Map<Cell, string | Refusal>();
  #currency: string | undefined;

  #hasCheckedThousands = false;
  #doubt: Refusal | undefined = undefined;

  constructor(
    private readonly stated: Stated,
    private readonly file: Surroundings,
    private readonly column: number,
  ) {
    const look = <Shown>(
      shownBy: (text: string) => Shown | undefined,
      fallback?: () => Shown | undefined,
    ): Shown | undefined => {
      const { own, others } = file.survey(shownBy, column);
      return own ?? (others.size === 0 ? fallback?.() : others.size === 1 ? [...others][0] : undefined);
    };
    this.#decimal = new Choice("decimal", stated.decimal, () =>
      look(detectDecimalMark, () => file.usualDecimal(this.#doubtful)),
    );
    this.#order = new Choice("dates", stated.dates, () => look(detectDateOrder));
  }

  #doubtful = "";

  get decimal(): Decimal | undefined {
    return this.#decimal.settled;
  }

  /** The currency sign or code that the cells have had so far. */
  get currency(): string | undefined {
    return this.#currency;
  }

  get dates(): DateOrder | undefined {
    return this.#order.settled;
  }

  /**
   * Returns a number, or text in the scenario's own notation such as `2.5%`.
   * Text that is not a number is returned unchanged.
   */
  number(text: string): number | string | Refusal {
    const number = text === "" ? 0 : this.digits(text);
    return Number.isNaN(number) ? this.#parseFormatted(text) : number;
  }

  /**
   * Reads plain digits, which most cells are, and gives NaN for any other text.
   * For up to 15 digits, one division gives the nearest float.
   */
  digits(text: string): number {
    let value = 0;
    let point = -1;
    let at = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) value = 10 * value + code - ZERO;
      else if (code === POINT && point < 0 && at > 0) point = at;
      else break;
    }
    if (at === text.length && at > 0 && at <= 15) {
      if (point < 0) return value;
      if (this.#decimal.settled === "point" && !this.#doubt) return value / TENS[at - point - 1];
    }
    return NaN;
  }

  date(cell: Cell): string | Refusal {
    return obtain(this.#dates, cell, () => {
      const isSerial = this.file.countsFrom1904 && typeof cell === "number" && cell < 1e6;
      const text = isSerial && cell > 13 ? String(cell + DAYS_TO_1904) : writeCell(cell);
      const { day } = this.stated;
      const month = parseMonthText(text, day ?? "first");
      if (month) return day ? month : new Refusal(MONTH_ADVICE);
      const spelling = parseDateText(text);
      if ((spelling["day-first"] ?? spelling["month-first"]) === undefined) return new Refusal(DATE_ADVICE);
      const date = this.#order.pick(spelling, ["day-first", "month-first"], text);
      return date instanceof Refusal ? date : this.#toLocalDate(date, findMinutesInUtc(text));
    });
  }

  /** A cell such as `12.2030` is a month and a year, unless its column or the user shows that it is a number. */
  isMonth(cell: Cell): boolean {
    const text = writeCell(cell);
    if (!/\D/.test(text) || !parseMonthText(text, "first")) return false;
    if (this.stated.day || !/^[1-9]\d?[.,]\d{4}$/.test(text)) return true;
    return !this.stated.decimal && !this.file.survey(showsDecimals, this.column, true).own;
  }

  #toLocalDate(date: string, minutes: number | undefined): string | Refusal {
    const { timeZone } = this.stated;
    if (minutes === undefined) return date;
    if (timeZone !== undefined) return findLocalDate(date, minutes, timeZone);
    const doubt =
      "is a time in UTC that may be midnight of the next day in local time. Set timeZone, such as Europe/Paris, or UTC";
    if (minutes % 30 !== 0 || minutes < 60 * (FIRST_MIDNIGHT - 3)) return date;
    if (minutes >= 60 * FIRST_MIDNIGHT) return new Refusal(doubt);
    if (minutes !== 60 * 12) this.file.warn(this.column, `has a date that ${doubt}`);
    return date;
  }

  /** An amount such as `92.400` may be in thousands, whatever mark the file's rates have. Only another amount can tell. */
  #doubtThousands({ point, comma }: Spelling, plain: string, text: string): Refusal | undefined {
    const { file, column } = this;
    if (this.#hasCheckedThousands || this.stated.decimal || !point || !comma || !plain.includes(".")) return undefined;
    this.#hasCheckedThousands = true;
    if (!file.holdsMoney(column) || file.survey(detectDecimalMark, column).columns.some((at) => file.holdsMoney(at)))
      return undefined;
    const doubt = "may have a mark between its thousands, and no amount in the file tells. Set decimal: point or comma";
    if (plain.endsWith("0")) return new Refusal(doubt);
    file.warn(column, `has ${text}, which is read as ${plain}. It ${doubt}`);
    return undefined;
  }

  #parseFormatted(text: string): number | string | Refusal {
    const spelling = parseNumberText(text);
    if (!spelling) return text;
    const { currency = this.#currency } = spelling;
    if (currency !== (this.#currency ??= currency))
      return new Refusal(`is in another currency than the ${this.#currency} above it`);
    this.#doubtful = text;
    const plain = this.#decimal.pick(spelling, ["point", "comma"], text);
    if (typeof plain !== "string" || !/\d$/.test(plain)) return plain;
    this.#doubt ??= this.#doubtThousands(spelling, plain, text);
    return this.#doubt && plain.includes(".") ? this.#doubt : Number(plain);
  }
}
