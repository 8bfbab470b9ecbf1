import * as z from "zod";
import { byName } from "../../engine/by-name.js";
import { MOST_STEPS_A_YEAR, MOST_YEARS } from "../../inputs/limits.js";
import { assumptionsSchema } from "./assumptions-schema.js";
import { sha256 } from "./manifest.js";
import { FORMAT } from "./versions.js";

export const headerSchema = z.object({
  type: z.literal("Header"),
  format: z.literal(FORMAT),
  formatVersion: z.int().min(1),
  packageVersion: z.string(),
  path: z.int().min(1).nullable(),
  seed: z.int().min(0).nullable(),
  realWorld: z.boolean().default(false),
  equityReturn: z.number().nullable().default(null),
  stress: z
    .object({ name: z.string(), regime: z.int(), paths: z.int().optional(), seed: z.int().optional() })
    .optional(),
  plan: z
    .object({
      story: z.string().nullable(),
      solvency: z
        .array(z.object({ ownFunds: z.number(), scr: z.number(), mcr: z.number() }))
        .readonly()
        .optional(),
    })
    .optional(),
  parent: z.object({ hash: sha256, period: z.int().min(0) }).nullable(),
  inputs: z.array(z.object({ name: z.string(), sha256 })),
  scenario: z.looseObject({
    name: z.string(),
    valuationDate: z.string(),
    horizon: z.int().min(1).max(MOST_YEARS),
    stepsPerYear: z.int().min(1).max(MOST_STEPS_A_YEAR),
    groupBy: z.array(z.string()),
  }),
  warnings: z.array(z.string()).readonly(),
  cohorts: z
    .array(z.object({ products: z.array(z.string()).readonly(), rows: z.int(), columns: byName(z.string()) }))
    .readonly(),
  eras: z.array(assumptionsSchema).min(1),
});

export type Header = z.output<typeof headerSchema>;
