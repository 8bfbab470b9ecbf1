import type { Calendar } from "../market/calendar.js";
import { periodAt } from "../market/clock.js";
import { readNumber, restrict } from "../projection/notation.js";
import { MOST_YEARS, OLDEST_AGE } from "./limits.js";
import { readAge } from "./mortality.js";
import type { Row } from "./tables/row.js";

export const TIME_FIELDS = ["age", "birthDate", "duration", "issueDate", "term", "maturityDate"] as const;
type TimeRow = Pick<Row<(typeof TIME_FIELDS)[number]>, "optional" | "isGiven" | "date" | "refuse">;

const readTerm = restrict(
  readNumber,
  (years) => years <= MOST_YEARS,
  `is past the limit of ${MOST_YEARS} years. Give the years left, and leave it empty for whole life`,
);

/** Reads a policy's age, duration and term, each as a number or from a date. Where both are given they must agree. */
export class PolicyTimes {
  readonly #calendar: Calendar;
  // Dates are slow to reckon with, and a large book has each one many times.
  readonly #yearsSince = new Map<string, number>();
  readonly #periods = new Map<string, number>();

  constructor(calendar: Calendar) {
    this.#calendar = calendar;
  }

  age(row: TimeRow): number | undefined {
    return this.#wholeYears(row, "age", "birthDate");
  }

  duration(row: TimeRow): number {
    return this.#wholeYears(row, "duration", "issueDate") ?? 0;
  }

  /** The period of maturity, or `Infinity` for whole life. */
  term(row: TimeRow): number {
    const { stepsPerYear, valuationDate } = this.#calendar;
    const [years, date] = [row.optional("term", readTerm), row.date("maturityDate")];
    const stated = years === undefined ? undefined : periodAt(years, stepsPerYear);
    if (stated !== undefined && stated < 1) {
      row.refuse("term", "means that the policy has matured. Remove the row, or leave the term empty for whole life");
    }
    if (date === undefined) return stated ?? Infinity;

    let period = this.#periods.get(date);
    if (period === undefined) this.#periods.set(date, (period = this.#calendar.periodOf(date)));
    if (period < 1)
      row.refuse("maturityDate", `is not after ${valuationDate}, so the policy has matured. Remove the row`);
    else if (period > MOST_YEARS * stepsPerYear)
      row.refuse("maturityDate", `is past the limit of ${MOST_YEARS} years. Leave it empty for whole life`);
    else if (row.isGiven("term") && stated !== period) {
      row.refuse("maturityDate", `does not agree with the term of ${years} years. Give one of the two`);
    }
    return period;
  }

  #wholeYears(row: TimeRow, field: "age" | "duration", dateField: "birthDate" | "issueDate"): number | undefined {
    const [stated, date] = [row.optional(field, readAge), row.date(dateField)];
    if (date === undefined) return stated;
    const { valuationDate } = this.#calendar;
    if (date > valuationDate) return row.refuse(dateField, `is after the valuation date, ${valuationDate}`);

    let years = this.#yearsSince.get(date);
    if (years === undefined) this.#yearsSince.set(date, (years = this.#calendar.yearsSince(date)));
    if (years > OLDEST_AGE) return row.refuse(dateField, `is more than ${OLDEST_AGE} years before the valuation date`);
    if (!row.isGiven(field) || stated === years) return years;
    return row.refuse(dateField, `gives ${field} ${years}, but the row says ${stated}. Give one of the two`);
  }
}
