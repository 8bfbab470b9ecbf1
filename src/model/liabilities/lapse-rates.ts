// The rates at which policyholders surrender, withdraw and stop their premiums. The lapse stresses move all three.
import type { Column } from "../../numerics/columns.js";
import { decrementOver } from "../../numerics/compounding.js";
import { countYearsBefore, type RateShock } from "../fund.js";
import { decide, DecidedRate, type Group, onlyIf, type Task, together, whereUsed } from "../language/step.js";
import { byPolicyYear, productTerm, type Term } from "../language/terms.js";
import { readDecrement } from "../notation.js";
import type { Projection } from "../projection.js";
import { overrideWhere, readTermColumn } from "./decided-rates.js";
import { isAnnuity } from "./prospective/contract-types.js";

/** No formula reads these. The surrender strategy decides its rate from the first. */
export const tableSurrenderRate = productTerm("surrender.rates", byPolicyYear(readDecrement), {
  description: "This share of the policies surrenders each year, unless the surrender strategy moves it.",
  default: 0,
});
export const tableWithdrawalRate = productTerm("withdrawals.rates", byPolicyYear(readDecrement), {
  description: "The policies that stay withdraw this share of their value each year.",
});
export const tablePaidUpRate = productTerm("paidUp.rates", byPolicyYear(readDecrement), {
  description: "This share of the premiums stops for good each year.",
});

export const surrenderRate = new DecidedRate("surrender rate");
export const withdrawalRate = new DecidedRate("withdrawal rate");
export const paidUpRate = new DecidedRate("paid-up rate");

/** Each of the rates, with the term that tells whether a fund has it. */
export const LAPSE_RATES: readonly (readonly [DecidedRate, Term])[] = [
  [surrenderRate, tableSurrenderRate],
  [withdrawalRate, tableWithdrawalRate],
  [paidUpRate, tablePaidUpRate],
];

/** Applies a stress to a yearly rate. */
export function shockRate(rate: number, { factor, mostFall }: RateShock): number {
  return Math.min(Math.max(factor * rate, rate - mostFall), 1);
}

/** Turns yearly rates into those of a step. Neighbouring cohorts often have the same, which is then converted once. */
function shortenRates(rates: Column, live: number, stepLength: number): void {
  for (let c = 0, yearly = NaN; c < live; c++) {
    const rate = rates[c];
    rates[c] = rate === yearly ? rates[c - 1] : decrementOver(rate, stepLength);
    yearly = rate;
  }
}

/** Takes yearly rates from `fill`, applies any stress to them, and turns them into rates for the period. */
function decideLapses(rate: DecidedRate, fill: (projection: Projection, rates: Column) => void): Task {
  return decide(rate, (projection, rates) => {
    const { journal, fund, stepLength } = projection;
    const { live } = journal.sheet.cohorts;
    const { lapseShock: shock } = fund;
    fill(projection, rates);
    if (shock) for (let c = 0; c < live; c++) if (shock.touches[c]) rates[c] = shockRate(rates[c], shock);
    if (stepLength < 1) shortenRates(rates, live, stepLength);
  });
}

function askForSurrenders(projection: Projection, rates: Column): void {
  projection.management.askSurrenderRates(rates);
  const { fund, journal, period } = projection;
  if (fund.surrenderFactor === undefined && !fund.story) return;
  const { surrenderFactor = 1, massSurrender = 0 } = fund.story?.years[countYearsBefore(period, fund.clock)] ?? {};
  const shock = { factor: (fund.surrenderFactor ?? 1) * surrenderFactor, mostFall: 1 };
  for (let c = 0; c < journal.sheet.cohorts.live; c++) {
    const rate = shockRate(rates[c], shock);
    rates[c] = rate + massSurrender * (1 - rate);
  }
}

function takeFromTable(rate: DecidedRate, term: Term): Group<never> {
  const copy = decideLapses(rate, (projection, rates) => {
    const row = readTermColumn(projection, term);
    const { live } = projection.journal.sheet.cohorts;
    for (let c = 0; c < live; c++) rates[c] = row[c];
  });
  return onlyIf({ applies: whereUsed(term) }, [copy]);
}

export const decideLapseRates = together(
  decideLapses(surrenderRate, askForSurrenders),
  overrideWhere(isAnnuity, surrenderRate, 0),
  takeFromTable(withdrawalRate, tableWithdrawalRate),
  takeFromTable(paidUpRate, tablePaidUpRate),
);
