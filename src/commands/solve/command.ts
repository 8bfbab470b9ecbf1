import { stringify } from "yaml";
import { buildDesignReport } from "../../papers/calidonio-xu/report/page.js";
import { buildDesignTables } from "../../papers/calidonio-xu/report/tables.js";
import { formatDesignResults } from "../../papers/calidonio-xu/report/text.js";
import { buildProfitSharingReport } from "../../papers/hainaut/report/page.js";
import { buildProfitSharingTables } from "../../papers/hainaut/report/tables.js";
import { formatProfitSharing } from "../../papers/hainaut/report/text.js";
import { buildInvestmentReport } from "../../papers/lin-saunders-weng/report/page.js";
import { buildInvestmentTables } from "../../papers/lin-saunders-weng/report/tables.js";
import { formatInvestment } from "../../papers/lin-saunders-weng/report/text.js";
import { readSimulation, type StudyReading } from "../../papers/shared/study.js";
import { buildRefundReport } from "../../papers/vandebroek/report/page.js";
import { buildRefundTables } from "../../papers/vandebroek/report/tables.js";
import { formatRefund } from "../../papers/vandebroek/report/text.js";
import { listFileHashes } from "../../reports/about.js";
import { describeStudyBasis } from "../../reports/basis.js";
import { deliver, type Delivery, type OutFlags } from "../shared/deliver.js";
import { warn } from "../shared/output.js";
import { parseOverrides, type SetFlags } from "../shared/scenario-flags.js";
import { openStudy, solveStudy, type StudyResults } from "./solve.js";

export type SolveFlags = OutFlags & SetFlags;

function chooseOutputs(results: StudyResults, reading: StudyReading): Pick<Delivery, "text" | "report" | "tables"> {
  switch (results.study) {
    case "optimal-profit-sharing":
      return {
        text: () => formatProfitSharing(results),
        report: (money) => buildProfitSharingReport(results, money, readSimulation(reading)),
        tables: () => buildProfitSharingTables(results),
      };
    case "optimal-investment":
      return {
        text: () => formatInvestment(results),
        report: (money) => buildInvestmentReport(results, money, readSimulation(reading)),
        tables: () => buildInvestmentTables(results),
      };
    case "policy-design":
      return {
        text: () => formatDesignResults(results),
        report: (money) => buildDesignReport(results, money),
        tables: () => buildDesignTables(results),
      };
    case "pareto-refund":
      return {
        text: () => formatRefund(results),
        report: (money) => buildRefundReport(results, money),
        tables: () => buildRefundTables(results),
      };
  }
}

export async function solve(file: string, flags: SolveFlags): Promise<void> {
  const reading = await openStudy(file, parseOverrides(flags));
  const results = await solveStudy(reading);
  warn(results.warnings);
  const plan = { command: `solve ${results.study}`, inputs: reading.files.all.map(({ path }) => path) };
  await deliver(plan, flags, async (folder) => {
    const scenarios = Object.entries("scenarios" in results ? results.scenarios : {});
    folder?.claim(scenarios.map(([name]) => `${name}.yaml`));
    for (const [name, scenario] of scenarios) await folder?.write(`${name}.yaml`, [stringify(scenario)]);
    return {
      results,
      about: () => ({
        inputs: listFileHashes(reading.files.all),
        facts: { set: flags.set?.join(" ") },
        warnings: results.warnings,
        basis: describeStudyBasis(reading.source.value),
      }),
      ...chooseOutputs(results, reading),
    };
  });
}
