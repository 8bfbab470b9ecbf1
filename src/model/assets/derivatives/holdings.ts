// The derivatives' part of the balance sheet, and how to read it.
import type { BalanceSheet, Holdings } from "../../../ledger/balance-sheet.js";
import type { Column } from "../../../numerics/columns.js";
import { recordOf } from "../../../numerics/records.js";
import { placeOf } from "../class-names.js";
import { type DerivativeTerms, kindNumber, KINDS } from "./instruments.js";

/** One holding. Its times are periods from the valuation date. */
export interface Contract {
  /** Its place among the `KINDS`. */
  readonly kind: number;
  readonly notional: number;
  readonly strike: number;
  /** The first fixing, and the last payment. An option that is exercised once has its expiry as both. */
  readonly start: number;
  readonly end: number;
  /** The years of a swaption's swap. */
  readonly tenor: number;
  /** The place of an equity option's index among the class's `indices`. */
  readonly index: number;
  /** Its own volatility, or 0. */
  readonly volatility: number;
  /** The one-year rate that was fixed last, or the index over its level when the option was written. */
  readonly underlying: number;
}

/** Its rate or its index can be brought up to date. */
type OpenContract = Omit<Contract, "underlying"> & { underlying: number };

const CONTRACT_COLUMNS = [
  "kind",
  "notional",
  "strike",
  "start",
  "end",
  "tenor",
  "index",
  "volatility",
  "underlying",
] as const satisfies (keyof Contract)[];
export const COLUMNS = [...CONTRACT_COLUMNS, "book", "market"] as const;

/** A holding keeps its number for the whole projection. The columns may have spare cells from `count` on. */
export interface Derivatives extends Holdings, Record<(typeof COLUMNS)[number], Column> {
  /** The names of the opening holdings. */
  readonly ids: readonly string[];
  /** The names of the indices that options are on. It is replaced, and never changed, when one is added. */
  indices: readonly string[];
  count: number;
}

const PLACE = placeOf("derivatives");

export function derivativesIn(sheet: BalanceSheet): Derivatives {
  return sheet.holdings[PLACE] as Derivatives;
}

export function contractOf(held: Derivatives, holding: number): OpenContract {
  return {
    kind: held.kind[holding],
    notional: held.notional[holding],
    strike: held.strike[holding],
    start: held.start[holding],
    end: held.end[holding],
    tenor: held.tenor[holding],
    index: held.index[holding],
    volatility: held.volatility[holding],
    underlying: held.underlying[holding],
  };
}

export function isLive({ count, end, notional }: Derivatives, holding: number, now: number): boolean {
  return holding >= 0 && holding < count && end[holding] > now && notional[holding] !== 0;
}

export function nameHolding({ ids, kind }: Derivatives, holding: number): string {
  return ids[holding] ?? `Traded ${KINDS[kind[holding]].type} ${holding - ids.length + 1}`;
}

/** Turns terms that count from period `now` into a holding. A first fixing that is due now is not yet in it. */
export function writeContract(
  terms: DerivativeTerms,
  now: number,
  stepsPerYear: number,
  index: number,
  volatility: number = 0,
): OpenContract {
  const { notional, strike, expiry, start = expiry ?? 0, maturity = expiry ?? 0, tenor = 0 } = terms;
  const kind = kindNumber(terms.type);
  const underlying = Number(KINDS[kind].family === "index");
  return {
    kind,
    notional,
    strike,
    start: now + start * stepsPerYear,
    end: now + maturity * stepsPerYear,
    tenor,
    index,
    volatility,
    underlying,
  };
}

/** The last period that any holding needs a zero-coupon price for. */
export function findLastPriced({ count, end, tenor }: Derivatives, stepsPerYear: number): number {
  let last = 0;
  for (let holding = 0; holding < count; holding++) last = Math.max(last, end[holding] + tenor[holding] * stepsPerYear);
  return last;
}

export function buildDerivatives(
  ids: readonly string[],
  indices: readonly string[],
  contracts: readonly (Contract & Record<"book" | "market", number>)[],
): Derivatives {
  const total = (name: "book" | "market"): number => contracts.reduce((sum, contract) => sum + contract[name], 0);
  return {
    assetClass: "derivatives",
    bookValue: total("book"),
    marketValue: total("market"),
    ids,
    indices,
    count: ids.length,
    ...recordOf(COLUMNS, (name) => Float64Array.from(contracts, (contract) => contract[name])),
  };
}
