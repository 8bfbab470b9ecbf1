import { stringify } from "yaml";
import { OutputFolder } from "../audit/output-folder.js";
import { investmentText, profitSharingText } from "../reports/control-text.js";
import { designText, refundText } from "../reports/design-text.js";
import { jsonPieces } from "../reports/json.js";
import { openStudy, solveStudy, type StudyResults } from "../studies/solve.js";
import { type OutputFlags, print, tell, warn } from "./output.js";
import { overridesOf, type SetFlags } from "./scenario-flags.js";

export interface SolveFlags extends OutputFlags, SetFlags {
  readonly out?: string;
  readonly force?: boolean;
}

function textOf(results: StudyResults): string {
  switch (results.study) {
    case "optimal-profit-sharing":
      return profitSharingText(results);
    case "optimal-investment":
      return investmentText(results);
    case "policy-design":
      return designText(results);
    case "pareto-refund":
      return refundText(results);
  }
}

export async function solve(file: string, flags: SolveFlags): Promise<void> {
  const reading = await openStudy(file, overridesOf(flags));
  const results = await solveStudy(reading);
  warn(results.warnings);
  if (flags.out !== undefined) {
    const scenarios = Object.entries("scenarios" in results ? results.scenarios : {}).map(
      ([name, scenario]) => [`${name}.yaml`, [stringify(scenario)]] as const,
    );
    const files = [["results.json", jsonPieces(results)] as const, ...scenarios];
    const inputs = [file, ...reading.files.all.map(({ path }) => path)];
    await OutputFolder.fill(
      { folder: flags.out, names: files.map(([name]) => name), force: flags.force ?? false, inputs },
      async (folder) => {
        for (const [name, pieces] of files) await folder.write(name, pieces);
      },
    );
    tell(`Wrote ${files.map(([name]) => name).join(", ")} to ${flags.out}`);
  }
  await print(flags, results, () => textOf(results));
}
