import * as z from "zod";
import { lifeShockSchema } from "../../inputs/scenario/shocks/life-shock.js";
import { OWN_COLUMNS } from "../../ledger/cohorts.js";
import { isFlag, isList, isNumber, isText } from "../../ledger/field-tests.js";
import { MOST_YEARS } from "../../market/clock.js";
import { PRODUCT_KEYS } from "../../model/flows.js";
import { isBands, type ProductKey, storedValue } from "../../model/language/terms.js";

const rowsOfRates = z.array(z.array(z.number().nullable()).readonly()).min(1).readonly();
const mortalityRows = z.object({
  by: z.enum(["issue-age", "age"]),
  firstAge: z.int(),
  rates: rowsOfRates,
  beforeBirthday: rowsOfRates.optional(),
  lastYear: z.int().optional(),
});
const improvement = z.object({
  falls: z.array(z.array(z.number()).min(1).readonly()).min(1).readonly(),
  firstAge: z.int(),
  firstYear: z.int(),
  baseYear: z.int().min(1800),
  valuationYear: z.int().max(9999),
});
const tableNumber = z.int().min(0).nullable();
const basis = { male: tableNumber, female: tableNumber };
const bands = z.object({
  bands: z.array(z.tuple([z.int(), z.int(), z.number()])),
  byIssueAge: z.literal(true).optional(),
});
const ownContract = z.object({
  name: z.string(),
  keys: z
    .array(z.object({ path: z.array(z.string()).readonly(), choices: z.array(z.string()).readonly().optional() }))
    .readonly(),
  rates: z.array(z.string()).readonly(),
  amounts: z.array(z.object({ column: z.string(), keptIn: z.enum(OWN_COLUMNS), isOptional: z.boolean() })).readonly(),
  inProportion: z.enum(["none", "money", "all"]),
});

function fitsForm(value: unknown, { form }: ProductKey): boolean {
  switch (form.form) {
    case "number":
      return isNumber(value);
    case "schedule":
      return isBands(value) ? bands.safeParse(value).success : isList(value, isNumber) && value.length > 0;
    case "choice":
      return form.choices.includes(value as string);
    case "flag":
      return isFlag(value);
    case "name":
      return isText(value);
  }
}

/**
 * A stored product has the keys that the flows declare. It lacks any key that was added after its trail was written.
 */
const storedProduct = z
  .looseObject({
    name: z.string(),
    ...basis,
    reserving: z.object(basis).optional(),
    ownContract: ownContract.optional(),
  })
  .refine((product) =>
    PRODUCT_KEYS.every((key) => storedValue(product, key) === undefined || fitsForm(storedValue(product, key), key)),
  );

/**
 * The assumptions on which policies were pooled and projected after period `from`. A trail's header has one set, and
 * one more for each fork. With them a later fork, or one policy's account, needs no earlier input but the policy table.
 */
export const assumptionsSchema = z.object({
  from: z.int().min(0),
  horizon: z.int().min(1).max(MOST_YEARS),
  splitBy: z.array(z.string()).readonly(),
  /** Under a life stress, this has a bit for each row of the policy table, set if it is touched. */
  touchedRows: z.base64().optional(),
  lifeShock: lifeShockSchema.optional(),
  mortalityFactor: z.number().min(0).optional(),
  mortalityByYear: z.array(z.number().min(0)).readonly().optional(),
  /** They are there if new business is sold. */
  volumes: z.array(z.number().min(0)).max(MOST_YEARS).readonly().optional(),
  floorBands: z.number().positive().optional(),
  products: z.array(storedProduct),
  formulas: z.array(z.object({ step: z.string(), type: z.string(), formula: z.string() })).optional(),
  mortality: z.array(
    z.object({
      name: z.string(),
      firstAge: z.int(),
      rates: z.array(z.number()).readonly(),
      rows: mortalityRows.optional(),
      declaresNearest: z.boolean().optional(),
      scale: z.number().optional(),
      ageShift: z.int().optional(),
      ageBasis: z.enum(["last", "nearest"]).optional(),
      improvement: improvement.optional(),
    }),
  ),
});

export type Assumptions = z.output<typeof assumptionsSchema>;
