import type { Design, DesignResults } from "../../studies/design.js";
import type { RefundResults } from "../../studies/refund.js";
import type { RefundRule } from "../../theory/vandebroek/refund.js";
import { amount, decimalsFor, inert, rate } from "../format.js";
import { paragraphs, textTable } from "./table.js";

/** `0.73% in years 1–2, 2.53% in years 3–6` */
export function guaranteeText(guarantee: readonly number[]): string {
  const shown = guarantee.map((one) => rate(one));
  const starts = shown.flatMap((text, year) => (text === shown[year - 1] ? [] : [year]));
  if (starts.length === 1) return shown[0];
  return starts
    .map((start, i) => [start + 1, starts[i + 1] ?? shown.length])
    .map(([from, to]) => `${shown[from - 1]} in ${from === to ? `year ${from}` : `years ${from}–${to}`}`)
    .join(", ");
}

export function searchText({ search }: Design): string[] {
  if (!search) return [];
  const { samples, confidence, bestSample, corner, bindingLimits } = search;
  const sampled = bestSample
    ? `The best of ${amount(samples)} samples, in the top fraction with a chance of ${rate(confidence)}, has a profit of ${amount(bestSample.profit, 2)}\nat a participation of ${rate(bestSample.participation)} and a guarantee of ${guaranteeText(bestSample.guarantee)}. The design refines it.`
    : "No sample met the limits, so the design was refined from the cheapest contract that does.";
  return [
    sampled,
    ...(corner
      ? ["The optimum is a corner: the highest participation and the lowest guarantee. Set limits to move it."]
      : []),
    ...(bindingLimits.length > 0 ? [`These limits bind: ${bindingLimits.join(", ")}.`] : []),
  ];
}

function oneDesign(design: Design): string {
  const { split, demand, fairParticipation } = design;
  const show = (figure: number): string => amount(figure, Math.max(decimalsFor(design.premiumCeiling), 2));
  const rows = [
    ["Fair value", show(design.fairValue)],
    ["  deaths", show(split.deaths)],
    ["  surrenders", show(split.surrenders)],
    ["  maturity", show(split.maturity)],
    ["  of which guaranteed", show(split.guarantee)],
    ["  of which bonus", show(split.bonus)],
    ["Premium ceiling", show(design.premiumCeiling)],
    ["Best single premium", show(design.premium)],
    ["Annual premium", show(design.annualPremium)],
    ["Policies sold", amount(design.policiesSold)],
    ["Profit", amount(design.profit, 2)],
    ...(fairParticipation === undefined ? [] : [["Participation for the fair premium", rate(fairParticipation)]]),
  ];
  const title = `Age ${design.age}: a participation of ${rate(design.participation)}, and a guarantee of ${guaranteeText(design.guarantee)}`;
  const sales = `Demand is ${amount(demand.intercept, 1)} − ${demand.slope.toPrecision(5)} × premium.`;
  return [
    title,
    textTable(
      [],
      rows.map(([label, figure]) => [`  ${label}`, figure]),
    ),
    sales,
    ...searchText(design),
  ].join("\n");
}

export function designText({ name, designs, profit }: DesignResults): string {
  return paragraphs(
    inert(name),
    ...designs.map(oneDesign),
    designs.length > 1 && `The profit of all ages is ${amount(profit, 2)}.`,
  );
}

function ruleText({ regime, threshold }: RefundRule, decimals: number): string {
  return `${regime} up to ${amount(threshold, decimals)}`;
}

export function refundText(results: RefundResults): string {
  const {
    customary: { excess, proportional },
    curve,
  } = results;
  const decimals = Math.max(decimalsFor(curve[curve.length - 1].profit), 2);
  const show = (...figures: number[]): string[] => figures.map((figure) => amount(figure, decimals));
  const rule = results.binding
    ? `Refund ${results.regime === "all" ? "all" : "none"} of the profit up to ${show(results.threshold)[0]}, and share the rest.`
    : "Refund all of the profit: the insurer has what it requires even so.";
  return paragraphs(
    `${inert(results.name)}\n${rule}`,
    textTable(
      ["Profit", "Refund"],
      results.profits.map((profit, i) => show(profit, results.refunds[i])),
      0,
    ),
    textTable(
      ["Formula", "Expected\nrefund", "Sure value\nto the insured", "Its loss"],
      [
        ["  Pareto-optimal", ...show(results.expectedRefund, results.insuredValue), ""],
        [
          `  (αP − S)₊ with α = ${rate(excess.parameter)}`,
          ...show(excess.expectedRefund, excess.insuredValue, excess.loss),
        ],
        [
          `  β(P − S)₊ with β = ${rate(proportional.parameter)}`,
          ...show(proportional.expectedRefund, proportional.insuredValue, proportional.loss),
        ],
      ],
    ),
    textTable(
      ["The Pareto frontier:\nrefund", "Sure profit\nof the insurer", "Sure value\nto the insured", "Expected\nrefund"],
      results.frontier.map((point) => [
        `  ${ruleText(point, decimals)}`,
        ...show(point.insurerValue, point.insuredValue, point.expectedRefund),
      ]),
    ),
  );
}
