import { Calendar } from "../../../market/calendar.js";
import type { Curve } from "../../../market/curve.js";
import { effectiveYield, modifiedDuration, priceBond } from "../../../model/assets/bonds/bond-flows.js";
import {
  type CarriedBond,
  carryBond,
  openBonds,
  type OpeningBond,
  type OpeningDiscounts,
  sortByMaturity,
} from "../../../model/assets/bonds/opening-bonds.js";
import { type BondPayments, scheduleBond } from "../../../model/assets/bonds/schedules.js";
import { percent, ratioBetween, readAmount, readRate } from "../../../model/notation.js";
import { compound } from "../../../numerics/compounding.js";
import { ownValue } from "../../../numerics/records.js";
import { MOST_ASSET_ROWS } from "../../limits.js";
import type { Reading } from "../../reading.js";
import type { TableKind } from "../../tables/header.js";
import { readPositive, type Row } from "../../tables/row.js";
import { readTable } from "../../tables/table.js";
import { BOND_COLUMNS } from "../columns/assets.js";
import { type Currencies, CURRENCY_ALIASES, readPriceUnit } from "../currencies.js";
import type { Table } from "../schema/tables.js";
import { KIND_FIELDS, readKind } from "./bond-kinds.js";
import { readTiming } from "./bond-timing.js";
import type { CashFlows } from "./cash-flows.js";
import { readFrequency } from "./frequencies.js";
import { ISSUER_ALIASES, type Issuers } from "./issuers.js";
import type { HoldingRisk, ReadAssets } from "./read-assets.js";
import {
  checkTptBond,
  createPortfolioCheck,
  findTptField,
  findTptUnit,
  isOfClass,
  listTptFields,
  readTptRate,
  TPT_COLUMNS,
} from "./tripartite.js";

const FIELDS = Object.keys(BOND_COLUMNS).filter((field) => field !== "indexRatio");
type BondRow = Row<string>;

interface ReadBond extends Pick<HoldingRisk, "givenValue" | "quote" | "modifiedDuration"> {
  readonly carried: CarriedBond;
  readonly givenFace: number;
}

const ALIASES: Readonly<Record<string, string>> = {
  isin: "id",
  creditqualitystep: "creditStep",
  cqs: "creditStep",
  nominal: "face",
  notional: "face",
  facevalue: "face",
  couponrate: "coupon",
  maturitydate: "maturity",
  coveredbond: "covered",
  ...CURRENCY_ALIASES,
  ...ISSUER_ALIASES,
};
const MONEY = ["face", "bookValue", "marketValue"];
const PRICES = ["price", "cleanPrice", "bookPrice"];
const AMOUNTS = [...MONEY, ...PRICES];
const BONDS: TableKind<string> = {
  fields: (header) => [...FIELDS, ...listTptFields(header, true)],
  alias: (name) => ownValue(ALIASES, name) ?? findTptField(name),
  rateUnit: findTptUnit,
  ...TPT_COLUMNS,
  money: { totals: MONEY, forEach: [], quantity: "units", forEachIfCounted: ["face"] },
  amounts: ["face", "units", "bookValue", "marketValue"],
  mostRows: MOST_ASSET_ROWS,
};

/** A book value and a book yield agree if their yields are within five basis points, which allows for day counts. */
const SAME_YIELD = 5e-4;
/** Outside these ranges, a value is probably a unit price, or is in a different currency from the face. */
const LIKELY_YIELDS = [-0.1, 0.25];
const LIKELY_SCALES = [1 / 3, 3];

const readCoupon = ratioBetween(readRate, 0, 1);

/** Solves a bond's yearly book yield as its owner would, whatever its price and the projection's step. */
function solveStatedYield(row: BondRow, { calendar, inYears }: Setting, bond: OpeningBond, bookValue: number): number {
  const isPlain = !bond.repayments;
  const { terms, schedules } = scheduleBond(isPlain ? { ...bond, ...readTiming(row, bond.frequency, inYears) } : bond);
  return compound(effectiveYield(terms, schedules, 0, bookValue) ?? NaN, isPlain ? 1 : calendar.stepsPerYear);
}

