import * as z from "zod";
import { openSource, type Overrides } from "../inputs/layers.js";
import { scenarioSchema } from "../inputs/schema/scenario.js";
import { sourceInCode } from "../inputs/source.js";
import { type InvestmentResults, solveInvestment } from "./investment-runs.js";
import { type ProfitSharingResults, solveProfitSharing } from "./profit-sharing-runs.js";
import { type DesignResults, solveDesign } from "./design.js";
import { type RefundResults, solveRefund } from "./refund.js";
import { StudyReading } from "./study.js";

/** `study` tells which of them it is. */
export type StudyResults = ProfitSharingResults | InvestmentResults | DesignResults | RefundResults;

const SOLVERS: Readonly<Record<StudyResults["study"], (reading: StudyReading) => Promise<StudyResults>>> = {
  "optimal-profit-sharing": solveProfitSharing,
  "optimal-investment": solveInvestment,
  "policy-design": solveDesign,
  "pareto-refund": solveRefund,
};

export async function openStudy(study: string | object, set?: Overrides): Promise<StudyReading> {
  const { source, file, bases } = await openSource(typeof study === "string" ? study : sourceInCode(study), set);
  return new StudyReading(source, file ? [file, ...bases] : bases);
}

export function solveStudy(reading: StudyReading): Promise<StudyResults> {
  const kinds = Object.keys(SOLVERS) as [StudyResults["study"]];
  const { study } = reading.parse(z.looseObject({ version: scenarioSchema.shape.version, study: z.enum(kinds) }));
  return SOLVERS[study](reading);
}

/** Solves a study, given as a YAML or JSON file or as an object with the same keys. */
export async function solve(study: string | object, options: { readonly set?: Overrides } = {}): Promise<StudyResults> {
  return solveStudy(await openStudy(study, options.set));
}
