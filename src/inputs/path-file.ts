import type { Clock } from "../market/clock.js";
import type { FileModel } from "../market/file-paths.js";
import { readNumber, restrict, wholeBetween } from "../projection/notation.js";
import { counted, refusal } from "./faults.js";
import { MOST_PATH_VALUES, MOST_YEARS } from "./limits.js";
import type { Table } from "./schema/tables.js";
import type { Reading } from "./source.js";
import { plainName } from "./tables/header.js";
import { readAmount, type Row } from "./tables/row.js";
import { placeOfTable, readTable } from "./tables/table.js";

const PATH = ["market", "model", "file"];
const INDICES = ["equity", "property"];

/** How far a typed time may lie from a step's end, in years, and a first deflator from 1. */
const TIME_TOLERANCE = 1e-3;
const DEFLATOR_TOLERANCE = 1e-9;

const readPathNumber = wholeBetween(1, MOST_PATH_VALUES);
const readLevel = restrict(readNumber, (level) => level > 0, "must be above zero");

/** `zcb_1` up to the longest maturity in the header, so that a gap among them is reported as a missing column. */
function priceFields(header: readonly string[]): string[] {
  const maturities = header.map((name) => Number(/^zcb(\d+)$/.exec(plainName(name))?.[1] ?? 1));
  const longest = maturities.reduce((most, years) => (years <= MOST_YEARS ? Math.max(most, years) : most), 1);
  return Array.from({ length: longest }, (_, i) => `zcb_${i + 1}`);
}

/** Each path's values, period by period and then in the order of `fields`. */
interface Grid {
  fields: string[];
  readonly paths: Map<number, Float64Array>;
}

function assemble({ fields, paths }: Grid, periods: number): FileModel {
  // Shared, so that threads do not each hold a copy.
  function columns(from: number, width: number): Float64Array {
    const out = new Float64Array(new SharedArrayBuffer(8 * paths.size * periods * width));
    for (const [number, values] of paths) {
      for (let period = 0; period < periods; period++) {
        const start = period * fields.length + from;
        out.set(values.subarray(start, start + width), ((number - 1) * periods + period) * width);
      }
    }
    return out;
  }
  const index = (name: string): Float64Array | undefined =>
    fields.includes(name) ? columns(fields.indexOf(name), 1) : undefined;
  const firstPrice = fields.indexOf("zcb_1");
  const maturities = fields.length - firstPrice;
  return {
    type: "file",
    paths: paths.size,
    maturities,
    deflator: columns(0, 1),
    equity: index("equity"),
    property: index("property"),
    prices: columns(firstPrice, maturities),
  };
}

function firstGap({ fields, paths }: Grid, { lastPeriod, stepsPerYear }: Clock): string | undefined {
  if (paths.size === 0) return "has no paths";
  for (let number = 1; number <= paths.size; number++) {
    const values = paths.get(number);
    if (!values) return `has no path ${number}. Paths are numbered from 1, with no gaps`;
    for (let period = 0; period <= lastPeriod; period++) {
      if (values[period * fields.length] > 0) continue;
      const year = Number((period / stepsPerYear).toFixed(4));
      return `has no row for path ${number}, year ${year}. Each path needs one for every step up to the horizon`;
    }
  }
  return undefined;
}

export async function readPathFile(reading: Reading, table: Table, clock: Clock): Promise<FileModel | undefined> {
  const { findings } = reading;
  const place = placeOfTable(reading, PATH, table);
  const periods = clock.lastPeriod + 1;
  const grid: Grid = { fields: [], paths: new Map() };
  let prices: string[] = [];
  let unused = 0;

  function valuesOf(number: number): Float64Array {
    const size = periods * grid.fields.length;
    const values = grid.paths.get(number) ?? new Float64Array(size);
    if (grid.paths.set(number, values).size * size <= MOST_PATH_VALUES) return values;
    throw refusal(place, `is too large. The limit is ${counted(MOST_PATH_VALUES, "value")}.`);
  }

  function take(row: Row<string>): void {
    if (grid.fields.length === 0) {
      grid.fields = ["deflator", ...INDICES.filter((name) => row.hasColumn(name) || row.cell(name)), ...prices];
    }
    const [number, year] = [row.required("path", readPathNumber), row.required("year", readAmount)];
    const cells = grid.fields.map((field) => row.required(field, readLevel));
    if (row.failed) return;
    const values = valuesOf(number);
    const period = Math.round(year * clock.stepsPerYear);
    if (period >= periods || Math.abs(period / clock.stepsPerYear - year) > TIME_TOLERANCE) unused++;
    else if (values[period * cells.length] > 0) row.refuse("year", `is given twice for path ${number}`);
    else if (period === 0 && Math.abs(cells[0] - 1) > DEFLATOR_TOLERANCE) row.refuse("deflator", "must be 1 in year 0");
    else values.set(cells, period * cells.length);
  }

  const renamed = Object.keys(("file" in table && table.columns) || {});
  const kind = {
    fields: (header: readonly string[]): string[] => [
      "path",
      "year",
      "deflator",
      ...INDICES,
      ...(prices = priceFields([...header, ...renamed])),
    ],
    mostRows: MOST_PATH_VALUES,
  };
  if (!(await readTable(reading, PATH, table, kind, take))) return undefined;
  const gap = firstGap(grid, clock);
  if (gap) return findings.refuse(place, gap);
  if (unused > 0) findings.warn(place, `has ${counted(unused, "row")} between steps or past the horizon, not used`);
  return assemble(grid, periods);
}
