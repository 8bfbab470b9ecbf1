import { compound } from "../../numerics/compounding.js";
import { addInto, copy, totalOf } from "../../numerics/kernels.js";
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
  const { live, firstPaying } = cohorts;
  return (
    addInto((cohorts.fromReserves = writable(cohorts.fromReserves)), onReserves, sign, 0, live) +
    addInto((cohorts.fromPremiums = writable(cohorts.fromPremiums)), onPremiums, sign, firstPaying, live)
  );
}

function release(sheet: BalanceSheet, event: BalanceAmounts, writable: Writable): number {
  return move(sheet.cohorts, event.fromReserves, event.fromPremiums, -1, writable);
}

export function ratesDeclared({ cohorts }: BalanceSheet, { rate, years }: RatesDeclared, writable: Writable): void {
  const creditedRate = (cohorts.creditedRate = writable(cohorts.creditedRate));
  if (years === 1) copy(creditedRate, rate, 0, 0, cohorts.live);
  else for (let c = 0; c < cohorts.live; c++) creditedRate[c] = compound(rate[c], 1 / years);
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
  const total = totalOf(amounts, 0, sheet.cohorts.live);
  sheet.cash -= total;
  sheet.shareholderEquity -= total;
  sheet.flows.maturities += total;
  sheet.flows.terminalBonuses += total;
}

export function surrendersPaid(sheet: BalanceSheet, event: SurrendersPaid, writable: Writable): void {
  const paid = totalOf(event.paid, 0, sheet.cohorts.live);
  const kept = release(sheet, event, writable) - paid;
  sheet.cash -= paid;
  sheet.shareholderEquity += kept;
  sheet.flows.surrenders += paid;
  sheet.flows.surrenderCharges += kept;
}

export function policiesCounted({ cohorts }: BalanceSheet, event: PoliciesCounted, writable: Writable): void {
  const { live, firstPaying } = cohorts;
  copy((cohorts.count = writable(cohorts.count)), event.count, 0, 0, live);
  copy((cohorts.annualPremium = writable(cohorts.annualPremium)), event.annualPremium, 0, firstPaying, live);
}

export function premiumsReceived(sheet: BalanceSheet, { amounts, late }: PremiumsReceived, writable: Writable): void {
  const { cohorts } = sheet;
  const fromPremiums = (cohorts.fromPremiums = writable(cohorts.fromPremiums));
  const { live, firstPaying } = cohorts;
  if (late > 0 || cohorts.hasLate) {
    const lateShare = (cohorts.lateShare = writable(cohorts.lateShare));
    for (let c = firstPaying; c < live; c++) {
      const after = fromPremiums[c] + amounts[c];
      // Premiums that are not late follow a declaration, after which the whole balance starts level.
      lateShare[c] = late > 0 && after > 0 ? (lateShare[c] * fromPremiums[c] + late * amounts[c]) / after : 0;
    }
    cohorts.hasLate = late > 0;
  }
  const total = addInto(fromPremiums, amounts, 1, firstPaying, live);
  sheet.cash += total;
  sheet.flows.premiums += total;
}

export function expensesPaid(sheet: BalanceSheet, { amounts }: ExpensesPaid): void {
  const total = totalOf(amounts, 0, sheet.cohorts.live);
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
    firstPaying: 0,
    fromReserves: part(cohorts.fromReserves, ofReserves),
    fromPremiums: part(cohorts.fromPremiums, ofPremiums),
    count: part(cohorts.count, ofCount),
    annualPremium: part(cohorts.annualPremium, ofPremiums),
    creditedRate: part(cohorts.creditedRate),
    declared: cohorts.declared,
    lateShare: part(cohorts.lateShare),
    hasLate: cohorts.hasLate,
    atStart: { live: 0, firstPaying: 0, fromReserves: zeros(), fromPremiums: zeros(), count: zeros() },
  };
}
