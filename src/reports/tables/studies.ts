import type { StudyResults } from "../../studies/solve.js";
import { type Table, tableOf } from "./table.js";

export function studyTables(results: StudyResults): Table[] {
  switch (results.study) {
    case "optimal-profit-sharing": {
      const policies = [results, ...results.states].map(
        ({ time, b, marketEquity, expectedUtility, riskyShare, profitShares }) => ({
          time,
          b,
          marketEquity,
          expectedUtility,
          riskyShare,
          profitShares,
        }),
      );
      return [
        tableOf("optimum", policies),
        tableOf("stochastic", results.series.stochastic ?? []),
        tableOf("constant", results.series.constant ?? []),
      ];
    }
    case "optimal-investment": {
      const policies = [results, ...results.states].map(
        ({ time, assets, expectedUtility, certaintyEquivalent, shortfallProbability, riskyShare }) => ({
          time,
          assets,
          expectedUtility,
          certaintyEquivalent,
          shortfallProbability,
          riskyShare,
        }),
      );
      return [
        tableOf("optimum", policies),
        tableOf("terminal-wealth", results.terminalWealth),
        tableOf("comparison", results.comparison),
      ];
    }
    case "policy-design": {
      const designs = results.designs.map((design) => ({ ...design, search: {} }));
      return [tableOf("designs", designs), tableOf("profit-map", results.profitMap)];
    }
    case "pareto-refund":
      return [
        tableOf(
          "refunds",
          results.profits.map((profit, i) => ({ profit, refund: results.refunds[i] })),
        ),
        tableOf("refund-curve", results.curve),
        tableOf("frontier", results.frontier),
      ];
  }
}
