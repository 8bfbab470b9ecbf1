import type { BalanceSheet, Holdings } from "../../../ledger/balance-sheet.js";
import type { FieldTest } from "../../../ledger/event-kind.js";
import { isColumn } from "../../../ledger/field-tests.js";
import { type Column, sum } from "../../../numerics/columns.js";
import { type LineClass, placeOf } from "../class-names.js";

/** The lines of one class, with the book value and the market value of each. */
export interface Lines extends Holdings {
  readonly ids: readonly string[];
  book: Column;
  market: Column;
}

export function linesIn(sheet: BalanceSheet, assetClass: LineClass): Lines {
  return sheet.holdings[placeOf(assetClass)] as Lines;
}

export function buildLines(
  assetClass: LineClass,
  ids: readonly string[],
  book: ArrayLike<number>,
  market: ArrayLike<number>,
): Lines {
  return {
    assetClass,
    bookValue: sum(book),
    marketValue: sum(market),
    ids,
    book: Float64Array.from(book),
    market: Float64Array.from(market),
  };
}

export const isLineClass: FieldTest = (value, _, { holdings }) =>
  holdings.some((held) => held.assetClass === value && "market" in held);

export const isByLine: FieldTest = (value, { assetClass }, sheet) =>
  isColumn(value, linesIn(sheet, assetClass as LineClass).ids.length);
