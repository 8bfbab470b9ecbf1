import type { Estimate } from "../../numerics/statistics.js";
import type { InvestmentResults } from "../../studies/investment-runs.js";
import type { ProfitSharingResults, SharingStep } from "../../studies/profit-sharing-runs.js";
import { amount, inert, rate, significant } from "../format.js";
import { paragraphs, textTable } from "./table.js";

const MOST_CONTRACTS_IN_SERIES = 6;

function estimated({ mean, standardError }: Estimate, show: (figure: number) => string): string {
  return `${show(mean)} ± ${show(standardError)}`;
}

function seriesText(title: string, steps: readonly SharingStep[], contracts: readonly string[]): string {
  const shown = contracts.slice(0, MOST_CONTRACTS_IN_SERIES);
  const rows = steps
    .filter(({ time }) => Number.isInteger(time))
    .map((step) => [
      String(step.time),
      significant(step.b),
      ...[step.assets, step.provisions, step.bookEquity, step.marketEquity].map((figure) => amount(figure, 1)),
      step.riskyShare === null ? "" : rate(step.riskyShare),
      ...shown.map((_, i) => (step.time === 0 ? "" : rate(step.returns[i]))),
    ]);
  return `${title}\n${textTable(["Year", "b(t)", "Assets", "Provisions", "Book\nequity", "Market\nequity", "Risky\nshare", ...shown.map((id) => `Return\nof ${id}`)], rows)}`;
}

export function profitSharingText(results: ProfitSharingResults): string {
  const { contracts, simulatedUtility, series } = results;
  const policies = [results, ...results.states];
  const rows = [
    ["Market equity", ...policies.map(({ marketEquity }) => amount(marketEquity, 2))],
    ["b(t)", ...policies.map(({ b }) => significant(b))],
    ["Expected utility", ...policies.map(({ expectedUtility }) => significant(expectedUtility))],
    ["Risky share", ...policies.map(({ riskyShare }) => rate(riskyShare))],
    ...contracts.map((id, i) => [
      `Profit share of ${id}, a year`,
      ...policies.map(({ profitShares }) => amount(profitShares[i], 2)),
    ]),
  ];
  return paragraphs(
    inert(results.name),
    textTable(
      ["The optimum", ...policies.map(({ time }) => `At time ${time}`)],
      rows.map(([label, ...cells]) => [`  ${label}`, ...cells]),
    ),
    simulatedUtility
      ? `Run through the engine, its utility is ${significant(simulatedUtility.mean)} ± ${significant(simulatedUtility.standardError, 2)}.`
      : undefined,
    series.stochastic && seriesText("On path 1", series.stochastic, contracts),
    series.constant && seriesText("With the constant return", series.constant, contracts),
  );
}

export function investmentText(results: InvestmentResults): string {
  const { comparison, uncapped, gridError } = results;
  const policies = [results, ...results.states];
  const rows = [
    ["Assets", ...policies.map(({ assets }) => amount(assets, 2))],
    ["Expected utility", ...policies.map(({ expectedUtility }) => significant(expectedUtility))],
    ...(gridError === undefined
      ? []
      : [["  its error from the grid", ...policies.map((policy) => significant(policy.gridError ?? NaN, 1))]]),
    ["Certainty equivalent", ...policies.map(({ certaintyEquivalent }) => amount(certaintyEquivalent, 2))],
    ["Chance of a shortfall", ...policies.map(({ shortfallProbability }) => rate(shortfallProbability))],
    ["Risky share", ...policies.map(({ riskyShare }) => rate(riskyShare))],
  ];
  const outcomes = comparison.map((outcome) => [
    `  ${outcome.strategy}`,
    estimated(outcome.expectedUtility, (figure) => amount(figure, 3)),
    amount(outcome.certaintyEquivalent, 2),
    estimated(outcome.shortfallProbability, (figure) => rate(figure, 1)),
    ...[outcome.policyholderPayoff, outcome.insurerPayoff].map((payoff) =>
      estimated(payoff, (figure) => amount(figure, 2)),
    ),
  ]);
  const noCap =
    gridError === undefined
      ? "The"
      : `With no cap the utility would be ${significant(uncapped.expectedUtility)}, and the`;
  return paragraphs(
    `${inert(results.name)}\nThe guarantee at the horizon is ${amount(results.guaranteed, 2)}.`,
    textTable(
      ["The optimum", ...policies.map(({ time }) => `At time ${time}`)],
      rows.map(([label, ...cells]) => [`  ${label}`, ...cells]),
    ),
    `${noCap} final wealth, from good states to bad: ${[...uncapped.regime, "zero"].join(", ")}.`,
    comparison.length > 0 &&
      textTable(
        [
          "In the engine, on\nthe same paths",
          "Expected\nutility",
          "Certainty\nequivalent",
          "Chance of\na shortfall",
          "Policyholder's\npayoff",
          "Insurer's\npayoff",
        ],
        outcomes,
      ),
  );
}
