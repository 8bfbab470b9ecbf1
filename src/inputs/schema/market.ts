import * as z from "zod";
import {
  type NumberReader,
  ratioBetween,
  readInterest,
  readNumber,
  readRate,
  readShare,
  restrict,
  wholeBetween,
} from "../../projection/notation.js";
import { keys, numeric } from "../../projection/parameters.js";
import { MOST_YEARS } from "../limits.js";
import { isMapping, valueAt } from "../source.js";
import { either } from "./either.js";
import { fileName, table } from "./tables.js";

const interest = numeric(readInterest);

const curveForms = {
  spot: keys({
    spot: z.array(interest).min(1, "needs a rate").max(MOST_YEARS, `may have ${MOST_YEARS} rates at most`),
  }),
  flat: keys({ flat: interest, compounding: z.enum(["annual", "continuous"]).default("annual") }),
  eiopa: keys({ file: fileName, country: z.string(), volatilityAdjustment: z.boolean().default(false) }),
  table,
  // Whatever gets here is refused: for a mistyped key, with the nearest of these.
  none: keys({ spot: z.never().optional(), flat: z.never().optional(), file: z.never().optional() }).pipe(
    z.custom<never>(() => false, "needs one of spot, flat and file"),
  ) as unknown as z.ZodNever,
};

const curve = either(curveForms, (value) => {
  if (!isMapping(value)) return typeof value === "string" || Array.isArray(value) ? "table" : "none";
  if ("spot" in value) return "spot";
  if ("flat" in value) return "flat";
  if (!("file" in value)) return "none";
  return "country" in value || /EIOPA/i.test(String(value.file)) ? "eiopa" : "table";
});

const readSpeed: NumberReader = (value) =>
  typeof value === "string" && value.endsWith("%") ? readRate(value) : readNumber(value);
const correlation = numeric(restrict(readShare, (value) => Math.abs(value) <= 1, "must be from -1 to 1")).default(0);
const volatility = numeric(ratioBetween(readRate, 0, 5));
const indexKeys = { volatility, drift: interest.optional(), riskPremium: interest.optional() };

function index<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodOptional<ReturnType<typeof keys<Shape & typeof indexKeys>>> {
  const hasOne = (given: object): boolean =>
    valueAt(given, ["drift"]) === undefined || valueAt(given, ["riskPremium"]) === undefined;
  return keys({ ...indexKeys, ...shape })
    .refine(hasOne, "has both a drift and a riskPremium. Keep one")
    .optional();
}

const modelForms = {
  "black-scholes": keys({
    type: z.literal("black-scholes"),
    equity: index({}),
    property: index({ equityCorrelation: correlation }),
  }),
  "hull-white": keys({
    type: z.literal("hull-white"),
    meanReversion: numeric(restrict(readSpeed, (speed) => speed >= 0 && speed <= 10, "must be from 0 to 10")),
    volatility: numeric(ratioBetween(readRate, 0, 0.2)),
    equity: index({ correlation }),
    property: index({ correlation, equityCorrelation: correlation }),
  }),
  file: keys({ type: z.literal("file"), file: table, timestepsPerYear: numeric(wholeBetween(1, 366)).optional() }),
};

const model = z.discriminatedUnion("type", [modelForms["black-scholes"], modelForms["hull-white"], modelForms.file]);

export const market = keys({ curve, model: model.optional() });

export type CurveDefinition = z.output<typeof curve>;
export type ModelDefinition = z.output<typeof model>;
