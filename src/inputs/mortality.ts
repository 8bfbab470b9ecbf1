import type { MortalityTable } from "../projection/mortality.js";
import { readFraction, wholeBetween } from "../projection/notation.js";
import { OLDEST_AGE } from "./limits.js";
import type { Table } from "./schema/tables.js";
import { fieldName, type KeyPath, type Reading } from "./source.js";
import { placeOfTable, readTable } from "./tables/table.js";

const RATES = { fields: (): ("age" | "qx")[] => ["age", "qx"], mostRows: 100_000 };

export const readAge = wholeBetween(0, OLDEST_AGE);

async function ratesByAge(reading: Reading, path: KeyPath, table: Table): Promise<Map<number, number> | undefined> {
  if ("file" in table && /\.(xml|xtbml)$/i.test(table.file)) {
    return reading.findings.attempt(async () => {
      const file = await reading.files.open(table.file, path);
      const rates = await (await import("./formats/xtbml.js")).readXtbml(file);
      reading.tables.push({
        key: fieldName(path),
        file: file.name,
        rows: rates.size,
        columns: RATES.fields(),
        ignoredColumns: [],
      });
      return rates;
    });
  }
  const rates = new Map<number, number>();
  const isWhole = await readTable(reading, path, table, RATES, (row) => {
    const [age, rate] = [row.required("age", readAge), row.required("qx", readFraction)];
    if (rates.has(age)) row.refuse("age", "is given twice. A table has one rate for each age");
    if (!row.failed) rates.set(age, rate);
  });
  return isWhole ? rates : undefined;
}

export async function readMortality(
  reading: Reading,
  path: KeyPath,
  table: Table,
): Promise<MortalityTable | undefined> {
  const byAge = await ratesByAge(reading, path, table);
  if (!byAge) return undefined;
  const refuse = (message: string): undefined => reading.findings.refuse(placeOfTable(reading, path, table), message);
  if (byAge.size === 0) return refuse("has no rates");
  const points = [...byAge].sort(([a], [b]) => a - b);
  const [firstAge] = points[0];
  const gap = points.findIndex(([age], i) => age !== firstAge + i);
  if (gap >= 0) return refuse(`has no rate for age ${firstAge + gap}. The ages must follow one another`);
  return { name: "file" in table ? table.file : fieldName(path), firstAge, rates: points.map(([, rate]) => rate) };
}
