import { Lives } from "../../../engine/pooling/lives.js";
import type { Policy } from "../../../engine/pooling/policy.js";
import { Pool, type PooledPolicies } from "../../../engine/pooling/pool.js";
import type { Calendar } from "../../../market/calendar.js";
import { ownValue } from "../../../numerics/records.js";
import { counted, Findings, refusal } from "../../faults.js";
import { MOST_COHORT_PERIODS, MOST_POLICY_ROWS, MOST_UNFUNDED_SHARES } from "../../limits.js";
import { suggest } from "../../nearest.js";
import type { Reading } from "../../reading.js";
import type { Row } from "../../tables/row.js";
import { SeenTexts } from "../../tables/seen-texts.js";
import { placeOfTable, readTable } from "../../tables/table.js";
import { type Currencies, CURRENCY_ALIASES } from "../currencies.js";
import type { Exposures } from "../exposures.js";
import type { Settings } from "../schema/scenario.js";
import type { Mapping, Table } from "../schema/tables.js";
import type { Book } from "./book.js";
import { CONTRACT_FIELDS, FIELDS, listContractFields, listFileFields, perPolicy } from "./contract-columns.js";
import { findProductOf, listPolicyTables, NEW_POLICIES, POLICIES, type PolicyTable } from "./policy-files.js";
import { idOf, PolicyRows, readStatedReserve } from "./policy-row.js";
import { PolicyTimes } from "./policy-times.js";
import { type ReserveControl, ReserveControls } from "./reserve-control.js";
import { applyBookMortality, ShockedPools } from "./shocked-pools.js";

/** A fund with more different guarantees than this is advised to round them. */
const MANY_GUARANTEES = 100;

/** A fund with assurances or annuities has about this many times the tables of a savings fund. */
const TABLES_WITH_PROMISES = 4;

const ALIASES: Readonly<Record<string, string>> = {
  policyid: "id",
  policynumber: "id",
  policycount: "count",
  gender: "sex",
  dob: "birthDate",
  dateofbirth: "birthDate",
  ageatentry: "entryAge",
  issueage: "entryAge",
  ...CURRENCY_ALIASES,
};

function listMappedFields({ columns = {}, defaults = {} }: Mapping): string[] {
  return [...Object.keys(columns), ...Object.keys(defaults)];
}

/** How policies are read: each row once for each of the `books`. */
export interface PolicyVisit {
  readonly calendar: Calendar;
  readonly books: readonly Book[];
  readonly lives: Lives;
  readonly currencies?: Currencies;
  /** With this, the rows are those of new business, as it is sold at the end of that year. */
  readonly soldIn?: number;
  readonly visit: (policies: readonly Policy[], row: Row<string>) => void;
}

/** Streams the policies from all their tables. It returns true if there was no fault. */
export async function visitPolicies(reading: Reading, policies: Table, how: PolicyVisit): Promise<boolean> {
  const faultsBefore = reading.findings.faultCount;
  const before = { rows: 0 };
  const key = how.soldIn === undefined ? POLICIES : NEW_POLICIES;
  for (const one of listPolicyTables(reading, policies, key)) await visitTable(reading, one, how, before);
  return reading.findings.faultCount === faultsBefore;
}

/** Streams the new business once for each year of the books' volumes. Its warnings are given for the first year alone. */
export async function visitSales(reading: Reading, policies: Table, how: PolicyVisit): Promise<boolean> {
  const years = how.books[0].volumes?.length ?? 0;
  if (years === 0) return true;
  let isEmpty = true;
  const visit: PolicyVisit["visit"] = (...found) => {
    isEmpty = false;
    how.visit(...found);
  };
  if (!(await visitPolicies(reading, policies, { ...how, visit, soldIn: 1 }))) return false;
  if (isEmpty) {
    reading.findings.refuse(
      placeOfTable(reading, NEW_POLICIES, policies),
      "has no rows. Add one, or remove newBusiness",
    );
    return false;
  }
  for (let soldIn = 2; soldIn <= years; soldIn++) {
    const again = { ...reading, findings: new Findings(), tables: [] };
    if (await visitPolicies(again, policies, { ...how, soldIn })) continue;
    for (const fault of again.findings.error().faults) reading.findings.refuse(fault, fault.message);
    return false;
  }
  return true;
}

