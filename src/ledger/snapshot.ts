import { freeze } from "immer";
import { compound } from "../numerics/compounding.js";
import type { BalanceSheet, Bonds, Lines } from "./balance-sheet.js";
import { faceOf, heldAt, holdingBook } from "./bond-flows.js";
import { type Positions, positionsOf } from "./figures.js";

export interface BondHolding {
  readonly id: string;
  /** After any scaling to a market value, and any sales. */
  readonly face: number;
  readonly coupon: number;
  /** Years from the valuation date. */
  readonly maturity: number;
  readonly bookValue: number;
  /** Yearly. */
  readonly bookYield: number;
}

export interface LineHolding {
  readonly id: string;
  readonly bookValue: number;
  readonly marketValue: number;
}

export interface CohortAccount {
  /** From 1. An event's columns are in this order. */
  readonly cohort: number;
  readonly policies: number;
  readonly reserve: number;
  readonly annualPremium: number;
  /** The yearly rate last declared; `null` before the first, and once the cohort has run off. */
  readonly creditedRate: number | null;
}

/** The whole balance sheet at one moment, as plain data that is frozen throughout. */
export interface Snapshot extends Positions {
  readonly bonds: readonly BondHolding[];
  readonly equities: readonly LineHolding[];
  readonly property: readonly LineHolding[];
  readonly cohorts: readonly CohortAccount[];
  /** The profit-sharing reserve by age, newest first. */
  readonly vintages: readonly number[];
  /** What strategies remember, by kind and name. */
  readonly memory: BalanceSheet["memory"];
}

function frozenList<Item extends object>(items: Item[]): readonly Item[] {
  return Object.freeze(items.map((item) => Object.freeze(item)));
}

function linesOf({ ids, book, market }: Lines): readonly LineHolding[] {
  const lines = ids.map((id, line) => ({ id, bookValue: book[line], marketValue: market[line] }));
  return frozenList(lines.filter((line) => line.bookValue !== 0 || line.marketValue !== 0));
}

export function holdingName({ ids, coupon }: Bonds, holding: number): string {
  return ids[holding] ?? `${coupon[holding] === 0 ? "Strip" : "Purchase"} ${holding - ids.length + 1}`;
}

export function snapshotOf(sheet: BalanceSheet, stepsPerYear: number): Snapshot {
  const { bonds, cohorts } = sheet;
  return Object.freeze({
    ...positionsOf(sheet),
    bonds: frozenList(
      heldAt(bonds, sheet.period).map((holding) => ({
        id: holdingName(bonds, holding),
        face: faceOf(bonds, holding),
        coupon: bonds.coupon[holding],
        maturity: bonds.maturity[holding] / stepsPerYear,
        bookValue: holdingBook(bonds, holding, sheet.period),
        bookYield: compound(bonds.bookYield[holding], stepsPerYear),
      })),
    ),
    vintages: Object.freeze([...sheet.buffers.vintages]),
    memory: freeze(structuredClone(sheet.memory), true),
    equities: linesOf(sheet.equities),
    property: linesOf(sheet.property),
    cohorts: frozenList(
      Array.from(cohorts.count, (policies, c) => ({
        cohort: c + 1,
        policies,
        reserve: cohorts.fromReserves[c] + cohorts.fromPremiums[c],
        annualPremium: cohorts.annualPremium[c],
        creditedRate: cohorts.declared && c < cohorts.live ? cohorts.creditedRate[c] : null,
      })),
    ),
  });
}
