import * as z from "zod";
import { MOST_YEARS } from "../market/clock.js";
import { type NumberReader, readRate, Refusal, wholeBetween } from "../model/notation.js";

/** A number that may be typed as text. */
export type Numeric = z.ZodType<number, number | string>;

const typed = z
  .custom<number | string>((value) => value !== undefined, { error: "is required" })
  .meta({ type: ["number", "string"] });

export function numeric(read: NumberReader): Numeric {
  return typed.transform((value, context) => {
    const number = read(value);
    if (!(number instanceof Refusal)) return number;
    context.addIssue({ code: "custom", message: number.reason });
    return z.NEVER;
  });
}

/**
 * The schema of an object that refuses unknown keys.
 * The error lists the known keys, so that the nearest can be suggested.
 */
export function keys<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? JSON.stringify(Object.keys(shape)) : undefined),
  });
}

/** A rate written `3%`, `0.03` or `30bp`. A bare `3` is refused as ambiguous. */
export const rate: Numeric = numeric(readRate);

/** A maturity in whole years. */
export const wholeYears: Numeric = numeric(wholeBetween(1, MOST_YEARS));
