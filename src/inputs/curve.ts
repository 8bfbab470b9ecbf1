import { type Curve, flatCurve, spotCurve } from "../market/curve.js";
import { readInterest, restrict } from "../projection/notation.js";
import { MOST_YEARS } from "./limits.js";
import type { CurveDefinition } from "./schema/market.js";
import type { Table } from "./schema/tables.js";
import { fieldName, type KeyPath, type Reading, valueAt } from "./source.js";
import { doubtAboutRate, readPositive } from "./tables/row.js";
import { placeOfTable, readTable } from "./tables/table.js";

const PATH = ["market", "curve"];
const ALIASES: Readonly<Record<string, string>> = {
  term: "maturity",
  tenor: "maturity",
  year: "maturity",
  rate: "spot",
  spotrate: "spot",
  zerorate: "spot",
};
const POINTS = {
  alias: (name: string): string | undefined => ALIASES[name],
  fields: (): ("maturity" | "spot")[] => ["maturity", "spot"],
  mostRows: 100_000,
};

const readMaturity = restrict(readPositive, (years) => years <= MOST_YEARS, `is past the limit of ${MOST_YEARS} years`);

/** Warns of rates at `path`, one or a list, that were probably meant as percentages. */
export function doubtRates(
  { source, findings }: Reading,
  path: KeyPath,
  rates: readonly number[],
  from?: number,
): void {
  const typed = [valueAt(source.value, path)].flat();
  const doubt = rates.map((rate, i) => doubtAboutRate(typed[i], rate, from)).find(Boolean);
  if (doubt) findings.warn(source.placeOf(path), doubt);
}

async function readPoints(reading: Reading, table: Table): Promise<Curve | undefined> {
  const rates = new Map<number, number>();
  const isWhole = await readTable(reading, PATH, table, POINTS, (row) => {
    const maturity = row.required("maturity", readMaturity);
    const rate = row.cell("spot") === undefined ? row.missing("spot") : row.rate("spot", readInterest);
    if (rates.has(maturity)) row.refuse("maturity", "is given twice");
    if (!row.failed && rate !== undefined) rates.set(maturity, rate);
  });
  if (!isWhole) return undefined;
  if (rates.size === 0) return reading.findings.refuse(placeOfTable(reading, PATH, table), "has no rates");
  const points = [...rates].sort(([a], [b]) => a - b);
  return spotCurve(
    points.map(([, rate]) => rate),
    points.map(([maturity]) => maturity),
  );
}

export async function readCurve(
  reading: Reading,
  definition: CurveDefinition,
  valuationDate: string | undefined,
): Promise<Curve | undefined> {
  const { source, files, findings } = reading;
  if ("spot" in definition) {
    doubtRates(reading, [...PATH, "spot"], definition.spot);
    return spotCurve(definition.spot);
  }
  if ("compounding" in definition) {
    doubtRates(reading, [...PATH, "flat"], [definition.flat]);
    return flatCurve(definition.flat, definition.compounding);
  }
  if (!("country" in definition)) return readPoints(reading, definition);

  return findings.attempt(async () => {
    const { country, volatilityAdjustment } = definition;
    const file = await files.open(definition.file, PATH);
    const { readEiopa } = await import("./formats/eiopa.js");
    const { rates, date, form } = await readEiopa(
      file,
      { country, volatilityAdjustment, countryAt: source.placeOf([...PATH, "country"]) },
      findings,
    );
    if (date !== undefined && valuationDate !== undefined && date !== valuationDate) {
      findings.warn({ file: file.path }, `is the curve of ${date}, but the valuation date is ${valuationDate}`);
    }
    reading.tables.push({
      key: fieldName(PATH),
      file: file.name,
      ...form,
      rows: rates.length,
      columns: [country],
      ignoredColumns: [],
    });
    return spotCurve(rates);
  });
}
