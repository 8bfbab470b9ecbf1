import * as z from "zod";
import type { BalanceSheet, Lines } from "../../ledger/balance-sheet.js";
import { laddersOf } from "../../ledger/bond-flows.js";
import { buffersOf, openingSheet } from "../../ledger/opening-sheet.js";
import { MOST_YEARS } from "../../market/clock.js";
import { sum } from "../../numerics/columns.js";
import type { Header } from "./header.js";

const numbers = z.array(z.number());
const ids = z.array(z.string()).readonly();
const lines = z.object({ ids, book: numbers, market: numbers });

export const openingSchema = z.object({
  type: z.literal("Opening"),
  cash: z.number(),
  bonds: z.object({
    bookValue: z.number(),
    marketValue: z.number(),
    ids,
    face: numbers,
    coupon: numbers,
    maturity: z.array(z.int().min(1)),
    bookYield: numbers,
    schedule: z.array(z.int().min(0)),
    couponShares: numbers,
  }),
  equities: lines,
  property: lines,
  cohorts: z.object({ reserve: numbers, count: numbers, annualPremium: numbers }),
  buffers: z.object({ profitSharingReserve: numbers.readonly(), capitalisationReserve: z.number() }).optional(),
});

export type Opening = z.output<typeof openingSchema>;

/** What is needed to build the balance sheet again. */
export function openingOf(sheet: BalanceSheet): Opening {
  const { cash, bonds, equities, property, cohorts } = sheet;
  const plain = ({ ids, book, market }: Lines): Opening["equities"] => ({ ids, book: [...book], market: [...market] });
  return {
    type: "Opening",
    cash,
    bonds: {
      bookValue: bonds.bookValue,
      marketValue: bonds.marketValue,
      ids: bonds.ids,
      face: [...bonds.face],
      coupon: [...bonds.coupon],
      maturity: [...bonds.maturity],
      bookYield: [...bonds.bookYield],
      schedule: [...bonds.schedule],
      couponShares: [...bonds.couponShares],
    },
    equities: plain(equities),
    property: plain(property),
    buffers: buffersOf(sheet),
    cohorts: {
      reserve: [...cohorts.fromReserves],
      count: [...cohorts.count],
      annualPremium: [...cohorts.annualPremium],
    },
  };
}

/** Whether the columns fit one another and the header. */
export function fitsHeader({ bonds, equities, property, cohorts }: Opening, header: Header): boolean {
  const areAlike = (...columns: (readonly unknown[])[]): boolean =>
    columns.every(({ length }) => length === columns[0].length);
  const longest = MOST_YEARS * header.scenario.stepsPerYear;
  return (
    areAlike(bonds.ids, bonds.face, bonds.coupon, bonds.maturity, bonds.bookYield, bonds.schedule) &&
    [equities, property].every(({ ids, book, market }) => areAlike(ids, book, market)) &&
    areAlike(header.cohorts, cohorts.reserve, cohorts.count, cohorts.annualPremium) &&
    bonds.couponShares.length >= longest &&
    bonds.maturity.every((period, h) => period <= longest && bonds.schedule[h] + period <= bonds.couponShares.length)
  );
}

export function sheetOf({ cash, bonds, equities, property, cohorts, buffers }: Opening): BalanceSheet {
  const column = (cells: number[]): Float64Array => Float64Array.from(cells);
  const typed = ({ ids, book, market }: Opening["equities"]): Lines => ({
    ids,
    book: column(book),
    market: column(market),
    bookValue: sum(book),
    marketValue: sum(market),
  });
  const holdings = {
    ...bonds,
    first: 0,
    count: bonds.ids.length,
    openingKept: 1,
    face: column(bonds.face),
    coupon: column(bonds.coupon),
    maturity: Int32Array.from(bonds.maturity),
    bookYield: column(bonds.bookYield),
    schedule: Int32Array.from(bonds.schedule),
    couponShares: column(bonds.couponShares),
  };
  return openingSheet(
    { cash, bonds: { ...holdings, ...laddersOf(holdings) }, equities: typed(equities), property: typed(property) },
    {
      fromReserves: column(cohorts.reserve),
      count: column(cohorts.count),
      annualPremium: column(cohorts.annualPremium),
    },
    buffers,
  );
}
