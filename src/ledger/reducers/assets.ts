import { withRoom } from "../../numerics/columns.js";
import { type BalanceSheet, type Bonds, type Lines, linesOf } from "../balance-sheet.js";
import { addFlows, YEARLY_SCHEDULE } from "../bond-flows.js";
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

export function bondsAccrued(sheet: BalanceSheet, event: BondsAccrued, writable: Writable): void {
  const { bonds, period } = sheet;
  const { maturity, count } = bonds;
  const { first, income, received } = event;
  const book = (bonds.book = writable(bonds.book));
  const face = (bonds.face = writable(bonds.face));
  let totalIncome = 0;
  let totalReceived = 0;
  let bookValue = 0;
  for (let holding = first; holding < count; holding++) {
    const earned = income[holding - first];
    const paid = received[holding - first];
    totalIncome += earned;
    totalReceived += paid;
    if (maturity[holding] > period) bookValue += book[holding] += earned - paid;
    else face[holding] = book[holding] = 0;
  }
  let live = first;
  while (live < count && maturity[live] <= period) live++;
  bonds.first = live;
  bonds.bookValue = bookValue;
  bonds.marketValue -= totalReceived;
  earn(sheet, totalIncome, totalReceived);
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
  earn(sheet, dividends, dividends);
}

function keepBonds(bonds: Bonds, kept: number, now: number, writable: Writable): void {
  const face = (bonds.face = writable(bonds.face));
  const book = (bonds.book = writable(bonds.book));
  const ladder = (bonds.ladder = writable(bonds.ladder));
  const { count, lastMaturity } = bonds;
  for (let holding = bonds.first; holding < count; holding++) {
    face[holding] *= kept;
    book[holding] *= kept;
  }
  for (let period = now + 1; period <= lastMaturity; period++) ladder[period] *= kept;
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
}

export function assetsSold(sheet: BalanceSheet, event: AssetsSold, writable: Writable): void {
  if (event.assetClass === "bonds") keepBonds(sheet.bonds, 1 - event.fraction, sheet.period, writable);
  else keepLines(linesOf(sheet, event.assetClass), 1 - event.fraction, writable);
  sheet.cash += event.proceeds;
  sheet.flows.realisedGains += event.gain;
  if (event.shared) sheet.carriedGains += event.gain;
  else sheet.shareholderEquity += event.gain;
}

export function bondBought(sheet: BalanceSheet, event: BondBought, writable: Writable): void {
  const { bonds } = sheet;
  const { holding, face, coupon, maturity, cost } = event;
  const room = holding + 1;
  (bonds.face = withRoom(writable(bonds.face), room))[holding] += face;
  (bonds.book = withRoom(writable(bonds.book), room))[holding] += cost;
  (bonds.bookYield = withRoom(writable(bonds.bookYield), room))[holding] = event.bookYield;
  (bonds.coupon = withRoom(writable(bonds.coupon), room))[holding] = coupon;
  (bonds.maturity = withRoom(writable(bonds.maturity), room))[holding] = maturity;
  (bonds.schedule = withRoom(writable(bonds.schedule), room))[holding] = YEARLY_SCHEDULE;
  bonds.ladder = withRoom(writable(bonds.ladder), maturity + 1);
  addFlows(bonds.ladder, { face, coupon, maturity, schedule: YEARLY_SCHEDULE }, bonds.couponShares, sheet.period);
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
  sheet.cash -= cost;
}
