import type { Projection } from "../projection.js";
import { declaresEachStep } from "./crediting.js";

export function collectPremiums(projection: Projection): void {
  const { journal, cohortCount, period, stepLength } = projection;
  const { annualPremium } = journal.sheet.cohorts;
  const amounts = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) amounts[c] = annualPremium[c] * stepLength;
  const late = declaresEachStep(projection) ? 0 : (period % projection.fund.clock.stepsPerYear) * stepLength;
  journal.book({ type: "PremiumsReceived", amounts, late });
}

export function payExpenses({ journal, cohortCount, yearRow, stepLength, fund }: Projection): void {
  const { expenseOfReserve, expensePerPolicy } = fund.contracts;
  const { fromReserves, fromPremiums, count } = journal.sheet.cohorts.atStart;
  const amounts = journal.column(cohortCount);
  for (let c = 0; c < cohortCount; c++) {
    const yearly = expenseOfReserve[c] * (fromReserves[c] + fromPremiums[c]) + expensePerPolicy[yearRow + c] * count[c];
    amounts[c] = yearly * stepLength;
  }
  journal.book({ type: "ExpensesPaid", amounts });
}
