import { counted } from "../../inputs/faults.js";
import { type Comparison, COMPARED, type Spread } from "../../valuation/compare.js";
import { amount, decimalsFor, rate } from "../format.js";
import { paragraphs, textTable } from "./table.js";

export const COMPARED_TITLES = {
  bestEstimate: "Best estimate",
  shareholderValue: "Shareholder value",
  creditedRate: "Average credited rate",
  capitalCallChance: "Chance of a capital call",
  capitalCalls: "Capital calls, deflated",
};

const SHOWN = ["5%", "50%", "95%"] as const;

export function compareText({ paths, seed, variants }: Comparison): string {
  const decimals = decimalsFor(variants[0].bestEstimate.mean);
  const tables = COMPARED.map((figure) => {
    const isChance = figure === "capitalCallChance";
    const show = (value: number): string =>
      figure === "creditedRate" ? rate(value, 3) : isChance ? rate(value, 1) : amount(value, decimals);
    const cells = ({ mean, standardError, difference, quantiles }: Spread): string[] => [
      show(mean),
      show(standardError),
      ...(difference ? [difference.mean, difference.standardError].map(show) : ["", ""]),
      ...(isChance ? [] : SHOWN.map((level) => show(quantiles[level]))),
    ];
    const head = [COMPARED_TITLES[figure], "Mean", "Error", "Difference", "Error", ...(isChance ? [] : SHOWN)];
    return textTable(
      head,
      variants.map((variant) => [`  ${variant.name}`, ...cells(variant[figure])]),
    );
  });
  const title = `${counted(variants.length, "variant")} on the same ${counted(paths, "path")} ${seed === null ? "from a file" : `of seed ${seed}`}.`;
  return paragraphs(`${title} Differences are from the first, and errors are standard errors.`, ...tables);
}
