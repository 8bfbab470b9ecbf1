import { counted } from "../inputs/faults.js";
import type { ScenarioSummary } from "../valuation/summary.js";
import { amount, inert, rate } from "./format.js";
import { poolingText } from "./fund-text.js";
import { paragraphs, textTable } from "./text-table.js";

const MOST_COLUMNS_NAMED = 12;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  return `{ ${Object.entries(value)
    .map(([key, inner]) => `${key}: ${inline(inner)}`)
    .join(", ")} }`;
}

function named(columns: readonly string[]): string {
  return columns.length > MOST_COLUMNS_NAMED
    ? `${columns.slice(0, MOST_COLUMNS_NAMED).join(", ")} … ${columns.at(-1)}`
    : columns.join(", ");
}

function openingText({ opening, annualPremium }: ScenarioSummary): string {
  const rows = [
    ["Bonds", opening.bondsBook, opening.bondsMarket],
    ["Equities", opening.equitiesBook, opening.equitiesMarket],
    ["Property", opening.propertyBook, opening.propertyMarket],
    ["Cash", opening.cash, opening.cash],
    ["Assets", opening.assetsBook, opening.assetsMarket],
    ["Reserve", opening.reserve],
    ["Buffers", opening.profitSharingReserve + opening.capitalisationReserve],
    ["Shareholder equity", opening.shareholderEquity],
    ["Premiums a year", annualPremium],
    ["Policies in force", opening.policies],
  ] as const;
  const cells = rows.map(([label, book, market]) => [
    `  ${label}`,
    amount(book, 2),
    market === undefined ? "" : amount(market, 2),
  ]);
  return textTable(["Opening totals", "Book", "Market"], cells);
}

export function checkText(summary: ScenarioSummary): string {
  const { spotRates, tables, stepsPerYear, warnings } = summary;
  const clock = `${counted(summary.horizon, "year")} from ${summary.valuationDate}, in ${counted(stepsPerYear, "step")} a year.`;
  const read = tables.map(({ key, file, rows, columns }) => [
    `  ${key}`,
    file ?? "(in the scenario)",
    counted(rows, "row"),
    named(columns),
  ]);
  const strategies = Object.entries(summary.strategies).map(([kind, settings]) => `  ${kind}: ${inline(settings)}`);
  return paragraphs(
    inert(`${summary.name}\n${clock} ${poolingText(summary)}\nProducts: ${summary.products.join(", ")}.`),
    textTable(["Tables", "File", "Size", "Columns read"], read, 4),
    openingText(summary),
    textTable(
      ["Curve", ...spotRates.map(({ maturity }) => `${maturity}y`)],
      [["  Spot rate", ...spotRates.map((spot) => rate(spot.rate, 3))]],
    ),
    `Market model: ${summary.model ?? "none, so only the central path can be projected"}`,
    inert(["Strategies", ...strategies].join("\n")),
    warnings.length === 0
      ? "The scenario is valid."
      : `The scenario is valid, with ${counted(warnings.length, "warning")}.`,
  );
}
