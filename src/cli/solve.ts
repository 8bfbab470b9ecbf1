import { stringify } from "yaml";
import { hashesOf } from "../reports/about.js";
import { investmentText, profitSharingText } from "../reports/text/control.js";
import { designText, refundText } from "../reports/text/design.js";
import { studyTables } from "../reports/tables/studies.js";
import { openStudy, solveStudy, type StudyResults } from "../studies/solve.js";
import { investmentReport, profitSharingReport } from "../reports/html/control.js";
import { designReport, refundReport } from "../reports/html/design.js";
import { deliver, type Delivery, type OutFlags } from "./deliver.js";
import { warn } from "./output.js";
import { overridesOf, type SetFlags } from "./scenario-flags.js";

export type SolveFlags = OutFlags & SetFlags;

function formsOf(results: StudyResults): Pick<Delivery, "text" | "report"> {
  switch (results.study) {
    case "optimal-profit-sharing":
      return { text: () => profitSharingText(results), report: () => profitSharingReport(results) };
    case "optimal-investment":
      return { text: () => investmentText(results), report: () => investmentReport(results) };
    case "policy-design":
      return { text: () => designText(results), report: () => designReport(results) };
    case "pareto-refund":
      return { text: () => refundText(results), report: () => refundReport(results) };
  }
}

export async function solve(file: string, flags: SolveFlags): Promise<void> {
  const reading = await openStudy(file, overridesOf(flags));
  const results = await solveStudy(reading);
  warn(results.warnings);
  const plan = { command: `solve ${results.study}`, inputs: reading.files.all.map(({ path }) => path) };
  await deliver(plan, flags, async (folder) => {
    const scenarios = Object.entries("scenarios" in results ? results.scenarios : {});
    await folder?.claim(scenarios.map(([name]) => `${name}.yaml`));
    for (const [name, scenario] of scenarios) await folder?.write(`${name}.yaml`, [stringify(scenario)]);
    return {
      results,
      about: () => ({
        inputs: hashesOf(reading.files.all),
        facts: { set: flags.set?.join(" ") },
        warnings: results.warnings,
      }),
      ...formsOf(results),
      tables: () => studyTables(results),
    };
  });
}
