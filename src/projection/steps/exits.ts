import type { Column } from "../../numerics/columns.js";
import { decrementOver } from "../../numerics/compounding.js";
import type { Projection } from "../projection.js";
import { payTerminalBonus } from "./terminal-bonus.js";

function payDeathsAndMaturities(projection: Projection): void {
  const { journal, cohortCount, periodRow, fund } = projection;
  const { fromReserves: reserves, fromPremiums: premiums } = journal.sheet.cohorts;
  const { deaths, maturities } = fund.decrements;
  const { ofReserves: reservesDying, ofPremiums: premiumsDying } = deaths;
  const { ofReserves: reservesMaturing, ofPremiums: premiumsMaturing } = maturities;
  const deadReserves = journal.column(cohortCount);
  const deadPremiums = journal.column(cohortCount);
  const dueReserves = journal.column(cohortCount);
  const duePremiums = journal.column(cohortCount);
  for (let c = 0, cell = periodRow; c < cohortCount; c++, cell++) {
    const first = reserves[c];
    const second = premiums[c];
    dueReserves[c] = (first - (deadReserves[c] = first * reservesDying[cell])) * reservesMaturing[cell];
    duePremiums[c] = (second - (deadPremiums[c] = second * premiumsDying[cell])) * premiumsMaturing[cell];
  }
  journal.book({ type: "DeathsPaid", fromReserves: deadReserves, fromPremiums: deadPremiums });
  payTerminalBonus(projection, dueReserves, duePremiums);
  journal.book({ type: "MaturitiesPaid", fromReserves: dueReserves, fromPremiums: duePremiums });
}

/** On the opening basis a surrender releases its share of the stayers' opening reserve, if that much is there. */
function releaseOpening(
  projection: Projection,
  rate: Column,
  fromReserves: Column,
  fromPremiums: Column,
  paid: Column,
): void {
  const { journal, cohortCount, periodRow, yearRow, fund } = projection;
  const { deaths, maturities } = fund.decrements;
  const { cohorts } = journal.sheet;
  for (const c of fund.contracts.surrenderingOnOpening) {
    if (c >= cohortCount) return;
    const cell = periodRow + c;
    const ofReserves = rate[c] * (1 - deaths.ofReserves[cell]) * (1 - maturities.ofReserves[cell]);
    const ofPremiums = rate[c] * (1 - deaths.ofPremiums[cell]) * (1 - maturities.ofPremiums[cell]);
    fromReserves[c] = Math.min(ofReserves * cohorts.atStart.fromReserves[c], cohorts.fromReserves[c]);
    fromPremiums[c] = Math.min(ofPremiums * cohorts.atStart.fromPremiums[c], cohorts.fromPremiums[c]);
    paid[c] = (fromReserves[c] + fromPremiums[c]) * fund.contracts.surrenderValue[yearRow + c];
  }
}

/** The share of each cohort's stayers that leaves in this period. */
function surrenderRates(projection: Projection): Column {
  const { cohortCount, stepLength, strategies, fund } = projection;
  const rate = projection.askRates(strategies.surrender, 0, 1);
  if (fund.lapseShock) {
    const { touches, factor, mostFall } = fund.lapseShock;
    for (let c = 0; c < cohortCount; c++)
      if (touches[c]) rate[c] = Math.min(Math.max(factor * rate[c], rate[c] - mostFall), 1);
  }
  if (stepLength < 1) for (let c = 0; c < cohortCount; c++) rate[c] = decrementOver(rate[c], stepLength);
  return rate;
}

function paySurrenders(projection: Projection, rate: Column, strategy: string | undefined): void {
  const { journal, cohortCount, yearRow } = projection;
  const { surrenderValue } = projection.fund.contracts;
  const { fromReserves: reserves, fromPremiums: premiums } = journal.sheet.cohorts;
  const fromReserves = journal.column(cohortCount);
  const fromPremiums = journal.column(cohortCount);
  const paid = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const leaving = rate[c];
    const first = (fromReserves[c] = leaving * reserves[c]);
    const second = (fromPremiums[c] = leaving * premiums[c]);
    paid[c] = (first + second) * surrenderValue[yearRow + c];
  }
  if (projection.period > 0) releaseOpening(projection, rate, fromReserves, fromPremiums, paid);
  journal.book({ type: "SurrendersPaid", rate, fromReserves, fromPremiums, paid }, strategy);
}

function countPolicies({ journal, cohortCount, periodRow, fund }: Projection, surrendered: Column): void {
  const { staying, premiumsStaying } = fund.decrements;
  const { count: inForce, annualPremium: payable } = journal.sheet.cohorts;
  const count = journal.column(cohortCount);
  const annualPremium = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const persisting = 1 - surrendered[c];
    count[c] = inForce[c] * staying[periodRow + c] * persisting;
    annualPremium[c] = payable[c] * premiumsStaying[periodRow + c] * persisting;
  }
  journal.book({ type: "PoliciesCounted", count, annualPremium });
}

export function payExits(projection: Projection): void {
  payDeathsAndMaturities(projection);
  const rate = surrenderRates(projection);
  paySurrenders(projection, rate, projection.deciders("surrender"));
  countPolicies(projection, rate);
}

/** At time 0, and at the coming year's surrender value. */
export function payMassLapse(projection: Projection): void {
  const { journal, fund } = projection;
  const shock = fund.lapseShock;
  if (!shock || shock.mass === 0) return;
  const rate = Float64Array.from(shock.touches, (isTouched) => isTouched * shock.mass);
  paySurrenders(projection, rate, undefined);
  const staying = (column: Column): Column => column.map((cell, c) => cell * (1 - rate[c]));
  const { count, annualPremium } = journal.sheet.cohorts;
  journal.book({ type: "PoliciesCounted", count: staying(count), annualPremium: staying(annualPremium) });
}
