import Papa from "papaparse";
import type { RunResults } from "../valuation/results.js";
import { inert } from "./format.js";
import { byYear } from "../ledger/years.js";

type Cell = string | number;

/** Text that a spreadsheet would run as a formula. A negative number is not. */
const FORMULA = /^(?!-\d+\.?\d*$)[=+\-@]/;

function lines(rows: readonly (readonly Cell[])[]): string {
  const safe = rows.map((row) => row.map((cell) => (typeof cell === "string" ? inert(cell) : cell)));
  return `${Papa.unparse(safe, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

function tableOf(records: readonly object[]): string[] {
  return [lines([Object.keys(records[0]), ...records.map((record) => Object.values(record) as Cell[])])];
}

function* groupTable({ groups = [], periods, stepsPerYear }: RunResults): Generator<string> {
  const names = Object.keys(groups[0].group);
  const figures = Object.keys(groups[0].periods[0]);
  const header = ["time", "date", ...figures];
  yield lines([[...names.map((name) => (header.includes(name) ? `group.${name}` : name)), ...header]]);
  for (const { group, periods: own } of groups) {
    const key = names.map((name) => group[name]);
    yield lines(
      byYear(own, stepsPerYear).map((year, time) => [
        ...key,
        time,
        periods[time * stepsPerYear].date,
        ...Object.values(year),
      ]),
    );
  }
}

/** A run's tables by file name, each in pieces. Numbers keep all their digits. */
export function csvFiles(results: RunResults): Record<string, Iterable<string>> {
  const { periods, stepsPerYear, groups } = results;
  return {
    "years.csv": tableOf(byYear(periods, stepsPerYear)),
    ...(stepsPerYear > 1 && { "periods.csv": tableOf(periods) }),
    ...(groups && { "groups.csv": groupTable(results) }),
  };
}
