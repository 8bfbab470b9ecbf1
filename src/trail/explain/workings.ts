// Finds the unit of each figure that a strategy read, remembered or gave as a stage. No unit is guessed.
import type { FundView } from "../../engine/views/view-types.js";
import type { Explanation } from "../../ledger/explanation.js";
import { ownValue } from "../../numerics/records.js";
import { WORKING_UNITS, type WorkingUnit } from "../../strategies/working-units.js";

type FigureOfView = {
  [Key in keyof FundView]: FundView[Key] extends number | undefined | ((...given: never[]) => number) ? Key : never;
}[keyof FundView];

const VIEW_UNITS: Readonly<Record<FigureOfView, WorkingUnit>> = {
  time: "plain",
  horizon: "plain",
  span: "plain",
  bookYield: "rate",
  marketReturn: "rate",
  spotRate: "rate",
  indexReturn: "rate",
  priceLevel: "factor",
  discountFactor: "factor",
  bondDuration: "factor",
  income: "amount",
  yieldBase: "amount",
  reserveBase: "amount",
  cash: "amount",
  assetsBook: "amount",
  assetsMarket: "amount",
  reserve: "amount",
  profitSharingReserve: "amount",
  capitalisationReserve: "amount",
  surplus: "amount",
  ownFunds: "amount",
  scr: "amount",
  mcr: "amount",
  provision: "amount",
  vintage: "amount",
  flow: "amount",
  unrealisedGains: "amount",
  bookValue: "amount",
  marketValue: "amount",
  priceOf: "amount",
};

/** A plug-in states a unit by ending a name with it, as in `target (rate)`. */
const STATED_UNIT = / \((amount|rate|factor)\)$/;

/** Lists what a trail's scenario gives as `use`: a built-in strategy's name, or a plug-in's file or package. */
export function listUsedStrategies({ strategies, products }: Readonly<Record<string, unknown>>): string[] {
  const valuesOf = (mapping: unknown): Readonly<Record<string, unknown> | null>[] => Object.values(mapping ?? {});
  const settings = [strategies, ...valuesOf(products).map((product) => product?.strategies)].flatMap(valuesOf);
  return [...new Set(settings.flatMap((one) => (typeof one?.use === "string" ? one.use : [])))];
}

/** A plug-in may share its name with a built-in strategy, so the name counts only if it is among those `used`. */
export function findWorkingUnit(name: string, strategy: string | undefined, used: readonly string[]): WorkingUnit {
  const stated = STATED_UNIT.exec(name)?.[1] as WorkingUnit | undefined;
  const units = strategy !== undefined && used.includes(strategy) ? ownValue(WORKING_UNITS, strategy) : undefined;
  // The name of a built-in figure may be followed by that of a product, as in `target rate of savings`.
  return ownValue(units, name.split(" of ")[0]) ?? stated ?? "plain";
}

/** `read` is a key of an event's `basis`, such as `reserve` or `spotRate(10)`. */
export function findBasisUnit(read: string, strategy: string | undefined, used: readonly string[]): WorkingUnit {
  const [, member = "", argument = ""] = /^(\w+)(?:\((.*)\))?$/s.exec(read) ?? [];
  if (member === "recall") return findWorkingUnit(argument, strategy, used);
  return ownValue<WorkingUnit>(VIEW_UNITS, member) ?? "plain";
}

/** Gives the keys by which an explanation states a unit. */
export function markUnit(unit: WorkingUnit): Pick<Explanation, "unit" | "isPlainNumber"> {
  if (unit === "plain") return { isPlainNumber: true };
  return unit === "amount" ? {} : { unit };
}
