import { sum, withRoom } from "../../numerics/columns.js";
import { type BalanceSheet, type Bonds, type Lines, linesOf } from "../balance-sheet.js";
import { addToLadders, termsOf, YEARLY_SCHEDULE } from "../bond-flows.js";
import type {
  AssetsSold,
  BondBought,
  BondsAccrued,
  BondsRevalued,
  InterestEarned,
  LinesBought,
  LinesGrew,
} from "../events.js";
import type { Writable } from "./writable.js";

function earn(sheet: BalanceSheet, income: number, received: number): void {
  sheet.cash += received;
  sheet.shareholderEquity += income;
  sheet.flows.income += income;
}

export function interestEarned(sheet: BalanceSheet, { amount }: InterestEarned): void {
  earn(sheet, amount, amount);
}

export function bondsAccrued(sheet: BalanceSheet, { income, received }: BondsAccrued): void {
  const { bonds, period } = sheet;
  const { maturity, count } = bonds;
  let first = bonds.first;
  while (first < count && maturity[first] <= period) first++;
  bonds.first = first;
  bonds.bookValue = first === count ? 0 : bonds.bookValue + income - received;
  bonds.marketValue -= received;
  earn(sheet, income, received);
}

export function bondsRevalued(sheet: BalanceSheet, event: BondsRevalued): void {
  sheet.bonds.marketValue = event.marketValue;
}

export function linesGrew(sheet: BalanceSheet, event: LinesGrew, writable: Writable): void {
  const lines = linesOf(sheet, event.assetClass);
  const market = (lines.market = writable(lines.market));
  let dividends = 0;
  for (let line = 0; line < market.length; line++) {
    market[line] = market[line] + event.growth[line] - event.dividends[line];
    dividends += event.dividends[line];
  }
  lines.marketValue = sum(market);
  earn(sheet, dividends, dividends);
}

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

export function assetsSold(sheet: BalanceSheet, event: AssetsSold, writable: Writable): void {
  if (event.assetClass === "bonds") keepBonds(sheet.bonds, 1 - event.fraction, sheet.period, writable);
  else keepLines(linesOf(sheet, event.assetClass), 1 - event.fraction, writable);
  sheet.cash += event.proceeds;
  sheet.flows.realisedGains += event.gain;
  if (event.shared) sheet.carriedGains += event.gain;
  else sheet.shareholderEquity += event.gain;
}

/** Leaves the holding's face as it stands in the column, ready to be changed and put back. */
function takeOffLadders(bonds: Bonds, holding: number, now: number, writable: Writable): void {
  const face = (bonds.face = writable(bonds.face));
  if (bonds.openingKept !== 1)
    for (let opening = 0; opening < bonds.ids.length; opening++) face[opening] *= bonds.openingKept;
  bonds.openingKept = 1;
  addToLadders(bonds, { ...termsOf(bonds, holding), face: -face[holding] }, bonds.bookYield[holding], now);
}

export function bondBought(sheet: BalanceSheet, event: BondBought, writable: Writable): void {
  const { bonds } = sheet;
  const { holding, face, coupon, maturity, cost } = event;
  const room = holding + 1;
  bonds.ladder = withRoom(writable(bonds.ladder), maturity + 1);
  bonds.bookLadder = withRoom(writable(bonds.bookLadder), maturity + 1);
  if (holding < bonds.count) takeOffLadders(bonds, holding, sheet.period, writable);
  (bonds.face = withRoom(writable(bonds.face), room))[holding] += face;
  (bonds.bookYield = withRoom(writable(bonds.bookYield), room))[holding] = event.bookYield;
  (bonds.coupon = withRoom(writable(bonds.coupon), room))[holding] = coupon;
  (bonds.maturity = withRoom(writable(bonds.maturity), room))[holding] = maturity;
  (bonds.schedule = withRoom(writable(bonds.schedule), room))[holding] = YEARLY_SCHEDULE;
  addToLadders(bonds, termsOf(bonds, holding), event.bookYield, sheet.period);
  bonds.count = Math.max(bonds.count, room);
  bonds.lastMaturity = Math.max(bonds.lastMaturity, maturity);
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