/** Article 176 gives a floating bond the duration of a fixed one whose coupon is the forward rate. */
function findFloatingDuration(bond: OpeningBond, { basic }: OpeningDiscounts, stepsPerYear: number): number {
  const { period } = bond.redemption;
  const forward = compound(basic[period] - 1, -stepsPerYear / period / bond.frequency) * bond.frequency;
  const { terms, schedules } = scheduleBond({ ...bond, coupon: Math.max(bond.coupon + forward, 0), isFloating: false });
  return modifiedDuration(terms, schedules, priceBond(terms, schedules, 0, basic), stepsPerYear);
}

/** What all of a table's rows are read with. */
interface Setting {
  readonly calendar: Calendar;
  readonly inYears: Calendar;
  readonly market: OpeningDiscounts;
  readonly inflation: Curve | undefined;
  readonly currencies: Currencies;
  readonly issuers: Issuers;
  readonly cashFlows: CashFlows;
}

/** An asset's cash flows say all that it pays, so its row gives only its values. */
function takeCashFlows(row: BondRow, id: string, cashFlows: CashFlows): BondPayments | undefined {
  const listed = cashFlows.take(id);
  if (listed === "twice")
    return row.refuse("id", "is the id of an asset in assets.cashFlows, so only one row of the bonds can have it");
  if (!listed) return undefined;
  for (const field of ["units", ...PRICES, ...KIND_FIELDS, "indexRatio"].filter((one) => row.isGiven(one)))
    row.refuse(field, "does not apply to an asset that has cash flows. Leave it empty");
  return listed;
}

