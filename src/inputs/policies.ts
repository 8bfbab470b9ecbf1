import type { Calendar } from "../market/calendar.js";
import type { Clock } from "../market/clock.js";
import { firstGuarantee } from "../projection/contracts.js";
import { Lives } from "../projection/lives.js";
import { lastAge, type MortalityTable } from "../projection/mortality.js";
import { readGuarantee } from "../projection/notation.js";
import { type Policy, Pool, type PooledPolicies } from "../projection/pooling.js";
import { counted, refusal } from "./faults.js";
import { MOST_COHORT_PERIODS, MOST_POLICY_ROWS } from "./limits.js";
import { suggest } from "./nearest.js";
import { PolicyTimes, TIME_FIELDS } from "./policy-times.js";
import type { Offer } from "./products.js";
import type { Table } from "./schema/tables.js";
import type { Reading } from "./source.js";
import { readAmount, type Row } from "./tables/row.js";
import { SeenTexts } from "./tables/seen-texts.js";
import { placeOfTable, readTable } from "./tables/table.js";

const PATH = ["policies"];
const FIELDS: readonly string[] = ["id", "product", "count", "sex", "reserve", "premium", "guarantee", ...TIME_FIELDS];

/** A table that ends before this age, with survivors, has been cut short. */
const OLD_AGE = 99;

const SEXES = new Map(Object.entries({ m: "M", male: "M", f: "F", female: "F" }));

/** What the policy table is read against. */
export interface Book {
  readonly products: ReadonlyMap<string, Offer>;
  readonly clock: Clock;
  /** The columns whose values split cohorts. */
  readonly splitBy: readonly string[];
}

export function idOf(row: Row<string>): string {
  return row.text("id") ?? String(row.number);
}

function productOf(row: Row<string>, products: Book["products"]): Offer | undefined {
  const name = row.text("product");
  if (name === undefined) {
    return products.size === 1 && !row.hasColumn("product") ? [...products.values()][0] : row.missing("product");
  }
  return products.get(name) ?? row.refuse("product", `is not under products. ${suggest(name, [...products.keys()])}`);
}

function sexOf(row: Row<string>): string | undefined {
  return SEXES.get(row.text("sex")?.toLowerCase() ?? "");
}

function mortalityOf(row: Row<string>, product: Offer): MortalityTable | undefined {
  if (product.male === product.female) return product.male;
  const sex = sexOf(row);
  if (sex !== undefined) return sex === "M" ? product.male : product.female;
  if (row.cell("sex") === undefined) return row.missing("sex", ` for the mortality of ${product.name}`);
  return row.refuse("sex", "is not a sex. Write M, F, male or female");
}

function checkAge(row: Row<string>, age: number, years: number, table: MortalityTable): void {
  const field = row.cell("age") === undefined ? "birthDate" : "age";
  const last = lastAge(table);
  if (age < table.firstAge) {
    const subject = field === "age" ? "is" : `gives age ${age}, which is`;
    row.refuse(field, `${subject} below ${table.name}, whose first age is ${table.firstAge}`);
  } else if (age + years - 1 > last && last < OLD_AGE && (age > last || table.rates.at(-1) !== 1)) {
    row.warn(
      field,
      `the policy outlives ${table.name}, which ends at age ${last}. Past that age everyone dies`,
      table.name,
    );
  }
}

function splitValue(row: Row<string>, name: string, policy: Policy, age: number, clock: Clock): string {
  if (name === "id") return idOf(row);
  if (name === "product") return policy.product.name;
  if (name === "duration") return String(policy.duration);
  if (name === "guarantee") return String(firstGuarantee(policy));
  if (name === "term") return policy.term === Infinity ? "" : String(policy.term / clock.stepsPerYear);
  if (name === "age" && !Number.isNaN(age)) return String(age);
  if (!row.hasColumn(name) && row.cell(name) === undefined)
    row.missing(
      name,
      ` by groupBy or a strategy. ${suggest(name, FIELDS).replace(/^The choices.*/, "Add the column")}`,
    );
  return (name === "sex" ? sexOf(row) : undefined) ?? row.text(name) ?? "";
}

