import { UTCDateMini } from "@date-fns/utc/date/mini";
import { differenceInCalendarDays } from "date-fns/differenceInCalendarDays";
import { isLastDayOfMonth } from "date-fns/isLastDayOfMonth";
import { lastDayOfMonth } from "date-fns/lastDayOfMonth";
import { addMonths } from "date-fns/addMonths";
import { DateTime } from "luxon";
import { obtain } from "../numerics/maps.js";
import type { PlaceInTime } from "./clock.js";

/** A day as `YYYY-MM-DD`. Sorting such dates as text puts them in date order. */
export type IsoDate = string;

export const FIRST_YEAR = 1850;
export const LAST_YEAR = 2400;

// Naming a locale saves Luxon a slow look-up of the machine's own locale.
const IN_UTC = { zone: "utc", locale: "en-US" };

function looksLikeDate(text: string): boolean {
  return /^\d{4}-\d{2}-\d{2}$/.test(text);
}

export function isDate(text: string): boolean {
  if (!looksLikeDate(text)) return false;
  const [year, month, day] = text.split("-").map(Number);
  const date = DateTime.fromObject({ year, month, day }, IN_UTC);
  return date.isValid && date.year >= FIRST_YEAR && date.year <= LAST_YEAR;
}

export function isTimeZone(name: string): boolean {
  return DateTime.fromMillis(0, { ...IN_UTC, zone: name }).isValid && !/^(local|system|default)$/i.test(name);
}

/** Gives the day that it is in a time zone, so many minutes after midnight of `date` in UTC. */
export function findLocalDate(date: IsoDate, minutes: number, zone: string): IsoDate {
  return DateTime.fromISO(date, IN_UTC).plus({ minutes }).setZone(zone).toISODate() as IsoDate;
}

/** date-fns calculates in the time zone of the dates that it is given, so it is only ever given dates in UTC. */
function inUtc(date: IsoDate): Date {
  return new UTCDateMini(`${date}T00:00:00Z`);
}

/** Turns dates into ages and periods, and periods into dates. It is slow, so it is never used inside a path. */
export class Calendar {
  readonly #start: DateTime;
  readonly #ends = new Map<number, IsoDate>();
  readonly #places = new Map<IsoDate, PlaceInTime>();

  constructor(
    readonly valuationDate: IsoDate,
    readonly stepsPerYear: number,
  ) {
    this.#start = DateTime.fromISO(valuationDate, IN_UTC);
  }

  /**
   * Gives the last day of a period. Steps are whole months where possible, and otherwise divide the year's days evenly.
   */
  endOf(period: number): IsoDate {
    let end = this.#ends.get(period);
    if (end === undefined) {
      end = this.#dateAfter(period).toISODate() ?? "";
      this.#ends.set(period, end);
    }
    return end;
  }

  /** Gives the period in which a date falls. That is 0 for the valuation date or any earlier date. */
  periodOf(date: IsoDate): number {
    if (date <= this.valuationDate) return 0;
    const days = differenceInCalendarDays(inUtc(date), inUtc(this.valuationDate));
    let period = Math.ceil((days / 365.25) * this.stepsPerYear);
    while (this.endOf(period) < date) period++;
    while (this.endOf(period - 1) >= date) period--;
    return period;
  }

  /** Places a date in its period, by the days of that period. */
  placeOf(date: IsoDate): PlaceInTime {
    return obtain(this.#places, date, () => {
      const period = this.periodOf(date);
      if (period === 0) return { period, lead: 0 };
      const countDaysLeft = (from: IsoDate): number => differenceInCalendarDays(inUtc(this.endOf(period)), inUtc(from));
      return { period, lead: countDaysLeft(date) / countDaysLeft(this.endOf(period - 1)) };
    });
  }

  /** Gives the same day of a later month, or that month's last. So 29 February has its anniversary on the 28th. */
  anniversary(date: IsoDate, months: number): IsoDate {
    return addMonths(inUtc(date), months).toISOString().slice(0, 10);
  }

  /** Counts the whole years from a date to the valuation date, as for an age last birthday or a policy's duration. */
  yearsSince(date: IsoDate): number {
    const years = this.#start.year - Number(date.slice(0, 4));
    return this.anniversary(date, 12 * years) <= this.valuationDate ? years : years - 1;
  }

  /** Lists the coupon dates after the valuation date, counting back from maturity. Month ends stay month ends. */
  couponDates(maturity: IsoDate, frequency: number): IsoDate[] {
    const dates: IsoDate[] = [];
    for (;;) {
      const date = this.#monthsAfter(maturity, (-dates.length * 12) / frequency);
      if (date <= this.valuationDate) return dates;
      dates.push(date);
    }
  }

  /** The share of the current coupon period's days that have passed at the valuation date. */
  accruedPart(maturity: IsoDate, frequency: number): number {
    const due = this.couponDates(maturity, frequency).length;
    return this.countCouponPeriods(
      maturity,
      frequency,
      this.lastCouponDate(maturity, frequency, due),
      this.valuationDate,
    );
  }

  /** Gives the coupon date before the `due` that are still to come. */
  lastCouponDate(maturity: IsoDate, frequency: number, due: number): IsoDate {
    return this.#monthsAfter(maturity, (-due * 12) / frequency);
  }

  /** Measures the time between two dates in a bond's coupon periods. Each day counts in its own period, as under ICMA's rule. */
  countCouponPeriods(maturity: IsoDate, frequency: number, from: IsoDate, to: IsoDate): number {
    const days = (first: IsoDate, last: IsoDate): number => differenceInCalendarDays(inUtc(last), inUtc(first));
    let periods = 0;
    for (let before = 1, end = maturity; end > from; before++) {
      const start = this.lastCouponDate(maturity, frequency, before);
      if (start < to && from < to) periods += days(start > from ? start : from, end < to ? end : to) / days(start, end);
      end = start;
    }
    return periods;
  }

  #monthsAfter(date: IsoDate, months: number): IsoDate {
    const day = addMonths(inUtc(date), months);
    return (isLastDayOfMonth(inUtc(date)) ? lastDayOfMonth(day) : day).toISOString().slice(0, 10);
  }

  #dateAfter(period: number): DateTime {
    const steps = this.stepsPerYear;
    if (12 % steps === 0) return this.#monthsLater((period * 12) / steps);
    const years = Math.floor(period / steps);
    const from = this.#monthsLater(12 * years);
    const to = this.#monthsLater(12 * years + 12);
    return from.plus({ days: Math.round((to.diff(from, "days").days * (period % steps)) / steps) });
  }

  #monthsLater(months: number): DateTime {
    const { year, month, day, daysInMonth } = this.#start;
    const index = 12 * year + month - 1 + months;
    const first = DateTime.fromObject({ year: Math.floor(index / 12), month: (index % 12) + 1 }, IN_UTC);
    const last = first.daysInMonth ?? day;
    return first.set({ day: day === daysInMonth ? last : Math.min(day, last) });
  }
}
