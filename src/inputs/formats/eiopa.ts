import { readSheet } from "read-excel-file/node";
import { readInterest, Refusal } from "../../projection/notation.js";
import { type Place, quote, refusal } from "../faults.js";
import type { InputFile } from "../files.js";
import { MOST_DOCUMENT_BYTES } from "../limits.js";
import { suggest } from "../nearest.js";

type Cells = readonly (readonly unknown[])[];

export interface EiopaCurve {
  /** For 1, 2, 3… years. */
  readonly rates: readonly number[];
  /** The day that the workbook is for, if it says. */
  readonly date: string | undefined;
}

// Positions from 0. Countries stand side by side, and the maturities run down beside the first.
const COUNTRY_ROW = 1;
const MATURITY_COLUMN = 1;

async function sheetOf(bytes: Buffer, name: string): Promise<Cells | undefined> {
  return readSheet(bytes, name).catch(() => undefined);
}

function dateOf(menu: Cells | undefined): string | undefined {
  const cell = menu?.[0]?.[0];
  const text = cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell);
  return /^\d{4}-\d\d-\d\d$/.exec(text.replace(/^(\d\d)-(\d\d)-(\d{4})$/, "$3-$2-$1"))?.[0];
}

/** A country's spot rates from EIOPA's monthly workbook of term structures. `countryAt` is where it was named. */
export async function readEiopa(
  file: InputFile,
  country: string,
  withAdjustment: boolean,
  countryAt: Place,
): Promise<EiopaCurve> {
  const bytes = await file.bytes(MOST_DOCUMENT_BYTES);
  const sheet = withAdjustment ? "RFR_spot_with_VA" : "RFR_spot_no_VA";
  const rows = await sheetOf(bytes, sheet);
  if (!rows) {
    const advice = "Give EIOPA's Term_Structures.xlsx as it is published";
    throw refusal({ file: file.path }, `is not a workbook with a sheet ${sheet}. ${advice}.`);
  }

  const names = (rows[COUNTRY_ROW] ?? []).map((name, i) =>
    typeof name === "string" && i > MATURITY_COLUMN ? name : "",
  );
  const column = names.findIndex((name) => name !== "" && name.toLowerCase() === country.trim().toLowerCase());
  if (column < 0) {
    throw refusal(countryAt, `${quote(country)} is not in ${file.name}. ${suggest(country, names.filter(Boolean))}`);
  }

  const rates: number[] = [];
  rows.forEach((cells, row) => {
    const maturity = cells[MATURITY_COLUMN];
    if (typeof maturity !== "number") return;
    const place = { file: file.path, line: row + 1, field: `${sheet}, ${names[column]}` };
    if (maturity !== rates.length + 1)
      throw refusal(place, `has maturity ${maturity} where ${rates.length + 1} is due.`);
    const rate = readInterest(cells[column]);
    if (rate instanceof Refusal) throw refusal(place, `${quote(cells[column])} ${rate.reason}.`);
    rates.push(rate);
  });
  if (rates.length === 0) throw refusal({ file: file.path }, `has no rates by maturity on the sheet ${sheet}.`);
  return { rates, date: dateOf(await sheetOf(bytes, "Main_Menu")) };
}
