import { CASH, INCOME } from "../../ledger/accounts.js";
import { balanceOf } from "../../ledger/balance-sheet.js";
import { isNumber } from "../../ledger/field-tests.js";
import { post } from "../../ledger/postings.js";
import { defineEvent } from "../language/event.js";
import type { Projection } from "../projection.js";

export interface InterestEarned {
  readonly type: "InterestEarned";
  readonly rate: number;
  readonly amount: number;
}

export const interestEarned = defineEvent<InterestEarned>({
  type: "InterestEarned",
  description: "Interest on cash is added to cash and to income.",
  fields: { rate: isNumber, amount: isNumber },
  reduce: (sheet, { amount }) => post(sheet, CASH, INCOME.investments, amount),
  findBreach({ event: { rate, amount }, before }, agree) {
    const cash = balanceOf(before, CASH);
    return agree(amount, rate * cash) ? undefined : `the interest is ${amount}, not its rate on cash of ${cash}`;
  },
  describe: () => "interest on cash",
  listInputs: ({ event, before }) => [
    { label: "cash", value: balanceOf(before, CASH) },
    { label: "rate", value: event.rate, unit: "rate" },
  ],
});

/** Cash earns the one-period rate of the period's start, even when that is negative. */
export function findCashRate({ prices }: Projection): number {
  return 1 / prices.ofLastPeriod() - 1;
}

export function earnInterest(projection: Projection): void {
  const { journal } = projection;
  const rate = findCashRate(projection);
  interestEarned.bookIn(journal, { type: "InterestEarned", rate, amount: rate * balanceOf(journal.sheet, CASH) });
}
