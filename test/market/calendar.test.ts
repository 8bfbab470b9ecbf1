import { expect, test } from "vitest";
import { Calendar, isDate } from "../../src/market/calendar.js";

test("month ends stay month ends", () => {
  const calendar = new Calendar("2023-02-28", 12);
  expect([1, 2, 12].map((period) => calendar.endOf(period))).toEqual(["2023-03-31", "2023-04-30", "2024-02-29"]);
  expect(calendar.couponDates("2024-04-30", 2)).toEqual(["2024-04-30", "2023-10-31", "2023-04-30"]);
});

test("a date falls in the period that ends on it or next after it", () => {
  const calendar = new Calendar("2025-12-31", 1);
  const dates = ["2025-12-31", "2026-01-01", "2026-12-31", "2027-01-01", "2125-12-31"];
  expect(dates.map((date) => calendar.periodOf(date))).toEqual([0, 1, 1, 2, 100]);
});

test("steps that are not whole months share out the year's days", () => {
  const calendar = new Calendar("2025-12-31", 365);
  expect([1, 59, 365].map((period) => calendar.endOf(period))).toEqual(["2026-01-01", "2026-02-28", "2026-12-31"]);
});

test("an age is the age last birthday", () => {
  const calendar = new Calendar("2025-06-30", 1);
  expect(["1980-06-30", "1980-07-01", "1980-02-29"].map((date) => calendar.yearsSince(date))).toEqual([45, 44, 45]);
});

test.each(["2025-02-29", "31/12/2025", "2025-1-1", "0025-01-01"])("%s is no date", (text) =>
  expect(isDate(text)).toBe(false),
);