function carryRow(row: BondRow, setting: Setting): ReadBond | undefined {
  const { calendar, market, inflation, currencies, cashFlows } = setting;
  const { stepsPerYear } = calendar;
  const id = row.text("id") ?? String(row.number);
  const listed = takeCashFlows(row, id, cashFlows);
  const units = listed ? 1 : row.multiple("units", readPositive);
  const ownFace = listed?.face ?? row.required("face", readPositive) * units;
  const rateOf = currencies.readConversion(row, AMOUNTS);
  const face = ownFace * readTptRate(row, currencies) * rateOf("face");
  const coupon = row.rate("coupon", readCoupon) ?? 0;
  const frequency = readFrequency(row, coupon);
  const yearlyYield = row.rate("bookYield");
  // An index-linked bond is quoted at its real price.
  const uplift = row.written("indexRatio") ?? 1;
  const total = (field: "price" | "cleanPrice" | "bookPrice"): number | undefined => {
    const rate = rateOf(field) * readPriceUnit(row, field);
    const price = row.price(field, (ownFace / units) * (rateOf("face") / rate));
    return price && price * units * rate * uplift;
  };
  const amount = (field: "bookValue" | "marketValue"): number | undefined => {
    const given = row.optional(field, readPositive);
    return given && given * rateOf(field);
  };
  const value = amount("bookValue") ?? total("bookPrice");
  if ((row.cell("bookValue") ?? row.cell("bookPrice") ?? row.cell("bookYield")) === undefined)
    row.reportMissing("bookValue", " where there is no bookYield");
  const timing = listed ? { ...listed, accrued: (): number => 0 } : readTiming(row, frequency, calendar);
  const clean = row.cell("marketValue") === undefined ? total("cleanPrice") : undefined;
  const marketValue =
    amount("marketValue") ??
    total("price") ??
    (clean && timing && clean + (timing.accrued() * face * uplift * coupon) / frequency);
  if (row.failed || !timing) return undefined;

  const book = value === undefined ? { yearlyYield: yearlyYield ?? NaN } : { value };
  const plain = { coupon, frequency, ...timing, face };
  const kind = !listed && readKind(row, plain, inflation, stepsPerYear);
  // V8 is many times slower to build an object that starts with a spread and then gains more keys.
  const bond: OpeningBond = { id, book, marketValue, ...plain, ...kind };
  if (row.failed) return undefined;
  const carried = carryBond(bond, market, stepsPerYear);
  const bookField = value === undefined ? "bookYield" : row.cell("bookValue") === undefined ? "bookPrice" : "bookValue";
  if (!carried)
    return row.refuse(bookField, `fits no yield on a face of ${face}. Check that the value is the total for the row`);

  if (value !== undefined && yearlyYield !== undefined) {
    const solved = solveStatedYield(row, setting, bond, value);
    if (!(Math.abs(solved - yearlyYield) <= SAME_YIELD)) {
      const other = percent(Number(solved.toFixed(6)));
      return row.refuse("bookYield", `does not agree with the bookValue, which yields ${other}. Give one of the two`);
    }
  }
  const scale = carried.face / face;
  const yearly = compound(carried.bookYield, stepsPerYear);
  const advice = "Values are totals for the row, and a price per 100 of face needs its %";
  if (scale < LIKELY_SCALES[0] || scale > LIKELY_SCALES[1]) {
    const field = (["price", "cleanPrice"] as const).find((one) => row.isGiven(one) && !row.isGiven("marketValue"));
    row.warn(
      field ?? "marketValue",
      `is ${scale.toPrecision(3)} times the bond's value on the curve. ${advice}`,
      "scale",
    );
  } else if (value !== undefined && (yearly < LIKELY_YIELDS[0] || yearly > LIKELY_YIELDS[1])) {
    row.warn(bookField, `gives a book yield of ${percent(Number(yearly.toFixed(3)))}. ${advice}`, "yield");
  }
  const duration = bond.isFloating ? findFloatingDuration(bond, market, stepsPerYear) : undefined;
  const quoted = row.isGiven("price") ? marketValue : (clean ?? marketValue);
  const quote = quoted === undefined ? undefined : `${id} at ${(quoted / face / uplift).toPrecision(9)}`;
  return { carried, givenValue: marketValue, quote, givenFace: face, modifiedDuration: duration };
}

export async function readBonds(reading: Reading, table: Table, given: Omit<Setting, "inYears">): Promise<ReadAssets> {
  const { calendar, market, inflation, cashFlows } = given;
  const bonds: CarriedBond[] = [];
  const risks = new Map<CarriedBond, HoldingRisk>();
  const setting = { ...given, inYears: new Calendar(calendar.valuationDate, 1) };
  // A file's index ratios are read only where the scenario has inflation.
  const more = inflation || !("file" in table) ? ["indexRatio"] : [];
  const kind = { ...BONDS, fields: (header: readonly string[]): string[] => [...BONDS.fields(header), ...more] };
  const checkPortfolio = createPortfolioCheck(table);
  const isWhole = await readTable(reading, ["assets", "bonds"], table, kind, (row) => {
    checkPortfolio(row);
    if (!isOfClass(row, "bonds", calendar.valuationDate)) return;
    checkTptBond(row);
    const bond = carryRow(row, setting);
    const credit = given.issuers.read(row, AMOUNTS);
    const modifiedDuration = row.optional("modifiedDuration", readAmount) ?? bond?.modifiedDuration;
    if (!bond) return;
    const { carried, givenValue, quote, givenFace } = bond;
    bonds.push(carried);
    risks.set(carried, Object.assign(credit, { modifiedDuration, givenValue, quote, face: givenFace }));
  });
  if (isWhole) cashFlows.reportUntaken(reading);
  return {
    open: () => openBonds(bonds, market.discounts, calendar.stepsPerYear),
    risks: sortByMaturity(bonds).map((bond) => risks.get(bond) as HoldingRisk),
  };
}
