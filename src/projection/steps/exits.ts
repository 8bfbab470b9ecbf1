import { decrementOver } from "../../numerics/compounding.js";
import type { ExitShares } from "../fund.js";
import type { Projection } from "../projection.js";

function payShares(projection: Projection, type: "DeathsPaid" | "MaturitiesPaid", shares: ExitShares): void {
  const { journal, cohortCount, periodRow } = projection;
  const { fromReserves: reserves, fromPremiums: premiums } = journal.sheet.cohorts;
  const { ofReserves, ofPremiums } = shares;
  const fromReserves = journal.column(cohortCount);
  const fromPremiums = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    fromReserves[c] = reserves[c] * ofReserves[periodRow + c];
    fromPremiums[c] = premiums[c] * ofPremiums[periodRow + c];
  }
  journal.book({ type, fromReserves, fromPremiums });
}

function paySurrenders(projection: Projection): void {
  const { journal, cohortCount, periodRow, yearRow, stepLength, strategies } = projection;
  const { surrenderValue, surrendersOnOpening } = projection.fund.contracts;
  const { deaths, maturities, staying } = projection.fund.decrements;
  const {
    fromReserves: reserves,
    fromPremiums: premiums,
    count: inForce,
    annualPremium: payable,
    atStart,
  } = journal.sheet.cohorts;
  const { ofPremiums: premiumsDying } = deaths;
  const { ofPremiums: premiumsMaturing } = maturities;

  const rate = projection.ratesByCohort(projection.ask(strategies.surrender).rate, 0, 1);
  const fromReserves = journal.column(cohortCount);
  const fromPremiums = journal.column(cohortCount);
  const paid = journal.column(cohortCount);
  const count = journal.column(cohortCount);
  const annualPremium = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const cell = periodRow + c;
    const leaving = (rate[c] = decrementOver(rate[c], stepLength));
    const premiumsStaying = (1 - premiumsDying[cell]) * (1 - premiumsMaturing[cell]);
    let onReserves = leaving * reserves[c];
    let onPremiums = leaving * premiums[c];
    if (surrendersOnOpening[c] === 1) {
      // After a negative credited rate, the opening reserve is more than is there to release.
      const reservesStaying = (1 - deaths.ofReserves[cell]) * (1 - maturities.ofReserves[cell]);
      onReserves = Math.min(leaving * atStart.fromReserves[c] * reservesStaying, reserves[c]);
      onPremiums = Math.min(leaving * atStart.fromPremiums[c] * premiumsStaying, premiums[c]);
    }
    fromReserves[c] = onReserves;
    fromPremiums[c] = onPremiums;
    paid[c] = (onReserves + onPremiums) * surrenderValue[yearRow + c];
    count[c] = inForce[c] * staying[cell] * (1 - leaving);
    annualPremium[c] = payable[c] * premiumsStaying * (1 - leaving);
  }
  journal.book({ type: "SurrendersPaid", rate, fromReserves, fromPremiums, paid }, strategies.surrender.strategy.name);
  journal.book({ type: "PoliciesCounted", count, annualPremium });
}

export function payExits(projection: Projection): void {
  const { deaths, maturities } = projection.fund.decrements;
  payShares(projection, "DeathsPaid", deaths);
  payShares(projection, "MaturitiesPaid", maturities);
  paySurrenders(projection);
}
