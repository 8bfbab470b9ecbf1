// The basis of a result: the assumptions of its scenario or study, in words.
import { counted } from "../inputs/faults.js";
import { type Scenario, sells } from "../inputs/scenario/scenario.js";
import { isMapping, valueAt } from "../inputs/source.js";
import type { Header } from "../trail/format/header.js";
import { recordInputs, sellsIn } from "../trail/format/recorded-inputs.js";
import { amount } from "./format.js";
import { capitalise, spellKey } from "./phrases.js";

export type BasisRow = readonly [label: string, text: string];

export interface Basis {
  /** It is absent if the scenario states none, or if the amounts are not single units of it. */
  readonly currency?: string;
  readonly rows: readonly BasisRow[];
}

export const BASIS_LABELS = { date: "Valuation date", newBusiness: "New business" };

const MOST = { values: 12, rows: 6, products: 20, scenarios: 12 };

const MARKET_KEYS = { curve: "Yield curve", inflation: "Inflation", model: "Market model" };
const COMPANY_KEYS = {
  shocks: "Shocks",
  expenses: "Company expenses",
  accounting: "Accounting",
  tax: "Tax",
  capital: "Solvency II",
};

function listEntries(mapping: unknown): [string, unknown][] {
  return isMapping(mapping) ? Object.entries(mapping).filter(([, value]) => value !== undefined) : [];
}

