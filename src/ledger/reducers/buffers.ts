import { sum } from "../../numerics/columns.js";
import { type BalanceSheet, type Buffers, VINTAGE_YEARS } from "../balance-sheet.js";
import type { BuffersMoved, GainsRealised, Remembered } from "../events.js";
import type { Writable } from "./writable.js";

/** A year begins, and each vintage is a year older. Any that is overdue stays with the oldest. */
export function ageVintages(buffers: Buffers, writable: Writable): void {
  if (buffers.profitSharing === 0) return;
  const vintages = (buffers.vintages = writable(buffers.vintages));
  vintages[VINTAGE_YEARS] += vintages[VINTAGE_YEARS - 1];
  for (let age = VINTAGE_YEARS - 1; age > 0; age--) vintages[age] = vintages[age - 1];
  vintages[0] = 0;
}

export function buffersMoved(
  sheet: BalanceSheet,
  { drawn, paidOut, setAside, capitalised, shared }: BuffersMoved,
  writable: Writable,
): void {
  const { buffers, flows } = sheet;
  const vintages = (buffers.vintages = writable(buffers.vintages));
  let left = drawn + paidOut >= buffers.profitSharing ? Infinity : drawn + paidOut;
  for (let age = VINTAGE_YEARS; age >= 0 && left > 0; age--) {
    const taken = Math.min(left, vintages[age]);
    vintages[age] -= taken;
    left -= taken;
  }
  vintages[0] += setAside;
  buffers.profitSharing = sum(vintages);
  buffers.capitalisation += capitalised;

  sheet.shareholderEquity += drawn - setAside;
  if (shared) sheet.carriedGains -= capitalised;
  else sheet.shareholderEquity -= capitalised;
  sheet.cash -= paidOut;
  flows.maturities += paidOut;
  flows.terminalBonuses += paidOut;
}

export function gainsRealised(sheet: BalanceSheet, { fraction, amount }: GainsRealised, writable: Writable): void {
  const { equities } = sheet;
  const book = (equities.book = writable(equities.book));
  for (let line = 0; line < book.length; line++) book[line] += fraction * (equities.market[line] - book[line]);
  equities.bookValue += amount;
  sheet.shareholderEquity += amount;
  sheet.flows.income += amount;
  sheet.flows.realisedGains += amount;
}

export function remembered({ memory }: BalanceSheet, { owner, figures }: Remembered): void {
  Object.assign((memory[owner] ??= {}), figures);
}
