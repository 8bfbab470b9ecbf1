import { compound } from "../../numerics/compounding.js";
import type { BalanceSheet, Cohorts } from "../balance-sheet.js";
import type {
  Amounts,
  BalanceAmounts,
  CohortsSplit,
  DeathsPaid,
  ExpensesPaid,
  MaturitiesPaid,
  PoliciesCounted,
  PremiumsReceived,
  RatesDeclared,
  ReservesCredited,
  SurrendersPaid,
  TerminalBonusPaid,
} from "../events.js";
import type { Writable } from "./writable.js";

/** Adds the amounts to the cohorts' balances, or with a `sign` of −1 takes them off, and returns their total. */
function move(cohorts: Cohorts, onReserves: Amounts, onPremiums: Amounts, sign: 1 | -1, writable: Writable): number {
  const fromReserves = (cohorts.fromReserves = writable(cohorts.fromReserves));
  const fromPremiums = (cohorts.fromPremiums = writable(cohorts.fromPremiums));
  const { live } = cohorts;
  let total = 0;
  for (let c = 0; c < live; c++) {
    const first = onReserves[c];
    const second = onPremiums[c];
    fromReserves[c] += sign * first;
    fromPremiums[c] += sign * second;
    total += first + second;
  }
  return total;
}

function release(sheet: BalanceSheet, event: BalanceAmounts, writable: Writable): number {
  return move(sheet.cohorts, event.fromReserves, event.fromPremiums, -1, writable);
}

function totalOverCohorts(sheet: BalanceSheet, amounts: Amounts): number {
  const { live } = sheet.cohorts;
  let total = 0;
  for (let c = 0; c < live; c++) total += amounts[c];
  return total;
}

export function ratesDeclared({ cohorts }: BalanceSheet, { rate, years }: RatesDeclared, writable: Writable): void {
  const creditedRate = (cohorts.creditedRate = writable(cohorts.creditedRate));
  const timesAYear = 1 / years;
  const { live } = cohorts;
  for (let c = 0; c < live; c++) creditedRate[c] = compound(rate[c], timesAYear);
  cohorts.declared = true;
}

export function reservesCredited(sheet: BalanceSheet, event: ReservesCredited, writable: Writable): void {
  const total = move(sheet.cohorts, event.fromReserves, event.fromPremiums, 1, writable);
  sheet.shareholderEquity -= total;
  sheet.flows.credited += total;
}

export function deathsPaid(sheet: BalanceSheet, event: DeathsPaid, writable: Writable): void {
  const total = release(sheet, event, writable);
  sheet.cash -= total;
  sheet.flows.deaths += total;
}

export function maturitiesPaid(sheet: BalanceSheet, event: MaturitiesPaid, writable: Writable): void {
  const total = release(sheet, event, writable);
  sheet.cash -= total;
  sheet.flows.maturities += total;
}

export function terminalBonusPaid(sheet: BalanceSheet, { amounts }: TerminalBonusPaid): void {
  const total = totalOverCohorts(sheet, amounts);
  sheet.cash -= total;
  sheet.shareholderEquity -= total;
  sheet.flows.maturities += total;
  sheet.flows.terminalBonuses += total;
}

export function surrendersPaid(sheet: BalanceSheet, event: SurrendersPaid, writable: Writable): void {
  const paid = totalOverCohorts(sheet, event.paid);
  const kept = release(sheet, event, writable) - paid;
  sheet.cash -= paid;
  sheet.shareholderEquity += kept;
  sheet.flows.surrenders += paid;
  sheet.flows.surrenderCharges += kept;
}

export function policiesCounted({ cohorts }: BalanceSheet, event: PoliciesCounted, writable: Writable): void {
  const count = (cohorts.count = writable(cohorts.count));
  const annualPremium = (cohorts.annualPremium = writable(cohorts.annualPremium));
  const { count: counted, annualPremium: payable } = event;
  const { live } = cohorts;
  for (let c = 0; c < live; c++) {
    count[c] = counted[c];
    annualPremium[c] = payable[c];
  }
}

export function premiumsReceived(sheet: BalanceSheet, { amounts, late }: PremiumsReceived, writable: Writable): void {
  const { cohorts } = sheet;
  const fromPremiums = (cohorts.fromPremiums = writable(cohorts.fromPremiums));
  const lateShare = (cohorts.lateShare = writable(cohorts.lateShare));
  const { live } = cohorts;
  let total = 0;
  for (let c = 0; c < live; c++) {
    const before = fromPremiums[c];
    const after = (fromPremiums[c] = before + amounts[c]);
    // Premiums that are not late follow a declaration, after which the whole balance starts level.
    lateShare[c] = late > 0 && after > 0 ? (lateShare[c] * before + late * amounts[c]) / after : 0;
    total += amounts[c];
  }
  sheet.cash += total;
  sheet.flows.premiums += total;
}

export function expensesPaid(sheet: BalanceSheet, { amounts }: ExpensesPaid): void {
  const total = totalOverCohorts(sheet, amounts);
  sheet.cash -= total;
  sheet.shareholderEquity -= total;
  sheet.flows.expenses += total;
}

export function cohortsSplit(sheet: BalanceSheet, { origins, ofReserves, ofPremiums, ofCount }: CohortsSplit): void {
  const { cohorts } = sheet;
  const part = (column: Amounts, shares?: Amounts): Float64Array =>
    Float64Array.from(origins, (origin, c) => column[origin] * (shares?.[c] ?? 1));
  const zeros = (): Float64Array => new Float64Array(origins.length);
  sheet.cohorts = {
    live: origins.length,
    fromReserves: part(cohorts.fromReserves, ofReserves),
    fromPremiums: part(cohorts.fromPremiums, ofPremiums),
    count: part(cohorts.count, ofCount),
    annualPremium: part(cohorts.annualPremium, ofPremiums),
    creditedRate: part(cohorts.creditedRate),
    declared: cohorts.declared,
    lateShare: part(cohorts.lateShare),
    atStart: { live: 0, fromReserves: zeros(), fromPremiums: zeros(), count: zeros() },
  };
}