function policyOf(
  row: Row<string>,
  { products, clock, splitBy }: Book,
  times: PolicyTimes,
  lives: Lives,
): Policy | undefined {
  const product = productOf(row, products);
  const count = row.optional("count", readAmount) ?? 1;
  const age = times.age(row) ?? NaN;
  const duration = times.duration(row);
  const term = times.term(row);
  const reserve = row.required("reserve", readAmount);
  const premium = row.optional("premium", readAmount) ?? 0;
  const guarantee = row.interest("guarantee", readGuarantee);
  if (count === 0 && reserve + premium > 0) row.refuse("count", "leaves no policy to hold the reserve and premium");
  if (!product) return undefined;

  const mortality = mortalityOf(row, product);
  if (mortality && !Number.isNaN(age)) {
    checkAge(row, age, Math.ceil(Math.min(term, clock.lastPeriod) / clock.stepsPerYear), mortality);
  } else if (mortality && (row.cell("age") ?? row.cell("birthDate")) === undefined) {
    row.missing(row.hasColumn("birthDate") ? "birthDate" : "age", ` for the mortality of ${product.name}`);
  }
  if (row.failed) return undefined;
  const columns: string[] = [];
  const policy = {
    product,
    duration,
    guarantee,
    count,
    life: lives.of(mortality, age),
    term,
    reserve,
    premium,
    columns,
  };
  for (const name of splitBy) columns.push(splitValue(row, name, policy, age, clock));
  return row.failed ? undefined : policy;
}

/** Streams the policy table, reading each row once for each book. Returns whether it had no fault. */
export function visitPolicies(
  reading: Reading,
  table: Table,
  calendar: Calendar,
  books: readonly Book[],
  lives: Lives,
  visit: (policies: readonly Policy[], row: Row<string>) => void,
): Promise<boolean> {
  const times = new PolicyTimes(calendar);
  const fields = [...new Set([...FIELDS, ...books.flatMap(({ splitBy }) => splitBy)])];
  const policies: Policy[] = [];
  return readTable(reading, PATH, table, { fields: () => fields, mostRows: MOST_POLICY_ROWS }, (row) => {
    for (let i = 0; i < books.length; i++) {
      const policy = policyOf(row, books[i], times, lives);
      if (!policy) return;
      policies[i] = policy;
    }
    visit(policies, row);
  });
}

export function checkCohortCount(reading: Reading, pool: Pool, { lastPeriod }: Clock): void {
  if (pool.cohorts * lastPeriod <= MOST_COHORT_PERIODS) return;
  const limit = `${counted(pool.cohorts - 1, "cohort")}, the limit for ${counted(lastPeriod, "period")}`;
  throw refusal(reading.source.placeOf(PATH), `pool into more than ${limit}. Group by less, or take fewer steps.`);
}

export async function poolPolicies(
  reading: Reading,
  table: Table,
  calendar: Calendar,
  book: Book,
): Promise<PooledPolicies | undefined> {
  const pool = new Pool(book.clock, book.splitBy);
  const ids = new SeenTexts();
  const isWhole = await visitPolicies(reading, table, calendar, [book], new Lives(book.clock), (policies, row) => {
    if (row.hasColumn("id") && ids.isRepeat(idOf(row)))
      row.warn("id", "an earlier row has the same id. Both are counted", "repeat");
    pool.add(policies[0]);
    checkCohortCount(reading, pool, book.clock);
  });
  if (!isWhole) return undefined;
  if (pool.cohorts > 0) return pool.finish();
  return reading.findings.refuse(placeOfTable(reading, PATH, table), "has no rows. A fund needs a policy");
}
