import type { Calendar } from "../../../market/calendar.js";
import { periodAt } from "../../../market/clock.js";
import { readNumber, restrict, wholeBetween } from "../../../model/notation.js";
import { obtain } from "../../../numerics/maps.js";
import { recordOf } from "../../../numerics/records.js";
import { MOST_YEARS, OLDEST_AGE } from "../../limits.js";
import type { Layout } from "../../tables/layout.js";
import type { Row } from "../../tables/row.js";
import { readAge } from "./mortality/ages.js";

export const TIME_FIELDS = [
  "age",
  "birthDate",
  "entryAge",
  "duration",
  "durationMonths",
  "issueDate",
  "term",
  "originalTerm",
  "maturityDate",
] as const;
type Field = (typeof TIME_FIELDS)[number];
type Present = Readonly<Record<Field, boolean>>;
type TimeRow = Pick<
  Row<Field>,
  | "layout"
  | "mayHave"
  | "optional"
  | "text"
  | "isGiven"
  | "date"
  | "refuse"
  | "cell"
  | "reportMatured"
  | "reportMissing"
  | "isMonth"
>;

const WHOLE_LIFE = /^whole.?(of.)?life$/i;
/** Policy systems write "no end date" as the last day of 9999, which is also Excel's last serial number. */
const NO_END = /^(?:9999\D?12\D?31(?:\b|[TZ]|\d{4}).*|(?:31\D12|12\D31)\D9999\b.*|2958465|whole.?(?:of.)?life)$/i;

const readMonths = wholeBetween(0, 12 * OLDEST_AGE);
const readTerm = restrict(
  readNumber,
  (years) => years <= MOST_YEARS,
  `is past the limit of ${MOST_YEARS} years. For whole life leave it empty, or turn its code into "whole life" with values`,
);

/** Reads a policy's age, duration and term, each in any of its forms. If a row has two forms, they must agree. */
export class PolicyTimes {
  readonly #calendar: Calendar;
  // Date arithmetic is slow, and a large book repeats each date many times, so the results are cached.
  readonly #yearsSince = new Map<string, number>();
  readonly #isNearer = new Map<string, boolean>();
  readonly #periods = new Map<string, number>();
  /** The fields that the rows of one layout may have. Most tables have few of them, and need not look for the others. */
  readonly #present = new Map<Layout, Present>();
  #last: { layout: Layout | undefined; has: Present } = { layout: undefined, has: recordOf(TIME_FIELDS, () => true) };

  constructor(calendar: Calendar) {
    this.#calendar = calendar;
  }

