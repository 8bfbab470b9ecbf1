import { withRoom } from "../../numerics/columns.js";
import { type BalanceSheet, type Bonds, type Lines, linesOf } from "../balance-sheet.js";
import { addToLadders, termsOf, YEARLY_SCHEDULE } from "../bond-flows.js";
import type { AssetsSold, BondBought, BondsStripped, HoldingSold, LinesBought } from "../events.js";
import type { Writable } from "./writable.js";

function keepBonds(bonds: Bonds, kept: number, now: number, writable: Writable): void {
  const face = (bonds.face = writable(bonds.face));
  const ladder = (bonds.ladder = writable(bonds.ladder));
  const bookLadder = (bonds.bookLadder = writable(bonds.bookLadder));
  const { count, lastMaturity } = bonds;
  bonds.openingKept *= kept;
  for (let holding = Math.max(bonds.first, bonds.ids.length); holding < count; holding++) face[holding] *= kept;
  for (let period = now + 1; period <= lastMaturity; period++) {
    ladder[period] *= kept;
    bookLadder[period] *= kept;
  }
  bonds.bookValue *= kept;
  bonds.marketValue *= kept;
  if (kept === 0) bonds.first = count;
}

function keepLines(lines: Lines, kept: number, writable: Writable): void {
  const book = (lines.book = writable(lines.book));
  const market = (lines.market = writable(lines.market));
  for (let line = 0; line < book.length; line++) {
    book[line] *= kept;
    market[line] *= kept;
  }
  lines.bookValue *= kept;
  lines.marketValue *= kept;
}

function receive(sheet: BalanceSheet, { assetClass, proceeds, gain, shared }: AssetsSold | HoldingSold): void {
  if (assetClass === "bonds") sheet.flows.bondGains += gain;
  sheet.cash += proceeds;
  sheet.flows.realisedGains += gain;
  if (shared) sheet.carriedGains += gain;
  else sheet.shareholderEquity += gain;
}

export function assetsSold(sheet: BalanceSheet, event: AssetsSold, writable: Writable): void {
  if (event.assetClass === "bonds") keepBonds(sheet.bonds, 1 - event.fraction, sheet.period, writable);
  else keepLines(linesOf(sheet, event.assetClass), 1 - event.fraction, writable);
  receive(sheet, event);
}

/** Makes every column writable, with room for so many holdings and for flows up to `maturity`. */
function openColumns(bonds: Bonds, holdings: number, maturity: number, writable: Writable): void {
  bonds.face = withRoom(writable(bonds.face), holdings);
  bonds.bookYield = withRoom(writable(bonds.bookYield), holdings);
  bonds.coupon = withRoom(writable(bonds.coupon), holdings);
  bonds.maturity = withRoom(writable(bonds.maturity), holdings);
  bonds.schedule = withRoom(writable(bonds.schedule), holdings);
  bonds.ladder = withRoom(writable(bonds.ladder), maturity + 1);
  bonds.bookLadder = withRoom(writable(bonds.bookLadder), maturity + 1);
}

/** Takes a holding off the ladders, and leaves its whole face in the column, to be changed and put back. */
function takeOffLadders(bonds: Bonds, holding: number, now: number): void {
  const { face, ids, openingKept } = bonds;
  if (openingKept !== 1) for (let opening = 0; opening < ids.length; opening++) face[opening] *= openingKept;
  bonds.openingKept = 1;
  addToLadders(bonds, { ...termsOf(bonds, holding), face: -face[holding] }, bonds.bookYield[holding], now);
}

function addHolding(
  bonds: Bonds,
  { holding, face, coupon, maturity, bookYield }: Omit<BondBought, "type" | "cost">,
  now: number,
): void {
  bonds.face[holding] += face;
  bonds.bookYield[holding] = bookYield;
  bonds.coupon[holding] = coupon;
  bonds.maturity[holding] = maturity;
  bonds.schedule[holding] = YEARLY_SCHEDULE;
  addToLadders(bonds, termsOf(bonds, holding), bookYield, now);
  bonds.count = Math.max(bonds.count, holding + 1);
  bonds.lastMaturity = Math.max(bonds.lastMaturity, maturity);
}

export function holdingSold(sheet: BalanceSheet, event: HoldingSold, writable: Writable): void {
  const { assetClass, holding, fraction, proceeds, gain } = event;
  const held = assetClass === "bonds" ? sheet.bonds : linesOf(sheet, assetClass);
  if ("face" in held) {
    openColumns(held, 0, 0, writable);
    takeOffLadders(held, holding, sheet.period);
    held.face[holding] *= 1 - fraction;
    addToLadders(held, termsOf(held, holding), held.bookYield[holding], sheet.period);
  } else {
    (held.book = writable(held.book))[holding] *= 1 - fraction;
    (held.market = writable(held.market))[holding] *= 1 - fraction;
  }
  held.bookValue -= proceeds - gain;
  held.marketValue -= proceeds;
  receive(sheet, event);
}

export function bondsStripped(
  { bonds, period }: BalanceSheet,
  { face, bookYield }: BondsStripped,
  writable: Writable,
): void {
  openColumns(bonds, bonds.count + face.length, period + face.length, writable);
  bonds.ladder.fill(0);
  bonds.bookLadder.fill(0);
  bonds.first = bonds.count;
  bonds.lastMaturity = period;
  for (let t = 0; t < face.length; t++) {
    if (face[t] === 0) continue;
    addHolding(
      bonds,
      { holding: bonds.count, face: face[t], coupon: 0, maturity: period + t + 1, bookYield: bookYield[t] },
      period,
    );
  }
}

export function bondBought(sheet: BalanceSheet, event: BondBought, writable: Writable): void {
  const { bonds, period } = sheet;
  const { holding, maturity, cost } = event;
  openColumns(bonds, holding + 1, maturity, writable);
  if (holding < bonds.count) takeOffLadders(bonds, holding, period);
  addHolding(bonds, event, period);
  bonds.bookValue += cost;
  bonds.marketValue += cost;
  sheet.cash -= cost;
}

export function linesBought(sheet: BalanceSheet, { assetClass, amounts }: LinesBought, writable: Writable): void {
  const lines = linesOf(sheet, assetClass);
  const book = (lines.book = writable(lines.book));
  const market = (lines.market = writable(lines.market));
  let cost = 0;
  for (let line = 0; line < book.length; line++) {
    book[line] += amounts[line];
    market[line] += amounts[line];
    cost += amounts[line];
  }
  lines.bookValue += cost;
  lines.marketValue += cost;
  sheet.cash -= cost;
}
