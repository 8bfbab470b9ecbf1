import type { Column } from "../../numerics/columns.js";
import { compound } from "../../numerics/compounding.js";
import type { Projection } from "../projection.js";

/** Asks the strategy for an offer that covers `years`, and returns the larger of that and the guarantee. */
function declareRates(projection: Projection, years: number): Column {
  const { journal, cohortCount, yearRow, strategies } = projection;
  const guarantees = projection.fund.contracts.guarantee;
  const offered = projection.askRates(strategies.crediting, -Infinity, Infinity);
  const guarantee = journal.column(cohortCount);
  const rate = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const least = (guarantee[c] = compound(guarantees[yearRow + c], years));
    const offer = offered[c];
    rate[c] = offer > least ? offer : least;
  }
  journal.book({ type: "RatesDeclared", years, offered, guarantee, rate }, projection.deciders("crediting"));
  return rate;
}

/** Where a decision covers just this period, its rate is simply credited. */
function creditDeclared(projection: Projection): void {
  const { journal, cohortCount } = projection;
  const rate = declareRates(projection, projection.stepLength);
  const balances = journal.sheet.cohorts;
  const { fromReserves: reserves, fromPremiums: premiums } = balances;
  const fromReserves = journal.column(cohortCount);
  const fromPremiums = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const credited = rate[c];
    fromReserves[c] = reserves[c] * credited;
    fromPremiums[c] = premiums[c] * credited;
  }
  journal.book({ type: "ReservesCredited", fromReserves, fromPremiums });
}

/** Otherwise the guarantee accrues each step, and the year's last step adds the bonus that makes up the declared rate. */
function accrueGuarantee(projection: Projection): void {
  const { journal, cohortCount, yearRow, fund } = projection;
  const endsYear = projection.period % fund.clock.stepsPerYear === 0;
  if (endsYear) declareRates(projection, 1);
  const balances = journal.sheet.cohorts;
  const fromReserves = journal.column(cohortCount);
  const fromPremiums = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const guarantee = fund.contracts.guarantee[yearRow + c];
    const accrued = compound(guarantee, projection.stepLength);
    const bonus = endsYear ? ((1 + accrued) * (balances.creditedRate[c] - guarantee)) / (1 + guarantee) : 0;
    fromReserves[c] = balances.fromReserves[c] * (accrued + bonus);
    fromPremiums[c] = balances.fromPremiums[c] * (accrued + bonus * (1 - balances.lateShare[c]));
  }
  journal.book({ type: "ReservesCredited", fromReserves, fromPremiums });
}

export function declaresEachStep({ fund, strategies }: Projection): boolean {
  return fund.clock.stepsPerYear === 1 || strategies.crediting.strategy.eachStep === true;
}

export function credit(projection: Projection): void {
  if (declaresEachStep(projection)) creditDeclared(projection);
  else accrueGuarantee(projection);
}