  duration(row: TimeRow): number {
    const has = this.#findPresent(row);
    const months = has.durationMonths ? row.optional("durationMonths", readMonths) : undefined;
    const stated = this.#reconcile(
      row,
      "duration",
      row.optional("duration", readAge),
      "durationMonths",
      months === undefined ? undefined : Math.floor(months / 12),
    );
    if (!has.issueDate) return stated ?? 0;
    return (
      this.#reconcile(
        row,
        months === undefined ? "duration" : "durationMonths",
        stated,
        "issueDate",
        this.#readYearsSince(row, "issueDate", stated),
      ) ?? 0
    );
  }

  /** The age at entry is used only if the row has no other age, since birthdays and policy anniversaries differ. */
  age(row: TimeRow, duration: number): number | undefined {
    const stated = row.optional("age", readAge);
    const age = this.#findPresent(row).birthDate
      ? this.#reconcile(row, "age", stated, "birthDate", this.#readYearsSince(row, "birthDate", stated))
      : stated;
    const atEntry =
      age === undefined ? this.#requireDuration(row, row.optional("entryAge", readAge), "entryAge") : undefined;
    return atEntry === undefined ? age : atEntry + duration;
  }

  /** Tells whether the row's `birthDate` gives this age, with this calendar year's birthday still to come. */
  isBeforeBirthday(row: TimeRow, age: number): boolean {
    const born = row.date("birthDate");
    return born !== undefined && parseInt(born) === parseInt(this.#calendar.valuationDate) - age - 1;
  }

  /** Tells whether the row's `birthDate` puts its next birthday at most six months away. */
  isNearerNextBirthday(row: TimeRow, age: number): boolean {
    const born = row.date("birthDate");
    if (born === undefined) return false;
    const calendar = this.#calendar;
    return obtain(this.#isNearer, born, () => calendar.anniversary(born, 12 * age + 6) <= calendar.valuationDate);
  }

  /** The period of maturity, or `Infinity` for whole life. */
  term(row: TimeRow, duration: number): number {
    const { stepsPerYear } = this.#calendar;
    const has = this.#findPresent(row);
    const maturity = has.maturityDate ? row.text("maturityDate") : undefined;
    const hasNoEnd = maturity !== undefined && NO_END.test(maturity);
    const left = this.#readTermYears(row, "term") ?? (hasNoEnd ? Infinity : undefined);
    const date = hasNoEnd || !has.maturityDate ? undefined : row.date("maturityDate");
    if (hasNoEnd && left !== Infinity && row.isGiven("term") && row.isGiven("maturityDate"))
      row.refuse("maturityDate", `does not agree with the term of ${left} years. Give one of the two`);
    else if (hasNoEnd && row.isGiven("maturityDate")) return Infinity;
    const original =
      left === undefined && date === undefined && has.originalTerm
        ? this.#requireDuration(row, this.#readTermYears(row, "originalTerm"), "originalTerm")
        : undefined;
    if (original !== undefined)
      return this.#checkInForce(row, "originalTerm", this.#periodAfterIssue(row, original, duration));
    const stated = left === undefined ? undefined : periodAt(left, stepsPerYear);
    if (date === undefined) return this.#checkInForce(row, "term", stated ?? Infinity);

    const period = this.#periodOf(date);
    if (period > MOST_YEARS * stepsPerYear)
      row.refuse("maturityDate", `is past the limit of ${MOST_YEARS} years. Leave it empty for whole life`);
    else if (period > 0 && left !== undefined && row.isGiven("term") && stated !== period) {
      row.refuse("maturityDate", `does not agree with the term of ${left} years. Give one of the two`);
    }
    return this.#checkInForce(row, "maturityDate", period);
  }

  #findPresent(row: TimeRow): Present {
    const { layout } = row;
    if (this.#last.layout !== layout) this.#last = { layout, has: this.#listPresent(row) };
    return this.#last.has;
  }

  #listPresent(row: TimeRow): Present {
    return obtain(this.#present, row.layout, () => recordOf(TIME_FIELDS, (field) => row.mayHave(field)));
  }

  #readTermYears(row: TimeRow, field: "term" | "originalTerm"): number | undefined {
    const cell = row.cell(field);
    if (cell === undefined) return undefined;
    if ((typeof cell !== "string" || cell.length > 4) && row.isMonth(field))
      return row.refuse(
        field,
        "is a month and a year, but a number of years is needed. Read it as the maturityDate, or set decimal if it is a number",
      );
    return typeof cell === "string" && cell.length > 8 && WHOLE_LIFE.test(cell)
      ? Infinity
      : row.optional(field, readTerm);
  }

  #checkInForce(row: TimeRow, field: Field, period: number): number {
    if (period < 1) row.reportMatured(field, "policy");
    return period;
  }

  #periodOf(date: string): number {
    return obtain(this.#periods, date, () => this.#calendar.periodOf(date));
  }

  #periodAfterIssue(row: TimeRow, years: number, duration: number): number {
    const issued = row.date("issueDate");
    if (issued !== undefined && years < Infinity)
      return this.#periodOf(this.#calendar.anniversary(issued, Math.round(12 * years)));
    return periodAt(
      years - (row.optional("durationMonths", readMonths) ?? 12 * duration) / 12,
      this.#calendar.stepsPerYear,
    );
  }

  #requireDuration(row: TimeRow, figure: number | undefined, field: Field): number | undefined {
    if (
      figure === undefined ||
      (row.cell("duration") ?? row.cell("durationMonths") ?? row.cell("issueDate")) !== undefined
    )
      return figure;
    return row.reportMissing("duration", ` with ${field}`);
  }

  #readYearsSince(row: TimeRow, field: "birthDate" | "issueDate", stated: number | undefined): number | undefined {
    const date = row.date(field);
    if (date === undefined) return undefined;
    const { valuationDate } = this.#calendar;
    if (date > valuationDate) return row.refuse(field, `is after the valuation date, ${valuationDate}`);
    const years = obtain(this.#yearsSince, date, () => this.#calendar.yearsSince(date));
    // Some systems put the anniversary of 29 February on 1 March. A row that says so is taken at its word.
    if (stated === years - 1 && date.endsWith("02-29") && valuationDate.endsWith("02-28")) return stated;
    return years > OLDEST_AGE ? row.refuse(field, `is more than ${OLDEST_AGE} years before the valuation date`) : years;
  }

  #reconcile(
    row: TimeRow,
    field: Field,
    stated: number | undefined,
    otherField: Field,
    other: number | undefined,
  ): number | undefined {
    if (other === undefined || stated === undefined || stated === other) return other ?? stated;
    if (!row.isGiven(field) || !row.isGiven(otherField)) return row.isGiven(field) ? stated : other;
    return row.refuse(
      otherField,
      `gives ${field === "age" ? field : "duration"} ${other}, but the row says ${stated}. Give one of the two`,
    );
  }
}
