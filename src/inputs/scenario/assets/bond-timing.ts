// When a bond pays, from its row's maturity, frequency and the dates of its first coupon.
import type { Calendar } from "../../../market/calendar.js";
import { type PlaceInTime, placeTime } from "../../../market/clock.js";
import type { OpeningBond } from "../../../model/assets/bonds/opening-bonds.js";
import { readNumber, Refusal } from "../../../model/notation.js";
import { MOST_YEARS } from "../../limits.js";
import { FIRST_SERIAL } from "../../tables/dates.js";
import type { Row } from "../../tables/row.js";

/** `accrued` gives the coupons that have been earned and not yet paid, as a share of one. */
export type Timing = Pick<OpeningBond, "redemption" | "coupons"> & { readonly accrued: () => number };

const PERPETUAL = /^(?:9999\D?12\D?31|31\D12\D9999|12\D31\D9999|2958465)/;

/** An issue date matters only up to the first coupon, so one that cannot be read draws a warning alone. */
function readIssueDate(row: Row<string>): string | undefined {
  const date = row.tryDate("issueDate");
  if (!(date instanceof Refusal)) return date;
  row.warn("issueDate", `${date.reason}. The first coupon is taken to be a regular one`, "issue");
  return undefined;
}

/** The first coupon covers the time from the issue. It is short by default, and is long if `firstCouponDate` says so. */
function listDatedCoupons(
  row: Row<string>,
  maturity: string,
  frequency: number,
  calendar: Calendar,
): Omit<Timing, "redemption"> | undefined {
  const { valuationDate } = calendar;
  const dates = calendar.couponDates(maturity, frequency);
  const issued = readIssueDate(row);
  const stated = row.date("firstCouponDate");
  const measure = (from: string, to: string): number => calendar.countCouponPeriods(maturity, frequency, from, to);
  const isFirstToCome =
    stated === undefined
      ? issued !== undefined && issued < maturity && issued > calendar.lastCouponDate(maturity, frequency, dates.length)
      : stated > valuationDate;
  if (!isFirstToCome)
    return {
      coupons: dates.map((date) => calendar.placeOf(date)),
      accrued: () => calendar.accruedPart(maturity, frequency),
    };
  if (issued === undefined) return row.reportMissing("issueDate", " with a firstCouponDate that is still to come");
  const first = stated ?? dates.findLast((date) => date > issued) ?? maturity;
  if (!dates.includes(first) || first <= issued)
    return row.refuse(
      "firstCouponDate",
      "must be after the issueDate, and a whole number of coupon periods before the maturity",
    );
  const coupons = dates
    .filter((date) => date >= first)
    .map((date) => ({ ...calendar.placeOf(date), share: date === first ? measure(issued, first) : 1 }));
  return { coupons, accrued: () => measure(issued, valuationDate) };
}

/** Reads when something is due, as a date or as a number of years. `what` names it in the message if it is past. */
export function readDue(
  row: Row<string>,
  field: string,
  what: string,
  calendar: Calendar,
): { when: string | number; place: PlaceInTime } | undefined {
  const { stepsPerYear } = calendar;
  const plain = row.plain(field);
  if (plain === undefined) return row.reportMissing(field);
  const years = plain instanceof Refusal ? plain : readNumber(plain);
  const isDated =
    row.isMonth(field) || (!(plain instanceof Refusal) && (years instanceof Refusal || years >= FIRST_SERIAL));
  const when = isDated ? row.date(field) : row.optional(field, readNumber);
  if (when === undefined) return undefined;
  const place = typeof when === "string" ? calendar.placeOf(when) : placeTime(when, stepsPerYear);
  if (place.period < 1) return row.reportMatured(field, what);
  if (place.period <= MOST_YEARS * stepsPerYear) return { when, place };
  return row.refuse(field, `is past the limit of ${MOST_YEARS} years. Give the years left, or a date`);
}

export function readTiming(row: Row<string>, frequency: number, calendar: Calendar): Timing | undefined {
  const { stepsPerYear } = calendar;
  if (PERPETUAL.test(row.text("maturity") ?? ""))
    return row.refuse(
      "maturity",
      'marks a perpetual bond, which is not modelled. Give it a date, as in values: { maturity: { "9999-12-31": 2075-12-31 } }',
    );
  const due = readDue(row, "maturity", "bond", calendar);
  if (!due) return undefined;
  const { when, place: redemption } = due;
  if (typeof when === "string") {
    const dated = listDatedCoupons(row, when, frequency, calendar);
    return dated && { redemption, ...dated };
  }
  if (row.cell("firstCouponDate") !== undefined)
    row.warn("firstCouponDate", "has no effect, as the maturity is not a date", "first");
  const coupons = Array.from({ length: Math.ceil(when * frequency) }, (_, before) =>
    placeTime(when - before / frequency, stepsPerYear),
  );
  const accrued = (): number => Math.ceil(when * frequency - 1e-9) - when * frequency;
  return { redemption, coupons: coupons.filter(({ period }) => period > 0), accrued };
}
