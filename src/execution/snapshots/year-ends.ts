// Follows a course year by year, so that each year's end can be valued before the next year is projected.
import type { Course } from "../../engine/audited.js";
import { createClosingFold } from "../../engine/closing-fold.js";
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import { addToStatement, type Statement } from "../../model/figures/statements.js";

export interface YearEnd {
  readonly sheet: BalanceSheet;
  readonly statement: Statement;
}

/** Books the year that follows a closing balance sheet. Without one, it books the fund's opening. */
export function bookYear(course: Course, from?: BalanceSheet): YearEnd {
  const { opening, clock, dates } = course.fund;
  const fold = createClosingFold(course);
  const last = from ? from.period + clock.stepsPerYear : opening.period;
  let sheet = from ?? opening;
  let statement: Statement | undefined;
  for (let period = from ? from.period + 1 : last; period <= last; period++) {
    sheet = fold(sheet, period);
    statement = addToStatement(statement, sheet, { time: period / clock.stepsPerYear, date: dates[period] });
  }
  return { sheet, statement: statement as Statement };
}

/** Gives the fund's opening, and then the end of each of so many years. */
export function listYearEnds(course: Course, years: number): YearEnd[] {
  const ends = [bookYear(course)];
  while (ends.length <= years) ends.push(bookYear(course, ends[ends.length - 1].sheet));
  return ends;
}