function describeList(values: readonly unknown[], written: unknown): string {
  if (values.length === 0) return "none";
  const isTable = values.some((value) => typeof value === "object");
  if (isTable && values.length > MOST.rows) return `a table of ${counted(values.length, "row")}`;
  const given: readonly unknown[] = Array.isArray(written) ? written : [written];
  const shown = values.map((value, i) => describeSetting(value, given.length === values.length ? given[i] : undefined));
  if (isTable) return shown.map((row) => `(${row})`).join(", ");
  const more = shown.length - MOST.values;
  return shown.slice(0, MOST.values).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Names a table's file and sheet in a few words. It is `undefined` for any other setting. */
function nameFile(value: unknown): string | undefined {
  const { file, sheet, ...others } = Object.fromEntries(listEntries(value));
  if (typeof file !== "string" || Object.keys(others).length > 0) return undefined;
  return sheet === undefined ? file : `${file}, sheet ${describeSetting(sheet)}`;
}

/** Describes each key of a mapping. The key that says what kind of thing it is comes first, as its value alone. */
function listParts(mapping: unknown, written: unknown): string[] {
  const isKind = (key: string): boolean => key === "use" || key === "type";
  return listEntries(mapping)
    .sort(([a], [b]) => Number(isKind(b)) - Number(isKind(a)))
    .map(([key, value]) => {
      const text = describeSetting(value, valueAt(written, [key]));
      if (isKind(key)) return text;
      return isMapping(value) && !nameFile(value) ? `${spellKey(key)} (${text})` : `${spellKey(key)}: ${text}`;
    });
}

/** A parsed number no longer says whether it is a rate, so it is shown as it was `written` where that is known. */
function describeSetting(value: unknown, written?: unknown): string {
  if (typeof value === "number") {
    if (typeof written === "string") return written;
    return Number.isInteger(value) && Math.abs(value) >= 1e4 ? amount(value) : String(value);
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return describeList(value, written);
  if (!isMapping(value)) return String(value);
  return nameFile(value) ?? (listParts(value, written).join("; ") || "none");
}

function describeHorizon({ horizon, stepsPerYear, timing }: Header["scenario"]): string {
  const steps = stepsPerYear === 1 ? "yearly steps" : `${stepsPerYear} steps a year`;
  return `${counted(horizon, "year")} in ${steps}${timing === "mid-year" ? ", with mid-year timing" : ""}`;
}

/** `settings` have their defaults filled in, as a trail records them. `written` is the scenario as the user wrote it. */
function listAssumptions(settings: Header["scenario"], isSelling: boolean, written?: unknown): BasisRow[] {
  function describe(label: string, ...path: string[]): BasisRow[] {
    const value = valueAt(settings, path);
    return value === undefined ? [] : [[label, describeSetting(value, valueAt(written, path))]];
  }
  function describeProduct(name: string): BasisRow {
    const path = ["products", name];
    return [`Product ${name}`, listParts(valueAt(settings, path), valueAt(written, path)).join("\n")];
  }
  const products = listEntries(settings.products).map(([name]) => name);
  const more = products.length - MOST.products;
  return [
    [BASIS_LABELS.date, settings.valuationDate],
    ["Horizon", describeHorizon(settings)],
    ...Object.entries(MARKET_KEYS).flatMap(([key, label]) => describe(label, "market", key)),
    ...listEntries(settings.strategies).flatMap(([kind]) =>
      describe(`${capitalise(kind)} strategy`, "strategies", kind),
    ),
    ...products.slice(0, MOST.products).map(describeProduct),
    ...(more > 0 ? [["Other products", `The scenario has ${more} more.`] as const] : []),
    ["Model points", "Where a model point (a policy row) gives its own guarantee, that replaces the product's."],
    ...(isSelling
      ? describe(`${BASIS_LABELS.newBusiness}, yearly volumes`, "newBusiness", "volumes")
      : [[BASIS_LABELS.newBusiness, "None is included."] as const]),
    ...Object.entries(COMPANY_KEYS).flatMap(([key, label]) => describe(label, key)),
  ];
}

/** Keeps only the lines that changed, unless some were dropped. */
function describeDifference(before: string = "", after: string = "none"): string {
  const [old, lines] = [before, after].map((text) => text.split("\n"));
  return lines.length < old.length ? after : lines.filter((line) => !old.includes(line)).join("\n") || after;
}

/** Lists what a later scenario changes, each row under that scenario's name. */
function listDifferences(first: readonly BasisRow[], own: readonly BasisRow[], name: string): BasisRow[] {
  const [before, after] = [first, own].map((rows) => new Map(rows));
  return [...new Set([...after.keys(), ...before.keys()])]
    .filter((label) => before.get(label) !== after.get(label))
    .map((label) => [`${label}, in ${name}`, describeDifference(before.get(label), after.get(label))]);
}

function describeUnit(scenarios: readonly Scenario[]): Basis {
  const stated = [...new Set(scenarios.map(({ settings }) => settings.currency))];
  if (scenarios.some(({ reading }) => reading.ignoresScales))
    return { rows: [["Amounts", "They are in the unit of the input files, such as thousands."]] };
  if (stated.length > 1) return { rows: [["Amounts", "The scenarios do not all state the same currency."]] };
  return describeCurrency(stated[0]);
}

function describeCurrency(currency: unknown): Basis {
  return typeof currency === "string"
    ? { currency, rows: [["Currency", currency]] }
    : { rows: [["Currency", "The scenario states none."]] };
}

/** The first scenario is described in full, and the others, which `names` tell apart, by what they change. */
export function describeScenarioBasis(scenarios: readonly Scenario[], names: readonly string[] = []): Basis {
  const [first, ...others] = scenarios
    .slice(0, MOST.scenarios)
    .map((one) => listAssumptions(recordInputs(one).scenario, sells(one), one.reading.source.value));
  const { currency, rows } = describeUnit(scenarios);
  const more = scenarios.length - MOST.scenarios;
  return {
    currency,
    rows: [
      ...first.toSpliced(1, 0, ...rows),
      ...others.flatMap((own, i) => listDifferences(first, own, names.at(i + 1) ?? scenarios[i + 1].name)),
      ...(more > 0 ? [["Other variants", `The assumptions of ${more} more are not listed.`] as const] : []),
    ],
  };
}

/** If the `scenario` that wrote the trail is at hand, its rates are shown as they were written. */
export function describeTrailBasis(header: Header, scenario?: Scenario): Basis {
  const { currency, rows } = scenario ? describeUnit([scenario]) : describeCurrency(header.scenario.currency);
  const own = listAssumptions(header.scenario, sellsIn(header), scenario?.reading.source.value);
  const fork = `It repeats another trail up to period ${header.parent?.period}. These assumptions hold after that.`;
  return { currency, rows: [...own.toSpliced(1, 0, ...rows), ...(header.parent ? [["Fork", fork] as const] : [])] };
}

/** Gives a row for each item of a list in the scenario, such as its stories. `kind` says what the items are. */
export function describeNamedItems({ settings, reading }: Scenario, kind: string, ...path: string[]): BasisRow[] {
  const items = (valueAt(settings, path) ?? []) as readonly { readonly name?: string }[];
  return items.map(({ name, ...item }, i) => [
    `${kind} ${name === undefined ? i + 1 : `"${name}"`}`,
    describeSetting(item, valueAt(reading.source.value, [...path, i])),
  ]);
}

/** Lists a study's keys as they were written. */
export function describeStudyBasis(written: unknown): Basis {
  const keys = listEntries(written).filter(([key]) => !["$schema", "version", "study", "name"].includes(key));
  return { rows: keys.map(([key, value]) => [capitalise(spellKey(key)), describeSetting(value)]) };
}