/** `before` has the rows of the earlier files. A row with no id is known by its number among all of them. */
async function visitTable(
  reading: Reading,
  { path, table: given, stem }: PolicyTable,
  { calendar, books, lives, currencies, soldIn, visit }: PolicyVisit,
  before: { rows: number },
): Promise<void> {
  const known = [...books[0].products.keys()];
  for (const name of Object.keys(("file" in given && given.products) || {})) {
    if (!books.some(({ products }) => products.has(name)))
      reading.findings.refuse(
        reading.source.placeOf([...path, "products", name]),
        `is not under products. ${suggest(name, known)}`,
      );
  }
  // One of several files is of the product that it is named after, unless it says otherwise.
  const product = stem === undefined ? undefined : findProductOf(stem, known);
  const table = "file" in given && product ? { ...given, defaults: { product, ...given.defaults } } : given;
  const products = books.flatMap((book) => [...book.products.values()]);
  const splitBy = books.flatMap((book) => book.splitBy);
  const ofContracts = [...new Set([...CONTRACT_FIELDS, ...products.flatMap(listContractFields)])];
  const mapped = "file" in table ? [table, ...Object.values(table.products ?? {})].flatMap(listMappedFields) : [];
  const listOwnFields = (header: readonly string[]): readonly string[] =>
    "file" in table ? listFileFields(products, [...header, ...mapped]) : ofContracts;
  // A column that splits cohorts is read for that, whatever its name.
  const rows = new PolicyRows(
    new PolicyTimes(calendar),
    lives,
    ofContracts.filter((field) => !splitBy.includes(field)),
  );
  const amounts = [...FIELDS, ...listOwnFields([])].filter((field, _, all) => all.includes(perPolicy(field)));
  const policies: Policy[] = [];
  const scales = books.map((book) => applyBookMortality(lives, book));
  const sales = books.map(({ volumes = [] }) => (soldIn ? { year: soldIn, volume: volumes[soldIn - 1] } : undefined));
  const earlierRows = before.rows;
  let last: Row<string> | undefined;
  let hasCurrency = false;
  await readTable(
    reading,
    path,
    table,
    {
      fields: (header) => [...new Set([...FIELDS, ...listOwnFields(header), ...splitBy, "currency"])],
      alias: (name) => ownValue(ALIASES, name),
      amounts: ["count", ...amounts, ...amounts.map(perPolicy)],
      money: { totals: amounts, forEach: amounts.map(perPolicy), quantity: "count" },
      mostRows: MOST_POLICY_ROWS - earlierRows,
    },
    (row) => {
      if (!last) {
        last = row;
        row.earlierRows = earlierRows;
        hasCurrency = row.mayHave("currency");
      }
      if (hasCurrency) currencies?.noteRow(row);
      for (let i = 0; i < books.length; i++) {
        const policy = rows.read(row, books[i], sales[i]);
        if (!policy) return;
        policies[i] = scales[i](policy);
      }
      visit(policies, row);
    },
  );
  before.rows += last?.number ?? 0;
  if (last) currencies?.noteColumns(last, [...amounts, ...amounts.map(perPolicy)]);
}

/** Names what splits the policies into so many cohorts, and what would bring their number down. */
function adviseOnCohorts(pool: Pool, { splitBy, clock, floorBands }: Book): string {
  const guarantees = pool.countGuarantees();
  const causes = [
    guarantees > MANY_GUARANTEES && `The rows so far have ${counted(guarantees, "different guarantee")}.`,
    pool.hasMixes && "Policies with a floor pool only if they hold their amounts in the same proportion.",
    splitBy.length > 0 && `Cohorts are split by ${splitBy.join(", ")}.`,
  ];
  const remedies = [
    guarantees > MANY_GUARANTEES && "round the guarantees",
    pool.hasMixes && (floorBands === undefined ? "set floorBands" : "widen floorBands"),
    splitBy.length > 0 && "group by less",
    clock.stepsPerYear > 1 ? "take fewer steps" : "shorten the horizon",
  ];
  return [...causes.filter(Boolean), `To fit, ${remedies.filter(Boolean).join(", or ")}.`].join(" ");
}

/** Refuses a fund at the first row that takes it past the limit, which is before any table by period is built. */
export function checkCohortCount(reading: Pick<Reading, "source">, pool: Pool, book: Book): void {
  const { lastPeriod } = book.clock;
  const tables = pool.promises ? TABLES_WITH_PROMISES : 1;
  const fitsBonuses = (pool.promises?.unfundedCells ?? 0) <= MOST_UNFUNDED_SHARES;
  if (fitsBonuses && pool.cohorts * lastPeriod * tables <= MOST_COHORT_PERIODS) return;
  const ofPromises = pool.promises ? " with assurances or annuities" : "";
  const limit = `${counted(pool.cohorts - 1, "cohort")}, the limit for ${counted(lastPeriod, "period")}${ofPromises}`;
  throw refusal(reading.source.placeOf(POLICIES), `pool into more than ${limit}. ${adviseOnCohorts(pool, book)}`);
}

export interface ReadPolicies extends PooledPolicies, Pick<Exposures, "decrementsAt"> {
  readonly controls: readonly ReserveControl[];
}

export async function poolPolicies(
  reading: Reading,
  { policies: table, newBusiness }: Pick<Settings, "policies" | "newBusiness">,
  calendar: Calendar,
  book: Book,
  currencies: Currencies,
  mortalityFactors: readonly number[],
): Promise<ReadPolicies | undefined> {
  const pool = new Pool(book);
  const lives = new Lives(book.clock);
  const shocked = new ShockedPools(book, lives, mortalityFactors);
  const controls = new ReserveControls();
  const ids = new SeenTexts();
  const visit: PolicyVisit["visit"] = (policies, row) => {
    const [policy] = policies;
    if (!policy.sale && row.hasColumn("id") && ids.isRepeat(idOf(row)))
      row.warn("id", "an earlier row has the same id. Both are counted", "repeat");
    pool.add(policy);
    shocked.add(policy);
    const stated = policy.promises && !policy.sale ? readStatedReserve(row, policy.count) : undefined;
    if (pool.promises && stated !== undefined) controls.add(policy.product.name, stated, pool.promises.lastReserve);
    checkCohortCount(reading, pool, book);
  };
  const how = { calendar, books: [book], lives, currencies, visit };
  const isWhole = await visitPolicies(reading, table, how);
  const isInForce = pool.cohorts > 0;
  // New business that is not to be sold is still checked, as if it were sold in the first year.
  const ofSales = book.volumes ? how : { ...how, books: [{ ...book, volumes: [1] }], visit: (): void => undefined };
  if (newBusiness && !(await visitSales(reading, newBusiness.policies, ofSales))) return undefined;
  if (!isWhole) return undefined;
  if (isInForce) return { ...pool.finish(), controls: controls.finish(reading), decrementsAt: shocked.finish() };
  return reading.findings.refuse(placeOfTable(reading, POLICIES, table), "has no rows. A fund needs a policy");
}
