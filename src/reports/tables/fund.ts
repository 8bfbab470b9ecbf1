// The tables of the commands that project or value a fund.
import { byYear } from "../../ledger/years.js";
import { COMPARED, type Comparison } from "../../valuation/compare.js";
import type { Replication } from "../../valuation/replicate.js";
import type { RunResults } from "../../valuation/results.js";
import type { ScenarioSummary } from "../../valuation/summary.js";
import type { Valuation } from "../../valuation/value.js";
import { type Cell, summaryOf, type Table, tableOf, unitOf } from "./table.js";

function groupTable({ groups, periods, stepsPerYear }: RunResults): Table {
  if (!groups) return tableOf("groups", []);
  const names = Object.keys(groups[0].group);
  const figures = ["time", "date", ...Object.keys(groups[0].periods[0])];
  return {
    name: "groups",
    header: [...names.map((name) => (figures.includes(name) ? `group.${name}` : name)), ...figures],
    units: [...names, ...figures].map(unitOf),
    *rows(): Generator<Cell[]> {
      for (const { group, periods: own } of groups) {
        for (const [time, year] of byYear(own, stepsPerYear).entries())
          yield [...names.map((name) => group[name]), time, periods[time * stepsPerYear].date, ...Object.values(year)];
      }
    },
  };
}

export function runTables(results: RunResults): Table[] {
  const { assetsMarket, bestEstimate, shareholderValue, leak, periods, stepsPerYear } = results;
  return [
    summaryOf({ assetsMarket, bestEstimate, shareholderValue, leak }),
    tableOf("years", byYear(periods, stepsPerYear)),
    tableOf("periods", stepsPerYear > 1 ? periods : []),
    groupTable(results),
  ];
}

export function valueTables(valuation: Valuation): Table[] {
  const { assetsMarket, bestEstimate, guaranteedBenefits, discretionaryBenefits, shareholderValue } = valuation;
  const { leak, timeValue, groups = [] } = valuation;
  const byFigure = Object.entries(valuation.fans.figures);
  const fans = byFigure[0][1].map((_, year) => ({
    year: year + 1,
    ...Object.fromEntries(byFigure.map(([figure, years]) => [figure, years[year]])),
  }));
  return [
    summaryOf({
      assetsMarket,
      bestEstimate,
      guaranteedBenefits,
      discretionaryBenefits,
      shareholderValue,
      leak,
      timeValue,
    }),
    tableOf("groups", groups),
    tableOf("worst-paths", valuation.worstPaths),
    tableOf("weights", valuation.weights ?? []),
    tableOf("convergence", valuation.convergence),
    tableOf("fans", fans),
    tableOf("martingale-tests", valuation.martingaleTests, "factor"),
  ];
}

export function compareTables({ variants }: Comparison): Table[] {
  return COMPARED.map((figure) =>
    tableOf(
      figure.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
      variants.map((variant) => ({ variant: variant.name, ...variant[figure] })),
      unitOf(figure),
    ),
  );
}

export function replicateTables(replication: Replication): Table[] {
  const { assetsMarket, bestEstimate, shareholderValue, shareholderSplit, periods, iterates } = replication;
  const steps = iterates.flatMap(({ bookYields, residual }, iterate) =>
    bookYields.map((bookYield, t) => ({ iterate, time: periods[t + 1].time, bookYield, residual })),
  );
  return [
    summaryOf({ assetsMarket, bestEstimate, shareholderValue, ...shareholderSplit }),
    tableOf("portfolio", replication.portfolio),
    tableOf("periods", periods),
    tableOf("iterates", steps),
  ];
}

export function checkTables({
  opening,
  annualPremium,
  tables,
  spotRates,
  calibration,
  martingaleTests,
}: ScenarioSummary): Table[] {
  const read = tables.map(({ columns, ignoredColumns, ...rest }) => ({
    ...rest,
    columns: columns.join(", "),
    ignoredColumns: ignoredColumns.join(", "),
  }));
  return [
    summaryOf({ ...opening, annualPremium }),
    tableOf("tables", read),
    tableOf("spot-rates", spotRates),
    tableOf("calibration", calibration?.quotes ?? [], "rate"),
    tableOf("martingale-tests", martingaleTests, "factor"),
  ];
}
